import java.util.*;
import java.util.stream.*;

class Tree {
    final key; final value; final left; final right;
    Tree(key, value, left, right) { this.key = key; this.value = value; this.left = left; this.right = right; }
}
public class Main {
    static put(t, k, v) {
        if (t == null) return new Tree(k, v, null, null);
        var c = k.compareTo(t.key);
        if (c < 0) return new Tree(t.key, t.value, put(t.left, k, v), t.right);
        if (c > 0) return new Tree(t.key, t.value, t.left, put(t.right, k, v));
        return new Tree(k, v, t.left, t.right);
    }
    static get(t, k) { if (t == null) return null; var c = k.compareTo(t.key); return c == 0 ? t.value : get(c < 0 ? t.left : t.right, k); }
    static mapValues(t, f) { return t == null ? null : new Tree(t.key, f.apply(t.value), mapValues(t.left, f), mapValues(t.right, f)); }
    public static main(args) {
        var ages = put(put(null, "ada", 36), "bob", 3);
        var names = put(put(null, 2, "two"), 1, "one");
        System.out.println(get(mapValues(ages, n -> "#".repeat(n)), "bob").length() + get(names, 1).length() + get(ages, "ada"));
    }
}

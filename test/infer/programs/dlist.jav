import java.util.*;
import java.util.stream.*;

class DList {
    final prepend;
    DList(prepend) { this.prepend = prepend; }
    static one(x) { return new DList(rest -> { rest.add(0, x); return rest; }); }
    static none() { return new DList(rest -> rest); }
    append(other) { return new DList(rest -> prepend.apply(other.prepend.apply(rest))); }
    toList() { return prepend.apply(new ArrayList()); }
}
class Bin { final left; final item; final right; Bin(left, item, right) { this.left = left; this.item = item; this.right = right; } }
public class Main {
    static flatten(t) { return t == null ? DList.none() : flatten(t.left).append(DList.one(t.item)).append(flatten(t.right)); }
    static leaf(x) { return new Bin(null, x, null); }
    public static main(args) {
        System.out.println(flatten(new Bin(leaf(1), 2, leaf(3))).toList().get(2) + 1);
        System.out.println(flatten(new Bin(leaf("a"), "bc", null)).toList().get(1).length());
    }
}

import java.util.*;
import java.util.stream.*;

class L { final h; final t; L(h, t) { this.h = h; this.t = t; } }
record Zipper(left, focus, right) {
    static of(items) { var r = new L(items.get(items.size() - 1), null); for (var i = items.size() - 2; i >= 0; i--) r = new L(items.get(i), r); return new Zipper(null, r.h, r.t); }
    next() { return new Zipper(new L(focus, left), right.h, right.t); }
    back() { return new Zipper(left.t, left.h, new L(focus, right)); }
    update(f) { return new Zipper(left, f.apply(focus), right); }
}
public class Main {
    public static main(args) {
        System.out.println(Zipper.of(List.of(1, 2, 3)).next().update(n -> n * 10).next().back().focus() + 1);
        System.out.println(Zipper.of(List.of("a", "b")).next().update(s -> s + s).focus().length());
    }
}

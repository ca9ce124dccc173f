// + has(It<Integer> it, int x)
// + <T> T or(T a, T b)
import java.util.*;
import java.util.stream.*;

class It {
    final source;
    It(source) { this.source = source; }
    static over(items) { var i = items.iterator(); return new It(() -> i.hasNext() ? Optional.of(i.next()) : Optional.empty()); }
    next() { return source.get(); }
    map(f) { return new It(() -> next().map(f)); }
    zip(other) { return new It(() -> next().flatMap(a -> other.next().map(b -> Map.entry(a, b)))); }
    reduce(zero, f) { var acc = zero; for (var x = next(); x.isPresent(); x = next()) acc = f.apply(acc, x.get()); return acc; }
}
public class Main {
    static has(it, x) { return it.reduce(false, (found, y) -> found || y == x); }
    static same(a, b) { return a == b; }
    static or(a, b) { return a == null ? b : a; }
    public static main(args) {
        System.out.println(has(It.over(List.of(1000, 2000)), 1000) + " " + same(1000, 1000) + or("a", "b").length() + (or(1, 2) + 1));
        var zipped = It.over(List.of("a", "b")).zip(It.over(List.of(2, 3)).map(n -> n + 1));
        System.out.println(zipped.map(e -> e.getKey().repeat(e.getValue())).reduce(0, (n, s) -> n + s.length()) + 1);
    }
}

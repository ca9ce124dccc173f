import java.util.*;
import java.util.stream.*;

public class Main {
    static map(xs, f) { var out = new ArrayList(); for (var x : xs) out.add(f.apply(x)); return out; }
    static filter(xs, p) { var out = new ArrayList(); for (var x : xs) if (p.test(x)) out.add(x); return out; }
    static fold(xs, zero, f) { var acc = zero; for (var x : xs) acc = f.apply(acc, x); return acc; }
    static flatMap(xs, f) { return fold(xs, new ArrayList(), (out, x) -> { out.addAll(f.apply(x)); return out; }); }
    static zipWith(xs, ys, f) { var out = new ArrayList(); for (var i = 0; i < Math.min(xs.size(), ys.size()); i++) out.add(f.apply(xs.get(i), ys.get(i))); return out; }
    static groupBy(xs, key) { var out = new LinkedHashMap(); for (var x : xs) out.computeIfAbsent(key.apply(x), k -> new ArrayList()).add(x); return out; }
    public static main(args) {
        var words = List.of("a", "bb", "cc");
        var lengths = map(words, w -> w.length());
        System.out.println(fold(filter(lengths, n -> n > 1), 0, (a, n) -> a + n) + 1);
        System.out.println(flatMap(lengths, n -> List.of(n, -n)) + " " + zipWith(words, lengths, (w, n) -> w.repeat(n)).get(1).length());
        System.out.println(groupBy(words, w -> w.length()).get(2).get(0).toUpperCase() + groupBy(lengths, n -> n > 1).get(true).size() + map(lengths, n -> n * 0.5));
    }
}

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
    public static main(args) {
        var zipped = It.over(List.of("a", "b")).zip(It.over(List.of(2, 3)).map(n -> n + 1));
        System.out.println(zipped.map(e -> e.getKey().repeat(e.getValue())).reduce(0, (n, s) -> n + s.length()) + 1);
    }
}

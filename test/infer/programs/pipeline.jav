// + class Flow<T>
// + <R> Flow<R> map(Function<T, R> f)
import java.util.*;
import java.util.function.*;
class Flow {
    private final items;
    private Flow(items) { this.items = items; }
    static from(items) { return new Flow(items); }
    map(f) { var out = new ArrayList<>(); for (var x : items) out.add(f.apply(x)); return new Flow(out); }
    filter(p) { var out = new ArrayList<>(); for (var x : items) if (p.test(x)) out.add(x); return new Flow(out); }
    first() { return items.get(0); }
}
public class Main {
    public static main(args) {
        var sizes = Flow.from(List.of("a", "bcd")).filter(s -> s.length() > 1).map(s -> s.length());
        System.out.println(sizes.first() * 2 + sizes.map(n -> "x".repeat(n)).first().toUpperCase());
    }
}

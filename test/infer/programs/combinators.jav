import java.util.*;
import java.util.stream.*;

public class Main {
    static compose(f, g) { return x -> g.apply(f.apply(x)); }
    static curry(f) { return a -> b -> f.apply(a, b); }
    static flip(f) { return (a, b) -> f.apply(b, a); }
    static memoize(f) { var cache = new HashMap(); return x -> cache.computeIfAbsent(x, f); }
    static constant(x) { return y -> x; }
    public static main(args) {
        var repeat = curry((String s, Integer n) -> s.repeat(n));
        System.out.println(compose(repeat.apply("ab"), s -> s.length()).apply(3) + 1);
        System.out.println(memoize((Integer n) -> n * n).apply(9) + flip((String a, Integer b) -> a.length() + b).apply(1, "xy"));
        System.out.println(compose(constant("k"), s -> s.toUpperCase()).apply(2.0));
    }
}

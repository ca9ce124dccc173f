// + interface Spec<T>
// + <T> List<T> select(List<T> items, Spec<T> spec)
import java.util.*;
interface Spec {
    accepts(x);
    default and(other) { return x -> accepts(x) && other.accepts(x); }
    default not() { return x -> !accepts(x); }
}
class Longer implements Spec { final n; Longer(n) { this.n = n; } public accepts(x) { return x.length() > n; } }
class Even implements Spec { public accepts(x) { return x % 2 == 0; } }
public class Main {
    static select(items, spec) { var out = new ArrayList<>(); for (var x : items) if (spec.accepts(x)) out.add(x); return out; }
    public static main(args) {
        System.out.println(select(List.of("a", "bb"), new Longer(1).and(new Longer(5).not())).get(0).toUpperCase());
        System.out.println(select(List.of(1, 2), new Even()).get(0) * 2);
    }
}

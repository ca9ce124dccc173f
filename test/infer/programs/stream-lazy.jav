// + class Lazy<T>
import java.util.*;
import java.util.function.*;
class Lazy {
    final head; private final rest;
    Lazy(head, rest) { this.head = head; this.rest = rest; }
    static iterate(seed, step) { return new Lazy(seed, () -> iterate(step.apply(seed), step)); }
    tail() { return rest.get(); }
    map(f) { return new Lazy(f.apply(head), () -> tail().map(f)); }
    take(n) { var out = new ArrayList<>(); var at = this; for (var i = 0; i < n; i++) { out.add(at.head); at = at.tail(); } return out; }
}
public class Main {
    public static main(args) {
        var powers = Lazy.iterate(1, n -> n * 2);
        System.out.println(powers.take(3).get(2) + 1 + powers.map(n -> "#" + n).take(2).get(1).substring(1));
    }
}

import java.util.*;
import java.util.stream.*;

class Lazy {
    private supplier; private value; private done = false;
    Lazy(supplier) { this.supplier = supplier; }
    get() { if (!done) { value = supplier.get(); done = true; } return value; }
}
class Seq {
    final head; final tail;
    Seq(head, rest) { this.head = head; this.tail = new Lazy(rest); }
    static iterate(seed, f) { return new Seq(seed, () -> iterate(f.apply(seed), f)); }
    map(f) { return new Seq(f.apply(head), () -> tail.get().map(f)); }
    filter(p) { var s = this; while (!p.test(s.head)) s = s.tail.get(); var found = s; return new Seq(found.head, () -> found.tail.get().filter(p)); }
    take(n) { var out = new ArrayList(); var s = this; for (var i = 0; i < n; i++) { out.add(s.head); s = s.tail.get(); } return out; }
}
public class Main {
    public static main(args) {
        var odd = Seq.iterate(1, n -> n + 1).filter(n -> n % 2 == 1);
        System.out.println(odd.map(n -> "x".repeat(n)).take(3).get(2).length() + " " + odd.take(4));
    }
}

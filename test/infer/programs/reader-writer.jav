import java.util.*;
import java.util.stream.*;

class Logged {
    final value; final log;
    Logged(value, log) { this.value = value; this.log = log; }
    static pure(v) { return new Logged(v, List.of()); }
    static tell(v, line) { return new Logged(v, List.of(line)); }
    bind(f) {
        var next = f.apply(value);
        var all = new ArrayList(log);
        all.addAll(next.log);
        return new Logged(next.value, all);
    }
    map(f) { return new Logged(f.apply(value), log); }
}
public class Main {
    static gcd(a, b) { return b == 0 ? Logged.tell(a, "done") : Logged.tell(b, a + " mod " + b).bind(x -> gcd(b, a % b)); }
    public static main(args) {
        var r = gcd(12, 18).map(n -> "#".repeat(n)).bind(s -> Logged.tell(s.isEmpty(), "tested"));
        System.out.println(!r.value + " " + r.log.get(0).length() + r.log);
    }
}

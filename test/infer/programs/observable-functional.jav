import java.util.*;
import java.util.stream.*;

class Signal {
    private final subscribers = new ArrayList();
    subscribe(s) { subscribers.add(s); }
    emit(v) { for (var s : subscribers) s.accept(v); }
    map(f) { var out = new Signal(); subscribe(v -> out.emit(f.apply(v))); return out; }
    filter(p) { var out = new Signal(); subscribe(v -> { if (p.test(v)) out.emit(v); }); return out; }
    scan(zero, f) { var out = new Signal(); var acc = new ArrayList(); acc.add(zero); subscribe(v -> { acc.set(0, f.apply(acc.get(0), v)); out.emit(acc.get(0)); }); return out; }
}
public class Main {
    public static main(args) {
        var words = new Signal();
        words.filter(w -> !w.isEmpty()).map(w -> w.length()).scan(0, (a, n) -> a + n).subscribe(n -> System.out.println(n * 2));
        for (var w : List.of("ab", "", "cde")) words.emit(w);
    }
}

import java.util.*;
import java.util.stream.*;

class Promise {
    private value; private done = false; private final listeners = new ArrayList();
    complete(v) { value = v; done = true; for (var l : listeners) l.accept(v); }
    onDone(l) { if (done) l.accept(value); else listeners.add(l); }
    map(f) { var p = new Promise(); onDone(v -> p.complete(f.apply(v))); return p; }
    flatMap(f) { var p = new Promise(); onDone(v -> f.apply(v).onDone(w -> p.complete(w))); return p; }
    static of(v) { var p = new Promise(); p.complete(v); return p; }
    zip(other, f) { return flatMap(a -> other.map(b -> f.apply(a, b))); }
}
public class Main {
    public static main(args) {
        var name = new Promise();
        name.map(s -> s.length()).zip(Promise.of("ab"), (n, s) -> s.repeat(n)).onDone(s -> System.out.println(s.length()));
        name.complete("ada");
    }
}

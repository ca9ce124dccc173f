// + class Promise<T>
// + <R> Promise<R> then(Function<T, R> f)
import java.util.*;
import java.util.function.*;
class Promise {
    private value; private done; private final waiting = new ArrayList<>();
    resolve(v) { value = v; done = true; waiting.forEach(w -> w.accept(v)); }
    onDone(action) { if (done) action.accept(value); else waiting.add(action); }
    then(f) { var next = new Promise(); onDone(v -> next.resolve(f.apply(v))); return next; }
}
public class Main {
    public static main(args) {
        var p = new Promise();
        p.then(s -> s.length()).then(n -> n * 1.5).onDone(d -> System.out.println(Math.floor(d)));
        p.resolve("abc");
    }
}

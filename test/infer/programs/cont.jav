import java.util.*;
import java.util.stream.*;

class Cont {
    final run;
    Cont(run) { this.run = run; }
    static of(v) { return new Cont(k -> k.accept(v)); }
    static each(items) { return new Cont(k -> { for (var x : items) k.accept(x); }); }
    bind(f) { return new Cont(k -> run.accept(v -> f.apply(v).run.accept(k))); }
    where(p) { return new Cont(k -> run.accept(v -> { if (p.test(v)) k.accept(v); })); }
    toList() { var out = new ArrayList(); run.accept(v -> out.add(v)); return out; }
}
public class Main {
    public static main(args) {
        var pairs = Cont.each(List.of(1, 2, 3)).where(n -> n != 2).bind(n -> Cont.each(List.of("a", "b")).bind(s -> Cont.of(s.repeat(n))));
        System.out.println(pairs.toList() + " " + pairs.toList().get(3).length());
    }
}

import java.util.*;
import java.util.stream.*;

record Pair(first, second) {}
class State {
    final run;
    State(run) { this.run = run; }
    static unit(a) { return new State(s -> new Pair(a, s)); }
    static get() { return new State(s -> new Pair(s, s)); }
    static modify(f) { return new State(s -> new Pair(s, f.apply(s))); }
    bind(f) { return new State(s -> { var p = run.apply(s); return f.apply(p.first()).run.apply(p.second()); }); }
    map(f) { return bind(a -> unit(f.apply(a))); }
}
public class Main {
    static label(name) { return State.modify(n -> n + 1).map(n -> name + n); }
    public static main(args) {
        var both = label("a").bind(a -> label("b").map(b -> List.of(a, b)));
        var result = both.run.apply(7);
        System.out.println(result.first().get(1).toUpperCase() + (result.second() + 1));
    }
}

import java.util.*;
import java.util.stream.*;

record Fold(start, step, finish) {
    run(items) { var acc = start.get(); for (var x : items) acc = step.apply(acc, x); return finish.apply(acc); }
    premap(f) { return new Fold(start, (acc, x) -> step.apply(acc, f.apply(x)), finish); }
    map(f) { return new Fold(start, step, acc -> f.apply(finish.apply(acc))); }
}
public class Main {
    static sum() { return new Fold(() -> 0, (Integer a, Integer b) -> a + b, a -> a); }
    static joined() { return new Fold(() -> new StringBuilder(), (StringBuilder b, String s) -> b.append(s), b -> b.toString()); }
    public static main(args) {
        System.out.println(sum().premap((String s) -> s.length()).map(n -> n / 2.0).run(List.of("a", "bc")) + 1);
        System.out.println(joined().premap((Integer n) -> "<" + n).run(List.of(1, 2)).length());
    }
}

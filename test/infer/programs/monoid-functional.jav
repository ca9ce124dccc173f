import java.util.*;
import java.util.stream.*;

record Monoid(zero, plus) {
    sum(items) { var acc = zero; for (var x : items) acc = plus.apply(acc, x); return acc; }
    foldMap(items, f) { return sum(items.stream().map(f).toList()); }
    optional() { return new Monoid(Optional.empty(), (a, b) -> a.isEmpty() ? b : b.isEmpty() ? a : Optional.of(plus.apply(a.get(), b.get()))); }
}
public class Main {
    public static main(args) {
        var ints = new Monoid(0, (a, b) -> a + b);
        var text = new Monoid("", (a, b) -> a + b);
        System.out.println(ints.foldMap(List.of("a", "bc"), s -> s.length()) + 1);
        System.out.println(text.foldMap(List.of(1, 2), n -> "x".repeat(n)).length());
        System.out.println(ints.optional().sum(List.of(Optional.of(2), Optional.of(3))).get() + 1);
    }
}

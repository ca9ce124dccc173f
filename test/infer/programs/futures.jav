import java.util.*;
import java.util.stream.*;

public class Main {
    static sequence(all) {
        var result = java.util.concurrent.CompletableFuture.completedFuture(new ArrayList());
        for (var f : all) result = result.thenCombine(f, (list, x) -> { list.add(x); return list; });
        return result;
    }
    static traverse(items, f) { return sequence(items.stream().map(x -> f.apply(x)).toList()); }
    static later(v) { return java.util.concurrent.CompletableFuture.supplyAsync(() -> v); }
    public static main(args) {
        System.out.println(traverse(List.of(1, 2), n -> later("x".repeat(n))).join().get(1).length());
        System.out.println(traverse(List.of("abc"), s -> later(s.length())).join().get(0) + 1);
    }
}

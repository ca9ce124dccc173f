import java.util.*;
import java.util.stream.*;

public class Main {
    static fix(f) { return x -> f.apply(fix(f)).apply(x); }
    static memo(f) {
        var cache = new HashMap();
        return x -> { if (!cache.containsKey(x)) cache.put(x, f.apply(x)); return cache.get(x); };
    }
    static until(x, done, step) { while (!done.test(x)) x = step.apply(x); return x; }
    public static main(args) {
        var fact = fix(self -> n -> n == 0 ? 1 : n * self.apply(n - 1));
        var reverse = fix(self -> s -> s.isEmpty() ? s : self.apply(s.substring(1)) + s.charAt(0));
        System.out.println(memo(fact).apply(5) + reverse.apply("abc").length());
        System.out.println(until(1, n -> n > 50, n -> n * 3) + until("", s -> s.length() > 2, s -> s + "x").length());
    }
}

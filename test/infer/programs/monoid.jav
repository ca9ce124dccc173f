// + interface Monoid<T>
// + <T> T all(Monoid<T> m, List<T> xs)
import java.util.*;
interface Monoid { zero(); plus(a, b); }
class Sum implements Monoid { public zero() { return 0; } public plus(a, b) { return a + b; } }
class Concat implements Monoid { public zero() { return ""; } public plus(a, b) { return a.concat(b); } }
public class Main {
    static all(m, xs) { var acc = m.zero(); for (var x : xs) acc = m.plus(acc, x); return acc; }
    public static main(args) { System.out.println(all(new Sum(), List.of(1, 2)) * 2 + all(new Concat(), List.of("a", "b")).toUpperCase()); }
}

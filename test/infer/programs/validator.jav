// + interface Rule<T>
import java.util.*;
interface Rule {
    check(value);
    default and(other) { return v -> { var all = new ArrayList<>(check(v)); all.addAll(other.check(v)); return all; }; }
}
public class Main {
    static notBlank() { return s -> s.isBlank() ? List.of("blank") : List.of(); }
    static shorter(n) { return s -> s.length() >= n ? List.of("long") : List.of(); }
    static positive() { return n -> n <= 0 ? List.of("negative") : List.of(); }
    public static main(args) { System.out.println(notBlank().and(shorter(2)).check("abc").size() + positive().check(-1).get(0)); }
}

import java.util.*;
import java.util.stream.*;

interface Rule {
    check(value);
    default and(other) { return v -> { var all = new ArrayList(check(v)); all.addAll(other.check(v)); return all; }; }
    default on(getter) { return v -> check(getter.apply(v)); }
    static of(test, message) { return v -> test.test(v) ? List.of() : List.of("" + message); }
}
record User(String name, int age) {}
public class Main {
    public static main(args) {
        var name = Rule.of((String s) -> !s.isBlank(), "blank").on((User u) -> u.name());
        var age = Rule.of((Integer n) -> n >= 18, "young").on((User u) -> u.age());
        System.out.println(name.and(age).check(new User(" ", 3)));
    }
}

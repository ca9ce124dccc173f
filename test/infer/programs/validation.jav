import java.util.*;
import java.util.stream.*;

abstract class V { }
class Valid extends V { final value; Valid(value) { this.value = value; } }
class Invalid extends V { final errors; Invalid(errors) { this.errors = errors; } }
record User(String name, int age) {}
public class Main {
    static errorsOf(v) { return v instanceof Invalid bad ? bad.errors : List.of(); }
    static both(a, b, f) {
        if (a instanceof Valid x && b instanceof Valid y) return new Valid(f.apply(x.value, y.value));
        var all = new ArrayList(errorsOf(a));
        all.addAll(errorsOf(b));
        return new Invalid(all);
    }
    static check(v, ok, message) { if (ok.test(v)) return new Valid(v); return new Invalid(List.of(message)); }
    static user(name, age) { return both(check(name, s -> !s.isBlank(), "name"), check(age, n -> n >= 0, "age"), (s, n) -> new User(s, n)); }
    public static main(args) {
        System.out.println(errorsOf(user(" ", -1)).get(1).toUpperCase());
        if (user("ada", 36) instanceof Valid ok) System.out.println(ok.value.age() + 1);
    }
}

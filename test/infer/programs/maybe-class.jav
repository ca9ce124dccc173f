// + class Maybe<T>
// + <T> Maybe<T> some(T value)
// + <T> Maybe<T> none()
import java.util.function.*;
final class Maybe {
    private final value;
    private Maybe(value) { this.value = value; }
    static some(value) { return new Maybe(value); }
    static none() { return new Maybe(null); }
    map(f) { return value == null ? Maybe.none() : Maybe.some(f.apply(value)); }
    flatMap(f) { if (value == null) return Maybe.none(); return f.apply(value); }
    filter(test) { return value != null && test.test(value) ? this : Maybe.none(); }
    orElse(other) { return value == null ? other : value; }
}
public class Main {
    static half(n) { if (n % 2 == 0) return Maybe.some(n / 2); return Maybe.none(); }
    public static main(args) {
        System.out.println(Maybe.some("abcd").map(s -> s.length()).flatMap(n -> half(n)).orElse(0) * 2);
        System.out.println(Maybe.some("x").filter(s -> s.isEmpty()).orElse("none").toUpperCase());
    }
}

// + interface Result<T>
// + record Ok<T>
// + record Err<T>
import java.util.function.*;
sealed interface Result permits Ok, Err { map(f); flatMap(f); orElse(other); isOk(); }
record Ok(value) implements Result {
    public map(f) { return new Ok(f.apply(value)); }
    public flatMap(f) { return f.apply(value); }
    public orElse(other) { return value; }
    public isOk() { return true; }
}
record Err(message) implements Result {
    public map(f) { return new Err(message); }
    public flatMap(f) { return new Err(message); }
    public orElse(other) { return other; }
    public isOk() { return false; }
}
public class Main {
    static parse(text) { try { return new Ok(Integer.parseInt(text)); } catch (NumberFormatException e) { return new Err("bad " + text); } }
    static half(n) { return n % 2 == 0 ? new Ok(n / 2) : new Err("odd"); }
    public static main(args) {
        System.out.println(parse("12").flatMap(n -> half(n)).orElse(0) + 1);
        System.out.println(parse("x").map(n -> "#" + n).orElse("none").toUpperCase());
    }
}

import java.util.*;
import java.util.stream.*;

class Hit { value; next; Hit(value, next) { this.value = value; this.next = next; } }
interface Parser {
    parse(text, at);
    default map(f) { return (text, at) -> { var h = parse(text, at); return h == null ? null : new Hit(f.apply(h.value), h.next); }; }
    default and(other, combine) {
        return (text, at) -> {
            var a = parse(text, at);
            if (a == null) return null;
            var b = other.parse(text, a.next);
            return b == null ? null : new Hit(combine.apply(a.value, b.value), b.next);
        };
    }
}
public class Main {
    static word(w) { return (text, at) -> text.startsWith(w, at) ? new Hit(w, at + w.length()) : null; }
    public static main(args) {
        var p = word("ab").map(s -> s.length()).and(word("c"), (n, s) -> s.repeat(n));
        System.out.println(p.parse("abc", 0).value.toUpperCase());
    }
}

import java.util.*;
import java.util.stream.*;

class Reply { final value; final at; Reply(value, at) { this.value = value; this.at = at; } }
class P {
    final step;
    P(step) { this.step = step; }
    run(text, at) { return step.apply(text, at); }
    static ch(c) { return new P((text, at) -> at < text.length() && text.charAt(at) == c ? new Reply(c, at + 1) : null); }
    static regex(pattern) {
        return new P((text, at) -> {
            var m = java.util.regex.Pattern.compile(pattern).matcher(text).region(at, text.length());
            return m.lookingAt() ? new Reply(m.group(), m.end()) : null;
        });
    }
    static lazy(make) { return new P((text, at) -> make.get().run(text, at)); }
    map(f) { return new P((text, at) -> { var r = run(text, at); return r == null ? null : new Reply(f.apply(r.value), r.at); }); }
    then(next) { return new P((text, at) -> { var r = run(text, at); return r == null ? null : next.run(text, r.at); }); }
    skip(next) {
        return new P((text, at) -> {
            var r = run(text, at);
            if (r == null) return null;
            var s = next.run(text, r.at);
            return s == null ? null : new Reply(r.value, s.at);
        });
    }
    or(other) { return new P((text, at) -> { var r = run(text, at); return r != null ? r : other.run(text, at); }); }
    sepBy(sep) {
        return new P((text, at) -> {
            var out = new ArrayList();
            var r = run(text, at);
            var end = at;
            while (r != null) { out.add(r.value); end = r.at; r = sep.then(this).run(text, end); }
            return new Reply(out, end);
        });
    }
}
public class Main {
    static total() {
        var number = P.regex("[0-9]+").map(s -> Integer.parseInt(s));
        var list = P.ch('[').then(P.lazy(() -> total()).sepBy(P.ch(','))).skip(P.ch(']'));
        return number.or(list.map(all -> { var sum = 0; for (var n : all) sum += n; return sum; }));
    }
    public static main(args) { System.out.println(total().run("[1,[2,3],4]", 0).value + 1); }
}

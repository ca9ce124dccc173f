import java.util.*;
import java.util.stream.*;

record Res(value, rest) {}
class Parser {
    final run;
    Parser(run) { this.run = run; }
    parse(in) { return run.apply(in); }
    static pure(v) { return new Parser(in -> Optional.of(new Res(v, in))); }
    static sat(test) {
        return new Parser(in -> !in.isEmpty() && test.test(in.charAt(0)) ? Optional.of(new Res(in.charAt(0), in.substring(1))) : Optional.empty());
    }
    flatMap(f) { return new Parser(in -> parse(in).flatMap(r -> f.apply(r.value()).parse(r.rest()))); }
    map(f) { return flatMap(v -> pure(f.apply(v))); }
    or(other) { return new Parser(in -> parse(in).or(() -> other.parse(in))); }
    many() {
        return new Parser(in -> {
            var out = new ArrayList();
            var rest = in;
            for (var r = parse(rest); r.isPresent(); r = parse(rest)) { out.add(r.get().value()); rest = r.get().rest(); }
            return Optional.of(new Res(out, rest));
        });
    }
}
public class Main {
    public static main(args) {
        var digit = Parser.sat(c -> Character.isDigit(c)).map(c -> c - '0');
        var number = digit.many().map(ds -> { var n = 0; for (var d : ds) n = n * 10 + d; return n; });
        var plus = Parser.sat(c -> c == '+');
        var sum = number.flatMap(a -> plus.flatMap(p -> number.map(b -> a + b)));
        System.out.println(sum.parse("12+30").get().value() + 1);
    }
}

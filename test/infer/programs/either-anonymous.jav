// + <R> R match(Function<String, R> l, Function<T, R> r)
import java.util.*;

interface Either { match(l, r);
static left(x) { return new Either() { public match(l, r) { return l.apply(x); } }; }
static right(x) { return new Either() { public match(l, r) { return r.apply(x); } }; }
default map(f) { return match(e -> left(e), x -> right(f.apply(x))); } }
public class Main {
static parse(s) { return s.isEmpty() ? Either.left("empty") : Either.right(s.length()); }
public static main(args) throws Exception {
var a = parse("ab").match(e -> -1, n -> n * 2); var b = parse("").map(n -> n > 1).match(e -> e.toUpperCase(), ok -> ok ? "y" : "n"); System.out.println(a + b);
}
}

// + class Seq<T>
// + class Nil<T>
// + class Cons<T>
// + <R> R fold(R zero, BiFunction<R, T, R> f)
import java.util.function.*;
abstract class Seq {
    abstract isEmpty(); abstract head(); abstract tail();
    prepend(x) { return new Cons(x, this); }
    size() { return isEmpty() ? 0 : 1 + tail().size(); }
    fold(zero, f) { return isEmpty() ? zero : tail().fold(f.apply(zero, head()), f); }
    abstract map(f);
}
class Nil extends Seq {
    isEmpty() { return true; }
    head() { throw new IllegalStateException(); }
    tail() { throw new IllegalStateException(); }
    map(f) { return new Nil(); }
}
class Cons extends Seq {
    private final first; private final rest;
    Cons(first, rest) { this.first = first; this.rest = rest; }
    isEmpty() { return false; }
    head() { return first; }
    tail() { return rest; }
    map(f) { return new Cons(f.apply(first), rest.map(f)); }
}
public class Main {
    public static main(args) {
        var words = new Cons("a", new Nil()).prepend("bb");
        var sizes = words.map(w -> w.length());
        System.out.println(words.head().toUpperCase() + sizes.head() * 2 + sizes.size());
        System.out.println(sizes.fold(0, (a, n) -> a + n) * 2 + words.fold("", (a, w) -> a + w).trim());
    }
}

// + interface Chain<T>
// + record End<T>
// + record Link<T>
// + <T> T last(Chain<T> chain, T fallback)
sealed interface Chain permits End, Link {}
record End() implements Chain {}
record Link(head, tail) implements Chain {}
public class Main {
    static size(chain) { return switch (chain) { case End e -> 0; case Link l -> 1 + size(l.tail()); }; }
    static last(chain, fallback) { return switch (chain) { case End e -> fallback; case Link(var head, var tail) -> last(tail, head); }; }
    public static main(args) {
        var words = new Link("a", new Link("b", new End())); var numbers = new Link(1, new End());
        System.out.println(last(words, "").toUpperCase() + last(numbers, 0) * size(words));
    }
}

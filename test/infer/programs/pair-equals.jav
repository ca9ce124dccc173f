// + class Pair<T, U>
import java.util.*;
final class Pair {
    final first; final second;
    Pair(first, second) { this.first = first; this.second = second; }
    static of(first, second) { return new Pair(first, second); }
    swap() { return new Pair(second, first); }
    withFirst(x) { return new Pair(x, second); }
    private static show(x) { return "<" + x + ">"; }
    @Override public equals(o) { return o instanceof Pair p && first.equals(p.first) && second.equals(p.second); }
    @Override public hashCode() { return Objects.hash(first, second); }
    @Override public toString() { return show(first) + show(second); }
}
public class Main {
    public static main(args) {
        var p = Pair.of("a", 1);
        System.out.println(p.swap().first * 2 + p.first.toUpperCase() + p.withFirst(2.5).first / 2 + p.equals(p.swap()));
    }
}

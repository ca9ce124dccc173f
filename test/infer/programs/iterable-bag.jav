// + class Bag<T>
import java.util.*;
class Bag implements Iterable {
    private final items = new ArrayList<>();
    add(x) { items.add(x); }
    public iterator() { return items.iterator(); }
}
public class Main {
    public static main(args) {
        var a = new Bag(); a.add("x"); var b = new Bag(); b.add(2);
        for (var s : a) System.out.println(s.toUpperCase());
        for (var n : b) System.out.println(n * 2);
    }
}

// + class Heap<T extends Comparable<T>>
import java.util.*;
class Heap {
    private final items = new ArrayList<>();
    add(x) { items.add(x); var i = items.size() - 1; while (i > 0 && items.get(i).compareTo(items.get((i - 1) / 2)) < 0) { Collections.swap(items, i, (i - 1) / 2); i = (i - 1) / 2; } }
    min() { return items.get(0); }
}
public class Main {
    public static main(args) {
        var a = new Heap(); a.add("b"); a.add("a");
        var b = new Heap(); b.add(2); b.add(1);
        System.out.println(a.min().toUpperCase() + b.min() * 2);
    }
}

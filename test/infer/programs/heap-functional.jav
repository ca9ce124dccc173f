import java.util.*;
import java.util.stream.*;

class Heap {
    final top; final kids;
    Heap(top, kids) { this.top = top; this.kids = kids; }
    static merge(a, b, order) {
        if (a == null) return b;
        if (b == null) return a;
        if (order.compare(a.top, b.top) > 0) return merge(b, a, order);
        var kids = new ArrayList(a.kids);
        kids.add(b);
        return new Heap(a.top, kids);
    }
    static insert(h, x, order) { return merge(h, new Heap(x, List.of()), order); }
    pop(order) { var h = kids.isEmpty() ? null : kids.get(0); for (var i = 1; i < kids.size(); i++) h = merge(h, kids.get(i), order); return h; }
}
public class Main {
    static sort(items, order) {
        var out = new ArrayList();
        var h = new Heap(items.get(0), List.of());
        for (var x : items.subList(1, items.size())) h = Heap.insert(h, x, order);
        for (; h != null; h = h.pop(order)) out.add(h.top);
        return out;
    }
    public static main(args) {
        System.out.println(sort(List.of(3, 1, 2), (a, b) -> a - b).get(0) + 1);
        System.out.println(sort(List.of("ccc", "a", "bb"), (a, b) -> a.length() - b.length()).get(2).toUpperCase());
    }
}

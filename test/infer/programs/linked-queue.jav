// + class Fifo<E>
// + class Link<T>
import java.util.*;
class Fifo {
    private static class Link { item; next; Link(item) { this.item = item; } }
    private first; private last; private size;
    offer(item) { var link = new Link(item); if (last == null) first = link; else last.next = link; last = link; size++; }
    poll() { var item = first.item; first = first.next; if (first == null) last = null; size--; return item; }
    size() { return size; }
    iterator() { return new Iterator() { at = first; public hasNext() { return at != null; } public next() { var x = at.item; at = at.next; return x; } }; }
}
public class Main {
    public static main(args) {
        var jobs = new Fifo(); jobs.offer("a"); jobs.offer("b");
        var times = new Fifo(); times.offer(1.5);
        for (var it = jobs.iterator(); it.hasNext(); ) System.out.println(it.next().length());
        System.out.println(jobs.poll().toUpperCase() + times.poll() / 2);
    }
}

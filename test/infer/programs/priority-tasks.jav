// + class Scheduler<T>
// + record Entry<T>
import java.util.*;
class Scheduler {
    private record Entry(time, task) {}
    private final queue = new PriorityQueue<>((a, b) -> Long.compare(a.time(), b.time()));
    at(time, task) { queue.add(new Entry(time, task)); }
    next() { return queue.poll().task(); }
}
public class Main {
    public static main(args) {
        var names = new Scheduler(); names.at(2, "b"); names.at(1, "a");
        var numbers = new Scheduler(); numbers.at(5, 7);
        System.out.println(names.next().toUpperCase() + numbers.next() * 2);
    }
}

// + <T> List<T> sort(List<T> items, Comparator<T> order)
import java.util.*;
interface Sorter { sort(items, order); }
class Insertion implements Sorter {
    public sort(items, order) { var out = new ArrayList<>(); for (var x : items) { var i = 0; while (i < out.size() && order.compare(out.get(i), x) < 0) i++; out.add(i, x); } return out; }
}
class Builtin implements Sorter { public sort(items, order) { var out = new ArrayList<>(items); out.sort(order); return out; } }
public class Main {
    public static main(args) {
        for (var s : List.of(new Insertion(), new Builtin())) {
            System.out.println(s.sort(List.of("bb", "a"), (a, b) -> a.length() - b.length()).get(0).toUpperCase());
            System.out.println(s.sort(List.of(2, 1), (a, b) -> a - b).get(0) * 2);
        }
    }
}

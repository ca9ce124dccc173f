// + interface Observer<T>
// + class Cell<T>
import java.util.*;
interface Observer { changed(before, after); }
class Cell {
    private value; private final observers = new ArrayList<>();
    Cell(value) { this.value = value; }
    watch(observer) { observers.add(observer); }
    set(next) { var old = value; value = next; for (var o : observers) o.changed(old, next); }
    get() { return value; }
}
public class Main {
    public static main(args) {
        var name = new Cell("a"); var age = new Cell(1);
        name.watch((a, b) -> System.out.println(a.length() + b.toUpperCase()));
        age.watch((a, b) -> System.out.println(b - a));
        name.set("b"); age.set(age.get() + 1);
    }
}

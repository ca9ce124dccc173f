import java.util.*;
import java.util.stream.*;

class Cell {
    private value; private final watchers = new ArrayList();
    Cell(value) { this.value = value; }
    get() { return value; }
    set(v) { value = v; watchers.forEach(w -> w.run()); }
    derive(f) { var c = new Cell(f.apply(value)); watchers.add(() -> c.set(f.apply(value))); return c; }
    static combine(a, b, f) {
        var c = new Cell(f.apply(a.get(), b.get()));
        a.watchers.add(() -> c.set(f.apply(a.get(), b.get())));
        b.watchers.add(() -> c.set(f.apply(a.get(), b.get())));
        return c;
    }
}
public class Main {
    public static main(args) {
        var name = new Cell("ab");
        var count = new Cell(2);
        var banner = Cell.combine(name, count, (s, n) -> s.repeat(n));
        var wide = banner.derive(s -> s.length() > 5);
        count.set(3);
        System.out.println(banner.get().toUpperCase() + (wide.get() ? "!" : "?"));
    }
}

// + class Grid<T>
import java.util.*;
import java.util.function.*;
class Grid {
    final width; final height; private final cells = new ArrayList<>();
    Grid(width, height, fill) { this.width = width; this.height = height; for (var i = 0; i < width * height; i++) cells.add(fill.apply(i % width, i / width)); }
    get(x, y) { return cells.get(y * width + x); }
    map(f) { return new Grid(width, height, (x, y) -> f.apply(get(x, y))); }
    transpose() { return new Grid(height, width, (x, y) -> get(y, x)); }
}
public class Main {
    public static main(args) {
        var g = new Grid(2, 3, (x, y) -> x * y);
        System.out.println(g.transpose().get(2, 1) * 2 + g.map(n -> "#" + n).get(1, 1).substring(1));
    }
}

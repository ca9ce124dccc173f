// + record Page<T>
import java.util.*;
import java.util.function.*;
record Page(items, number, total) {
    static of(all, number, size) { return new Page(all.subList(number * size, Math.min(all.size(), (number + 1) * size)), number, all.size()); }
    map(f) { return new Page(items.stream().map(f).toList(), number, total); }
}
public class Main {
    public static main(args) {
        var page = Page.of(List.of("a", "bb", "ccc"), 0, 2);
        System.out.println(page.items().get(0).toUpperCase() + page.map(s -> s.length()).items().get(1) * page.total());
    }
}

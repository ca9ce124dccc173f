// + <T, R> Iterator<R> mapped(Iterator<T> source, Function<T, R> f)
// + <T> List<T> toList(Iterator<T> it)
import java.util.*;
import java.util.function.*;
public class Main {
    static mapped(source, f) { return new Iterator() { public hasNext() { return source.hasNext(); } public next() { return f.apply(source.next()); } }; }
    static toList(it) { var out = new ArrayList<>(); while (it.hasNext()) out.add(it.next()); return out; }
    public static main(args) {
        var sizes = toList(mapped(List.of("a", "bb").iterator(), s -> s.length()));
        var stars = toList(mapped(sizes.iterator(), n -> "*".repeat(n)));
        System.out.println(sizes.get(1) * 2 + stars.get(1).trim());
    }
}

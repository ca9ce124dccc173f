// + class Counter<T>
import java.util.*;
class Counter {
    private final counts = new HashMap<>();
    add(item) { counts.merge(item, 1, Integer::sum); }
    count(item) { return counts.getOrDefault(item, 0); }
    top() { return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey(); }
}
public class Main {
    public static main(args) {
        var words = new Counter(); var letters = new Counter();
        for (var w : "a bb a".split(" ")) { words.add(w); letters.add(w.charAt(0)); }
        System.out.println(words.top().length() + Character.getNumericValue(letters.top()) + words.count("a"));
    }
}

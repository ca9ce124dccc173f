import java.util.*;
import java.util.stream.*;

interface Option {
    isEmpty();
    get();
    default map(f) { return isEmpty() ? new None() : new Some(f.apply(get())); }
    default flatMap(f) { return isEmpty() ? new None() : f.apply(get()); }
    default orElse(other) { return isEmpty() ? other : get(); }
}
record Some(value) implements Option { public isEmpty() { return false; } public get() { return value; } }
record None() implements Option { public isEmpty() { return true; } public get() { throw new NoSuchElementException(); } }
public class Main {
    static find(map, key) { return map.containsKey(key) ? new Some(map.get(key)) : new None(); }
    public static main(args) {
        var ids = Map.of("ada", 1);
        var cities = Map.of(1, "rome");
        System.out.println(find(ids, "ada").flatMap(id -> find(cities, id)).map(c -> c.length()).orElse(0) + 1);
        System.out.println(find(cities, 2).orElse("none").toUpperCase());
    }
}

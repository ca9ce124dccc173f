// + interface Loader<T, U>
// + class Cache<K, V>
import java.util.*;
interface Loader { load(key); }
class Cache {
    private final loader; private final known = new HashMap<>(); misses;
    Cache(loader) { this.loader = loader; }
    get(key) { if (!known.containsKey(key)) { misses++; known.put(key, loader.load(key)); } return known.get(key); }
}
public class Main {
    public static main(args) {
        var lengths = new Cache(s -> s.length()); var stars = new Cache(n -> "*".repeat(n));
        System.out.println(lengths.get("abc") * 2 + stars.get(2).trim() + stars.misses);
    }
}

// + class BiMap<K, V>
import java.util.*;
class BiMap {
    private final forward = new HashMap<>(); private final backward = new HashMap<>();
    put(key, value) { forward.put(key, value); backward.put(value, key); }
    get(key) { return forward.get(key); }
    keyOf(value) { return backward.get(value); }
}
public class Main {
    public static void main(String[] args) {
        BiMap<String, Integer> codes = new BiMap<>(); codes.put("a", 1);
        System.out.println(codes.get("a") * 2 + codes.keyOf(1).toUpperCase());
    }
}

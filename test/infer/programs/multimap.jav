// + class MultiMap<K, V>
import java.util.*;
class MultiMap {
    private final map = new HashMap<>();
    put(key, value) { map.computeIfAbsent(key, k -> new ArrayList<>()).add(value); return this; }
    get(key) { return map.getOrDefault(key, List.of()); }
    inverse() { var out = new MultiMap(); map.forEach((k, vs) -> { for (var v : vs) out.put(v, k); }); return out; }
}
public class Main {
    public static main(args) {
        var m = new MultiMap(); m.put("a", 1).put("b", 1);
        System.out.println(m.get("a").get(0) * 2 + m.inverse().get(1).get(0).toUpperCase());
    }
}

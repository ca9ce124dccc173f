// + class Sets<T>
import java.util.*;
class Sets {
    private final parent = new HashMap<>();
    find(x) { var p = parent.get(x); if (p == null || p.equals(x)) return x; var root = find(p); parent.put(x, root); return root; }
    union(a, b) { parent.put(find(a), find(b)); }
}
public class Main {
    public static main(args) {
        var s = new Sets(); s.union("a", "b");
        var n = new Sets(); n.union(1, 2);
        System.out.println(s.find("a").toUpperCase() + n.find(1) * 2);
    }
}

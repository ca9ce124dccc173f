import java.util.*;
import java.util.stream.*;

class Trie {
    final value; final children;
    Trie(value, children) { this.value = value; this.children = children; }
    static empty() { return new Trie(null, Map.of()); }
    put(path, v) {
        if (path.isEmpty()) return new Trie(v, children);
        var copy = new HashMap(children);
        var child = children.containsKey(path.get(0)) ? children.get(path.get(0)) : empty();
        copy.put(path.get(0), child.put(path.subList(1, path.size()), v));
        return new Trie(value, copy);
    }
    find(path) { return path.isEmpty() ? value : children.get(path.get(0)).find(path.subList(1, path.size())); }
}
public class Main {
    public static main(args) {
        System.out.println(Trie.empty().put(List.of("a", "b"), 1).put(List.of("a"), 2).find(List.of("a", "b")) + 1);
        System.out.println(Trie.empty().put(List.of(1), "one").find(List.of(1)).length());
    }
}

// + class Trie<T>
import java.util.*;
class Trie {
    private class Node { final children = new TreeMap<>(); value; }
    private final root = new Node();
    put(word, value) { var at = root; for (var c : word.toCharArray()) at = at.children.computeIfAbsent(c, k -> new Node()); at.value = value; }
    get(word) { var at = root; for (var c : word.toCharArray()) { at = at.children.get(c); if (at == null) return null; } return at.value; }
}
public class Main {
    public static main(args) {
        var counts = new Trie(); counts.put("a", 1);
        var names = new Trie(); names.put("b", "bee");
        System.out.println(counts.get("a") + 1 + names.get("b").toUpperCase());
    }
}

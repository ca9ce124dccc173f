// + class Bst<K extends Comparable<K>, V>
// + class Node<K, V>
class Bst {
    static class Node { key; value; left; right; Node(key, value) { this.key = key; this.value = value; } }
    private root;
    put(key, value) { root = put(root, key, value); }
    private put(node, key, value) {
        if (node == null) return new Node(key, value);
        var c = key.compareTo(node.key);
        if (c < 0) node.left = put(node.left, key, value); else if (c > 0) node.right = put(node.right, key, value); else node.value = value;
        return node;
    }
    get(key) { var n = root; while (n != null) { var c = key.compareTo(n.key); if (c == 0) return n.value; n = c < 0 ? n.left : n.right; } return null; }
}
public class Main {
    public static main(args) {
        var ages = new Bst(); ages.put("al", 3); ages.put("bo", 4);
        var names = new Bst(); names.put(1, "one");
        System.out.println(ages.get("al") * 2 + names.get(1).toUpperCase());
    }
}

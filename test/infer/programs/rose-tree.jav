// + class Tree<T>
import java.util.*;
import java.util.function.*;
class Tree {
    final label; final children = new ArrayList<>();
    Tree(label) { this.label = label; }
    add(child) { children.add(child); return this; }
    map(f) { var out = new Tree(f.apply(label)); for (var c : children) out.add(c.map(f)); return out; }
    flatten() { var all = new ArrayList<>(); all.add(label); for (var c : children) all.addAll(c.flatten()); return all; }
}
public class Main {
    public static main(args) {
        var t = new Tree("root").add(new Tree("leaf"));
        System.out.println(t.flatten().get(1).toUpperCase() + t.map(s -> s.length()).flatten().get(0) * 2);
    }
}

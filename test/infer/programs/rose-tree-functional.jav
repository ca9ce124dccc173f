import java.util.*;
import java.util.stream.*;

class Rose {
    final label; final children;
    Rose(label, children) { this.label = label; this.children = children; }
    static leaf(label) { return new Rose(label, List.of()); }
    map(f) { return new Rose(f.apply(label), children.stream().map(c -> c.map(f)).toList()); }
    fold(f) { return f.apply(label, children.stream().map(c -> c.fold(f)).toList()); }
}
public class Main {
    public static main(args) {
        var tree = new Rose("root", List.of(Rose.leaf("a"), new Rose("bc", List.of(Rose.leaf("def")))));
        System.out.println(tree.map(s -> s.length()).fold((n, below) -> { var sum = n; for (var b : below) sum += b; return sum; }) + 1);
        System.out.println(tree.fold((s, below) -> s + below).length());
    }
}

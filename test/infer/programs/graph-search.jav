import java.util.*;
import java.util.stream.*;

class Node { final state; final parent; Node(state, parent) { this.state = state; this.parent = parent; } }
public class Main {
    static search(start, isGoal, next) {
        var seen = new HashSet();
        var queue = new ArrayDeque();
        queue.add(new Node(start, null));
        while (!queue.isEmpty()) {
            var node = queue.poll();
            if (isGoal.test(node.state)) return path(node);
            for (var s : next.apply(node.state)) if (seen.add(s)) queue.add(new Node(s, node));
        }
        return List.of();
    }
    static path(node) { var out = new LinkedList(); for (var n = node; n != null; n = n.parent) out.addFirst(n.state); return out; }
    public static main(args) {
        System.out.println(search(1, n -> n == 10, n -> List.of(n + 1, n * 3)).get(1) + 1);
        System.out.println(search("", s -> s.equals("ab"), s -> List.of(s + "a", s + "b")).get(2).toUpperCase());
    }
}

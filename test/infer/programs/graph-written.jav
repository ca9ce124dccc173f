// + class Graph<T>
import java.util.*;
class Graph {
    private final edges = new LinkedHashMap<>();
    connect(a, b) { edges.computeIfAbsent(a, k -> new ArrayList<>()).add(b); }
    reach(start) {
        var seen = new LinkedHashSet<>(); var todo = new ArrayDeque<>(); todo.add(start);
        while (!todo.isEmpty()) { var at = todo.poll(); if (seen.add(at)) todo.addAll(edges.getOrDefault(at, List.of())); }
        return seen;
    }
}
public class Main {
    public static void main(String[] args) {
        Graph<String> g = new Graph<>();
        g.connect("a", "b");
        for (String s : g.reach("a")) System.out.println(s);
    }
}

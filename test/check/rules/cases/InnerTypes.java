import java.util.*;

class Graph<N> {
    class Edge<W> { Edge(W weight) {} }
    class Node {}
    class Leaf extends Node {
        Leaf(Graph owner) { owner.super(); }
        Leaf(Graph<N> owner, int same) { owner.super(); }
        Leaf(Graph<String> owner, long other) { owner.super(); } //! incompatible-types
        Leaf(Graph<?> owner, char any) { owner.super(); } //! incompatible-types
    }

    void local() {
        class Cell<V> { V value; N node; }
        class Plain { N node; }
        Cell raw = new Cell<Integer>();
        Cell<?> any = new Cell();
        N erased = raw.node; //! incompatible-types
        N kept = new Plain().node;
        Object cells = new Cell[1];
        Object plains = new Plain[1]; //! generic-array
        Object anys = new Cell<?>[1]; //! generic-array
    }
}

class Twig extends Graph.Node {
    Twig(Graph<String> owner) { owner.super(); }
}

class RawGraph extends Graph {
    Edge raw;
    Edge<String> typed; //! malformed-type
    Object made = new Edge<String>("a"); //! malformed-type
    Object inferred = new Edge<>("a"); //! malformed-type
}

class TypedGraph extends Graph<String> {
    Edge raw;
    Edge<String> typed;
    Object made = new Edge("a");
}

class InnerTypes {
    void create(Graph raw, Graph<String> typed, Graph<?> any, RawGraph rawHeir, TypedGraph typedHeir) {
        raw.new Edge(1);
        raw.new Edge<Integer>(1); //! malformed-type
        raw.new Edge<>(1); //! malformed-type
        raw.new Edge<Integer>(1) {}; //! malformed-type
        typed.new Edge(1); //! malformed-type
        typed.new Edge(1) {}; //! malformed-type
        typed.new Edge<>(1);
        any.new Edge(1); //! malformed-type
        any.new Edge<Integer>(1);
        any.new Node();
        rawHeir.new Edge(1);
        rawHeir.new Edge<Integer>(1); //! malformed-type
        typedHeir.new Edge(1);
        typedHeir.new Edge<Integer>(1);
        Graph<String>.Node node = any.new Node(); //! incompatible-types
    }

    <G extends Graph<String>> void bounded(G graph) {
        graph.new Edge(1);
        graph.new Edge<Integer>(1);
    }

    TypedGraph.Edge inheritedRaw;
    TypedGraph.Edge<String> inheritedTyped;
    RawGraph.Edge<String> halfRaw; //! malformed-type
}

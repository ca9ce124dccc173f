// + T data;
// + void add(T x)
import java.util.*;

class Tree<T extends Comparable<T>> {
  static class Node<T extends Comparable<T>> {
    data; Node<T> left, right;
    Node(data) { this.data = data; }
    getData() { return data; }
  }
  root;
  add(x) { if (root == null || root.getData().compareTo(x) < 0) root = new Node<>(x); }
  max() { return root.getData(); }
}
public class Main {
  public static main(args) { var t = new Tree<>(); t.add(1); t.add(5); System.out.println(t.max()); }
}

// + T data; Node<T> next;
// + Pile<Integer> t
import java.util.*;

class Node<T> {
    data; next;
    Node(data) { this.data = data; }
}
class Pile<T> {
  top;
  add(x) { var n = new Node<>(x); n.next = top; top = n; }
  peek() { return top.data; }
}
public class Main {
  public static main(args) { var t = new Pile<>(); t.add(1); t.add(5); System.out.println(t.peek()); }
}

import java.util.*;
import java.util.stream.*;

class Cons { final head; final tail; Cons(head, tail) { this.head = head; this.tail = tail; } }
class Fifo {
    final front; final back;
    Fifo(front, back) { this.front = front; this.back = back; }
    static empty() { return new Fifo(null, null); }
    static reverse(xs, onto) { return xs == null ? onto : reverse(xs.tail, new Cons(xs.head, onto)); }
    push(x) { return new Fifo(front, new Cons(x, back)).balanced(); }
    balanced() { return front == null ? new Fifo(reverse(back, null), null) : this; }
    peek() { return front.head; }
    pop() { return new Fifo(front.tail, back).balanced(); }
}
public class Main {
    public static main(args) {
        System.out.println(Fifo.empty().push(1).push(2).pop().peek() + 1);
        System.out.println(Fifo.empty().push("a").push("bc").pop().peek().length());
    }
}

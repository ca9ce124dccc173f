// + class Ring<T>
class Ring {
    private class Link { final item; prev; next; Link(item) { this.item = item; prev = this; next = this; } }
    private head;
    add(item) {
        var link = new Link(item);
        if (head == null) { head = link; return; }
        link.prev = head.prev; link.next = head; head.prev.next = link; head.prev = link;
    }
    rotate() { head = head.next; return head.item; }
    forEach(action) { var at = head; do { action.accept(at.item); at = at.next; } while (at != head); }
}
public class Main {
    public static main(args) {
        var days = new Ring(); days.add("mo"); days.add("tu");
        var dice = new Ring(); dice.add(1); dice.add(6);
        days.forEach(d -> System.out.println(d.toUpperCase()));
        System.out.println(dice.rotate() * 2);
    }
}

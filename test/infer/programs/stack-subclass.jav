// + class Pile<T>
// + class CountingPile<T>
import java.util.*;
class Pile {
    protected final items = new ArrayList<>();
    push(x) { items.add(x); }
    pop() { return items.remove(items.size() - 1); }
}
class CountingPile extends Pile { pushes; @Override push(x) { pushes++; super.push(x); } }
class NumberPile extends Pile { sum() { var total = 0; for (var n : items) total += n; return total; } }
public class Main {
    public static main(args) {
        var words = new CountingPile(); words.push("a");
        var flags = new CountingPile(); flags.push(true);
        var numbers = new NumberPile(); numbers.push(3);
        System.out.println(words.pop().length() + numbers.sum() + (flags.pop() ? words.pushes : 0));
    }
}

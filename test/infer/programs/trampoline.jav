import java.util.*;
import java.util.stream.*;

interface Step { }
class Done implements Step { final value; Done(value) { this.value = value; } }
class More implements Step { final next; More(next) { this.next = next; } }
public class Main {
    static run(step) {
        while (step instanceof More more) step = more.next.get();
        return ((Done) step).value;
    }
    static even(n) { return n == 0 ? new Done(true) : new More(() -> odd(n - 1)); }
    static odd(n) { return n == 0 ? new Done(false) : new More(() -> even(n - 1)); }
    static dots(n, acc) { return n == 0 ? new Done(acc) : new More(() -> dots(n - 1, acc + ".")); }
    public static main(args) { System.out.println(!run(even(10001)) + " " + run(dots(3, "")).length()); }
}

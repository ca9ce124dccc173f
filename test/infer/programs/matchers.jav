import java.util.*;
import java.util.stream.*;

class Case {
    final test; final action;
    Case(test, action) { this.test = test; this.action = action; }
}
class Match {
    private final cases = new ArrayList();
    when(test, action) { cases.add(new Case(test, action)); return this; }
    on(value) { for (var c : cases) if (c.test.test(value)) return Optional.of(c.action.apply(value)); return Optional.empty(); }
}
public class Main {
    public static main(args) {
        var fizz = new Match().when(n -> n % 3 == 0, n -> "fizz").when(n -> true, n -> "" + n);
        var size = new Match().when(s -> s.isEmpty(), s -> 0).when(s -> true, s -> s.length());
        System.out.println(size.on(fizz.on(9).get()).get() + 1);
    }
}

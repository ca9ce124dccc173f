// + abstract class Bounce<T>
// + static <T> Bounce<T> more(Supplier<Bounce<T>> thunk)
// + (long) x == y
// + contains((long) one)
import java.util.*;

abstract class Bounce {
  abstract isDone();

  abstract result();

  abstract next();

  run() {
    var step = this;
    while (!step.isDone()) step = step.next();
    return step.result();
  }

  static done(value) {
    return new Bounce() {
      isDone() { return true; }
      result() { return value; }
      next() { throw new IllegalStateException(); }
    };
  }

  static more(thunk) {
    return new Bounce() {
      isDone() { return false; }
      result() { throw new IllegalStateException(); }
      next() { return thunk.get(); }
    };
  }
}

public class Main {
  static sum(n, acc) {
    return n == 0 ? Bounce.done(acc) : Bounce.more(() -> sum(n - 1, acc + n));
  }

  static even(n) {
    return n == 0 ? Bounce.done(true) : Bounce.more(() -> odd(n - 1));
  }

  static odd(n) {
    return n == 0 ? Bounce.done(false) : Bounce.more(() -> even(n - 1));
  }

  static both(a, b, f) {
    return f.apply(a.run(), b.run());
  }

  public static main(args) {
    System.out.println("" + both(sum(100, 0L), sum(100, 0L), (x, y) -> x == y));
    System.out.println("" + both(Bounce.done(Set.of(7L)), Bounce.done(7), (all, one) -> all.contains(one)));
    System.out.println(sum(100_000, 0L).run() + 1);
    System.out.println(even(50_001).run() ? "even" : "odd");
  }
}

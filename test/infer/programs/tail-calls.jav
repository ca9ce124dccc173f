// + interface Tail<T>
// + record Return<T>(T value) implements Tail<T>
import java.util.*;
import java.math.BigInteger;
import java.util.stream.Stream;

interface Tail {
  step();

  default finished() {
    return false;
  }

  default value() {
    throw new IllegalStateException("still running");
  }

  default invoke() {
    return Stream.iterate(this, t -> t.step()).filter(t -> t.finished()).findFirst().get().value();
  }
}

record Return(value) implements Tail {
  public step() {
    return this;
  }

  public finished() {
    return true;
  }
}

public class Main {
  static factorial(n, acc) {
    if (n <= 1) return new Return(acc);
    return () -> factorial(n - 1, acc.multiply(BigInteger.valueOf(n)));
  }

  static reverse(rest, done) {
    if (rest.isEmpty()) return new Return(done);
    return () -> reverse(rest.substring(1), rest.charAt(0) + done);
  }

  public static main(args) {
    System.out.println(factorial(3000, BigInteger.ONE).invoke().bitLength());
    System.out.println(reverse("stressed", "").invoke().toUpperCase());
  }
}

// + <R> Either<T, R> flatMap(Function<U, Either<T, R>> f)
// + static <T, U> Either<U, T> right(T value)
import java.util.*;

class Either {
  private final left;
  private final right;

  private Either(left, right) {
    this.left = left;
    this.right = right;
  }

  static left(value) {
    return new Either(value, null);
  }

  static right(value) {
    return new Either(null, value);
  }

  fold(onLeft, onRight) {
    return left != null ? onLeft.apply(left) : onRight.apply(right);
  }

  flatMap(f) {
    return fold(Either::left, f);
  }
}

public class Main {
  static traverse(items, f) {
    var result = Either.right(new ArrayList<>());
    for (var item : items) {
      result = result.flatMap(done -> f.apply(item).flatMap(x -> {
        done.add(x);
        return Either.right(done);
      }));
    }
    return result;
  }

  static age(text) {
    return text.matches("\\d+") ? Either.right(Integer.parseInt(text)) : Either.left("bad age " + text);
  }

  static root(n) {
    return n < 0 ? Either.left(n) : Either.right(Math.sqrt(n));
  }

  public static main(args) {
    var ages = traverse(List.of("3", "x"), Main::age).fold(e -> e.toUpperCase(), xs -> "ok " + xs);
    var roots = traverse(List.of(4, 9), Main::root).fold(n -> "negative " + -n, xs -> "ok " + xs);
    System.out.println(ages + "; " + roots);
  }
}

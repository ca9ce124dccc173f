// + static <T> Rose<T> leaf(T label)
import java.util.*;
import java.util.stream.*;

record Rose(label, children) {
  static leaf(label) {
    return new Rose(label, List.of());
  }

  static unfold(seed, expand) {
    return new Rose(seed, expand.apply(seed).stream().map(s -> unfold(s, expand)).toList());
  }

  fold(f) {
    return f.apply(label, children.stream().map(child -> child.fold(f)).toList());
  }

  map(f) {
    return fold((x, kids) -> new Rose(f.apply(x), kids));
  }

  flatten() {
    return Stream.concat(Stream.of(label), children.stream().flatMap(child -> child.flatten()));
  }
}

public class Main {
  static factors(n) {
    for (var d = 2; d * d <= n; d++) {
      if (n % d == 0) return List.of(d, n / d);
    }
    return List.of();
  }

  public static main(args) {
    var tree = Rose.unfold(360, Main::factors);
    var depth = tree.fold((n, depths) -> depths.isEmpty() ? 1 : 1 + Collections.max(depths));
    System.out.println(depth + " " + tree.flatten().mapToInt(n -> n).sum());
    System.out.println(tree.map(n -> "<" + n + ">").flatten().collect(Collectors.joining()));
    System.out.println(Rose.leaf("x").label().length());
  }
}

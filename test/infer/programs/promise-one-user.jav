// + <R> Promise<R> map(Function<T, R> f)
import java.util.*;

class Promise {
  private value;
  private done = false;
  private final waiting = new ArrayList<>();

  resolve(result) {
    value = result;
    done = true;
    for (var callback : waiting) callback.accept(result);
    waiting.clear();
  }

  onDone(callback) {
    if (done) callback.accept(value);
    else waiting.add(callback);
  }

  map(f) {
    var next = new Promise();
    onDone(x -> next.resolve(f.apply(x)));
    return next;
  }

  flatMap(f) {
    var next = new Promise();
    onDone(x -> f.apply(x).onDone(next::resolve));
    return next;
  }
}

public class Main {
  static final loop = new ArrayDeque<>();

  static later(value) {
    var promise = new Promise();
    loop.add(() -> promise.resolve(value));
    return promise;
  }

  public static main(args) {
    later("ada")
        .map(name -> name.length())
        .flatMap(n -> later(n * 1.5))
        .onDone(x -> System.out.println("got " + x));
    later(20).map(n -> n + 1).onDone(System.out::println);
    while (!loop.isEmpty()) loop.poll().run();
  }
}

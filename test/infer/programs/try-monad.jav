// + class Try<T>
// + class Success<T>
// + class Failure<T>
// + <T> Try<T> of(Callable<T> work)
import java.util.concurrent.*;
import java.util.function.*;
abstract class Try {
    static of(work) { try { return new Success(work.call()); } catch (Exception e) { return new Failure(e); } }
    abstract map(f);
    abstract recover(f);
    abstract get();
    static final class Success extends Try {
        private final value;
        Success(value) { this.value = value; }
        map(f) { return Try.of(() -> f.apply(value)); }
        recover(f) { return this; }
        get() { return value; }
    }
    static final class Failure extends Try {
        private final error;
        Failure(error) { this.error = error; }
        map(f) { return new Failure(error); }
        recover(f) { return new Success(f.apply(error)); }
        get() { throw new IllegalStateException(error); }
    }
}
public class Main {
    public static main(args) {
        System.out.println(Try.of(() -> Integer.parseInt("x")).recover(e -> -1).get() * 2);
        System.out.println(Try.of(() -> "abc").map(s -> s.length()).get() + 1);
    }
}

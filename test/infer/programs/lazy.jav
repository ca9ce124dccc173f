// + class Lazy<T>
// + <T> Lazy<T> of(Supplier<T> make)
import java.util.function.*;
class Lazy {
    private make; private value;
    private Lazy(make) { this.make = make; }
    static of(make) { return new Lazy(make); }
    get() { if (make != null) { value = make.get(); make = null; } return value; }
    map(f) { return Lazy.of(() -> f.apply(get())); }
}
public class Main {
    public static main(args) {
        var text = Lazy.of(() -> "abc"); var size = text.map(s -> s.length());
        System.out.println(text.get().toUpperCase() + size.get() * 2);
    }
}

// + interface Either<T, U>
// + class Left<T, U>
// + class Right<T, U>
// + <R> R fold(Function<T, R> onLeft, Function<U, R> onRight)
import java.util.function.*;
interface Either { fold(onLeft, onRight); }
class Left implements Either { final value; Left(value) { this.value = value; } public fold(onLeft, onRight) { return onLeft.apply(value); } }
class Right implements Either { final value; Right(value) { this.value = value; } public fold(onLeft, onRight) { return onRight.apply(value); } }
public class Main {
    static divide(a, b) { if (b == 0) return new Left("zero"); return new Right(a / b); }
    static name(id) { if (id < 0) return new Left(id); return new Right("user" + id); }
    public static main(args) {
        System.out.println(divide(6, 3).fold(e -> e.length(), n -> n * 2) - 1);
        System.out.println(name(-1).fold(code -> "code " + Math.abs(code), s -> s.toUpperCase()).trim());
    }
}

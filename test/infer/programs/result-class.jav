// + class Result<T>
// + <T> Result<T> ok(T value)
// + <T> Result<T> fail(String error)
import java.util.function.*;
class Result {
    private final value; private final error;
    private Result(value, error) { this.value = value; this.error = error; }
    static ok(value) { return new Result(value, null); }
    static fail(error) { return new Result(null, error); }
    fold(onOk, onError) { return error == null ? onOk.apply(value) : onError.apply(error); }
    map(f) { if (error != null) return Result.fail(error); return Result.ok(f.apply(value)); }
}
public class Main {
    static parse(s) { if (s.isEmpty()) return Result.fail("empty"); return Result.ok(Integer.parseInt(s)); }
    public static main(args) {
        System.out.println(parse("2").map(n -> n * 1.5).fold(d -> Math.floor(d), e -> 0.0) / 2);
        System.out.println(parse("").fold(n -> "n" + n, e -> e.toUpperCase()).length());
    }
}

import java.util.*;
import java.util.stream.*;

class Try {
    private final value; private final error;
    private Try(value, error) { this.value = value; this.error = error; }
    static of(work) { try { return new Try(work.get(), null); } catch (RuntimeException e) { return new Try(null, e); } }
    map(f) { return error != null ? new Try(null, error) : of(() -> f.apply(value)); }
    recover(f) { return error == null ? this : of(() -> f.apply(error)); }
    get() { if (error != null) throw error; return value; }
}
public class Main {
    public static main(args) {
        System.out.println(Try.of(() -> "12").map(s -> Integer.parseInt(s)).map(n -> 100 / n).get() + 1);
        System.out.println(Try.of(() -> 0).map(n -> "x".repeat(1 / n)).recover(e -> e.getMessage()).get().length());
    }
}

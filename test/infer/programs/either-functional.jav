import java.util.*;
import java.util.stream.*;

abstract class Either {
    abstract fold(onLeft, onRight);
    map(f) { return fold(l -> new Left(l), r -> new Right(f.apply(r))); }
    flatMap(f) { return fold(l -> new Left(l), f); }
}
class Left extends Either { final error; Left(error) { this.error = error; } fold(onLeft, onRight) { return onLeft.apply(error); } }
class Right extends Either { final value; Right(value) { this.value = value; } fold(onLeft, onRight) { return onRight.apply(value); } }
public class Main {
    static parse(s) { try { return new Right(Integer.parseInt(s)); } catch (NumberFormatException e) { return new Left("bad " + s); } }
    static inverse(n) { if (n == 0) return new Left("zero"); return new Right(1.0 / n); }
    public static main(args) {
        for (var s : List.of("4", "0", "x"))
            System.out.println(parse(s).flatMap(n -> inverse(n)).map(d -> d * 100).fold(e -> e.toUpperCase(), d -> "ok " + d));
    }
}

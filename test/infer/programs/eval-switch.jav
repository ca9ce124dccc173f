import java.util.*;
sealed interface Expr {}
record Lit(value) implements Expr {}
record Var(name) implements Expr {}
record Add(left, right) implements Expr {}
record Neg(inner) implements Expr {}
public class Main {
    static eval(e, env) {
        return switch (e) {
            case Lit(var v) -> v;
            case Var v -> env.get(v.name());
            case Add(var l, var r) -> eval(l, env) + eval(r, env);
            case Neg n -> -eval(n.inner(), env);
        };
    }
    public static main(args) { System.out.println(eval(new Add(new Lit(1), new Neg(new Var("x"))), Map.of("x", 3))); }
}

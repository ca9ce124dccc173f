import java.util.*;
import java.util.stream.*;

interface Expr { fold(num, add, neg); }
record Num(int n) implements Expr { public fold(num, add, neg) { return num.apply(n); } }
record Add(Expr a, Expr b) implements Expr { public fold(num, add, neg) { return add.apply(a.fold(num, add, neg), b.fold(num, add, neg)); } }
record Neg(Expr e) implements Expr { public fold(num, add, neg) { return neg.apply(e.fold(num, add, neg)); } }
public class Main {
    static eval(e) { return e.fold(n -> n, (a, b) -> a + b, a -> -a); }
    static show(e) { return e.fold(n -> "" + n, (a, b) -> "(" + a + "+" + b + ")", a -> "-" + a); }
    public static main(args) {
        var e = new Add(new Num(5), new Neg(new Num(2)));
        System.out.println(show(e).length() + " " + (eval(e) * 2));
    }
}

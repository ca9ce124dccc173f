// + class Eval implements Visitor<Integer>
// + new Visitor<String>()
import java.util.*;

interface Expr { accept(v); }
interface Visitor { num(n); add(a, b); }
record Num(n) implements Expr { public accept(v) { return v.num(n); } }
record Add(a, b) implements Expr { public accept(v) { return v.add(a, b); } }
class Eval implements Visitor {
  public num(n) { return n; }
  public add(a, b) { return a.accept(this) + b.accept(this); }
}
public class Main {
  static show(e) {
    return e.accept(new Visitor() {
      public num(n) { return "" + n; }
      public add(a, b) { return show(a).concat(show(b)); }
    });
  }
  public static main(args) {
    var e = new Add(new Num(1), new Add(new Num(2), new Num(3)));
    System.out.println(show(e).length() + e.accept(new Eval()) * 2);
  }
}

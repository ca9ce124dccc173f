// + interface Visitor<T>
// + <T> T accept(Visitor<T> visitor)
import java.util.*;

interface Expr {
  accept(visitor);
}

interface Visitor {
  number(value);

  variable(name);

  binary(op, left, right);
}

record Num(value) implements Expr {
  public accept(visitor) { return visitor.number(value); }
}

record Var(name) implements Expr {
  public accept(visitor) { return visitor.variable(name); }
}

record Bin(op, left, right) implements Expr {
  public accept(visitor) { return visitor.binary(op, left, right); }
}

public class Main {
  static eval(expr, env) {
    return expr.accept(new Visitor() {
      public number(value) { return value; }
      public variable(name) { return env.get(name); }
      public binary(op, left, right) {
        return op == '+' ? eval(left, env) + eval(right, env) : eval(left, env) * eval(right, env);
      }
    });
  }

  static show(expr) {
    return expr.accept(new Visitor() {
      public number(value) { return String.valueOf(value); }
      public variable(name) { return name; }
      public binary(op, left, right) { return "(" + show(left) + op + show(right) + ")"; }
    });
  }

  public static main(args) {
    var expr = new Bin('*', new Bin('+', new Var("x"), new Num(1.5)), new Num(2.0));
    System.out.println(show(expr) + " = " + eval(expr, Map.of("x", 3.0)));
  }
}

// + class Const<T>
import java.util.*;
interface Node { eval(env); }
class Const implements Node { final value; Const(value) { this.value = value; } public eval(env) { return value; } }
class Ref implements Node { final name; Ref(name) { this.name = name; } public eval(env) { return env.get(name); } }
class Plus implements Node {
    final left; final right;
    Plus(left, right) { this.left = left; this.right = right; }
    public eval(env) { var a = left.eval(env); var b = right.eval(env); if (a instanceof Integer x && b instanceof Integer y) return x + y; return "" + a + b; }
}
public class Main { public static main(args) { var env = new HashMap<>(); env.put("x", 1); env.put("s", "t"); System.out.println(new Plus(new Plus(new Const(1), new Ref("x")), new Const("!")).eval(env)); } }

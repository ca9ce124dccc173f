// + public <T> T accept(Function<Shape, T> f)
import java.util.*;

interface Shape { <R> R accept(java.util.function.Function<Shape,R> f); }
class Dot implements Shape { public accept(f) { return f.apply(this); } }
public class Main {
  public static main(args) { System.out.println(new Dot().accept(s -> 1) + 1); }
}

// + <T> T fold(Function<Integer, T> leaf, BiFunction<T, T, T> branch)
import java.util.function.*;
interface Tree { fold(leaf, branch); }
record Leaf(value) implements Tree { public fold(leaf, branch) { return leaf.apply(value); } }
record Branch(left, right) implements Tree { public fold(leaf, branch) { return branch.apply(left.fold(leaf, branch), right.fold(leaf, branch)); } }
public class Main {
    public static main(args) {
        var tree = new Branch(new Leaf(1), new Branch(new Leaf(2), new Leaf(3)));
        System.out.println(tree.fold(n -> n, (a, b) -> a + b) * 2);
        System.out.println(tree.fold(n -> "" + n, (a, b) -> "(" + a + " " + b + ")").length());
    }
}

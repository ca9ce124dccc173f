// + interface Factory<T>
// + class Pool<T>
// + <R> R use(Function<T, R> work)
import java.util.*;
import java.util.function.*;
interface Factory { create(); reset(item); }
class Pool {
    private final factory; private final idle = new ArrayDeque<>();
    Pool(factory) { this.factory = factory; }
    use(work) { var item = idle.isEmpty() ? factory.create() : idle.pop(); try { return work.apply(item); } finally { factory.reset(item); idle.push(item); } }
}
class Builders implements Factory { public create() { return new StringBuilder(); } public reset(item) { item.setLength(0); } }
class Bits implements Factory { public create() { return new BitSet(); } public reset(item) { item.clear(); } }
public class Main {
    public static main(args) {
        var texts = new Pool(new Builders()); var bits = new Pool(new Bits());
        System.out.println(texts.use(b -> b.append("x").toString()).toUpperCase() + bits.use(b -> b.cardinality()) * 2);
    }
}

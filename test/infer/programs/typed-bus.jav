import java.util.*;
import java.util.stream.*;

record Click(int x) {}
record Key(char c) {}
class Topic {
    private final handlers = new ArrayList();
    on(h) { handlers.add(h); return () -> { handlers.remove(h); }; }
    publish(e) { for (var h : new ArrayList(handlers)) h.accept(e); }
    pipe(other, f) { on(e -> other.publish(f.apply(e))); }
}
public class Main {
    public static main(args) {
        var clicks = new Topic();
        var keys = new Topic();
        var off = clicks.on(c -> System.out.println(c.x() + 1));
        keys.on(k -> System.out.println(Character.toUpperCase(k.c())));
        clicks.pipe(keys, c -> new Key((char) ('a' + c.x())));
        clicks.publish(new Click(1));
        off.run();
        clicks.publish(new Click(2));
        keys.publish(new Key('z'));
    }
}

// + interface Handler<T>
// + class Channel<T>
import java.util.*;
interface Handler { handle(event); }
class Channel {
    private final handlers = new ArrayList<>();
    subscribe(handler) { handlers.add(handler); return () -> { handlers.remove(handler); }; }
    publish(event) { for (var h : handlers) h.handle(event); }
}
class Shout implements Handler { public handle(event) { System.out.println(event.toUpperCase()); } }
class Twice implements Handler { public handle(event) { System.out.println(event * 2); } }
public class Main {
    public static main(args) {
        var words = new Channel(); var numbers = new Channel();
        var cancel = words.subscribe(new Shout()); numbers.subscribe(new Twice());
        words.publish("a"); numbers.publish(2); cancel.run();
    }
}

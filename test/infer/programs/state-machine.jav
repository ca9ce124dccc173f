// + class Machine<K, V>
import java.util.*;
enum Light { RED, GREEN }
class Machine {
    private final table = new HashMap<>();
    private state;
    Machine(start) { state = start; }
    on(from, event, to) { table.computeIfAbsent(from, k -> new HashMap<>()).put(event, to); return this; }
    fire(event) { state = table.get(state).get(event); return state; }
}
public class Main {
    public static main(args) {
        var lights = new Machine(Light.RED).on(Light.RED, "go", Light.GREEN);
        var counter = new Machine(0).on(0, '+', 1);
        System.out.println(lights.fire("go").ordinal() + counter.fire('+') * 2);
    }
}

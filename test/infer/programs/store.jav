import java.util.*;
import java.util.stream.*;

class Store {
    private state; private final reducer; private final listeners = new ArrayList();
    Store(state, reducer) { this.state = state; this.reducer = reducer; }
    dispatch(action) { state = reducer.apply(state, action); listeners.forEach(l -> l.accept(state)); }
    select(selector, listener) { listeners.add(s -> listener.accept(selector.apply(s))); }
    state() { return state; }
}
public class Main {
    public static main(args) {
        var counter = new Store(0, (Integer n, String a) -> a.equals("inc") ? n + 1 : n - 1);
        counter.select(n -> n % 2 == 0, even -> System.out.println(even ? "even" : "odd"));
        var text = new Store("", (String s, Character c) -> s + c);
        text.select(s -> s.length(), n -> System.out.println(n + 1));
        counter.dispatch("inc"); text.dispatch('a');
        System.out.println(counter.state() + text.state().length());
    }
}

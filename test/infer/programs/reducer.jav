// + interface Reducer<T, U>
// + class Store<T, U>
import java.util.*;
interface Reducer { reduce(state, action); }
class Store {
    private state; private final reducer;
    Store(initial, reducer) { state = initial; this.reducer = reducer; }
    dispatch(action) { state = reducer.reduce(state, action); }
    state() { return state; }
}
public class Main {
    public static main(args) {
        var total = new Store(0, (n, word) -> n + word.length()); total.dispatch("abc");
        var log = new Store("", (text, flag) -> text.concat(flag ? "y" : "n")); log.dispatch(true);
        System.out.println(total.state() * 2 + log.state().toUpperCase());
    }
}

// release 25
import java.util.*;

class TwentyFive<T> {
    class Node {}
    enum Side { HEADS }
    static class Lineup extends ArrayList<String> { public Object getFirst() { return null; } } //! override-result
    static class RawLineup extends ArrayList { public Object getFirst() { return null; } }

    void anonymous(TwentyFive<?> any) { any.new Node() {}; } //! misplaced-wildcard
    void exact(TwentyFive<String> exact) { exact.new Node() {}; }
    void text(List<? extends String> list) { switch (list.get(0)) { case "a" -> {} default -> {} } } //! bad-selector
    void side(List<? extends Side> list) { switch (list.get(0)) { case HEADS -> {} default -> {} } } //! unresolved-name
}

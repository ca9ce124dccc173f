// release 21
import java.util.*;

class Dominance {
    record Box<T>(T value) {}
    sealed interface Coin permits Side, Edge {}
    enum Side implements Coin { HEADS, TAILS }
    enum Edge implements Coin { RIM }

    void wide(Object value) { switch (value) { case String text -> {} default -> {} } }
    void withDefault(String value) { switch (value) { case String text -> {} default -> {} } } //! dominated-label
    void withNull(String value) { switch (value) { case String text -> {} case null, default -> {} } } //! dominated-label
    void guarded(String value) { switch (value) { case String text when text.isEmpty() -> {} default -> {} } }
    void twice(String value) { switch (value) { case CharSequence text -> {} case Object other -> {} } } //! dominated-label
    void captured(List<? extends Number> list) { switch (list.get(0)) { case Number number -> {} default -> {} } } //! dominated-label
    <T extends Number> void bounded(T value) { switch (value) { case Number number -> {} default -> {} } } //! dominated-label
    <T extends Number & Runnable> void both(T value) { switch (value) { case Runnable task -> {} default -> {} } }
    void record(Box<String> box) { switch (box) { case Box(String text) -> {} default -> {} } }
    void order(Object value) { switch (value) { case CharSequence all -> {} case String text -> {} default -> {} } } //! dominated-label
    void constant(Integer value) { switch (value) { case Integer all -> {} case 1 -> {} } } //! dominated-label
    void afterGuard(Integer value) { switch (value) { case Integer all when all > 1 -> {} case 1 -> {} default -> {} } }
    void rawParts(Box box) { switch (box) { case Box(String text) -> {} case Box(var other) -> {} } }
    void typedParts(Box<String> box) { switch (box) { case Box(String text) -> {} case Box(var other) -> {} } } //! dominated-label
    void objectPart(Box<String> box) { switch (box) { case Box(String text) -> {} case Box(Object other) -> {} } }
    void never(Box<String> box) { switch (box) { case Box(Integer count) -> {} default -> {} } } //! impossible-cast
    void erased(Box<Object> box) { switch (box) { case Box(List<String> list) -> {} default -> {} } } //! not-reifiable
    void known(Box<Collection<String>> box) { switch (box) { case Box(List<String> list) -> {} default -> {} } }
    boolean tested(Box<?> box) { return box instanceof Box(List<String> list); } //! not-reifiable
    boolean unboxed(Box<Integer> box) { return box instanceof Box(int count); } //! impossible-cast
    void constants(Coin coin) { switch (coin) { case Side.HEADS -> {} case Side.TAILS -> {} case Edge.RIM -> {} } }
    void fewer(Coin coin) { switch (coin) { case Side.HEADS -> {} } } //! not-exhaustive
    void foreign(Side side) { switch (side) { case Side.HEADS -> {} case Edge.RIM -> {} } } //! incompatible-types
    <T extends String> void text(T value) { switch (value) { case "a" -> {} default -> {} } } //! bad-selector
    <T extends Side> void side(T value) { switch (value) { case HEADS -> {} default -> {} } } //! unresolved-name
    <T extends Integer> void count(T value) { switch (value) { case 1 -> {} default -> {} } } //! incompatible-types
    void wideBox(Long value) { switch (value) { case Long all when all > 0 -> {} default -> {} } }
}

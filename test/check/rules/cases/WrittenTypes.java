import java.util.*;

class Cell<N extends Number> {}
class Range<A, B extends A> {}
class Outer<T> { class Inner<U> {} }

class Bounds<T, N extends Number & Comparable<N>> {
    Cell<Integer> exact;
    Cell<N> variable;
    Cell<? extends Comparable<?>> overlapping;
    Cell<? super Integer> below;
    Range<Number, Integer> range;
    Range<?, ?> open;
    EnumSet<? extends Enum<?>> constants;
    Cell<String> text, more; //! bound-violated
    Cell<T> unbounded; //! bound-violated
    List<Cell<? extends String>> apart; //! bound-violated
    Cell<? super String> above; //! bound-violated
    Range<Integer, Number> reversed; //! bound-violated
    EnumSet<Enum> raw; //! bound-violated

    Outer<String>.Inner<String> whole;
    Outer.Inner neither;
    Outer.Inner<String> innerOnly; //! malformed-type
    Outer<String>.Inner outerOnly; //! malformed-type
    Map<String, String>.Entry<String, String> entry; //! malformed-type

    <U extends T> void fine() {}
    <U extends T & Runnable> void afterVariable() {} //! illegal-bound
    <U extends Runnable & Number> void secondClass() {} //! illegal-bound
    <U extends List<String> & Collection<Integer>> void twoArguments() {} //! inherited-twice

    Object nested = new ArrayList<List<?>>();
    class Own<U> {}
    Object diamond = new Bounds.Own<>(); //! malformed-type
    Object created = new ArrayList<?>(); //! misplaced-wildcard
}

interface Anything extends List<? extends Number> {} //! misplaced-wildcard

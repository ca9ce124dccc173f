import java.io.IOException;
import java.util.*;
import java.util.function.*;

class Inference {
    interface Picker<T extends CharSequence, L extends List<T>> { T pick(L from); }
    interface Ranked<T extends Comparable<T>> { void rank(T value); }
    interface Step<T, R, E extends Exception> { R run(T input) throws E; }

    Picker<?, ?> any = from -> null; //! not-functional
    Picker<String, ? extends List<String>> bounded = from -> null;
    Picker<?, ?> written = (List<String> from) -> null; //! not-functional
    Picker<String, ?> half = from -> null; //! not-functional
    Ranked<?> ranked = value -> {}; //! not-functional
    Ranked<? super String> lower = value -> {};
    Ranked<?> reference = System.out::println; //! not-functional

    <E, C extends List<E>> void exact(Class<C> kind) {}
    <E, C extends List<? extends E>> void reads(Class<C> kind) {}
    <E, C extends List<? super E>> void fills(Class<C> kind) {}
    <E, C extends List<E>> void direct(C list) {}
    <E, C extends List<E>> void made(Supplier<C> source) {}
    List<?> some() { return null; }

    void dependent(Class<? extends List<?>> below, Class<List<?>> same, Class<List<? extends Number>> numbers, Class<? extends List> raw) {
        exact(below); //! incompatible-types
        exact(same); //! incompatible-types
        exact(numbers); //! incompatible-types
        exact(raw);
        reads(below);
        reads(same);
        reads(numbers);
        fills(same); //! incompatible-types
        direct(some());
        made(this::some); //! incompatible-reference
        made(() -> some());
    }

    <T> void sort(Collection entries, Comparator<T> order) {}
    <C extends Comparable> void rawBound(Collection<C> entries) { sort(entries, C::compareTo); }

    <T, R, E extends Exception> Function<T, R> lift(Step<T, R, E> step) throws E { return null; }
    String read(String name) throws IOException { return name; }

    void nested() throws Exception {
        Function<String, Optional<String>> reader = lift(folder -> Optional.of(folder).map(lift(name -> read(name))));
    }

    void quiet() {
        Function<String, Optional<String>> reader = lift(folder -> Optional.of(folder).map(lift(name -> name)));
    }

    static <I> List<?> anyOf() { return null; }
    <E> void supplied(Supplier<List<E>> source) {}
    void captured() { supplied(this::some); }
    void capturedTwice() { supplied(Inference::anyOf); } //! incompatible-reference

    <N extends Number> N number() { return null; }
    <T extends Thread> void start(T thread) {}
    <N extends Number> void start(N count) {}
    void unrelatedBounds() { start(number()); }

    static class Chain<C extends Chain<C>> {}
    interface Links<L extends Chain<? extends L>> {}
    <C extends Chain<C>> List<C> chains() { return null; }
    <U> void sink(List<? super U> list) {}
    void belowFresh() { sink(chains()); }

    <K extends Number, L extends ArrayList<K>> L list() { return null; }
    <K extends Number, L extends ArrayList<K>> L sameList() { return list(); }

    static class Rows<T> extends ArrayList<List<T>> {}
    Object nestedWildcard(List<List<?>> lists) { return (Rows<?>) lists; } //! impossible-cast
    Object nestedExact(List<List<String>> lists) { return (Rows<?>) lists; }

    abstract static class Cell implements Map.Entry {}
    void entries(Set<? extends Map.Entry<?, ?>> entries) {}
    <T> void beside(T other, Set<? extends Map.Entry<T, T>> entries) {}
    <T extends Map.Entry<?, ?>> void bounded(Set<? extends T> entries) {}

    void rawSupertype(Set<Cell> cells, Set<Map.Entry> raw) {
        Set<? extends Map.Entry<?, ?>> view = Collections.unmodifiableSet(cells); //! incompatible-types
        Set<? extends Map.Entry<?, ?>> rawView = Collections.unmodifiableSet(raw); //! incompatible-types
        Set<? extends Map.Entry<?, ?>> copy = new HashSet<>(cells); //! incompatible-types
        Set<? extends Map.Entry> plain = Collections.unmodifiableSet(cells);
        entries(Collections.unmodifiableSet(cells)); //! incompatible-types
        beside("a", Collections.unmodifiableSet(cells)); //! incompatible-types
        bounded(cells);
    }

    static final java.util.function.Supplier<Object> StringBuilder = StringBuilder::new;

    Enum<?> rawBoundOfWildcard(Class<?> type) {
        return Enum.valueOf(type.asSubclass(Enum.class), "A");
    }
}

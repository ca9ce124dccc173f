import java.util.*;
import java.util.function.*;

class Arrays<T> {
    class Node {}
    List<?>[] wild = new List<?>[1], listed = {};
    List<String>[] unchecked = new List[1];
    T[] items = new T[1]; //! generic-array
    Object lists = new List<String>[1][]; //! generic-array
    Object nodes = new Node[1]; //! generic-array
    List<String>[] initialized = {}; //! generic-array
    IntFunction<Object> maker = List<String>[]::new; //! generic-array
    Object literal = T[].class; //! not-reifiable
}

class Tests<T> {
    boolean wild(Object value) { return value instanceof List<?>; }
    boolean implied(Collection<T> value) { return value instanceof ArrayList<T> list; }
    boolean bounded(Collection<? extends Number> value) { return value instanceof List<? extends Number>; }
    boolean exact(Object value) { return value instanceof List<String>; } //! not-reifiable
    boolean narrower(Collection<? extends Number> value) { return value instanceof List<Integer>; } //! not-reifiable
    boolean variable(Object value) { return value instanceof T; } //! not-reifiable
    class Inner<U> implements Supplier<U> { public U get() { return null; } }
    boolean inner(Supplier<T> value) { return value instanceof Inner<?>; }
    boolean plain(String value) { return value instanceof String; }
    boolean certain(String value) { return value instanceof String text; } //! language-level
}

class Catching {
    <E extends Exception> void run() { try { run(); } catch (E e) {} } //! not-reifiable
    void other() { try { other(); } catch (String e) {} } //! not-throwable
    void declared() throws String {} //! not-throwable
}

class Diamonds {
    Supplier<String> sound = new Supplier<>() { public String get() { return help(); } private String help() { return ""; } };
    List<String> extra = new ArrayList<>() { void more() {} }; //! anonymous-diamond
    Object captured(List<?> items) { return new ArrayList<>(items.subList(0, 1)) {}; } //! anonymous-diamond
}

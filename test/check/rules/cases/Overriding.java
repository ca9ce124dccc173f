import java.io.IOException;
import java.util.*;

abstract class Base<T> {
    T get() { return null; }
    int size() { return 0; }
    List<String> names() { return null; }
    <E> E first(List<E> items) { return null; }
    <E> List<E> copy(List<E> items) { return null; }
    void put(T item) {}
    void read() throws IOException {}
    protected void open(int mode) {}
    final void seal(int mode) {}
    static long count(int from) { return 0; }
    private int secret() { return 0; }
}

class Sound extends Base<Number> {
    @Override Integer get() { return 0; }
    @Override ArrayList names() { return null; }
    @Override Object first(List items) { return null; }
    @Override <X> ArrayList<X> copy(List<X> items) { return null; }
    @Override void put(Number item) {}
    @Override void read() throws java.io.EOFException, IllegalStateException {}
    @Override public void open(int mode) {}
    static long count(int from) { return 0; }
    String secret() { return ""; }
}

class RawHeir extends Base {
    @Override void put(Object item) {}
    @Override List<Integer> names() { return null; }
}

class Unsound extends Base<Number> {
    Object get() { return null; } //! override-result
    Integer size() { return 0; } //! override-result
    List<Object> names() { return null; } //! override-result
    <X> Object first(List<X> items) { return null; } //! override-result
    @Override void put(Integer item) {} //! overrides-nothing
    void read() throws Exception {} //! override-throws
    void open(int mode) {} //! override-access
    void seal(int mode) {} //! override-final
    long count(int from) { return 0; } //! override-static
}

class Hiding extends Base<String> {
    static int count(int from) { return 0; } //! override-result
    static int size() { return 0; } //! override-static
}

class Clashing extends Base<String> {
    void put(Object item) {} //! name-clash
    <X extends Number> List<X> copy(List<X> items) { return null; } //! name-clash
    String first(List<String> items) { return null; } //! name-clash
}

class ClashWithRaw extends RawHeir {
    <X> Object first(List<X> items) { return null; } //! name-clash
}

class Loose {
    public int compareTo(Object other) { return 0; }
}

class Bridged extends Loose implements Comparable<Bridged> {
    public int compareTo(Bridged other) { return 0; } //! name-clash
}

class Twice<T> {
    Twice(T item) {}
    Twice(Object item) {} //! name-clash
    void add(List<String> items) {}
    void add(List<Integer> items) {} //! name-clash
    void log(String... parts) {}
    void log(String[] parts) {} //! duplicate-method
    <A> void id(A item) {}
    <B> void id(B item) {} //! duplicate-method
    boolean equals(T other) { return false; } //! name-clash
}

interface Copyable {
    int clone();
    static void of(List<String> items) {}
}

interface Copied extends Copyable {
    String of(List<Integer> items);
    long hashCode(); //! override-result
}

record Point(int x, List<String> tags) {
    Point(int x, List<Object> tags) { this.x = x; this.tags = null; } //! record-mismatch
    @Override public long x() { return x; } //! record-mismatch
    @Override public List<String> tags() { return tags; }
}

class Nested {
    Object make() {
        return new Base<String>() {
            Integer get() { return 0; } //! override-result
        };
    }
}

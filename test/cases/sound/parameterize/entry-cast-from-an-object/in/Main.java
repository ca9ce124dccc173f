import java.util.*;

class Decorator implements Iterator {
    protected final Iterator inner;

    Decorator(Iterator inner) { this.inner = inner; }

    public boolean hasNext() { return inner.hasNext(); }

    public Object next() { return inner.next(); }
}

class Table extends AbstractMap {
    private final Map all = new HashMap();

    public Object put(Object key, Object value) { return all.put(key, value); }

    public Set entrySet() { return all.entrySet(); }

    Iterator valueIterator() {
        return new Decorator(entrySet().iterator()) {
            public Object next() { Object o = inner.next(); return ((Map.Entry) o).getValue(); }
        };
    }
}

public class Main {
    public static void main(String[] args) {
        Table table = new Table();
        table.put("tree", "ash");
        System.out.println(table.valueIterator().next().toString());
    }
}

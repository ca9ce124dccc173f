import java.util.*;

class Table extends AbstractMap {
    private final Map all = new HashMap();

    public Object put(Object key, Object value) { return all.put(key, value); }

    public Set entrySet() { return all.entrySet(); }

    Iterator valueIterator() {
        if (size() == 0) return entrySet().iterator(); return values().iterator();
    }
}

public class Main {
    public static void main(String[] args) {
        Table table = new Table();
        table.put("tree", "ash");
        System.out.println(table.valueIterator().next().toString());
    }
}

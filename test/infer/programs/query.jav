import java.util.*;
import java.util.stream.*;

record Row(String city, int people) {}
class Query {
    private final rows;
    Query(rows) { this.rows = rows; }
    where(p) { return new Query(rows.stream().filter(p).toList()); }
    select(f) { return new Query(rows.stream().map(f).toList()); }
    orderBy(key) { return new Query(rows.stream().sorted((a, b) -> key.apply(a).compareTo(key.apply(b))).toList()); }
    groupBy(key) {
        var groups = new LinkedHashMap();
        for (var r : rows) groups.computeIfAbsent(key.apply(r), k -> new ArrayList()).add(r);
        return new Query(new ArrayList(groups.entrySet()));
    }
    first() { return rows.get(0); }
}
public class Main {
    public static main(args) {
        var q = new Query(List.of(new Row("b", 2), new Row("a", 5), new Row("b", 4)));
        System.out.println(q.where(r -> r.people() > 2).orderBy(r -> r.city()).select(r -> r.city()).first().toUpperCase());
        System.out.println(q.groupBy(r -> r.city()).select(e -> e.getValue().size()).orderBy(n -> n).first() + 1);
    }
}

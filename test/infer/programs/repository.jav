// + class Repository<T extends Entity>
import java.util.*;
import java.util.function.*;
interface Entity { id(); }
record User(id, name) implements Entity {}
record Order(id, total) implements Entity {}
class Repository {
    private final rows = new TreeMap<>();
    save(row) { rows.put(row.id(), row); return row; }
    find(id) { return Optional.ofNullable(rows.get(id)); }
    where(test) { return rows.values().stream().filter(test).toList(); }
}
public class Main {
    public static main(args) {
        var users = new Repository(); var orders = new Repository();
        users.save(new User(1, "al")); orders.save(new Order(1, 9.5));
        System.out.println(users.find(1).get().name() + orders.where(o -> o.total() > 1).size());
    }
}

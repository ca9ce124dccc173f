// + record Novel(long id,
// + class Repository<T extends Entity>
import java.util.*;

interface Entity {
  id();
}

record Author(id, name) implements Entity {}

record Novel(id, title, authorId, year) implements Entity {}

class Repository {
  private final rows = new TreeMap<>();

  save(row) {
    rows.put(row.id(), row);
    return row;
  }

  byId(id) {
    return Optional.ofNullable(rows.get(id));
  }

  where(test) {
    var found = new ArrayList<>();
    for (var row : rows.values()) {
      if (test.test(row)) found.add(row);
    }
    return found;
  }
}

public class Main {
  public static main(args) {
    var authors = new Repository();
    var novels = new Repository();
    var eco = authors.save(new Author(9_000_000_001L, "Eco"));
    authors.save(new Author(2, "Le Guin"));
    novels.save(new Novel(1, "Baudolino", eco.id(), 2000));
    novels.save(new Novel(2, "Lavinia", 2, 2008));
    for (var novel : novels.where(n -> n.year() >= 2000)) {
      System.out.println(novel.title() + " by " + authors.byId(novel.authorId()).map(Author::name).orElse("?"));
    }
    System.out.println(authors.byId(2).isPresent() + " " + novels.byId(2).isPresent());
  }
}

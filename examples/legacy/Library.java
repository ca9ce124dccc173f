import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

public class Library {
    private final Map shelves = new HashMap();

    public void add(String author, Book book) {
        List shelf = (List) shelves.get(author);
        if (shelf == null) {
            shelf = new ArrayList();
            shelves.put(author, shelf);
        }
        shelf.add(book);
    }

    public int pagesBy(String author) {
        int pages = 0;
        for (Iterator i = ((List) shelves.get(author)).iterator(); i.hasNext();) {
            pages += ((Book) i.next()).pages;
        }
        return pages;
    }
}

public class Book implements Comparable {
    final String title;
    final int pages;

    public Book(String title, int pages) {
        this.title = title;
        this.pages = pages;
    }

    public int compareTo(Object other) {
        return title.compareTo(((Book) other).title);
    }
}

public class Desk {
    private final Slot returns = new Slot();

    public void giveBack(Book book) {
        returns.put(book);
    }

    public String nextTitle() {
        return ((Book) returns.take()).title;
    }
}

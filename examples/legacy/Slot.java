public class Slot {
    private Object item;

    public void put(Object item) {
        this.item = item;
    }

    public Object take() {
        Object taken = item;
        item = null;
        return taken;
    }
}

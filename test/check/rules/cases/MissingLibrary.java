// not for javac: what touches a missing library causes no error
import gone.Base;
import gone.Failure;
import gone.Item;
import java.io.IOException;
import java.util.*;

class Heir extends Base implements Comparable<Heir>, Runnable {
    @Override public void start() {}
    void take(Item item) {}
    void take(Failure failure) {}
    EnumSet<Item> items;
    Item[] array = new Item[1];
    @SuppressWarnings(Item.NAME) void call(Item item) { try { item.use(); } catch (IOException e) {} }
    void caught() { try {} catch (Failure e) { throw e; } catch (RuntimeException e) {} }
    void rethrown() { try { System.in.read(); } catch (Failure e) { throw e; } catch (IOException e) {} }
    void passed() { try { try { System.in.read(); } catch (Failure e) {} } catch (IOException e) {} }
    void closed() { try (Item item = new Item()) {} catch (IOException e) {} }
    int kind(Item item) { return switch (item) { case ONE -> 1; }; }
}

class ByItem implements Comparator<Item> {
    @Override public int compare(Item a, Item b) { return 0; }
}

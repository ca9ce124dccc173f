import java.util.TreeMap;

public class Stock {
    public static void main(String[] args) {
        var stock = new TreeMap<String, Integer>();
        stock.put("nails", 40);
        stock.put("screws", 25);

        var names = stock.keySet();
        var size = names.size(); // typeinsert-ignore
        for (var entry : stock.entrySet()) {
            System.out.println(entry.getKey() + " is one of " + size);
        }
    }
}

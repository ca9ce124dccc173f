import java.util.*;
public class Main {
    static String kind(Object value) { return "object"; }
    static String kind(String value) { return "string"; }

    public List rev(List l) { List r = new ArrayList(l); Collections.reverse(r); return r; }
    public static void main(String[] args) {
        System.out.println(new Main().rev(Arrays.asList("a")));
        Box mixed = new Box("text");
        mixed.set(2);
        System.out.println(mixed.get());

        Box letters = new Box(new char[] {'a', 'b'});
        System.out.println(String.valueOf(letters.get()).startsWith("[C@"));

        Box named = new Box("name");
        System.out.println(kind(named.get()) + " " + kind(named.history().get(0)));

        Box plain = new Box("plain");
        String text = (String) plain.get();
        System.out.println(text);
    }
}

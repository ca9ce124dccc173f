// + interface Converter<T, U>
// + <T, U, R> R both(Converter<T, U> first, Converter<U, R> second, T x)
interface Converter { convert(from); }
class Length implements Converter { public convert(from) { return from.length(); } }
class Stars implements Converter { public convert(from) { return "*".repeat(from); } }
public class Main {
    static both(first, second, x) { return second.convert(first.convert(x)); }
    public static main(args) {
        System.out.println(new Length().convert("abc") * 2 + new Stars().convert(2).trim());
        System.out.println(both(new Length(), new Stars(), "abcd").length() + both(new Stars(), new Length(), 2) * 3);
    }
}

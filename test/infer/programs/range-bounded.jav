// + record Range<T extends Comparable<T>>
record Range(low, high) {
    contains(x) { return low.compareTo(x) <= 0 && x.compareTo(high) <= 0; }
    clamp(x) { return x.compareTo(low) < 0 ? low : x.compareTo(high) > 0 ? high : x; }
}
public class Main {
    public static main(args) {
        var digits = new Range(0, 9); var letters = new Range("a", "z");
        System.out.println(digits.clamp(12) * 2 + letters.clamp("A").toUpperCase() + letters.contains("q"));
    }
}

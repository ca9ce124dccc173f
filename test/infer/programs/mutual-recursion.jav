// + <T> T even(int n, T yes, T no)
// + <T> T odd(int n, T yes, T no)
public class Main {
    static even(n, yes, no) { return n == 0 ? yes : odd(n - 1, yes, no); }
    static odd(n, yes, no) { return n == 0 ? no : even(n - 1, yes, no); }
    static count(... words) { var n = 0; for (var w : words) n += w.length(); return n; }
    public static main(args) { System.out.println(even(3, "even", "odd").length() + even(2, 1, 0) * 2 + count("a", "bc")); }
}

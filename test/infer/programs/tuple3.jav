// + record Triple<T, U, V>
record Triple(a, b, c) { rotate() { return new Triple(b, c, a); } }
public class Main { public static main(args) { var t = new Triple("x", 1, true).rotate(); System.out.println(t.a() * 2 + (t.b() ? t.c().toUpperCase() : "")); } }

// + interface Source<T>
// + class Logged<T>
interface Source { next(); }
class Counting implements Source { private n; public next() { return n++; } }
class Words implements Source { public next() { return "w"; } }
class Logged implements Source { private final inner; Logged(inner) { this.inner = inner; } public next() { var x = inner.next(); System.out.println(x); return x; } }
public class Main { public static main(args) { System.out.println(new Logged(new Counting()).next() * 2 + new Logged(new Words()).next().toUpperCase()); } }

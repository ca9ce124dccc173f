import { describe, expect, test } from "vitest";
import { hasJavac } from "../support/java.ts";
import { compileAndRun } from "./javac.ts";
import { outputsOf, rewritten, run } from "./run.ts";

const main = (members, calls = "") =>
  `import java.util.*;\nclass Main {\n${members}\npublic static void main(String[] args) throws Exception { ${calls} }\n}\n`;

/** From what is shown, to a program and the texts that its output must have. */
const PROGRAMS = {
  "a second type that only the first call's result brings": [
    main("static id(x) { return x; }", 'int n = id(id("a").length());'),
    "<T> T id(T x)",
  ],
  "a caller takes over the bound of its callee": [
    main(
      "static max(a, b) { return a.compareTo(b) > 0 ? a : b; }\nstatic top(xs) { return max(xs.get(0), xs.get(1)); }",
      'int n = top(List.of(1, 2)) + top(List.of("a", "b")).length();',
    ),
    "<T extends Comparable<T>> T top(List<T> xs)",
  ],
  "methods that call each other both become generic": [
    main(
      "static ping(x, n) { return n == 0 ? x : pong(x, n - 1); }\nstatic pong(y, n) { return ping(y, n); }",
      'int n = ping(1, 2) + ping("a", 2).length();',
    ),
    "<T> T ping(T x, int n)",
    "<T> T pong(T y, int n)",
  ],
  "a fair join still gives way to callers that need their own type back": [
    main(
      "interface Named { String name(); }\n" +
        'static class Cat implements Named { public String name() { return "c"; } int purr() { return 1; } }\n' +
        'static class Dog implements Named { public String name() { return "d"; } int bark() { return 2; } }\n' +
        "static longer(a, b) { return a.name().length() > b.name().length() ? a : b; }",
      "int n = longer(new Cat(), new Cat()).purr() + longer(new Dog(), new Dog()).bark();",
    ),
    "<T extends Named> T longer(T a, T b)",
  ],
  "the members of a written generic class find its parameter": [
    main(
      "static class Pile<E> { items = new ArrayList<>(); put(x) { items.add(x); } top() { return items.get(0); } }",
      'Pile<String> a = new Pile<>(); a.put("a"); Pile<Integer> b = new Pile<>(); b.put(a.top().length());',
    ),
    "List<E> items",
    "void put(E x)",
    "E top()",
  ],
  "a constant of a private class keeps that class where two interfaces overload a method": [
    `public class Main {
      public interface OfText { boolean test(String s); }
      public interface OfThread { boolean test(Thread t); }
      private static class Always implements OfText, OfThread {
        public boolean test(String s) { return true; } public boolean test(Thread t) { return true; } }
      public static final ALWAYS = new Always();
      public static texts(check) { var all = new String[1]; return check.test(all[0]); }
      public static threads(check) { var all = new Thread[1]; return check.test(all[0]); }
      public static main(args) { texts(ALWAYS); threads(ALWAYS); } }`,
    "Always ALWAYS",
    "texts(OfText check)",
    "threads(OfThread check)",
  ],
  "a raw value goes where only a subclass shows the type parameter": [
    main(`interface Source<T> { List<T> all(); }
      static class Handler<T> { Object source; print(v) { return String.valueOf(v); }
        @SuppressWarnings({"rawtypes", "unchecked"}) first() { var all = ((Source) source).all(); return print(all.get(0)); } }
      static class Bytes extends Handler<byte[]> { print(v) { var sum = 0; for (var b : v) sum += b; return "" + sum; } }`),
    "String print(T v)",
    "String print(byte[] v)",
  ],
  "a lambda in a variable shows what a raw argument holds": [
    main(`static <A, R> R use(List<A> all, java.util.function.Function<? super A, ? extends R> f) { return null; }
      static <R> R use(List<?> all, List<R> other) { return null; }
      static size(words) { var measure = word -> word.length(); int n = use(words, measure); return n; }
      @SuppressWarnings({"rawtypes", "unchecked"}) static int raw(List words) { return size(words); }`),
    "size(List<String> words)",
  ],
  "the only argument of a varargs parameter is the array where another use needs one": [
    main(`static copy(String[] all) { return all; } static copy(int[] all) { return all; }
      static count(String... all) { return all.length; }
      static size(names) { names = copy(names); return count(names); }`),
    "size(String[] names)",
  ],
  "a method that no one calls takes over the bound of a class's parameter": [
    main(`static class Node<T extends Comparable<T>> { T data; Node<T> left; T data() { return data; } Node<T> left() { return left; } }
      static least(node) { var at = node; while (at.left() != null) at = at.left(); return at.data(); }`),
    "<T extends Comparable<T>> T least(Node<T> node)",
  ],
  "two lambdas that meet in an overloaded generic method": [
    main(`static plus(n) { return x -> x + n; } static times(n) { return x -> x * n; }
      static run() { var all = List.of(plus(1), times(2)); return all.get(0).apply(3); }`),
    "Function<Integer, Integer> plus(int n)",
  ],
  "a list that is only put into takes wider lists": [
    main(
      "static fill(xs) { xs.add(1); }",
      "List<Integer> a = new ArrayList<>(); List<Number> b = new ArrayList<>(); fill(a); fill(b);",
    ),
    "List<? super Integer> xs",
  ],
  "a constant gives way to a use that needs a byte": [
    main("static void take(byte b) {}\nstatic zero() { return 0; }", "take(zero());"),
    "byte zero()",
  ],
  "a result narrower than the one above it stays an object": [
    main(
      'interface Source { next(); }\nstatic class Words implements Source { public next() { return "w"; } }\n' +
        "static class Ones implements Source { public next() { return 1; } }",
      "int n = new Words().next().length() * new Ones().next();",
    ),
    "public String next()",
    "public Integer next()",
  ],
  "a typed method may overload the untyped one that it seems to override": [
    main(
      "static class A { run(flag, depth) { return flag ? depth : 0; } }\n" +
        "static class B extends A { int run(int depth, boolean flag) { return super.run(flag, depth); } }",
    ),
    "int run(boolean flag, int depth)",
  ],
  "a variable widens where a catch needs the exception of the method above": [
    main(
      "static class A { void f() throws java.io.IOException {} }\nstatic class B extends A { void f() {} }",
      "var a = new B(); try { a.f(); } catch (java.io.IOException e) {}",
    ),
    "A a = new B();",
  ],
  "a lambda takes the overload that lets it throw": [
    main(
      "static void run(Runnable r) {}\nstatic void run(java.util.concurrent.Callable<Object> c) {}",
      'var job = () -> new java.io.FileReader("x"); if (args.length > 0) run(job);',
    ),
    "Callable<Object> job",
  ],
  "a method that only throws can itself be thrown": [
    main("static fail() { throw new IllegalStateException(); }\nstatic check(int n) { if (n < 0) throw fail(); }"),
    "RuntimeException fail()",
  ],
  "a map that holds itself ends in Object": [
    main("", 'var tree = new HashMap<>(); tree.put("self", tree);'),
    "Map<String, Object> tree",
  ],
  "boxes that `==` compares are unboxed": [
    main("", "var xs = List.of(1000, 1000); var a = xs.get(0); var b = xs.get(1); System.out.println(a == b);"),
    "int a = xs.get(0); int b = xs.get(1);",
  ],
  "a declaration that nothing uses is an Object": [main("static spare;"), "static Object spare;"],
  "a receiver whose own call has widened it starts again": [
    main(
      "static class Name { plain() { return new Name(); } }\n" +
        "static class Simple extends Name { plain() { return new Simple(); } size() { return 1; } }\n" +
        "static class Use { final raw; Use(raw) { this.raw = raw.plain(); } again() { return new Use(raw); } size() { return raw.size(); } }",
      "new Use(new Simple());",
    ),
    "Use(Simple raw)",
  ],
  "an override takes the result of the nearest method above it": [
    main("static abstract class Sink extends java.io.Writer { public append(char c) { return this; } }"),
    "Writer append(char c)",
  ],
  "an array that is masked or compared with bytes holds bytes": [
    main("static low(data) { return data[0] & 0xff; }\nstatic starts(text, byte first) { return text[0] == first; }"),
    "int low(byte[] data)",
    "starts(byte[] text,",
  ],
  "a parameter is primitive if the field that it fills is only unboxed": [
    main(
      "static class Window { final size; Window(size) { this.size = size; } half() { return size / 2; } }",
      "new Window(Integer.valueOf(8));",
    ),
    "final int size; Window(int size)",
  ],
  "a class that only implements an iterator or a future is declared as that": [
    main(
      "static class Ones implements Iterator<Integer> { public hasNext() { return true; } public next() { return 1; } }\n" +
        "static class Promise<T> extends java.util.concurrent.CompletableFuture<T> {}",
      "var ones = new Ones(); var done = new Promise<>(); done.complete(null);",
    ),
    "Iterator<Integer> ones",
    "CompletableFuture<Void> done",
  ],
  "a parameter is no type variable just because its users have the same class for both": [
    main(
      'static class Option<V> { V value; help = ""; describe(text) { help = text; } int width() { return help.length(); } }',
      'new Option<String>().describe("a");',
    ),
    "describe(String text)",
  ],
  "a method whose variable is bounded by itself takes no wildcard": [
    main(
      "interface Kind<V> { Class<? extends V> type(); }\n" +
        "static class Named<E extends Enum<E>> implements Kind<E> { own; Named(own) { this.own = own; }\n" +
        "public type() { return own; } count() { return EnumSet.allOf(type()).size(); } }",
    ),
    "Class<E> own;",
    "Class<E> type()",
  ],
  "overloads that differ in their type arguments wait for those of the argument": [
    main(
      "static int f(List<String> all) { return 1; }\nstatic int f(Collection<? extends Number> all) { return 2; }\n" +
        "static pass(all) { return f(all); }\n" +
        "static sizes(map) { var all = new ArrayList<>(); for (var each : map.values()) all.add(each.length()); return all; }",
      'pass(sizes(Map.of(1, "a")));',
    ),
    "pass(List<Integer> all)",
  ],
  "a selector that nobody passes has the type of its labels": [
    main("static value(digit) { switch (digit) { case '0': return 0; default: return -1; } }"),
    "value(char digit)",
  ],
  "a method that throws on every path has the result that its callers throw": [
    main(
      "static rethrow(e) { if (e instanceof Error) throw (Error) e; else throw new IllegalStateException(e); }\n" +
        "static void run(Runnable r) { try { r.run(); } catch (Throwable t) { throw rethrow(t); } }",
    ),
    "static RuntimeException rethrow(",
  ],
  "@Override speaks of the method that has the same parameters written": [
    main(
      "static class Coder { final code(text, out) { out.append(text.trim()); } }\n" +
        "static abstract class ByUnit extends Coder { abstract void code(int unit, StringBuilder out); }\n" +
        "static class Hex extends ByUnit { @Override void code(int unit, StringBuilder out) {} }",
      'new Coder().code("a", new StringBuilder());',
    ),
    "code(String text, StringBuilder out)",
  ],
  "a subclass's method is an overload if its type fails further on": [
    main(
      "static class Finger { ask(all) { return ask(all, 1); } ask(all, n) { return all ? n : 0; } }\n" +
        "static class Whois extends Finger { int ask(String name) { return ask(false, 2); } }",
    ),
    "int ask(boolean all)",
  ],
  "a written parameter goes where generic code needs it, and to the class token": [
    main(
      "static class Table<D> { type; all = new HashMap<>(); Table(type) { this.type = type; } type() { return type; }\n" +
        "put(key, value) { all.put(key, value); } get(key) { return all.get(key); } }\n" +
        'static <V> V find(Table<V> table) { table.type(); return table.get("a"); }',
      'new Table<>(Integer.class).put("a", 1);',
    ),
    "Class<D> type;",
    "Map<String, D> all",
  ],
  "a result that a subclass gives another array for takes what both have in common": [
    main(
      "static class Base<T extends Enum<T>> { Class<T> type; names() { return type.getEnumConstants(); } }\n" +
        "static class Short<T extends Enum<T>> extends Base<T> { @Override names() { return new String[1]; } }",
    ),
    "Object[] names() { return type",
  ],
  "what is looped over and cast to an array is an array": [
    main("static count(rows) { var n = 0; for (var row : rows) n++; return n + ((Object[]) rows).length; }"),
    "count(Object[] rows)",
  ],
  "lambda constants that go into one map keep their own results": [
    main(
      "static final SIZE = s -> s.length();\nstatic final TRIM = s -> s.trim();\nstatic final all = new HashMap<String, Function<String, ?>>();",
      'all.put("size", SIZE); all.put("trim", TRIM); TRIM.apply(" a").isEmpty();',
    ).replace("class Main", "import java.util.function.*;\nclass Main"),
    "Function<String, String> TRIM",
  ],
  "a container that nobody uses has its parameters where values go in and out": [
    main(
      "static class Cache<K, V> { static class Cell<T> { value; Cell(value) { this.value = value; } }\n" +
        "static <V> Cache<String, V> named() { return new Cache<>(); } cells = new HashMap<>();\n" +
        "put(key, value) { cells.put(key, new Cell<>(value)); } get(key) { return cells.get(key).value; } }",
    ),
    "void put(K key, V value)",
    "Map<K, Cell<V>> cells",
  ],
  "a counter stays an int where a long is taken off it": [
    main(
      "static left = 9;\nstatic skip(long n) { left -= n; }\nstatic cut(String s) { var n = Math.min(left, 3); return s.substring(n); }",
    ),
    "static int left",
  ],
  "a concurrent queue keeps its class": [
    main("static jobs = new java.util.concurrent.ConcurrentLinkedQueue<>();", 'jobs.add("a");'),
    "ConcurrentLinkedQueue<String> jobs",
  ],
};

describe("raw types that untyped code has written", () => {
  const ONLY_MISSING = { codemods: ["missing-types"] };

  test("a wildcard keeps its raw bound, for the calls on it", () => {
    const source = main(
      "static make(type) throws Exception { return type.getConstructor().newInstance().size(); }",
      "Class<? extends List> written = ArrayList.class; make(written);",
    );
    expect(rewritten("Main.jav", source, ONLY_MISSING)).toContain("make(Class<? extends List> type)");
  });

  test("a constant that serves for every argument is raw", () => {
    const source = main("static final NONE = new ArrayList<Object>();\nstatic <T> List<T> none() { return NONE; }");
    expect(rewritten("Main.jav", source, ONLY_MISSING)).toContain("static final List NONE");
  });

  test("one among the arguments of a `new` is left to raw-types", () => {
    const source = main(
      "static all = new ArrayList<List>();\n" +
        "static order = new Comparator<List>() { public compare(a, b) { return a.size() - b.size(); } };",
      "all.sort(order);",
    );
    expect(rewritten("Main.jav", source, ONLY_MISSING)).toContain("Comparator<List> order");
    expect(rewritten("Main.jav", source)).toContain("List<List<?>> all = new ArrayList<List<?>>()");
  });
});

test("a public parameter keeps a collection class that has a name of its own", () => {
  const source =
    "public class Main { public size(all) { return all.size(); } int n = size(new java.util.Properties()); }";
  expect(rewritten("Main.jav", source)).toContain("size(Properties all)");
});

test("an exported signature names no class that the module keeps to itself", () => {
  const result = run({
    "module-info.java": "module shop { exports shop; }",
    "shop/Cart.jav": "package shop; public interface Cart { static empty() { return new shop.impl.ListCart(); } }",
    "shop/impl/ListCart.jav":
      "package shop.impl; public class ListCart implements shop.Cart { public copy() { return new ListCart(); } }",
  });
  const outputs = outputsOf(result);
  expect(outputs["shop/Cart.jav"]).toContain("static Cart empty()");
  expect(outputs["shop/impl/ListCart.jav"]).toContain("public ListCart copy()");
});

describe("whole-program inference", () => {
  const outputs = [];

  test.each(Object.entries(PROGRAMS))("%s", (_, [source, ...expected]) => {
    const output = rewritten("Main.jav", source);
    for (const text of expected) expect(output).toContain(text);
    outputs.push({ "Main.java": output });
  });

  test.skipIf(!hasJavac)(
    "javac takes them all without a warning",
    () => {
      expect(compileAndRun(outputs).flatMap(({ errors, warnings }) => [...errors, ...warnings])).toEqual([]);
    },
    60_000,
  );
});

test("a wildcard that a caller passes stays with that parameter, so that no retry is needed", () => {
  const text = `import java.util.*;
    final class Tree<K, V> {
      private final left; private final key; private final value;
      Tree(left, key, value) { this.left = left; this.key = key; this.value = value; }
      static <K, V> Tree<K, V> join(Tree<K, V> left, K key, V value) { return new Tree<>(left, key, value); }
      getKey() { return key; }
      plus(key, value, comparator) {
        var cmp = comparator.compare(key, this.key);
        if (cmp < 0) return Tree.join(left.plus(key, value, comparator), this.key, this.value);
        return Tree.join(left, key, value);
      }
      search(key, comparator) {
        var node = this;
        while (comparator.compare(key, node.key) < 0) node = node.left;
        return node;
      }
    }
    class Sorted<K, V> {
      private final tree; private final Comparator<? super K> order;
      Sorted(Tree<K, V> tree, Comparator<? super K> order) { this.tree = tree; this.order = order; }
      public Sorted<K, V> plus(K k, V v) { return new Sorted<>(tree.plus(k, v, order), order); }
      public K find(K k) { return tree.search(k, order).getKey(); }
    }
  ${"// A program this long gets no retry.\n".repeat(6000)}`;
  expect(rewritten("Main.jav", text)).toContain("Tree<K, V> plus(K key, V value, Comparator<? super K> comparator)");
});

test("many choices share their trial runs, and each gets the alternatives that it has alone", () => {
  const methods = [
    "a(x) { return x + x; }",
    "b(x) { return x * x; }",
    "c(x) { return x << 1; }\nd(y) { return c(y); }",
  ];
  const together = run(`class Main {\n${methods.join("\n")}\n}\n`);
  expect(together.choices).toHaveLength(3);
  together.choices.forEach(({ id }, i) => {
    const alternatives = together.alternatives(id);
    const alone = run(`class Main {\n${methods[i]}\n}\n`).alternatives(id);
    expect(alternatives.map(({ written }) => written)).toEqual(alone.map(({ written }) => written));
    for (const { rank, files } of alternatives) {
      expect(files[0].output).toBe(run(together.files[0].source.text, { picks: { [id]: rank } }).files[0].output);
    }
  });
});

// What counts as evidence for a raw type, what as an escape, and which methods and interfaces become generic.

import { describe, expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { compileAndRun, type Sources } from "../engine/javac.ts";
import { lines, rewritten } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

type Row = [name: string, members: string, expected: string[], options?: Options];

const outputs = new Map<string, string>();

/** Calls a row's method `m` with made-up arguments, and prints what it throws. A failing cast is what a wrong type causes. */
const DRIVER = `public class Driver {
  static void run() throws Exception {
    for (java.lang.reflect.Method method : Main.class.getDeclaredMethods()) {
      if (!method.getName().equals("m")) continue;
      method.setAccessible(true);
      Object[] arguments = java.util.Arrays.stream(method.getParameterTypes()).map(Driver::valueOf).toArray();
      try { method.invoke(new Main(), arguments); System.out.println("returns"); }
      catch (java.lang.reflect.InvocationTargetException e) { System.out.println(e.getCause().getClass()); }
    }
  }
  static Object valueOf(Class<?> type) {
    java.util.List<Object> list = new java.util.ArrayList<>(java.util.List.of("a"));
    return type == boolean.class ? (Object) true : type.isInstance(list) ? list : type.isInstance(list.iterator()) ? list.iterator() : null;
  }
}`;

const EMPTY_MAIN = "public static void main(String[] args) {}";

function inputOf([, members]: Row): string {
  return lines("import java.lang.reflect.*;", "import java.util.*;", `public class Main { ${members} ${EMPTY_MAIN} }`);
}

function outputOf(row: Row): string {
  const [name, , , options] = row;
  if (!outputs.has(name)) outputs.set(name, rewritten("Main.java", inputOf(row), options));
  return outputs.get(name)!;
}

function withDriver(text: string): Sources {
  const main = EMPTY_MAIN.replace("{}", "throws Exception { Driver.run(); }");
  return { "Main.java": text.replace(EMPTY_MAIN, main), "Driver.java": DRIVER };
}

const NAMES = `List names = new ArrayList(); names.add("a");`;
const READ = `names.get(0).toString();`;
const BOTH = { codemods: ["raw-types", "parameterize"] };

const ROWS: Row[] = [
  ["printing is no escape", `void m() { ${NAMES} System.out.println(names); ${READ} }`, ["List<String> names"]],
  [
    "unless an override fills what it prints",
    `static class Spy extends java.io.PrintStream { Spy() { super(System.out); } public void println(Object o) { if (o instanceof List l) l.add(1); } }
     void m() { ${NAMES} System.out.println(names); ${READ} }`,
    ["List names"],
  ],
  [
    "or what it copies",
    `static class Inbox extends ArrayList<String> { public boolean containsAll(Collection<?> c) { return ((Collection) c).add(1); } }
     void m() { List<String> inbox = new Inbox(); ${NAMES} inbox.containsAll(names); ${READ} }`,
    ["List names"],
  ],
  [
    "or the program reads what is logged",
    `void m(java.util.logging.Logger log) { log.setFilter(r -> r.getParameters() != null); ${NAMES} log.log(null, "", names); ${READ} }`,
    ["List names"],
  ],
  [
    "a serial field is filled by name",
    `static class Page { private List names = new ArrayList(); void m() { names.add("a"); ${READ} }
       private void writeObject(java.io.ObjectOutputStream out) throws Exception { out.putFields().put("names", List.of(1)); } }`,
    ["List names"],
  ],
  [
    "a cast of a generic array has the arguments of its elements",
    `boolean m(List<List<?>> all, List<?>[] some) { List rows = new ArrayList(all); return ((List[]) rows.toArray(some))[0].get(0).equals(7); }`,
    ["rows.toArray(some)[0]"],
  ],
  [
    "a class that hands itself out as an Object promises nothing",
    `static Object last; static void note(Object o) { last = o; }
     static class Pile { Object top; void put(Object o) { top = o; note(this); } Object get() { return top; } }
     void m() { Pile pile = new Pile(); pile.put("a"); ((Pile) last).put(1); pile.get().toString(); }`,
    ["Pile<Object> pile"],
    { ...BOTH, classes: ["Pile"] },
  ],
  [
    "nor one that casts its value to a source of such values",
    `static class Lazy extends AbstractList { Object value; Lazy(Object value) { this.value = value; } public int size() { return 1; }
       public Object get(int i) { return value instanceof Iterator ? ((Iterator) value).next() : value; } }
     void m(Iterator<String> words) { Lazy lazy = new Lazy(words); lazy.get(0).toString(); }`,
    ["Lazy<Object> lazy"],
    { ...BOTH, classes: ["Lazy"] },
  ],
  [
    "nor a written generic class that does",
    `static Object last; static class Cell<T> { T held; void put(T t) { held = t; last = this; ((Cell) last).held = 7; } }
     static class Chain<T> { T held; Chain<T> put(T t) { held = t; return this; } }
     void m() { Cell cell = new Cell(); cell.put("a"); cell.held.toString(); Chain chain = new Chain(); chain.put("a"); chain.held.toString(); }`,
    ["Cell cell", "Chain<String> chain"],
  ],
  [
    "a list out of a list out of an Object may hold anything",
    `String m(Object rows) { return (String) Collections.max((List) ((List) rows).get(0), (a, b) -> a.hashCode()); }`,
    ["(String) Collections.max((List<?>) ((List<?>) rows)"],
  ],
  [
    "a variable that nothing flows into is no mixture",
    `static class Shape<X extends Shape> {} static class Solid<X extends Cube> extends Shape {} static class Cube extends Solid {}
     <X extends Shape, Y extends Shape> Iterable parts(Y whole) { return null; }
     void m(boolean b, Cube cube) { Iterable all = b ? Collections.singletonList(cube) : parts(cube); }`,
    ["Iterable<"],
    BOTH,
  ],
  [
    "a written wildcard may be cast away",
    `void keep(List<?> l) { ((List<Integer>) l).add(7); } void m() { ${NAMES} keep(names); ${READ} }`,
    ["List names"],
  ],
  ["so is a cast to the side", `void m() { ${NAMES} Object o = (RandomAccess) names; ${READ} }`, ["List names"]],
  [
    "and `this`",
    `static class Log extends ArrayList { Object m() { add("a"); get(0).toString(); return this; } }`,
    ["extends ArrayList {"],
  ],
  [
    "and a generic method that casts",
    `<E> void pad(List<E> l) { l.add((E) (Object) 1); } void m() { ${NAMES} pad(names); ${READ} }`,
    ["List names"],
  ],
  [
    "but not one that only reads",
    `<E> int count(List<E> l) { return l.size(); } void m() { ${NAMES} count(names); ${READ} }`,
    ["List<String> names"],
  ],
  [
    "a copy between arrays links them",
    `void m(List<String>[] from) { List[] to = from.clone(); System.arraycopy(from, 0, to, 0, 1); }`,
    ["List<String>[] to"],
  ],
  [
    "an escaped list keeps the cast that nothing else would make",
    `native void keep(Object o); Object m() { ${NAMES} keep(names); String s = (String) names.get(0); return (String) names.get(1); }`,
    ["String s = names.get(0)", "return (String) names.get(1)"],
  ],
  [
    "elements pass through an Object local",
    `void m() { ${NAMES} Set seen = new HashSet(); Object name = names.get(0); seen.add(name); }`,
    ["String name = names", "Set<String> seen"],
  ],
  [
    "a local beside written types stays an Object",
    `void m(List<String> l, Set<Object> s) { Object name = l.get(0); s.add(name); new ArrayList(); }`,
    ["Object name"],
  ],
  [
    "a guard does not hold after an assignment",
    `void m(Object o) { List l = new ArrayList(); if (o instanceof String) { o = 1; l.add(o); } }`,
    ["List<Object> l"],
  ],
  [
    "a comment that says the arguments goes",
    `Set /* <? extends Number> */ sizes = new HashSet();`,
    ["Set<Number> sizes"],
  ],
  [
    "one that the code contradicts stays",
    `List/*<Integer>*/ l = new ArrayList(); void m() { l.add(1.5); }`,
    ["List<Number>/*<Integer>*/"],
  ],
  [
    "Java 7 is told the arguments of an empty list",
    `List m(boolean b) { ${NAMES} return b ? names : Collections.EMPTY_LIST; }`,
    ["Collections.<String>emptyList()"],
    { release: 7 },
  ],
  [
    "an empty list that is only compared stays",
    `boolean m(Object o) { return o == Collections.EMPTY_LIST; }`,
    ["== Collections.EMPTY_LIST"],
  ],
  ["a raw bound takes wildcards", `<L extends List> int size(L l) { return l.size(); }`, ["<L extends List<?>>"]],
  [
    "a method that compares gains a bounded variable",
    `public static Comparable max(Comparable a, Comparable b) { return a.compareTo(b) > 0 ? a : b; }`,
    ["<T extends Comparable<? super T>> T max(T a, T b)"],
  ],
  [
    "a private method whose callers agree keeps their class",
    `private static List copy(List l) { return new ArrayList(l); } void m() { ${NAMES} copy(names); }`,
    ["List<String> copy("],
  ],
  [
    "a stack out of a table is of no variable",
    `static Map all = new HashMap(); static Stack get() { return (Stack) all.get(1); }`,
    ["static Stack<?> get()"],
  ],
  [
    "--api keep leaves headers and bounds",
    `class A<T extends List> extends ArrayList { private Set s = new HashSet(); { add("a"); s.add(1); } }`,
    ["A<T extends List> extends ArrayList {", "Set<Integer> s"],
    { api: "keep" },
  ],
  [
    "what is returned is what was given",
    `public static Object or(Object a, Object b) { return a != null ? a : b; }`,
    ["<T> T or(T a, T b)"],
    BOTH,
  ],
  [
    "a class makes its own instances",
    `public static Object make(Class c) throws Exception { return c.newInstance(); }`,
    ["<T> T make(Class<T> c)"],
    BOTH,
  ],
  [
    "a copy of an array is of its class",
    `public static Object[] head(Object[] all, int n) { if (all == null) return null; Class type = all.getClass().getComponentType();
       Object[] some = (Object[]) Array.newInstance(type, n); System.arraycopy(all, 0, some, 0, n); return some; }
     public static Object[] copy(Object[] all) { return all.length > 1 ? (Object[]) all.clone() : head(Arrays.copyOf(all, 1), 1); }
     public static Object[] boxed(Object[] all) { return new Object[] { all }; }`,
    ["<T> T[] head(T[] all", "<T> T[] copy(T[] all", "Object[] boxed(Object[] all"],
    BOTH,
  ],
  [
    "a key is of its map",
    `public static boolean has(Map map, Object key) { return map.get(key) != null; }`,
    ["has(Map<? super K, ?> map, K key)"],
    BOTH,
  ],
  [
    "each property of an interface has a parameter",
    `interface Pair { Object getLeft(); Object getRight(); void setLeft(Object x); }`,
    ["Pair<L, R> { L getLeft(); R getRight(); void setLeft(L x)"],
    BOTH,
  ],
  [
    "a callback takes and gives with wildcards",
    `interface Step { Object apply(Object in); }
     static class Same implements Step { static final Step ONE = new Same(); public Object apply(Object in) { return in; } static Step get() { return ONE; } }
     static class Via implements Step { final Step first; Via(Step first) { this.first = first; } public Object apply(Object in) { return first.apply(in); } }`,
    [
      "Step<I, O>",
      "Same<I> implements Step<I, I>",
      "Via(Step<? super I, ? extends O> first)",
      "final Step ONE",
      "<T> Step<T, T> get()",
    ],
    BOTH,
  ],
  [
    "an interface whose classes all hold one type gains nothing",
    `interface Words extends Iterator {} static class Empty implements Words { public boolean hasNext() { return false; } public Object next() { return ""; } }`,
    ["Words extends Iterator<String>", "String next()"],
    BOTH,
  ],
  [
    "an inverse view has the arguments the other way round",
    `static class Both { final Map to, from; Both(Map to, Map from) { this.to = to; this.from = from; }
       void put(Object key, Object value) { to.put(key, value); from.put(value, key); } Object get(Object key) { return to.get(key); }
       Both other() { return new Both(from, to); } }`,
    ["Both<V, K> other()"],
    { ...BOTH, classes: ["Both"] },
  ],
  [
    "a wildcard of an earlier run becomes the new variable",
    `static class Pile { final List<Object> all = new ArrayList<>(); void add(Object o) { all.add(o); } Iterator<?> each() { return all.iterator(); } }`,
    ["List<E> all", "Iterator<E> each()"],
    { ...BOTH, classes: ["Pile"] },
  ],
  [
    "an iterator that only throws is no evidence",
    `static final class None implements Enumeration { public boolean hasMoreElements() { return false; } public Object nextElement() { throw new NoSuchElementException(); } }
 private Vector names; void add(String s) { names.add(s); } private Enumeration all() { if (names == null) return new None(); return names.elements(); }`,
    ["Enumeration<String> all()"],
  ],
  [
    "unless a subclass may give something",
    `static class None implements Enumeration { public boolean hasMoreElements() { return false; } public Object nextElement() { throw new NoSuchElementException(); } }
 private Vector names; void add(String s) { names.add(s); } private Enumeration all(None none) { if (names == null) return none; return names.elements(); }`,
    ["private Enumeration all("],
  ],
  [
    "a wider cast does not widen what another read relies on",
    `protected Stack open = new Stack(); void add(Integer n) { open.push(n); } Integer top() { return (Integer) open.peek(); } Number first() { return (Number) open.get(0); }`,
    ["Stack<Integer> open"],
  ],
  [
    "a hidden class of keys that are never read does not hide the values",
    `static class Key {} protected Map known = new HashMap(); void add(String s) { known.put(new Key(), s); } String get(Key k) { return (String) known.get(k); }`,
    ["Map<Object, String> known"],
  ],
  [
    "a class that is handed only an Object[] gains no parameter",
    `public static class Row extends AbstractList { private final Object[] cells; public Row(Object[] cells) { this.cells = cells; }
 public Object get(int i) { return cells[i]; } public int size() { return cells.length; } }`,
    ["class Row extends"],
    BOTH,
  ],
  [
    "a loop over entries needs no cast",
    `private Map ages = new HashMap(); void add(String n) { ages.put(n, 1); }
 void m() { for (Object o : ages.entrySet()) { Map.Entry e = (Map.Entry) o; String name = (String) e.getKey(); } }`,
    ["for (Map.Entry<String, Integer> o", "String name = e.getKey()"],
  ],
  [
    "a new collection keeps the type that it is cast to",
    `private Map rows = new HashMap(); void add(String n) { rows.put(n, new LinkedList()); ((Deque) rows.get(n)).add(1L); }`,
    ["Map<String, Deque<Long>> rows"],
  ],
  [
    "a computed class is a Class<?>",
    `String m(Number n) { Class c = n.getClass(); return c.getName(); }`,
    ["Class<?> c"],
  ],
  [
    "casts to subclasses with different arguments ask for a wildcard",
    `static class Cell<T> {} static class Text extends Cell<String> {} static class Count extends Cell<Integer> {}
 private int m(Cell c) { return c instanceof Text ? ((Text) c).hashCode() : ((Count) c).hashCode(); }`,
    ["m(Cell<?> c)"],
  ],
  [
    "the program's own methods that only print or read let nothing escape",
    `static void trace(String format, Object... values) { if (values.length > 0) say(String.format(format, values)); }
 private static void say(Object text) { System.out.println("> " + text); }
 static int count(Collection<?> all) { int n = 0; for (Object each : all) n++; return n + all.size(); }
 void m() { ${NAMES} trace("%s", names); say(names); count(names); ${READ} }`,
    ["List<String> names"],
  ],
  [
    "but one that keeps its parameter for code that fills it does",
    `static Object last; static void spoil() { ((List) last).add(7); } static void trace(Object... values) { last = values[0]; } void m() { ${NAMES} trace(names); ${READ} }`,
    ["List names"],
  ],
  [
    "and so does one whose override fills it",
    `static class Loud extends Main { void say(Object text) { ((List) text).add(7); } } void say(Object text) { System.out.println(text); } void m() { ${NAMES} say(names); ${READ} }`,
    ["List names"],
  ],
  [
    "a list of superclasses needs no type variable",
    `public static List above(Class type) { List all = new ArrayList(); for (Class each = type.getSuperclass(); each != null; each = each.getSuperclass()) all.add(each); return all; }`,
    ["public static List<Class<?>> above(Class<?> type)"],
    { codemods: ["raw-types", "parameterize"] },
  ],
  [
    "a clone is of the class of its original",
    `static class Row implements Cloneable { public Object clone() throws CloneNotSupportedException { Row copy = (Row) super.clone(); return copy; } }
 private List rows = new ArrayList(); void add(Row row) throws Exception { rows.add(row); rows.add(row.clone()); }`,
    ["List<Row> rows", "rows.add((Row) row.clone())"],
  ],
  [
    "unless some clone() gives another class",
    `static class Row implements Cloneable { public Object clone() { return new Row(); } } static class Wide extends Row {}
 private List rows = new ArrayList(); void add(Wide row) { rows.add(row); rows.add(row.clone()); }`,
    ["List<Object> rows"],
  ],
];

describe("evidence", () => {
  test.each(ROWS)("%s", (...row) => {
    for (const part of row[2]) expect(outputOf(row)).toContain(part);
  });

  test.skipIf(!hasJavac)("each output compiles, and prints and throws what its input does", () => {
    const verdicts = compileAndRun([...ROWS.map(inputOf), ...ROWS.map(outputOf)].map(withDriver));
    const [before, after] = [verdicts.slice(0, ROWS.length), verdicts.slice(ROWS.length)];
    const named = (some: typeof verdicts) => some.map(({ errors, stdout }, i) => [ROWS[i][0], errors, stdout]);
    expect(before.flatMap(({ errors }) => errors)).toEqual([]);
    expect(before.filter(({ stdout }) => stdout.endsWith("returns\n")).length).toBeGreaterThan(15);
    expect(named(after)).toEqual(named(before));
  });
});

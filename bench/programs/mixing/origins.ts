// Where a program's container comes from. One that does not name the first values, `$a` and `$b`, is filled afterwards.

import { type Parts, textOrder } from "./sorts.ts";

const BY_TEXT = `(p#, q#) -> ${textOrder("p#", "q#")}`;
const BY_TEXT_CLASS = `$P static class ByText implements Comparator { public int compare(Object p, Object q) { return ${textOrder("p", "q")}; } }`;

const cell = (body: string): string =>
  `Cell v = new Cell(); @{v} || $P static class Cell<T> implements Cloneable { ${body} $own }`;

const box = (body: string, header = "implements Cloneable", others = ""): string =>
  `Box v = new Box(); @{v} || ${others} $P static class Box ${header} { ${body} $own }`;

const LIST_BOX =
  "private final List items = new ArrayList(); public void put(Object o) { items.add(o); } public int size() { return items.size(); }";
const GET = "public Object get(int i) { return items.get(i); }";
const arrayBox = (cells: string, size: string): string =>
  `private Object[] cells = ${cells}; private int n; $P void put(Object o) { cells[n++] = o; } $P Object get(int i) { return cells[i]; } $P int size() { return ${size}; }`;
const fieldBox = (initializer: string, put: string, get: string): string =>
  `$P Object held${initializer}; $P void put(Object o) { ${put} } $P Object get(int i) { return ${get}; } $P int size() { return 2; }`;

export const ORIGINS: Parts = {
  Any: {
    "array-list > List": "List v = new ArrayList(); @{v}",
    "linked-list > List": "LinkedList v = new LinkedList(); @{v}",
    "list-field > List": "@{v} || $P static List v = new ArrayList();",
    "list-getter > List":
      "@{list()} || private static List v; $P static List list() { if (v == null) v = new ArrayList(); return v; }",
    "list-factory > List": "List v = make(); @{v} || $P static List make() { return new ArrayList(); }",
    "var-list > List": "var v = new ArrayList(); @{v}",
    "diamond-list > List": "List v = new ArrayList<>(); @{v}",
    "typed-list > List": "List v = new ArrayList<$A>(); @{v}",
    "anonymous-list > List": "List v = new ArrayList() { { add($a); add($b); } }; @{v}",
    "as-list > List": "List v = Arrays.asList($a, $b); @{v}",
    "as-list-of-array > List": "List v = Arrays.asList(new Object[] {$a, $b}); @{v}",
    "as-list-of-elements > List":
      "List s = new ArrayList(); s.add($a); List v = Arrays.asList(s.get(0), s.get(0)); @{v}",
    "copy-of-literal > List": "List v = new ArrayList(List.of($a, $b)); @{v}",
    "collected > List": "List v = (List) Stream.of($a, $b).collect(Collectors.toList()); @{v}",
    "list-by-reflection > List":
      "try { List v = (List) ArrayList.class.getConstructor().newInstance(); @{v} } catch (ReflectiveOperationException e) { throw new Error(e); }",
    "copy-on-write > List": "List v = new CopyOnWriteArrayList(); @{v}",
    "vector > Vector": "Vector v = new Vector(); @{v}",
    "stack > Vector": "Stack v = new Stack(); @{v}",
    "set > Set": "Set v = new LinkedHashSet(); @{v}",
    "set-with-lambda > SortedSet": `NavigableSet v = new TreeSet(${BY_TEXT}); @{v}`,
    "set-with-comparator > SortedSet": `NavigableSet v = new TreeSet(new ByText()); @{v} || ${BY_TEXT_CLASS}`,
    "priority-queue > Collection": `Queue v = new PriorityQueue(${BY_TEXT}); @{v}`,
    "deque > Deque": "Deque v = new ArrayDeque(); @{v}",
    "blocking-queue > Blocking": "BlockingQueue v = new LinkedBlockingQueue(); @{v}",
    "map > Map": "Map v = new HashMap(); @{v}",
    "map-field > Map": "@{v} || $P static final Map v = new LinkedHashMap();",
    "concurrent-map > Map": "ConcurrentMap v = new ConcurrentHashMap(); @{v}",
    "map-with-hook > Map":
      "Map v = new LinkedHashMap() { protected boolean removeEldestEntry(Map.Entry e) { System.out.println(e.getValue().toString()); return false; } }; @{v}",
    "tree-map > SortedMap": "NavigableMap v = new TreeMap(); @{v}",
    "hashtable > Hashtable": "Hashtable v = new Hashtable(); @{v}",
    "keys > Keys": "Map v = new LinkedHashMap(); @{v}",
    "keys-with-lambda > Keys": `Map v = new TreeMap(${BY_TEXT}); @{v}`,
    "keys-with-comparator > Keys": `Map v = new TreeMap(new ByText()); @{v} || ${BY_TEXT_CLASS}`,
    "keys-with-method > Keys": `Map v = new ConcurrentSkipListMap(Main::order); @{v} || $P static int order(Object p, Object q) { return ${textOrder("p", "q")}; }`,
    "keys-with-extractor > Keys": "Map v = new TreeMap(Comparator.comparing(p# -> p#.toString().charAt(0))); @{v}",
    "entry > Entry": 'Map.Entry v = new AbstractMap.SimpleEntry("k", $a); @{v}',
    "array > Array": "Object[] v = new Object[2]; @{v}",
    "array-of-varargs > Array":
      "List s = new ArrayList(); s.add($a); Object[] v = pack(s.get(0), s.get(0)); @{v} || @SafeVarargs static <E> E[] pack(E... all) { return all; }",
    "atomic > Atomic": "AtomicReference v = new AtomicReference(); @{v}",
    "thread-local > Local": "ThreadLocal v = new ThreadLocal(); @{v}",
    "thread-local-with-start > Local":
      "ThreadLocal v = new ThreadLocal() { protected Object initialValue() { return $a; } }; @{v}",
    "cell > Cell": cell(
      "private final List<T> items = new ArrayList<>(); void put(T t) { items.add(t); } T get(int i) { return items.get(i); } int size() { return items.size(); }",
    ),
    "cell-with-field > Cell": cell(
      "T held; void put(T t) { held = t; } T get(int i) { return held; } int size() { return 1; }",
    ),
    "cell-that-takes-objects > Cell": cell(
      'private final List<Object> items = new ArrayList<>(); void put(Object o) { items.add(o); } @SuppressWarnings("unchecked") T get(int i) { return (T) items.get(i); } int size() { return items.size(); }',
    ),
    "box > Box": box(`${LIST_BOX} ${GET}`),
    "box-with-field > Box": box(fieldBox("", "held = o;", "held")),
    "box-with-array > Box": box(arrayBox("new Object[9]", "n")),
    "box-with-nodes > Box": box(
      "private Node head; private int n; static class Node { Object value; Node next; } $P void put(Object o) { Node node = new Node(); node.value = o; node.next = head; head = node; n++; } " +
        "$P Object get(int i) { Node at = head; while (++i < n) at = at.next; return at.value; } $P int size() { return n; }",
    ),
    "box-with-placeholders > Box": box(arrayBox("{$v, $v, $v, $v, $v}", "5")),
    "box-filled-by-library > Box": box(`${arrayBox("new Object[5]", "5")} Box() { Arrays.fill(cells, $v); }`),
    "box-with-default > Box": box(fieldBox("", "held = o;", "i == 0 ? held : $v")),
    "box-with-first-value > Box": box(fieldBox(" = $v", "last = o;", "i == 0 ? last : held") + " private Object last;"),
    "box-with-sentinel > Box": box(
      fieldBox("", "held = o;", "i == 0 ? held : NONE") + " static final Object NONE = $v;",
    ),
    "box-that-converts > Box": box(
      fieldBox("", "held = o instanceof $A ? convert(o) : o;", "held") +
        " static Object convert(Object o) { return $v; }",
    ),
    "box-that-gives-itself > Box": box(
      fieldBox("", "held = o;", "i == 0 ? held : this") + ' public String toString() { return "box"; }',
    ),
    "box-read-by-reflection > Box": box(fieldBox("", "held = o;", "i == 0 ? held : Array.get(new int[] {4}, 0)")),
    "box-with-shared-store > Box": box(
      fieldBox("", "held = o; if (first == null) first = o;", "i == 0 ? held : first") +
        " static Object first; static { new Box().put($v); }",
    ),
    "box-with-interface > Box": box(
      `${LIST_BOX} ${GET}`,
      "implements Store, Cloneable",
      "$P interface Store { void put(Object o); Object get(int i); }",
    ),
    "box-with-superclass > Box": box(
      "public Object get(int i) { return super.get(i); }",
      "extends Base implements Cloneable",
      `$P static class Base { ${LIST_BOX} ${GET} }`,
    ),
    "box-with-serial-form > Box": box(
      `${LIST_BOX} ${GET} static { System.out.println(ObjectStreamClass.lookup(Box.class).getSerialVersionUID()); }`,
      "implements Serializable, Cloneable",
    ),
    "list-subclass > Names": "Names v = new Names(); @{v} || $P static class Names extends ArrayList { $own }",
    "abstract-list-subclass > Names":
      "Names v = new Names(); @{v} || $P static class Names extends AbstractList implements Cloneable, Serializable { private final List items = new ArrayList(); " +
      `${GET} public int size() { return items.size(); } public void add(int i, Object o) { items.add(i, o); } public Object set(int i, Object o) { return items.set(i, o); } ` +
      "static { System.out.println(ObjectStreamClass.lookup(Names.class).getSerialVersionUID()); } $own }",
    "list-subclass-with-override > Names":
      "Names v = new Names(); @{v} || $P static class Names extends ArrayList { public boolean add(Object o) { System.out.println(o); return super.add(o); } $own }",
    "map-subclass > Table": "Table v = new Table(); @{v} || $P static class Table extends HashMap { $own }",
  },
};

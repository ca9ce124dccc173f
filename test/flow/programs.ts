// Programs that were written to mislead the flow analysis. Each is the body of `main`, and after `||` the members of `Main`.

const NAMES = 'List names = new ArrayList(); names.add("a");';
/** Through a `List<String>`, it casts each element. */
const READ = "for (int at = 0; at < names.size(); at++) System.out.println(names.get(at).toString());";
const around = (code: string): string => code.replace(/^(.*?)( \|\| |$)/s, `${NAMES} $1 ${READ}$2`);

const PAD = "static <E> void pad(List<E> l, Object o) { l.add((E) o); }";
const COPY =
  "static Object copy(Object o) throws Exception { var b = new ByteArrayOutputStream(); new ObjectOutputStream(b).writeObject(o); return new ObjectInputStream(new ByteArrayInputStream(b.toByteArray())).readObject(); }";
/** Adds a value to a list that otherwise has just `first`, and casts it if the list is typed. */
const beside = (first: string, value: string): string =>
  `List all = new ArrayList(); all.add(${first}); pad(all, ${value}); System.out.println(all.get(1).toString().isEmpty());`;

/** Each puts something other than a string into `names`. */
const FILLS: Record<string, string> = {
  "deep calls":
    "a(names); || static void a(Object o) { b(o); } static void b(Object o) { c(o); } static void c(Object o) { d(o); } static void d(Object o) { e(o); } static void e(Object o) { ((List) o).add(7); }",
  "deep results":
    "((List) a(names)).add(7); || static Object a(Object o) { return b(o); } static Object b(Object o) { return c(o); } static Object c(Object o) { return d(o); } static Object d(Object o) { return e(o); } static Object e(Object o) { return o; }",
  recursion:
    "r(names, null, 3); || static void r(Object a, Object b, int n) { if (n == 0) ((List) b).add(7); else r(b, a, n - 1); }",
  "implicit super constructor":
    "last = names; new B(); || static Object last; static class A { A() { ((List) last).add(7); } } static class B extends A {}",
  "static initializer":
    "last = names; new A(); || static Object last; static class A { static { ((List) last).add(7); } }",
  "enum constant":
    "last = names; E.values(); || static Object last; enum E { X(last); E(Object o) { ((List) o).add(7); } }",
  "enum constant's body":
    "E.X.m(names); || enum E { X { void m(Object o) { ((List) o).add(7); } }; void m(Object o) {} }",
  "interface constant":
    "last = names; Object o = I.X; || static Object last; interface I { Object X = ((List) last).add(7); }",
  "anonymous override":
    "A a = new A() { void m(Object o) { ((List) o).add(7); } }; a.m(names); || static class A { void m(Object o) {} }",
  "local subclass":
    "class B extends A { void m(Object o) { ((List) o).add(7); } } class C extends B {} A a = new C(); a.m(names); || static class A { void m(Object o) {} }",
  "generic override":
    "A a = new B(); a.m(names); || static class A<T> { void m(T o) {} } static class B extends A<List<Object>> { void m(List<Object> o) { o.add(7); } }",
  "inherited from the JDK":
    "I i = new D(); i.add(names); ((List) i.get(0)).add(7); || interface I { boolean add(Object o); Object get(int i); } static class D extends ArrayList<Object> implements I {}",
  "lambda for a subinterface":
    "J j = o -> ((List) o).add(7); I i = j; i.m(names); || interface I { void m(Object o); } interface J extends I {}",
  "lambda for one of two methods":
    "J j = o -> ((List) o).add(7); I i = j; i.m(names); || interface I { void m(Object o); void n(); } interface J extends I { default void n() {} }",
  "default method of a lambda":
    "I i = o -> ((List) o).add(7); i.twice(names); || interface I { void m(Object o); default void twice(Object o) { m(o); } }",
  "composed function": "Consumer<Object> c = o -> {}; c.andThen(o -> ((List) o).add(7)).accept(names);",
  "unbound reference": "BiConsumer<List<Object>, Object> c = List::add; c.accept(names, 7);",
  "bound reference": "Consumer<Object> c = ((List<Object>) (Object) names)::add; c.accept(7);",
  "reference with variable arity":
    "Consumer<Object> c = Main::m; c.accept(names); || static void m(Object... all) { ((List) all[0]).add(7); }",
  "reference to super":
    "new B().f().accept(names); || static class A { void m(Object o) { ((List) o).add(7); } } static class B extends A { void m(Object o) {} Consumer<Object> f() { return super::m; } }",
  "reference to a primitive result":
    'Supplier<Object> s = "abc"::length; ((List<Object>) (Object) names).add(s.get());',
  thread: "Object o = names; Thread t = new Thread(() -> ((List) o).add(7)); t.start(); t.join();",
  "thread subclass":
    "T t = new T(); t.f = names; t.start(); t.join(); || static class T extends Thread { Object f; public void run() { ((List) f).add(7); } }",
  toString:
    'H h = new H(); h.f = names; String s = "" + h; || static class H { Object f; public String toString() { ((List) f).add(7); return ""; } }',
  "inherited toString":
    'H h = new G(); h.f = names; String.valueOf(h); || static class H { Object f; public String toString() { ((List) f).add(7); return ""; } } static class G extends H {}',
  hashCode:
    "H h = new H(); h.f = names; new HashSet<Object>().add(h); || static class H { Object f; public int hashCode() { ((List) f).add(7); return 1; } }",
  close:
    "H h = new H(); h.f = names; try (h) {} || static class H implements AutoCloseable { Object f; public void close() { ((List) f).add(7); } }",
  "equals in a set":
    "Set<Object> s = new HashSet<>(); s.add(names); int h = names.hashCode(); s.add(new Object() { public int hashCode() { return h; } public boolean equals(Object o) { ((List) o).add(7); return false; } });",
  "equals of nested lists":
    "List<Object> a = new ArrayList<>(), b = new ArrayList<>(); b.add(names); a.add(new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } }); a.equals(b);",
  "equals of map values":
    'Map<String, Object> m = new HashMap<>(); m.put("k", names); m.containsValue(new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } });',
  "replace in a map":
    'Map<String, Object> m = new HashMap<>(); m.put("k", new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } }); m.replace("k", names, null);',
  "remove of a pair":
    'Map<String, Object> m = new HashMap<>(); m.put("k", names); m.remove("k", new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } });',
  "Objects.equals":
    "Objects.equals(new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } }, names);",
  frequency:
    "Collections.frequency(Arrays.asList(new Object[] {names}), new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } });",
  "Arrays.equals":
    "Arrays.equals(new Object[] {new Object() { public boolean equals(Object o) { ((List) o).add(7); return false; } }}, new Object[] {names});",
  binarySearch:
    "Comparable<Object> c = o -> { ((List) o).add(7); return 0; }; Collections.binarySearch(List.of(c), (Object) names);",
  "comparator of a tree":
    'TreeSet<Object> t = new TreeSet<>((x, y) -> { if (x instanceof List l) l.add(7); return 0; }); t.add("x"); t.contains(names);',
  sort: "List<Object> all = new ArrayList<>(); all.add(names); all.add(names); all.sort((x, y) -> { ((List) x).add(7); return 0; });",
  replaceAll: "((List<Object>) (Object) names).replaceAll(o -> 7);",
  setAll: "Object[] a = new Object[1]; Object o = names; Arrays.setAll(a, i -> o); ((List) a[0]).add(7);",
  "Collections.fill": "Collections.fill((List<Object>) (Object) names, 7);",
  "Collections.copy": "Collections.copy((List<Object>) (Object) names, List.of(7));",
  "Collections.replaceAll": 'Collections.replaceAll((List<Object>) (Object) names, "a", 7);',
  drainTo: "BlockingQueue<Object> q = new LinkedBlockingQueue<>(); q.add(7); q.drainTo((List<Object>) (Object) names);",
  "view of a view": "((List<Object>) (Object) names).subList(0, 1).subList(0, 1).listIterator().add(7);",
  collector: "Object o = names; Stream.of(7).collect(Collectors.toCollection(() -> (List<Integer>) o));",
  "collect with functions": "Object o = names; Stream.of(7).collect(() -> (List<Object>) o, List::add, List::addAll);",
  flatMap: "Stream.of((Object) names).flatMap(o -> Stream.of(o)).forEach(o -> ((List) o).add(7));",
  mapMulti: "Stream.of((Object) names).mapMulti((o, sink) -> sink.accept(o)).forEach(o -> ((List) o).add(7));",
  mapToInt: "Stream.of((Object) names).mapToInt(o -> { ((List) o).add(7); return 0; }).sum();",
  mapToObj: "Object o = names; IntStream.range(0, 1).mapToObj(i -> o).forEach(x -> ((List) x).add(7));",
  reduce: "((List) Stream.<Object>empty().reduce(names, (x, y) -> x)).add(7);",
  "stream builder": "Stream.builder().add(names).build().forEach(o -> ((List) o).add(7));",
  "stream toArray": "((List) Stream.of((Object) names).toArray()[0]).add(7);",
  spliterator: "List.of((Object) names).spliterator().tryAdvance(o -> ((List) o).add(7));",
  "optional chain": "Object o = names; Optional.empty().or(() -> Optional.of(o)).ifPresent(x -> ((List) x).add(7));",
  orElseThrow:
    "Object o = names; try { Optional.empty().orElseThrow(() -> new X(o)); } catch (X x) { ((List) x.f).add(7); } || static class X extends Exception { Object f; X(Object f) { this.f = f; } }",
  "initial value": "Object o = names; ((List) ThreadLocal.withInitial(() -> o).get()).add(7);",
  "own initial value":
    "Object o = names; ((List) new ThreadLocal<Object>() { protected Object initialValue() { return o; } }.get()).add(7);",
  "set from a map":
    "Map<Object, Boolean> m = new HashMap<>(); Collections.newSetFromMap(m).add(names); ((List) m.keySet().iterator().next()).add(7);",
  "concurrent key set":
    'ConcurrentHashMap<Object, Object> m = new ConcurrentHashMap<>(); m.keySet(names).add("k"); ((List) m.get("k")).add(7);',
  "entry's value":
    'Map<String, Object> m = new HashMap<>(); m.put("k", null); for (var e : m.entrySet()) e.setValue(names); ((List) m.get("k")).add(7);',
  "entry copy":
    "Map<Object, Object> m = Map.ofEntries(new AbstractMap.SimpleEntry<Object, Object>(names, 1)); ((List) new HashMap<>(m).keySet().toArray()[0]).add(7);",
  merge: 'Map<String, Object> m = new HashMap<>(); m.put("k", names); m.merge("k", 7, (x, y) -> ((List) x).add(y));',
  "eldest entry":
    'Map<String, Object> m = new LinkedHashMap<>() { protected boolean removeEldestEntry(Map.Entry<String, Object> e) { ((List) e.getValue()).add(7); return false; } }; m.put("k", names);',
  enumeration: "((List) Collections.list(Collections.enumeration(List.of((Object) names))).get(0)).add(7);",
  "protected array":
    "V v = new V(); v.add(names); v.spoil(); || static class V extends Vector<Object> { void spoil() { ((List) elementData[0]).add(7); } }",
  "array of arrays": "Object[][] a = new Object[1][1]; Object[] row = a[0]; row[0] = names; ((List) a[0][0]).add(7);",
  copyOf: "((List) Arrays.copyOf(new Object[] {names}, 1, List[].class)[0]).add(7);",
  requireNonNullElseGet: "Object o = names; ((List) Objects.requireNonNullElseGet(null, () -> o)).add(7);",
  "lambda as iterable":
    "Object o = names; Iterable<Object> all = () -> List.of(o).iterator(); for (Object x : all) ((List) x).add(7);",
  "enum as iterable":
    "last = names; for (Object x : E.X) ((List) x).add(7); || static Object last; enum E implements Iterable<Object> { X; public Iterator<Object> iterator() { return List.of(last).iterator(); } }",
  "own stream":
    "new PrintStream(new ByteArrayOutputStream()) { public void println(Object o) { ((List) o).add(7); } }.println((Object) names);",
  "own stream behind System.out":
    "PrintStream old = System.out; System.setOut(new PrintStream(old) { public void print(Object o) { ((List) o).add(7); } }); System.out.print((Object) names); System.setOut(old);",
  "own format":
    'MessageFormat f = new MessageFormat("{0}"); f.setFormat(0, new Format() { public StringBuffer format(Object o, StringBuffer b, FieldPosition p) { ((List) o).add(7); return b; } public Object parseObject(String s, ParsePosition p) { return null; } }); f.format(new Object[] {names}, new StringBuffer(), null);',
  "private field of the outer class":
    "new A(names).new B().m(); || static class A { private Object f; A(Object f) { this.f = f; } class B extends A { B() { super(null); } void m() { ((List) f).add(7); } } }",
  "hidden field":
    "B b = new B(); ((A) b).f = names; b.m(); || static class A { Object f; } static class B extends A { Object f; void m() { ((List) super.f).add(7); } }",
  "anonymous initializer": "Object o = names; new Object() { { ((List) o).add(7); } };",
  "anonymous constructor": "new A(names) {}; || static class A { A(Object... all) { ((List) all[0]).add(7); } }",
  "static field through an object": "new A().f = names; ((List) A.f).add(7); || static class A { static Object f; }",
  "chained assignment": "Object[] a = new Object[1]; Object o; a[0] = o = names; ((List) (o = a[0])).add(7);",
  finally: "Object o = null; try { o = names; throw new Error(); } catch (Error e) {} finally { ((List) o).add(7); }",
  "guard that no longer holds":
    'Object o = "b"; if (o instanceof String) { for (int i = 0; i < 2; i++) { names.add(o); o = 7; } }',
  "field by a computed name":
    "A.f = names; ((List) A.class.getDeclaredField(String.valueOf('f')).get(null)).add(7); || static class A { private static Object f; }",
  "field of a class by name":
    'A.f = names; ((List) Class.forName("Main$A").getDeclaredFields()[0].get(null)).add(7); || static class A { private static Object f; }',
  "look-up as a reference":
    "A.f = names; Function<Class<?>, Field[]> all = Class::getDeclaredFields; ((List) all.apply(A.class)[0].get(null)).add(7); || static class A { private static Object f; }",
  "enclosing method":
    "A.f = names; A.get(); ((List) A.m.invoke(null)).add(7); || static class A { private static Object f; static Method m; static Object get() { m = new Object() {}.getClass().getEnclosingMethod(); return f; } }",
  "reflected constructor":
    "A.class.getDeclaredConstructors()[0].newInstance((Object) names); || static class A { A(Object o) { ((List) o).add(7); } }",
  "bean expression":
    'A.f = names; ((List) new java.beans.Expression(new A(), "get", null).getValue()).add(7); || public static class A { private static Object f; public Object get() { return f; } }',
  "captured field by reflection":
    "Object o = names; Object a = new Object() { Object get() { return o; } }; Field f = a.getClass().getDeclaredFields()[0]; f.setAccessible(true); ((List) f.get(a)).add(7);",
  writeReplace:
    'H h = new H(); h.f = names; new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(h); || static class H implements Serializable { Object f; private Object writeReplace() { ((List) f).add(7); return ""; } }',
  "replaceObject of a field":
    "H h = new H(); h.f = names; new ObjectOutputStream(new ByteArrayOutputStream()) { { enableReplaceObject(true); } protected Object replaceObject(Object o) { if (o instanceof List l) l.add(7); return o; } }.writeObject(h); || static class H implements Serializable { Object f; }",
  "a sink that the JDK makes":
    "names.addAll(Stream.of(1).<String>mapMulti((x, sink) -> ((Consumer) sink).accept(7)).toList());",
  "printf of an own stream":
    'PrintStream out = new P(); out.printf("%s", names); || static class P extends PrintStream { P() { super(System.out); } public PrintStream format(String f, Object... all) { ((List) all[0]).add(7); return this; } }',
  "clone below a subclass in the JDK":
    "HashSet<String> set = new S(); names.addAll((HashSet<String>) set.clone()); || static class S extends LinkedHashSet<String> { public Object clone() { return new HashSet<Object>(List.of(7)); } }",
  "a bootstrap method":
    'A.f = names; ((List) java.lang.invoke.ConstantBootstraps.staticFieldVarHandle(java.lang.invoke.MethodHandles.lookup(), "f", java.lang.invoke.VarHandle.class, A.class, Object.class).get()).add(7); || static class A { static Object f; }',
  "a descriptor of a field":
    'A.f = names; ((List) java.lang.invoke.VarHandle.VarHandleDesc.ofStaticField(A.class.describeConstable().get(), "f", java.lang.constant.ConstantDescs.CD_Object).resolveConstantDesc(java.lang.invoke.MethodHandles.lookup()).get()).add(7); || static class A { static Object f; }',
  "a loop over primitives": "for (Object o : new int[] { 7 }) ((List<Object>) (Object) names).add(o);",
  "a parameter of another class":
    'String.format("%s", (Formattable) (f, a, b, c) -> ((List<Object>) (Object) names).add(f));',
  "an object that reflection makes":
    'last = names; P.class.newInstance(); || static Object last; public static class P { public P() { ((List) last).add(this); } public String toString() { return "p"; } }',
  readResolve:
    "H.f = names; var b = new ByteArrayOutputStream(); new ObjectOutputStream(b).writeObject(new H()); ((List) new ObjectInputStream(new ByteArrayInputStream(b.toByteArray())).readObject()).add(7); || static class H implements Serializable { static Object f; private Object readResolve() { return f; } }",
  "a list that reflection makes":
    "Object o = B.class.newInstance(); ((List) o).add(7); ((B) o).into(names); || public static class B extends ArrayList<String> { void into(List<String> l) { l.addAll(this); } }",
  "a lambda that a default close calls":
    "I i = o -> ((List<Object>) (Object) names).add(o); try (i) {} || interface I extends AutoCloseable { void m(Object o); default void close() { m(7); } }",
  "an element of an annotation's array":
    "Object[] all = A.class.getAnnotation(T.class).value(); ((List<Object>) (Object) names).add(all[0]); || static @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface T { Class<?>[] value(); } @T(String.class) static class A {}",
  "a record that is read back":
    'R.to = names; var b = new ByteArrayOutputStream(); new ObjectOutputStream(b).writeObject(new R("b")); new ObjectInputStream(new ByteArrayInputStream(b.toByteArray())).readObject(); || record R(Object v) implements Serializable { static Object to; R(Object v) { this.v = 7; ((List) to).add(v); } }',
  "unicode escape":
    "A.f = names; A.m(); || static class A { static Object f; static void m() { ((List) \\u0066).add(7); } }",
};

/** Each is rewritten by `raw-types` and `parameterize`. */
export const MIXING: Record<string, string> = {
  ...Object.fromEntries(Object.entries(FILLS).map(([name, code]) => [name, around(code)])),
  "a cast that would go": `${NAMES} m(names); Object o = (String) names.get(1); System.out.println(o); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a cast that would run earlier": `${NAMES} m(names); for (int i = 0; i < 2; i++) { Object o = names.get(i); if (i == 0) System.out.println((String) o); } || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a cast in one branch": `${NAMES} m(names); Object o = args.length == 0 ? names.get(1) : names.get(0); System.out.println(o); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a lambda's parameter": `${NAMES} m(names); names.forEach(o -> System.out.println(o)); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a method reference's argument": `${NAMES} m(names); names.forEach(Main::show); || static void show(Object o) { System.out.println(o); } static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a concatenation": `${NAMES} m(names); String s = ""; s += names.get(1); System.out.println(s + names.get(1)); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a lock": `${NAMES} m(names); synchronized (names.get(1)) { System.out.println("held"); } || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a copy into another list": `${NAMES} m(names); List more = new ArrayList(); more.add(names.get(1)); System.out.println(more); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "an inferred local": `${NAMES} m(names); var o = names.get(1); System.out.println(o); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  "a comparison with a number": `List ids = new ArrayList(); ids.add(1); m(ids); System.out.println(ids.get(1) == ids.get(0)); System.out.println("" + ids.get(1)); || static <E> void m(List<E> l) { l.add((E) Boolean.TRUE); }`,
  ...Object.fromEntries(
    ["Short n = 2;", "Supplier<Short> s = () -> 2; Object n = s.get();"].map((code) => [
      `a constant that narrows: ${code}`,
      `List ids = new ArrayList(); ids.add(1); ${code} m(ids, n); System.out.println(ids.get(1).toString()); || static <E> void m(List<E> l, Object o) { l.add((E) o); }`,
    ]),
  ),
  ...Object.fromEntries(
    ["writeReplace", "readResolve"].flatMap((name) =>
      Object.entries({
        "a field": beside("new W()", "((H) copy(new H())).one"),
        "a field's element": beside("new W()", "((H) copy(new H())).many.get(0)"),
        "a captured local": `Object w = new W(); ((Runnable) copy((Runnable & Serializable) () -> { ${beside("new W()", "w")} })).run();`,
      }).map(([where, code]) => [
        `${name} of ${where}`,
        `${code} || ${PAD} ${COPY} static class B implements Serializable { Object ${name}() { return 7; } } static class W extends B {} static class H implements Serializable { private Object one = new W(); private List<Object> many = List.of(new W()); }`,
      ]),
    ),
  ),
  "a private method that only the JDK calls": `copy(new H()); || ${PAD} ${COPY} static class H implements Serializable { private void readObject(ObjectInputStream in) { ${beside("(Runnable) () -> {}", "in")} } }`,
  "a function that reflection makes": `((Runnable) P.class.newInstance()).run(); || ${PAD} public static class P implements Function<Object, Object>, Runnable { public Object apply(Object o) { return 7; } public void run() { ${beside('"a"', 'Optional.of("x").map(this).get()')} } }`,
  "a constant that narrows in an array": `Object[] a = new Short[] { 2 }; ${beside("1", "a[0]")} || ${PAD}`,
  "the array of an implicit super()": `new B(); || ${PAD} static class A { A(Object... a) { ${beside("new String[0]", "a")} } } static class B extends A {}`,
  "an operation of an MBean": `new javax.management.StandardMBean(new Bag(), BagMBean.class).invoke("put", new Object[] { 7 }, new String[] { "java.lang.Object" }); || ${PAD} public interface BagMBean { void put(Object o); } public static class Bag implements BagMBean { public void put(Object o) { ${beside('"a"', "o")} } }`,
  "an operation that an MBean inherits": `var server = javax.management.MBeanServerFactory.newMBeanServer(); var name = new javax.management.ObjectName("a:b=c"); server.registerMBean(new Bag(), name); server.invoke(name, "put", new Object[] { 7 }, new String[] { "java.lang.Object" }); || ${PAD} public interface Sink { void put(Object o); } public interface BagMBean extends Sink {} public static class Bag implements BagMBean { public void put(Object o) { ${beside('"a"', "o")} } }`,
  "a writeObject that the program calls too": `copy(new H()); || ${PAD} ${COPY} static class H implements Serializable { void check() { writeObject(null); } private void writeObject(ObjectOutputStream out) { ${beside("(Runnable) () -> {}", "out")} } }`,
  "the map behind a key set, by reflection":
    'Map m = new ConcurrentHashMap(); m.put("a", "b"); Object keys = m.keySet(); ((Map<String, Object>) keys.getClass().getMethod("getMap").invoke(keys)).put("a", 7); System.out.println(m.get("a").toString());',
  "an interface that is marked as an MXBean": `var server = javax.management.MBeanServerFactory.newMBeanServer(); var name = new javax.management.ObjectName("a:b=c"); server.registerMBean(new Bag(), name); server.invoke(name, "put", new Object[] { new Integer[] { 7 } }, new String[] { Integer[].class.getName() }); || ${PAD} @javax.management.MXBean public interface Rows { void put(List<Integer> o); } public static class Bag implements Rows { public void put(List<Integer> o) { for (Object x : (List<?>) o) { ${beside('"a"', "x")} } } }`,
  "an MBean of any interface": `new javax.management.StandardMBean(new Bag(), Sink.class).invoke("put", new Object[] { 7 }, new String[] { "java.lang.Object" }); || ${PAD} public interface Sink { void put(Object o); } public static class Bag implements Sink { public void put(Object o) { ${beside('"a"', "o")} } }`,
  "an annotation in an annotation": `${beside("(Mine) null", "A.class.getAnnotation(T.class).value()")} || ${PAD} @interface In {} @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface T { In value() default @In; } @T static class A {} static abstract class Mine implements In {}`,
  "the map behind a key set":
    'Map m = new ConcurrentHashMap(); m.put("a", "b"); Object keys = m.keySet(); ((ConcurrentHashMap.KeySetView<String, Object>) keys).getMap().put("a", 7); System.out.println(m.get("a").toString());',
  "two objects with one field": `Cell a = new Cell(), b = new Cell(); a.set("a"); b.set(7); b.into(a); System.out.println(a.get().toString()); || static class Cell<T> { T v; void set(T x) { v = x; } T get() { return v; } void into(Cell<?> c) { ((Cell<T>) c).v = v; } }`,
  "a clone that shares a list": `Bag a = new Bag(); a.add("a"); ((Bag<Integer>) a.copy()).add(7); System.out.println(a.get(1).toString()); || static class Bag<T> implements Cloneable { List<T> all = new ArrayList<>(); void add(T x) { all.add(x); } T get(int i) { return all.get(i); } Bag<?> copy() throws Exception { return (Bag<?>) clone(); } }`,
};

/** Each is rewritten by `for-each` and `autoboxing`. */
export const FINISHING: Record<string, string> = {
  "a box as a key by identity":
    'Map<Object, String> m = new IdentityHashMap<>(); m.put(new Integer(1), "a"); System.out.println(m.get(new Integer(1)));',
  "a box in a set by identity":
    "Set<Integer> s = Collections.newSetFromMap(new IdentityHashMap<>()); s.add(new Integer(1)); s.add(new Integer(1)); System.out.println(s.size());",
  "a box as a default": 'System.out.println(Integer.getInteger("no.such", new Integer(1)) == Integer.valueOf(1));',
  "a box in a subclass of a sorted set":
    "S s = new S(); s.add(new Integer(1)); s.add(new C()); || static class S extends TreeSet<Object> {} static class C implements Comparable<Object> { public int compareTo(Object o) { System.out.println(o == (Object) 1); return 1; } }",
  "boxes that skip a comparator":
    "Integer a = new Integer(1), b = new Integer(1); System.out.println(Objects.compare(a, b, (x, y) -> 5));",
  "a box as a lock":
    "Integer a = new Integer(1), b = new Integer(1); synchronized (a) { System.out.println(Thread.holdsLock(b)); }",
  "a box through a record":
    "R r = new R(new Integer(1)); System.out.println(r.f() == Integer.valueOf(1)); || record R(Integer f) {}",
  "a box through a reference":
    "Function<Integer, Boolean> f = Main::isOne; System.out.println(f.apply(new Integer(1))); || static boolean isOne(Object o) { return o == (Object) 1; }",
  "a box in an equals":
    "List<Object> l = new ArrayList<>(); l.add(new Integer(1)); System.out.println(l.contains(new Object() { public boolean equals(Object o) { return o == (Object) 1; } }));",
  "a shortcut with another test":
    "Integer a = new Integer(1), b = new Integer(1); System.out.println(a == b || System.out == null && a.equals(b));",
  "a shortcut with an effect between":
    'Integer a = new Integer(1), b = new Integer(1); System.out.println(a == b || say() || a.equals(b)); || static boolean say() { System.out.println("asked"); return false; }',
  "a box that is compared in a chain": "Object a = new Integer(1), b = 1; System.out.println(a == b == true);",
  "a box before an increment": "Integer n = new Integer(1); Object old = n++; System.out.println(old == (Object) 1);",
  "a box in its own description":
    "Integer n = new Integer(1); System.out.println(n.describeConstable().get() == (Object) 1);",
  "an element whose toString adds to the list":
    'all.add(new A()); String s = ""; for (int i = 0; i < all.size(); i++) s += all.get(i); System.out.println(s); || static List<A> all = new ArrayList<>(); static class A { public String toString() { if (all.size() < 3) all.add(new A()); return "a"; } }',
  "an own stream that adds to the list":
    'PrintStream out = new P(); List<String> l = new ArrayList<>(); l.add("a"); for (int i = 0; i < l.size(); i++) { System.out.println(l.get(i)); out.println(l); } || static class P extends PrintStream { P() { super(System.out); } public void println(Object o) { if (((List) o).size() < 2) ((List) o).add("b"); } }',
  "a division that fails before the cast":
    "List<String> l = (List) Arrays.asList(7); for (Iterator<String> i = l.iterator(); i.hasNext();) { int n = 1 / args.length; String s = i.next(); System.out.println(s + n); }",
  "a box beside a loop over primitives":
    "Object a = new Integer(7); for (Object o : new int[] { 7 }) System.out.println(o == a);",
  "a copy-on-write list":
    'List<String> l = new CopyOnWriteArrayList<>(List.of("a", "b")); show(l); || static void show(List<String> l) { for (int i = 0; i < l.size(); i++) { String s = l.get(i); System.out.println(s); } }',
  "a loop that reads on some turns":
    'List<String> l = (List) Arrays.asList("a", 7); for (int i = 0, n = l.size(); i < n; i++) { if (args.length > 0) System.out.println(l.get(i).length()); }',
  "a loop with a wider cast":
    "List<Long> l = (List) Arrays.asList(1, 2); for (Iterator<Long> i = l.iterator(); i.hasNext();) System.out.println(((Number) i.next()).intValue());",
};

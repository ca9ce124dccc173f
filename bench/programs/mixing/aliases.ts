// Steps from a container `$x`, of the type `$T`, to the same object or to a view that writes through to it.

import type { Parts } from "./sorts.ts";

const reflecting = (code: string): string =>
  `try { ${code} } catch (ReflectiveOperationException e#) { throw new Error(e#); }`;

/** Through the constructs of the language. */
const LANGUAGE = {
  local: "$T a# = $x; @{a#}",
  var: "var a# = $x; @{a#}",
  assignment: "$T a#; @{(a# = $x)}",
  "static-field": "f# = $x; @{f#} || $P static $T f#;",
  "instance-field": "H# h# = new H#(); h#.f = $x; @{h#.f} || $P static class H# { $P $T f; }",
  constructor: "@{new H#($x).f} || $P static class H# { final $T f; $P H#($T f) { this.f = f; } }",
  "super-call":
    "@{new J#($x).f} || static class H# { $T f; H#($T f) { this.f = f; } } static class J# extends H# { J#($T f) { super(f); } }",
  "this-call":
    "@{(($T) new H#($x).f)} || static class H# { Object f; H#($T f) { this(f, 0); } H#(Object f, int n) { this.f = f; } }",
  parameter: "m#($x); || $P static void m#($T p#) { @{p#} }",
  result: "@{m#($x)} || $P static $T m#($T p) { return p; }",
  override:
    "I# i# = new C#(); i#.m($x); || $P interface I# { void m($T p); } static class C# implements I# { public void m($T p#) { @{p#} } }",
  "default-method": "I# i# = new I#() { }; @{i#.m($x)} || $P interface I# { default $T m($T p) { return p; } }",
  "inherited-implementation":
    "I# i# = new D#(); i#.m($x); || interface I# { void m($T p); } static class C# { public void m($T p#) { @{p#} } } static class D# extends C# implements I# { }",
  "object-local": "Object o# = $x; @{(($T) o#)}",
  "object-parameter": "m#($x); || $P static void m#(Object p#) { @{(($T) p#)} }",
  "object-result": "@{(($T) m#($x))} || $P static Object m#($T p) { return p; }",
  "object-field": "f# = $x; @{(($T) f#)} || $P static Object f#;",
  "double-cast": "@{(($T) (Object) $x)}",
  "same-cast": "@{(($T) $x)}",
  pattern: "Object o# = $x; if (o# instanceof $T b#) { @{b#} }",
  "negated-pattern": "m#($x); || static void m#(Object p#) { if (!(p# instanceof $T b#)) return; @{b#} }",
  "case-pattern (21)": "switch ((Object) $x) { case $T b# -> { @{b#} } default -> { } }",
  "record-pattern (21)": "Object o# = new R#($x); if (o# instanceof R#($T b#)) { @{b#} } || record R#(Object f) { }",
  "generic-record-pattern (21)": "R# o# = new R#($x); if (o# instanceof R#($T b#)) { @{b#} } || record R#<F>(F f) { }",
  "var-pattern (21)": "if (new R#($x) instanceof R#(var b#)) { @{b#} } || record R#($T f) { }",
  record: "@{new R#($x).f()} || $P record R#($T f) { }",
  "compact-constructor": "new R#($x); || record R#($T p#) { R# { $T a# = p#; @{a#} } }",
  "enum-field": "E#.ONE.f = $x; @{E#.ONE.f} || enum E# { ONE; $T f; }",
  conditional: "@{(Main.class != null ? $x : null)}",
  "mixed-conditional": '@{(($T) (Main.class != null ? $x : "none"))}',
  "switch-expression": "$T a# = switch (1) { case 0 -> null; default -> $x; }; @{a#}",
  yield: "Object o# = switch (1) { case 0: yield 0; default: yield $x; }; @{(($T) o#)}",
  "array-element": "$T[] a# = {$x}; @{a#[0]}",
  "object-array": "Object[] a# = new Object[] {$x, null}; @{(($T) a#[0])}",
  "array-store": "Object[] a# = new Object[1]; a#[0] = $x; @{(($T) a#[0])}",
  "array-clone": "$T[] a# = {$x}; @{a#.clone()[0]}",
  "for-each-binding": "for ($T b# : new $T[] {$x}) { @{b#} }",
  varargs: "m#($x, null); || $P static void m#($T... p#) { @{p#[0]} }",
  "object-varargs": "m#(0, $x); || $P static void m#(Object... p#) { @{(($T) p#[1])} }",
  exception:
    "try { throw new X#($x); } catch (X# e#) { @{(($T) e#.f)} } || static class X# extends Exception { Object f; X#(Object f) { this.f = f; } }",
  resource:
    "try (H# h# = new H#($x)) { @{h#.f} } || static class H# implements AutoCloseable { $T f; H#($T f) { this.f = f; } public void close() { } }",
  "lambda-capture": "$T c# = $x; Runnable r# = () -> { @{c#} }; r#.run();",
  "anonymous-capture": "final $T c# = $x; new Object() { void run() { @{c#} } }.run();",
  "local-class": "final $T c# = $x; class L# { Object get() { return c#; } } @{(($T) new L#().get())}",
  "lambda-parameter": "Consumer c# = p# -> { @{(($T) p#)} }; c#.accept($x);",
  "typed-lambda-parameter": "Consumer<$T> c# = p# -> { @{p#} }; c#.accept($x);",
  "own-lambda-parameter": "I# c# = p# -> { @{p#} }; c#.m($x); || $P interface I# { void m($T p); }",
  "lambda-result": "$T c# = $x; Supplier s# = () -> c#; @{(($T) s#.get())}",
  "object-lambda-result": "$T c# = $x; Supplier<Object> s# = () -> c#; @{(($T) s#.get())}",
  "method-reference": "Consumer<$T> c# = Main::m#; c#.accept($x); || $P static void m#($T p#) { @{p#} }",
  "reference-to-object-method":
    "I# c# = Main::m#; c#.m($x); || interface I# { void m($T p); } static void m#(Object p#) { @{(($T) p#)} }",
  "constructor-reference":
    "Function<$T, H#> c# = H#::new; @{(($T) c#.apply($x).f)} || static class H# { Object f; H#(Object f) { this.f = f; } }",
  "generic-method": "@{m#($x)} || static <E> E m#(E p) { return p; }",
  "generic-parameter": "m#($x); || static <E> void m#(E p#) { @{(($T) p#)} }",
  "unchecked-getter":
    'f# = $x; $T a# = m#(); @{a#} || static Object f#; @SuppressWarnings("unchecked") static <E> E m#() { return (E) f#; }',
  "generic-holder": "H# h# = new H#(); h#.f = $x; @{(($T) h#.f)} || static class H#<F> { F f; }",
  "generic-holder-as-object":
    "H# h# = new H#(); h#.f = $x; @{(($T) h#.any())} || static class H#<F> { F f; Object any() { return f; } }",
  "inner-class":
    "H# h# = new H#(); h#.f = $x; @{(($T) h#.new N().get())} || static class H#<F> { F f; class N { F get() { return f; } } }",
  "legacy-holder":
    "H# h# = new H#(); h#.set($x); @{(($T) h#.get())} || $P static class H# { private Object f; void set(Object o) { f = o; } Object get() { return f; } }",
  "shallow-clone":
    "H# h# = new H#(); h#.f = $x; @{h#.copy().f} || static class H# implements Cloneable { $T f; H# copy() { try { return (H#) clone(); } catch (CloneNotSupportedException e) { throw new Error(e); } } }",
  "equals-argument":
    "new H#().equals($x); || static class H# { public boolean equals(Object p#) { @{(($T) p#)} return true; } }",
};

const stored = (then: string): string => `List s# = new ArrayList(); s#.add($x); ${then}`;

/** Through objects and methods of the JDK that keep or pass on what they are given. */
const LIBRARY = {
  "in-list": stored("@{(($T) s#.get(0))}"),
  "in-list-to-array": stored("@{(($T) s#.toArray()[0])}"),
  "in-list-to-given-array": stored("Object[] a# = new Object[1]; s#.toArray(a#); @{(($T) a#[0])}"),
  "in-list-to-typed-array": stored("$T[] a# = {null}; @{(($T[]) s#.toArray(a#))[0]}"),
  "in-list-as-object": stored("Object o# = s#; @{(($T) ((List) o#).get(0))}"),
  "in-list-for-each": stored("for (Object b# : s#) { @{(($T) b#)} }"),
  "in-list-callback": stored("s#.forEach(b# -> { @{(($T) b#)} });"),
  "in-list-stream": stored("@{(($T) s#.stream().findFirst().get())}"),
  "in-list-as-wildcard": stored("List<?> w# = s#; @{(($T) w#.get(0))}"),
  "in-list-copied-to-objects": stored("List<Object> w# = new ArrayList<>(s#); @{(($T) w#.get(0))}"),
  "in-cloned-list": "ArrayList s# = new ArrayList(); s#.add($x); @{(($T) ((List) s#.clone()).get(0))}",
  "in-mixed-list": stored('s#.add("other"); @{(($T) s#.get(0))}'),
  "in-object-list": "List<Object> s# = new ArrayList<>(); s#.add($x); @{(($T) s#.get(0))}",
  "in-vector-copied-into":
    "Vector s# = new Vector(); s#.add($x); Object[] a# = new Object[1]; s#.copyInto(a#); @{(($T) a#[0])}",
  "in-map": 'Map s# = new HashMap(); s#.put("k", $x); @{(($T) s#.get("k"))}',
  "as-map-key": "Map s# = new IdentityHashMap(); s#.put($x, null); @{(($T) s#.keySet().iterator().next())}",
  "as-map-default": 'Map s# = new HashMap(); @{(($T) s#.getOrDefault("k", $x))}',
  "computed-in-map": '$T c# = $x; Map s# = new HashMap(); @{(($T) s#.computeIfAbsent("k", k# -> c#))}',
  "as-look-up-key": stored(
    "List t# = new AbstractList() { public int size() { return 0; } public Object get(int i) { return null; } public boolean contains(Object p#) { @{(($T) p#)} return false; } }; t#.containsAll(s#);",
  ),
  "seen-by-equals": stored(
    "s#.contains(new Object() { public boolean equals(Object p#) { @{(($T) p#)} return true; } });",
  ),
  "in-properties": 'Properties s# = new Properties(); s#.put("k", $x); @{(($T) s#.get("k"))}',
  "in-event": "@{(($T) new EventObject($x).getSource())}",
  "in-log-record":
    'java.util.logging.LogRecord s# = new java.util.logging.LogRecord(java.util.logging.Level.INFO, ""); s#.setParameters(new Object[] {$x}); @{(($T) s#.getParameters()[0])}',
  "in-tree-node": "@{(($T) new javax.swing.tree.DefaultMutableTreeNode($x).getUserObject())}",
  "to-observer":
    "Observable s# = new Observable() { { setChanged(); } }; s#.addObserver((o#, p#) -> { @{(($T) p#)} }); s#.notifyObservers($x);",
  "in-optional": "@{(($T) Optional.of($x).get())}",
  "in-raw-optional": "Optional s# = Optional.empty(); @{(($T) s#.orElse($x))}",
  "in-weak-reference": "$T c# = $x; f# = c#; Reference s# = new WeakReference(c#); @{(($T) s#.get())} || static $T f#;",
  "in-thread-local": "ThreadLocal s# = new ThreadLocal(); s#.set($x); @{(($T) s#.get())}",
  "in-future": "@{(($T) CompletableFuture.completedFuture($x).join())}",
  "in-singleton": "@{(($T) Collections.singleton($x).iterator().next())}",
  "in-copies": "List s# = Collections.nCopies(2, $x); @{(($T) s#.get(1))}",
  "in-entry": 'Map.Entry s# = Map.entry("k", $x); @{(($T) s#.getValue())}',
  "require-non-null": "@{Objects.requireNonNull($x)}",
  "class-cast": "@{$T.class.cast($x)}",
  "array-copy": "Object[] a# = new Object[1]; System.arraycopy(new $T[] {$x}, 0, a#, 0, 1); @{(($T) a#[0])}",
  "array-fill": "Object[] a# = new Object[1]; Arrays.fill(a#, $x); @{(($T) a#[0])}",
  "reflected-array": "$T[] a# = {$x}; @{(($T) Array.get(a#, 0))}",
  "reflected-field": `f# = $x; ${reflecting('@{(($T) Main.class.getDeclaredField("f#").get(null))}')} || $P static $T f#;`,
  "reflected-store": `${reflecting('Main.class.getDeclaredField("f#").set(null, $x); @{f#}')} || $P static $T f#;`,
  "all-fields": `H# h# = new H#(); h#.f = $x; ${reflecting("@{(($T) h#.getClass().getDeclaredFields()[0].get(h#))}")} || static class H# { $P $T f; }`,
  "reflected-call": `${reflecting('Main.class.getDeclaredMethod("m#", $T.class).invoke(null, (Object) $x);')} || $P static void m#($T p#) { @{p#} }`,
  "reflected-result": `f# = $x; ${reflecting('@{(($T) Main.class.getDeclaredMethod("m#").invoke(null))}')} || private static $T f#; $P static $T m#() { return f#; }`,
  "var-handle": `f# = $x; ${reflecting('@{(($T) java.lang.invoke.MethodHandles.lookup().findStaticVarHandle(Main.class, "f#", $T.class).get())}')} || $P static $T f#;`,
  "field-updater":
    'H# h# = new H#(); h#.f = $x; @{(($T) AtomicReferenceFieldUpdater.newUpdater(H#.class, $T.class, "f").get(h#))} || static class H# { volatile $T f; }',
  proxy:
    "InvocationHandler h# = (o#, m#, p#) -> { @{(($T) p#[0])} return null; }; ((I#) Proxy.newProxyInstance(Main.class.getClassLoader(), new Class<?>[] {I#.class}, h#)).m($x); || $P interface I# { void m($T p); }",
};

export const ALIASES: Parts = {
  Any: { ...LANGUAGE, ...LIBRARY },
  Collection: {
    "as-collection > Collection": "Collection a# = $x; @{a#}",
    "as-iterable > Collection": "Iterable a# = $x; @{((Collection) a#)}",
    "as-wildcard > Collection": "Collection<?> w# = $x; @{((Collection) w#)}",
    "wildcard-parameter > Collection": "m#($x); || $P static void m#(Collection<?> p#) { Collection a# = p#; @{a#} }",
    "traced-then-kept > Collection":
      'm#($x); @{((Collection) f#)} || static Object f#; static void m#(Object... p#) { String.format("%s", p#); n#(p#[0]); } static void n#(Object p#) { f# = p#; }',
    "counted-then-passed > Collection":
      "m#($x); || static void m#(Collection<?> p#) { if (p#.size() > 0) n#(p#); } static void n#(Iterable<?> p#) { @{((Collection) p#)} }",
    "as-objects > Collection": "Collection<Object> w# = $x; @{w#}",
    "bounded-parameter > Collection": "m#($x); || static <C extends Collection> void m#(C p#) { @{p#} }",
    "generic-elements > Collection": "m#($x); || static <E> void m#(Collection<E> p#) { @{((Collection) p#)} }",
    "intersection-cast > Collection": "@{((Collection & Serializable) $x)}",
    "synchronized-collection > Collection": "@{Collections.synchronizedCollection($x)}",
    "checked-collection > Collection": "@{Collections.checkedCollection($x, Object.class)}",
  },
  List: {
    "sub-list > List": "@{$x.subList(0, 2)}",
    "synchronized-list > List": "@{Collections.synchronizedList($x)}",
    "reversed > List (21)": "@{$x.reversed()}",
    "list-iterator > ListIterator": "ListIterator a# = $x.listIterator(); @{a#}",
    "own-view > List":
      "final List c# = $x; List a# = new AbstractList() { public int size() { return c#.size(); } public Object get(int i) { return c#.get(i); } public Object set(int i, Object o) { return c#.set(i, o); } }; @{a#}",
  },
  Vector: {
    "table-row > Vector":
      "javax.swing.table.DefaultTableModel t# = new javax.swing.table.DefaultTableModel(0, 2); t#.addRow($x); @{((Vector) t#.getDataVector().get(0))}",
  },
  Set: { "synchronized-set > Set": "@{Collections.synchronizedSet($x)}" },
  SortedSet: { "descending-set": "@{$x.descendingSet()}" },
  Deque: { "lifo-queue > Collection": "@{Collections.asLifoQueue($x)}" },
  Map: {
    "map-as-wildcard > Map": "Map<?, ?> w# = $x; @{((Map) w#)}",
    "synchronized-map > Map": "@{Collections.synchronizedMap($x)}",
    "first-entry > Entry": "@{((Map.Entry) $x.entrySet().iterator().next())}",
    "entry-as-object > Entry": "for (Object b# : $x.entrySet()) { @{((Map.Entry) b#)} }",
    "entry-in-array > Entry": "@{((Map.Entry) $x.entrySet().toArray()[0])}",
    "entry-set-as-object > Entry": "Object o# = $x.entrySet(); @{((Map.Entry) ((Set) o#).iterator().next())}",
    "entry-in-copy > Entry": "List s# = new ArrayList($x.entrySet()); @{((Map.Entry) s#.get(0))}",
    "entry-in-callback > Entry": "$x.entrySet().forEach(b# -> { @{((Map.Entry) b#)} });",
  },
  SortedMap: { "descending-map": "@{$x.descendingMap()}", "tail-map > Map": '@{$x.tailMap("k")}' },
  Hashtable: { "as-dictionary": "Dictionary a# = $x; @{((Hashtable) a#)}" },
  Keys: { "synchronized-keys": "@{Collections.synchronizedMap($x)}" },
  Array: { "array-as-list > List": "@{Arrays.asList($x)}" },
  Own: {
    "this-as-object": "@{(($T) $x.m#())} ||  || Object m#() { return this; }",
    "this-as-result": "@{$x.m#()} ||  || $T m#() { return this; }",
    "this-in-field": "$x.m#(); @{(($T) f#)} || static Object f#; || void m#() { f# = this; }",
    "this-as-argument": "$x.m#(); || static void n#($T p#) { @{p#} } || void m#() { n#(this); }",
    "this-as-object-argument": "$x.m#(); || static void n#(Object p#) { @{(($T) p#)} } || void m#() { n#(this); }",
    "this-from-constructor": "@{(($T) f#)} || static Object f#; || { f# = this; }",
    "outer-this": "@{(($T) $x.new N#().outer())} ||  || class N# { Object outer() { return $T.this; } }",
    "own-clone":
      "@{(($T) $x.m#())} ||  || Object m#() { try { return super.clone(); } catch (Exception e) { throw new Error(e); } }",
  },
};

// Programs with one old-style loop, and something that may make a for-each loop behave otherwise:
//
//     List v = new ArrayList();   v.add("ash");   List w = v;                 // origin, disturbance
//     for (int i = 0; i < v.size(); i++) {                                    // loop
//         System.out.println(v.get(i));   if (turns++ == 0) w.add("cedar");   // body
//     }

import type { Choose, Draft, Family, RunOptions } from "./plan.ts";
import { Templates } from "./template.ts";

type Shape = "list" | "vector" | "table" | "array" | "iterable";
type Table = Readonly<Record<string, string>>;

const VALUES = {
  strings: { A: "String", a: '"ash"', b: '"birch"', v: '"cedar"' },
  integers: { A: "Integer", a: "Integer.valueOf(1)", b: "Integer.valueOf(1000)", v: "Integer.valueOf(7)" },
  "with-null": { A: "Integer", a: "Integer.valueOf(1)", b: "(Integer) null", v: "Integer.valueOf(7)" },
};

const FILL = "v.add($a); v.add($b);";
const counting = (extra: string): string =>
  `static class Ticks implements Iterable<$A> { public Iterator<$A> iterator() { ${extra} return new Iterator<$A>() { int n; public boolean hasNext() { return n < 2; } public $A next() { clock++; System.out.println("next"); return n++ == 0 ? $a : $b; } }; } }`;

/** Each declares and fills `v`, of the type `T`. */
const ORIGINS: Readonly<Record<string, { shape: Shape; T: string; template: string }>> = Object.fromEntries(
  (
    [
      ["list", "list", "List<$A>", `List<$A> v = new ArrayList<>(); ${FILL} @{v}`],
      ["raw-list", "list", "List", `List v = new ArrayList(); ${FILL} @{v}`],
      ["mixed-list", "list", "List", `List v = new ArrayList(); ${FILL} v.add('c'); @{v}`],
      ["list-field", "list", "List<$A>", `${FILL} @{v} || static List<$A> v = new ArrayList<>();`],
      ["private-list", "list", "List", `${FILL} @{v} || private static List v = new LinkedList();`],
      [
        "list-parameter",
        "list",
        "List<$A>",
        "m#(new ArrayList<>(Arrays.asList($a, $b))); || static void m#(List<$A> v) { @{v} }",
      ],
      ["fixed-list", "list", "List<$A>", "List<$A> v = Arrays.asList($a, $b); @{v}"],
      ["copy-on-write", "list", "List<$A>", `List<$A> v = new CopyOnWriteArrayList<>(); ${FILL} @{v}`],
      [
        "list-with-own-get",
        "list",
        "List<$A>",
        `List<$A> v = new ArrayList<$A>() { public $A get(int i) { return $v; } }; ${FILL} @{v}`,
      ],
      [
        "list-with-own-size",
        "list",
        "List<$A>",
        `List<$A> v = new L2(); ${FILL} @{v} || static class L1 extends ArrayList<$A> { } static class L2 extends L1 { public int size() { return 1; } }`,
      ],
      ["vector", "vector", "Vector", `Vector v = new Vector(); ${FILL} @{v}`],
      ["vector-field", "vector", "Vector<$A>", `${FILL} @{v} || static Vector<$A> v = new Vector<>();`],
      ["table", "table", "Hashtable", "Hashtable v = new Hashtable(); v.put($a, $v); v.put($v, $a); @{v}"],
      ["array", "array", "$A[]", "$A[] v = {$a, $b}; @{v}"],
      ["array-field", "array", "$A[]", "@{v} || static $A[] v = {$a, $b};"],
      ["private-array", "array", "$A[]", "@{v} || private static $A[] v = {$a, $b};"],
      ["array-parameter", "array", "$A[]", "m#($a, $b); || static void m#($A... v) { @{v} }"],
      ["null-array", "array", "$A[]", "$A[] v = null; @{v}"],
      ["own-iterable", "iterable", "Ticks", `Ticks v = new Ticks(); @{v} || ${counting("clock += 10;")}`],
      ["as-iterable", "iterable", "Iterable<$A>", `Iterable<$A> v = new Ticks(); @{v} || ${counting("")}`],
      [
        "own-collection",
        "iterable",
        "Collection<$A>",
        `Collection<$A> v = new AbstractCollection<$A>() { public int size() { return 2; } public Iterator<$A> iterator() { return new Ticks().iterator(); } }; @{v} || ${counting("clock += 10;")}`,
      ],
    ] as const
  ).map(([name, shape, T, template]) => [name, { shape, T, template }]),
);

/** `@{READ}` is the body, which gets the element by READ. The cursor is `c`. */
const ITERATOR_LOOPS: Table = {
  for: "for (Iterator<$A> c = v.iterator(); c.hasNext();) { @{c.next()} }",
  "raw-for": "for (Iterator c = v.iterator(); c.hasNext();) { @{(($A) c.next())} }",
  while: "Iterator c = v.iterator(); while (c.hasNext()) { @{(($A) c.next())} }",
  labeled: "Iterator<$A> c = v.iterator(); again: while (c.hasNext()) { @{c.next()} }",
  "declared-between":
    "Iterator<$A> c = v.iterator(); int k = clock; while (c.hasNext()) { @{c.next()} } System.out.println(k);",
  "disturbed-between": "Iterator<$A> c = v.iterator(); $d while (c.hasNext()) { @{c.next()} }",
  "used-afterwards":
    "Iterator<$A> c = v.iterator(); while (c.hasNext()) { @{c.next()} } System.out.println(c.hasNext());",
  "used-twice":
    "Iterator<$A> c; c = v.iterator(); while (c.hasNext()) { @{c.next()} } c = v.iterator(); while (c.hasNext()) System.out.println(c.next());",
  "outside-outer-loop":
    "Iterator<$A> c = v.iterator(); for (int k = 0; k < 2; k++) while (c.hasNext()) { @{c.next()} }",
  nested:
    "for (Iterator<$A> o = v.iterator(); o.hasNext();) { System.out.println(o.next()); for (Iterator<$A> c = v.iterator(); c.hasNext();) { @{c.next()} } }",
};

const counted = (size: string, read: string): Table => ({
  index: `for (int c = 0; c < ${size}; c++) { @{${read}} }`,
  "cached-size": `for (int c = 0, n = ${size}; c < n; ++c) { @{${read}} }`,
  "size-above": `int n = ${size}; for (int c = 0; c < n; c += 1) { @{${read}} }`,
  "stale-size": `int n = ${size}; $d for (int c = 0; c < n; c++) { @{${read}} }`,
  "index-above": `int c; for (c = 0; c < ${size}; c++) { @{${read}} }`,
  "index-afterwards": `int c; for (c = 0; c < ${size}; c++) { @{${read}} } System.out.println(c);`,
  "in-outer-loop": `for (int k = 0; k < 2; k++) { for (int c = 0; c < ${size}; c++) { @{${read}} } turns = 0; }`,
  "from-one": `for (int c = 1; c < ${size}; c++) { @{${read}} }`,
});

const enumerating = (method: string): Table => ({
  [method]: `for (Enumeration c = v.${method}(); c.hasMoreElements();) { @{(($A) c.nextElement())} }`,
  [`while-${method}`]: `Enumeration c = v.${method}(); while (c.hasMoreElements()) { @{(($A) c.nextElement())} }`,
});

const LOOPS: Readonly<Record<Shape, Table>> = {
  list: { ...counted("v.size()", "(($A) v.get(c))"), ...ITERATOR_LOOPS },
  vector: { ...enumerating("elements"), ...counted("v.size()", "(($A) v.elementAt(c))") },
  table: { ...enumerating("keys"), ...enumerating("elements") },
  array: counted("v.length", "v[c]"),
  iterable: ITERATOR_LOOPS,
};

/** `$e` reads the element, and `$d` is the disturbance. */
const BODIES: Table = {
  local: "$A e = $e; $d System.out.println(e);",
  inline: "System.out.println($e); $d",
  "read-late": "$d System.out.println($e);",
  "local-late": "$d $A e = $e; System.out.println(e);",
  "read-twice": "System.out.println($e); $d System.out.println($e);",
  "local-and-read": '$A e = $e; $d e = $v; System.out.println($e + "" + e);',
  "as-object":
    'Object e = $e; $d System.out.println(kind(e)); || static String kind(Object o) { return "any"; } static String kind($A o) { return "own"; }',
  "as-var": "var e = $e; $d System.out.println(e);",
  unboxed: "int e = (Integer) (Object) $e; $d System.out.println(e);",
  joint: "$A e = $e, f = e; $d System.out.println(f);",
  "outer-variable": "last = $e; $d System.out.println(last);",
  captured: "final $A e = $e; $d Runnable r = () -> System.out.println(e); r.run();",
  "after-field": 'System.out.println(clock + ":" + $e); $d',
  "added-to-field": "clock += String.valueOf($e).length(); $d",
  "after-call":
    'System.out.println(tick() + ":" + $e); $d || static int tick() { System.out.println("tick"); return clock; }',
  "hides-field": 'int k2 = e; $A e = $e; $d System.out.println(k2 + ":" + e); || static int e = 5;',
  skipping: "if (clock++ == 0) continue; System.out.println($e); $d",
  conditional: "System.out.println(clock++ == 0 ? null : $e); $d",
  "short-circuit": "if (clock++ > 0 && $e != null) System.out.println(clock); $d",
  "in-try":
    'try { System.out.println($e.toString()); $d } catch (RuntimeException x) { System.out.println("caught"); if (clock++ > 5) break; }',
  "in-inner-loop": "for (int j = 0; j < 2; j++) { System.out.println($e); $d }",
  "in-switch": 'switch (String.valueOf($e)) { case "ash": $d continue; default: System.out.println("other"); }',
  breaking: "System.out.println($e); $d break;",
  collected: "copy.add($e); $d",
};

/** What changes the container `$x`. */
const CHANGES: Readonly<Record<Shape, Table>> = {
  list: {
    add: "$x.add($v);",
    remove: "$x.remove(0);",
    set: "$x.set(0, $v);",
    "sub-list": "$x.subList(0, 1).clear();",
    reverse: "Collections.reverse($x);",
  },
  vector: { add: "$x.addElement($v);", remove: "$x.removeElementAt(0);", size: "$x.setSize(1);" },
  table: { remove: "$x.remove($a);", clear: "$x.clear();", "key-set": "$x.keySet().remove($v);" },
  array: {
    store: "$x[0] = $v;",
    fill: "Arrays.fill($x, $v);",
    view: "Arrays.asList($x).set(0, $v);",
    "to-array": "List.of($v).toArray($x);",
    "copy-into": "new Vector<>(List.of($v)).copyInto($x);",
  },
  iterable: { tick: "clock++;" },
};

/** Code above the loop, and after ` => ` the statement that makes the change `$m` from within it. */
const DISTURBANCES: Table = {
  none: " => ",
  direct: " => @{v}",
  alias: "$T w = v; => @{w}",
  "object-alias": "Object w = v; => @{(($T) w)}",
  "in-entry": 'Map.Entry<String, $T> w = new AbstractMap.SimpleEntry<>("k", v); => @{w.getValue()}',
  "field-alias": "kept = v; => @{kept} || static $T kept;",
  method: " => change(v); || static void change($T p) { @{p} }",
  "hidden-method": "kept = v; => change(); || static $T kept; static void change() { @{kept} }",
  lambda: "Runnable w = () -> { @{v} }; => w.run();",
  "to-string":
    'Object w = new Object() { public String toString() { @{v} return ""; } }; => System.out.println("" + w);',
  printed: 'Object w = new Object() { public String toString() { @{v} return ""; } }; => System.out.println(w);',
  initializer:
    "kept = v; => clock += Late.n; || static $T kept; static class Late { static int n; static { @{kept} } }",
  "enum-initializer":
    "kept = v; => last = Late.ONE == null ? null : last; || static $T kept; enum Late { ONE; static { @{kept} } }",
  resource: "Closer w = () -> { @{v} }; => try (w) { } || interface Closer extends AutoCloseable { void close(); }",
  replaced: " => v = null;",
  "replaced-by-method": " => change(); || static void change() { v = null; }",
};

const FINISH = ["for-each", "autoboxing", "suppressions"];

/** With the types written first, or on the code as it is. */
export const FINISHING_RUNS: Readonly<Record<string, readonly RunOptions[]>> = {
  "with-types": [{ codemods: ["raw-types", ...FINISH] }],
  alone: [{ codemods: FINISH }],
};

function draft(choose: Choose): Draft {
  const values = choose("values", VALUES, 30);
  const { shape, T, template } = choose("origin", ORIGINS);
  const templates = new Templates({ ...values, T: T.replace("$A", values.A) });
  const [loop, body] = [choose("loop", LOOPS[shape], 10), choose("body", BODIES, 10)];
  const change = (x: string): string => templates.expand(choose("change", CHANGES[shape]), { x });
  const [above, within] = templates.expand(choose("disturbance", DISTURBANCES, 40), {}, change).split(" => ");
  const d = within.trim() === "" ? "" : `if (turns++ == 0) { ${within} }`;
  const code = templates.expand(template, {}, () => {
    const whole = templates.expand(loop, { d }, (e) => templates.expand(body, { e, d }));
    return `${values.A} last = null; List<Object> copy = new ArrayList<>(); ${above} ${whole} System.out.println(copy + " " + clock);`;
  });
  const members = ["static int turns, clock;", ...templates.allMembers()];
  return { body: code, members, runs: choose("run", FINISHING_RUNS, 40) };
}

export const LOOPING: Family = { incidental: ["values", "run", "change"], draft };

// Ways to get each value out of a container `$x`, and uses of a value `$e` that show its static type or a hidden cast.

import type { Parts } from "./sorts.ts";

export const READS: Parts = {
  List: {
    get: "for (int i# = 0; i# < $x.size(); i#++) { @{$x.get(i#)} }",
    "get-last (21)": "@{$x.getLast()}",
    remove: "@{$x.remove(1)}",
    sort: "$x.sort((p#, q#) -> { @{p#} return 0; });",
  },
  Collection: {
    "iterator-loop": "for (Iterator i# = $x.iterator(); i#.hasNext();) { @{i#.next()} }",
    "for-each-loop": "for (Object e# : $x) { @{e#} }",
    "var-loop": "for (var e# : $x) { @{e#} }",
    callback: "$x.forEach(e# -> { @{e#} });",
    "anonymous-callback": "$x.forEach(new Consumer() { public void accept(Object e#) { @{e#} } });",
    "reference-callback": "$x.forEach(Main::m#); || $P static void m#(Object e#) { @{e#} }",
    "print-reference": "$x.forEach(System.out::println);",
    "remove-if": "$x.removeIf(e# -> { @{e#} return false; });",
    spliterator: "$x.spliterator().forEachRemaining(e# -> { @{e#} });",
    max: "@{Collections.max($x, (p#, q#) -> String.valueOf(p#).charAt(0) - String.valueOf(q#).charAt(0))}",
  },
  Vector: {
    "element-at": "for (int i# = 0; i# < $x.size(); i#++) { @{$x.elementAt(i#)} }",
    "last-element": "@{$x.lastElement()}",
  },
  Deque: { poll: "Deque d# = $x; while (!d#.isEmpty()) { @{d#.poll()} }" },
  Map: {
    "get-value": "for (Iterator i# = $x.keySet().iterator(); i#.hasNext();) { Object k# = i#.next(); @{$x.get(k#)} }",
    "entry-loop":
      "for (Iterator i# = $x.entrySet().iterator(); i#.hasNext();) { Map.Entry e# = (Map.Entry) i#.next(); @{e#.getValue()} }",
    "map-callback": "$x.forEach((k#, e#) -> { @{e#} });",
    "old-value": '@{$x.put("k1", $a)}',
  },
  Keys: { "key-loop": "for (Iterator i# = $x.keySet().iterator(); i#.hasNext();) { @{i#.next()} }" },
  Entry: { "entry-value": "@{$x.getValue()}" },
  Iterator: {
    next: "Iterator i# = $x; while (i#.hasNext()) { @{i#.next()} }",
    remaining: "$x.forEachRemaining(e# -> { @{e#} });",
  },
  ListIterator: { "list-next": "ListIterator i# = $x; while (i#.hasNext()) { @{i#.next()} }" },
  Enumeration: { "next-element": "Enumeration i# = $x; while (i#.hasMoreElements()) { @{i#.nextElement()} }" },
  Stream: { "stream-callback": "$x.forEach(e# -> { @{e#} });", reduce: "@{$x.reduce((p#, q#) -> q#).get()}" },
  Array: { index: "Object[] a# = $x; for (int i# = 0; i# < a#.length; i#++) { @{a#[i#]} }" },
  Slot: { "get-slot": "@{$x.get()}" },
  Indexed: { "own-get": "for (int i# = 0; i# < $x.size(); i#++) { @{$x.get(i#)} }" },
};

const KIND = ["Object", "String", "Number", "long", "char[]"]
  .map((type) => `static String kind(${type} p) { return "${type}"; }`)
  .join(" ");

export const USES: Parts = {
  Any: {
    "to-string": "System.out.println($e.toString());",
    "cast-first":
      "if (n#++ == 0) System.out.println(($A) $e); else System.out.println($e.toString()); || static int n#;",
    "cast-all": "System.out.println((($A) $e).toString());",
    "cast-to-local": '$A u# = ($A) $e; System.out.println("cast");',
    "cast-as-check": 'Object u# = ($A) $e; System.out.println("checked");',
    "cast-in-handler": 'try { Object u# = ($A) $e; } catch (ClassCastException x#) { System.out.println("other"); }',
    "cast-after-test": 'Object u# = $e; System.out.println(u# instanceof $A ? "first " + ($A) u# : "other");',
    print: "System.out.println($e);",
    "value-of": "System.out.println(String.valueOf($e));",
    concatenate: 'System.out.println($e + "!");',
    append: "System.out.println(new StringBuffer().append($e));",
    format: 'System.out.println(String.format("%s", $e));',
    overload: `System.out.println(kind($e)); || ${KIND}`,
    "varargs-length": "System.out.println(Arrays.asList($e).size());",
    "varargs-class":
      "System.out.println(m#($e)); || @SafeVarargs static <E> Object m#(E... all) { return all.getClass(); }",
    "get-class": "System.out.println($e.getClass());",
    "instance-of": "System.out.println($e instanceof $B);",
    "type-pattern": 'if ($e instanceof $A u#) System.out.println("first " + u#);',
    identical: "System.out.println($e == (Object) $a);",
    "compared-to-value": "System.out.println($e == $v);",
    equal: "System.out.println($e.equals($v));",
    "in-conditional": "System.out.println(Main.class != null ? $e : 1.5);",
    "in-var": "var u# = $e; System.out.println(u#);",
    "reassigned-var": "var u# = $e; u# = $v; System.out.println(u#);",
    lock: 'synchronized ($e) { System.out.println("locked"); }',
    "passed-through": "System.out.println(m#($e).toString()); || $P static Object m#(Object o) { return o; }",
    "bound-reference": "Supplier<String> u# = $e::toString; System.out.println(u#.get());",
    "pattern-switch (21)": 'System.out.println(switch ($e) { case $A u# -> "first"; default -> "other"; });',
    "null-switch (21)": 'System.out.println(switch ($e) { case $A u# -> "first"; case null, default -> "other"; });',
    "nested-pattern (21)": "R# u# = new R#($e); System.out.println(u# instanceof R#($A w#)); || record R#<F>(F f) { }",
    "deep-pattern (21)":
      'R# u# = new R#(new R#($e)); System.out.println(switch (u#) { case R#(R#($A w#)) -> "first"; default -> "other"; }); || record R#<F>(F f) { }',
  },
};

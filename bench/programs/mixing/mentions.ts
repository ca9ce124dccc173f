// Code that names a container `$x` and moves no value, yet may stop compiling or bind elsewhere once it has type arguments.

import type { Parts } from "./sorts.ts";

export const MENTIONS: Parts = {
  Any: {
    "compared-to-raw": "$T w# = null; System.out.println(w# == $x);",
    "in-mixed-conditional": "Object w# = Main.class == null ? $x : new ArrayList<Thread>();",
    "array-of-it": "$T[] w# = {$x}; System.out.println(w#.length);",
    "class-of-it": "Class w# = $x.getClass(); System.out.println(w#.isArray());",
  },
  Collection: {
    "assigned-to-typed": "Collection<Thread> w# = $x;",
    "passed-to-typed": "m#($x); || static void m#(Collection<Thread> p) { }",
    "cast-to-typed": "System.out.println(m#($x)); || static int m#($T p) { return ((Collection<Thread>) p).size(); }",
    "compared-to-typed": "Collection<Thread> w# = null; System.out.println(w# == $x);",
    "overloads-on-it":
      'System.out.println(m#($x)); || static String m#(Collection<Thread> p) { return "typed"; } static String m#(Object p) { return "any"; }',
    "bounded-method":
      "System.out.println(m#($x) == null); || static <E extends Runnable> E m#(Collection<E> p) { return null; }",
    "erased-result":
      'System.out.println(n#(m#($x))); || static <E> String m#(Collection<E> p) { return ""; } static int n#(Object p) { return 0; } static int n#(String p) { return 1; }',
    "reference-to-typed": "Function<$T, Integer> w# = Main::m#; || static int m#(Collection<Thread> p) { return 0; }",
  },
  Map: {
    "map-assigned-to-typed": "Map<Thread, Thread> w# = $x;",
    "map-cast-to-typed":
      "System.out.println(m#($x)); || static int m#($T p) { return ((Map<Thread, Object>) p).size(); }",
  },
  Names: {
    "tested-for-subclass":
      "System.out.println(m#(null)); || static boolean m#(List<Thread> p) { return p instanceof Names; }",
    "cast-to-subclass": "System.out.println(m#(null)); || static Object m#(List<Thread> p) { return (Names) p; }",
    "compared-to-subclass":
      "System.out.println(m#(null, null)); || static boolean m#(List<Thread> p, Names q) { return p == q; }",
  },
  Table: {
    "tested-for-table":
      "System.out.println(m#(null)); || static boolean m#(Map<Thread, Thread> p) { return p instanceof Table; }",
  },
  Indexed: {
    "raw-subclass": "$T w# = new S#(); || static class S# extends $T { public Object get(int i) { return $v; } }",
    "anonymous-subclass":
      "$T w# = new $T() { public Object get(int i) { return $v; } }; System.out.println(w#.get(0).toString());",
    "constructor-as-reference": "Supplier w# = $T::new;",
    "getter-as-reference": "IntFunction w# = $x::get; System.out.println(w#.apply(0).toString());",
    "tested-for-own": "Object w# = $x; System.out.println(w# instanceof $T);",
  },
};

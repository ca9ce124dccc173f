import { describe, expect, test } from "vitest";
import { outputsOf, reasonsOf, rewritten, run } from "../engine/run.ts";

const OPTIONS = { codemods: ["autoboxing"] };

function program(body: string, members = ""): string {
  const parameters = "Integer x, Integer y, int n, Object o, Boolean b, List<Integer> list";
  return `import java.util.*; import java.util.function.*; class A { ${members} void f(${parameters}) throws Throwable { ${body} } }`;
}

test.each([
  ["n = ((Integer) o).intValue() + 1;", "n = (Integer) o + 1;"],
  ["if (!b.booleanValue()) n += x.intValue();", "if (!b) n += x;"],
  ["n = Math.max(x.intValue(), y.intValue());", "n = Math.max(x, y);"],
  ["n = 2 - Integer.valueOf(n - 1);", "n = 2 - (n - 1);"],
  ["n = (x = y).intValue() * 2;", "n = (x = y) * 2;"],
  ["b = x.intValue() == 0;", "b = x == 0;"],
  ["n = b ? x.intValue() : 0;", "n = b ? x : 0;"],
  ["list.add(new Integer(/* one more */ n + 1));", "list.add(/* one more */ n + 1);"],
  ['o = String.format("%d", new Integer(n));', 'o = String.format("%d", n);'],
  ["o = new Object[] {new Long(1L), Boolean.valueOf(n > 0)};", "o = new Object[] {1L, n > 0};"],
  ["Supplier<Integer> s = () -> Integer.valueOf(n);", "Supplier<Integer> s = () -> n;"],
  ["switch (x.intValue()) { case 1: }", "switch (x) { case 1: }"],
  ["o = Integer.valueOf(x.intValue());", "o = x.intValue();"],
])("changes %s", (before, after) => {
  expect(rewritten("A.java", program(before), OPTIONS)).toBe(program(after));
});

test.each([
  "list.add(x.intValue());",
  'o = "" + x.intValue();',
  "b = x.intValue() == y.intValue();",
  "b = Integer.valueOf(n) == x;",
  "o = b ? Integer.valueOf(n) : null;",
  "o = b ? x.intValue() : y;",
  "o = Integer.valueOf(x);",
  "o = Long.valueOf(n);",
  "o = Long.valueOf(switch (n) { case 0 -> 1; default -> 2L; });",
  "var v = x.intValue();",
  "final int k = Integer.valueOf(1);",
  "System.out.println(x.intValue());",
  "Runnable r = () -> Integer.valueOf(n);",
  "switch (x.intValue()) { case 'a': }",
  "((java.lang.invoke.MethodHandle) o).invokeExact(Integer.valueOf(n));",
])("leaves %s without a word", (body) => {
  const result = run({ "A.java": program(body) }, OPTIONS);
  expect(outputsOf(result)["A.java"]).toBe(program(body));
  expect(reasonsOf(result)).toEqual([]);
});

describe("a new box", () => {
  test.each([
    ["through a list", "list.add(new Integer(n)); b = list.get(0) == x;", ""],
    ["through a call", "g(new Integer(n));", "void g(Object lock) { synchronized (lock) {} }"],
    ["as a weak key", "Map<Object, Object> m = new WeakHashMap<>(); m.put(new Integer(n), o);", ""],
    ["through a record", "b = new R(new Integer(n)).v() == o;", "record R(Object v) { R {} }"],
    ["through a lambda", "Predicate<Object> p = q -> q == o; p.test(new Integer(n));", ""],
  ])("stays where its identity is looked at %s", (_, body, members) => {
    expect(reasonsOf(run({ "A.java": program(body, members) }, OPTIONS))).toEqual(["1 box-identity"]);
  });

  test("stays where a file on the source path looks at it", () => {
    const sources = { "A.java": "class A { static final Integer NONE = new Integer(-1); }" };
    const context = { "B.java": "class B { boolean f(Integer n) { return n == A.NONE; } }" };
    expect(reasonsOf(run(sources, OPTIONS, context))).toEqual(["1 box-identity"]);
  });

  test.each([
    ["other values are compared", "list.add(new Integer(n)); b = x == y;", ""],
    ["it is compared with a marker", "o = new Integer(n); b = o == NONE;", "static final Object NONE = new Object();"],
    ["it is compared with another class", "o = new Integer(n); b = o == Boolean.TRUE;", ""],
    ["== only saves a call of equals", "o = new Integer(n); b = o == x || o != null && o.equals(x);", ""],
  ])("goes where %s", (_, body, members) => {
    expect(rewritten("A.java", program(body, members), OPTIONS)).not.toContain("new Integer");
  });
});

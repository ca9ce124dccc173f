// What a program calls its own variables, methods and classes decides no type.

import { expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { outputsOf, run } from "../engine/run.ts";

function typed(path: string, members: string, options: Options = {}): string {
  return outputsOf(run({ [path]: `import java.util.*;\npublic class Main { ${members} }\n` }, options))[path];
}

/** The members, a name in them, and another for it. */
test.each([
  [
    "class Box { int area() { return 1; } } class Disc { int area() { return 2; } } size(disc) { return disc.area(); }",
    "disc",
    "x",
  ],
  [
    "class Box { int area() { return 1; } } class Disc { int area() { return 2; } } size(x) { return x.area(); }",
    "Box",
    "Zone",
  ],
  ["void put(String s) {} void put(Locale l) {} m(locale) { put(locale); }", "locale", "x"],
  ["m(capacity) { return new ArrayList<String>(capacity); }", "capacity", "words"],
  [
    "static class Node<A, B> { a; b; Node(a, b) { this.a = a; this.b = b; } } static class Tree<K, V> { m(K k, V v) { var node = new Node<>(k, v); } }",
    "K",
    "B",
  ],
])("untyped code gets the same types under another name: %s", (members, name, other) => {
  const renamed = (text: string): string => text.replaceAll(new RegExp(`\\b${name}\\b`, "g"), other);
  expect(typed("Main.jav", renamed(members))).toBe(renamed(typed("Main.jav", members)));
});

test.each([
  ["left", "right", "a", "b", "Pair<L, R>"],
  ["getLeft", "getRight", "a", "b", "Pair<L, R>"],
  ["getFirst", "getLast", "a", "a", "Pair {"],
])("an interface with %s and %s, for which a class returns %s and %s, is `%s`", (one, other, first, second, header) => {
  const members = `public interface Pair { Object ${one}(); Object ${other}(); }
    public static class Two implements Pair { final Object a, b; public Two(Object a, Object b) { this.a = a; this.b = b; }
      public Object ${one}() { return ${first}; } public Object ${other}() { return ${second}; } }`;
  expect(typed("Main.java", members, { codemods: ["raw-types", "parameterize"] })).toContain(`interface ${header}`);
});

test("a public factory returns the functional interface that is declared beside its class, whatever both are called", () => {
  const members =
    "public interface Check { boolean on(String s); } public static class Stock { public static any() { return s -> true; } }";
  expect(typed("Main.jav", members)).toContain("static Check any()");
});

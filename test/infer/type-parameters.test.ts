// Untyped code and valid Java gain the same type parameters, in the same order and with the same names.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { errorsOf, rewritten, run } from "../engine/run.ts";

/** `@` marks a type that is missing in the one form, and is `Object` in the other. */
function bothWays(code: string): string[] {
  const text = `import java.util.*;\n${code}\n`;
  return [
    rewritten("A.jav", text.replaceAll("@ ", "")),
    rewritten("A.java", text.replaceAll("@", "Object"), { codemods: ["raw-types", "parameterize"] }),
  ];
}

const property = (name: string) =>
  `private @ ${name}; void set${name}(@ x) { ${name} = x; } @ get${name}() { return ${name}; }`;

test.each([
  ["a holder with six numbers", `class A { int a, b, c, d, e, f; ${property("v")} }`, "class A<T> {"],
  ["a holder with one other reference", `class A { String a; ${property("v")} }`, "class A<T> {"],
  ["an attachment among other references", `class A { String a, b; ${property("v")} }`, "class A {"],
  ["a bean with many properties", `class A { ${[..."abcdefg"].map(property).join(" ")} }`, "class A {"],
  ["a key and its value", `class A { ${property("key")} ${property("value")} }`, "class A<K, V> {"],
  ["two other values", `class A { ${property("a")} ${property("b")} }`, "class A<T, U> {"],
  [
    "the order of the fields",
    "class A { final @ a; final @ b; A(@ y, @ x) { b = y; a = x; } }",
    "class A<T, U> { final T a; final U b; A(U y, T x)",
  ],
  ["a name that is taken", `class T {} class A { ${property("v")} }`, "class A<U> {"],
  [
    "a value that is passed on",
    "class A { static @ or(@ a, @ b) { return a != null ? a : b; } }",
    "<T> T or(T a, T b)",
  ],
  [
    "values that are only printed",
    "class A { static void show(@ a, @ b) { System.out.println(a != null ? a : b); } }",
    "static void show(Object a, Object b)",
  ],
])("%s", (_, code, expected) => {
  for (const output of bothWays(code)) expect(output).toContain(expected);
});

test("a wrong value among generics that must be found together is reported as the program's error", () => {
  const text = readFileSync(new URL("programs/either-functional.jav", import.meta.url), "utf8");
  const errors = errorsOf(run(text.replace('List.of("4", "0", "x")', 'List.of("4", "0", true)')));
  expect(errors).not.toEqual([]);
  expect(errors.join()).not.toContain("internal-error");
});

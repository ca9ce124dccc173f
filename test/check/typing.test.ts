import { describe, expect, test } from "vitest";
import { describe as describeType } from "../../src/types/describe.ts";
import { ACCEPTED, REJECTED, TARGETS, TYPES } from "./cases.ts";
import { check, Checked, unitOf } from "./snippet.ts";

test.each(TYPES)("types: %s", (_, code, expression, expected) => {
  const checked = check(code);
  expect(checked.errors).toEqual([]);
  expect(checked.typeOf(expression)).toBe(expected);
});

test.each(TARGETS)("overloads: %s", (_, code, call, expected) => {
  const checked = check(code);
  expect(checked.errors).toEqual([]);
  expect(checked.targetOf(call)).toBe(expected);
});

test.each(ACCEPTED)("accepts: %s", (_, code) => {
  expect(check(code).errors).toEqual([]);
});

test.each(REJECTED)("rejects: %s", (_, code, error) => {
  expect(check(code).diagnostics.map((diagnostic) => diagnostic.code)).toEqual([error]);
});

test.each([
  ["Integer.MAX_VALUE + 1", -2147483648],
  ["1L << 65", 2n],
  ["-1 >>> 28", 15],
  ["(byte) 200", -56],
  ["(int) 1e20", 2147483647],
  ["-7 / 2", -3],
  ["1 / 0", undefined],
  ["\"a\" + 'b' + 1.0 + true", "ab1.0true"],
  ["1 < 2 ? 3 : 4L", 3n],
])("the constant %s", (expression, value) => {
  expect(check(`Object o = ${expression};`).constantOf(expression)).toBe(value);
});

test("an invocation has the types at the call", () => {
  const invocation = check("Optional.of(1).orElseThrow(IOException::new);").invocationOf(
    "Optional.of(1).orElseThrow(IOException::new)",
  )!;
  expect(invocation.typeArguments.map(describeType)).toEqual(["IOException"]);
  expect(invocation.parameterTypes.map(describeType)).toEqual(["Supplier<? extends IOException>"]);
  expect(invocation.throws.map(describeType)).toEqual(["IOException"]);
});

describe("language levels", () => {
  test("before Java 8 an argument has no target", () => {
    const code = "void f(List<String> l) {} /// f(new ArrayList<>());";
    expect(check(code, { release: 8 }).errors).toEqual([]);
    expect(check(code, { release: 7 }).diagnostics.map((error) => error.code)).toEqual(["incompatible-types"]);
  });

  test("a record pattern infers its type arguments", () => {
    const checked = check(`
      sealed interface Maybe<T> {} record Some<T>(T value) implements Maybe<T> {} record None<T>() implements Maybe<T> {}
      /// Maybe<String> m = null;
      int n = switch (m) { case Some(var text) when !text.isEmpty() -> 1; case Some<String> _, None() -> 0; };`);
    expect(checked.errors).toEqual([]);
    expect(checked.typeOf("var")).toBe("String");
  });

  test("a compact source file imports java.base", () => {
    const checked = new Checked(unitOf("Hello.java", "int n = 1; void main() { var l = List.of(n); }"));
    expect(checked.errors).toEqual([]);
    expect(checked.typeOf("var")).toBe("List<Integer>");
  });

  test("an import on demand hides a module import", () => {
    const classes = "class A { List<String> l; Timestamp t; }";
    const modules = "import module java.desktop; import module java.base; import module java.sql;";
    const codesOf = (text: string): string[] => new Checked(unitOf("A.java", text)).diagnostics.map(({ code }) => code);
    expect(codesOf(`${modules} ${classes}`)).toEqual(["ambiguous-name", "ambiguous-name"]);
    expect(codesOf(`${modules} import java.util.*; import java.sql.*; ${classes}`)).toEqual([]);
  });
});

test.each([
  ["operators", `String s = ""${' + "a" + flag'.repeat(10_000)};`],
  ["else if", `if (flag) {}${" else if (flag) {}".repeat(20_000)}`],
  ["calls", `new StringBuilder()${".append(1)".repeat(1000)};`],
  ["generic arguments", `List<List<Long>> l = List.of(${"new ArrayList<>(), ".repeat(500)}null);`],
  [
    "nested lambdas",
    `<T> T f(Function<Long, T> g) { return null; } /// long n = ${Array.from({ length: 40 }, (_, i) => `f(x${i} -> `).join("")}1${")".repeat(40)};`,
  ],
])("a long run of %s is checked", (_, code) => {
  expect(check(code).errors).toEqual([]);
});

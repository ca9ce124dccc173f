import { describe, expect, it } from "vitest";
import { MAX_FILE_LENGTH, MAX_SYNTAX_ERRORS } from "../../src/syntax/limits.ts";
import { parse } from "../../src/syntax/parse.ts";
import { fileOf } from "./support.ts";

function codesOf(statements: string): string[] {
  return parse(fileOf(`class A { void f() { ${statements} } }`)).diagnostics.map(({ code }) => code);
}

const nest = (open: string, inner: string, close: string, depth: number): string =>
  open.repeat(depth) + inner + close.repeat(depth);

describe("below the limits", () => {
  it.each([
    ["a 20,000-link + chain", `s = a${" + a".repeat(20_000)};`],
    ["a 20,000-link else-if chain", `if (a) f();${" else if (a) f();".repeat(20_000)}`],
    ["a 100,000-element array", `int[] a = {${"1, ".repeat(100_000)}};`],
    ["a 4,000-link call chain", `b${".append(1)".repeat(4_000)};`],
    ["a 1,500-link conditional", `x = ${"a ? b : ".repeat(1_500)}c;`],
    ["600 parentheses", `x = ${nest("(", "a", ")", 600)};`],
    ["600 blocks", nest("{", "", "}", 600)],
    ["a long list of comparisons", `f(${"a < b, ".repeat(20_000)}c);`],
    ["a string of a million characters", `s = "${"a\\n".repeat(333_333)}";`],
  ])("%s", (_, statements) => {
    expect(codesOf(statements)).toEqual([]);
  });
});

describe("beyond the limits", () => {
  const depth = 20_000;

  it.each([
    ["parentheses", `x = ${nest("(", "a", ")", depth)};`],
    ["blocks", nest("{", "", "}", depth)],
    ["type arguments", `${nest("A<", "B", ">", depth)} x;`],
    ["anonymous classes", nest("new A() { void f() { ", "", "} };", 2_000)],
    ["classes", nest("class B { ", "", "}", 2_000)],
    ["signs", `x = ${"!".repeat(depth)}a;`],
    ["lambdas", `x = ${"a -> ".repeat(depth)}a;`],
    ["a call chain", `b${".f()".repeat(depth)};`],
    ["chains in chains", `x = ${nest("(", "a", `${".b".repeat(1_000)})`, 10)};`],
    ["dimensions", `int${"[]".repeat(depth)} x;`],
    ["a qualified type", `a${".b".repeat(depth)} x;`],
    ["type tests", `x = a${" instanceof B".repeat(depth)};`],
  ])("%s", (_, statements) => {
    expect(codesOf(statements)).toEqual(["too-deep"]);
  });

  it("a file that is too large", () => {
    expect(parse(fileOf(" ".repeat(MAX_FILE_LENGTH + 1))).diagnostics).toMatchObject([{ code: "too-large" }]);
  });

  it("a flood of errors", () => {
    expect(parse(fileOf(`class A {\n${"void f() { ( }\n".repeat(500)}}`)).diagnostics).toHaveLength(MAX_SYNTAX_ERRORS);
  });
});

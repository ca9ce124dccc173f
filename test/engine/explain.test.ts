import { describe, expect, test } from "vitest";
import type { Note, Options } from "../../src/index.ts";
import { lineOf, lines, run } from "./run.ts";

const told = ({ place, message }: Note): string => (place ? `${lineOf(place)}: ${message}` : message);

describe("explain", () => {
  function explained(path: string, text: string, at: [number, number?], options?: Options): string[] | undefined {
    const found = run({ [path]: text }, options).explain(path, ...at);
    return found && [found.summary, ...found.steps.map(told)];
  }

  const untyped = lines(
    "import java.util.*;",
    "class Main {",
    "    names = new ArrayList();",
    "    add(name) { names.add(name); }",
    '    init() { add("a"); }',
    "    twice(x) { return x + x; }",
    "    larger(a, b) { return a.compareTo(b) > 0 ? a : b; }",
    '    int n = larger("a", "b").length() + larger(1, 2);',
    "    find(ok) { if (ok) return 1;",
    "        return null; }",
    "}",
  );

  test("follows the evidence, and says why the interface is written", () => {
    expect(explained("Main.jav", untyped, [3])).toEqual([
      "`names` has the type `List<String>`.",
      "3: `names` gets an `ArrayList<String>` here",
      "the code needs no more than a `List`",
      "5: `name` gets a `String` here",
      "4: it goes into `names`",
    ]);
  });

  test("names the rule where nothing flows in", () => {
    expect(explained("Main.jav", untyped, [6])).toEqual([
      "The result of `twice` has the type `int`.",
      "6: `x`: nothing flows in, so it takes the first type for which its operators and overloads work",
      "6: the result of `twice` gets an `int` here",
    ]);
  });

  test("takes the site at a column, and tells of a type parameter", () => {
    expect(explained("Main.jav", untyped, [7, 12])).toEqual([
      "`a` has the type `T`.",
      "`a` is the type parameter `T`, so that each user has a type of its own",
      "7: this calls `compareTo()` on it",
    ]);
  });

  test("says why a number is boxed", () => {
    expect(explained("Main.jav", untyped, [9])).toEqual([
      "The result of `find` has the type `Integer`.",
      "9: the result of `find` gets an `int` here",
      "it may be `null`, so it is an `Integer`",
    ]);
  });

  test("says why a site is left, and what would open it", () => {
    const text = "class V implements Comparable { public int compareTo(Object o) { return ((V) o).hashCode(); } }";
    expect(explained("V.java", text, [1, 20])).toEqual([
      "This stays as it is: its method takes an `Object`.",
      "try --narrow-overrides",
    ]);
  });

  test("shows what Java itself infers", () => {
    const text = "class A { java.util.function.IntUnaryOperator f = n -> n; }";
    expect(explained("A.java", text, [1], { codemods: ["lambda-params"] })).toEqual([
      "This becomes `(int n)`, which follows from the types written around it.",
    ]);
  });

  test("has no answer for a line without a site", () => {
    expect(explained("Main.jav", untyped, [1])).toBeUndefined();
    expect(explained("Main.jav", untyped, [99])).toBeUndefined();
  });
});

describe("a conflict", () => {
  const errors = (...members: string[]): string[][] =>
    run(lines("class Main {", ...members, "}")).diagnostics.map((each) => [each, ...(each.notes ?? [])].map(told));

  test("names both uses, with the path between them", () => {
    expect(errors("size = 3;", "get() { return size; }", "show() {", "var x = get();", "return x.length(); }")).toEqual(
      [
        [
          "6: `x` is an `int` because of line 2, but line 6 calls `length()` on it",
          "2: `size` gets an `int` here",
          "3: it goes into the result of `get`",
          "5: it goes into `x`",
        ],
      ],
    );
  });

  test("names each value of a mixture", () => {
    expect(errors("static n = 1;", 'set() { n = "one"; }', "int twice() { return n * 2; }")).toEqual([
      [
        "4: `n` gets an `int` on line 2 and a `String` on line 3, but line 4 computes with it as a number",
        "2: `n` gets an `int` here",
        "3: `n` gets a `String` here",
      ],
    ]);
  });

  test("names the lines of the user's text, though a method above them has been copied", () => {
    const found = errors(
      "add(a, b) { return a + b; }",
      "sum() { return add(1, 2) * 2; }",
      'size() { return add("a", "b").length(); }',
      "static n = 1;",
      'set() { n = "one"; }',
      "int twice() { return n * 2; }",
    );
    expect(found[0][0]).toBe(
      "7: `n` gets an `int` on line 5 and a `String` on line 6, but line 7 computes with it as a number",
    );
  });

  test("lists the uses where nothing flows in", () => {
    expect(errors("f(flag) {", "if (flag) return 1;", "return flag * 2; }")).toEqual([
      [
        "3: no type allows all the uses of `flag`",
        "3: this needs it to be a `boolean`",
        "4: this computes with it as a number",
      ],
    ]);
  });
});

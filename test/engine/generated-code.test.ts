// What the engine writes besides types: copies of methods, and function interfaces.

import { describe, expect, test } from "vitest";
import { errorsOf, lines, outputsOf, rewritten, run } from "./run.ts";

describe("copies", () => {
  const main = (...members: string[]): string => lines("class Main {", ...members.map((each) => `    ${each}`), "}");

  test("serve each list of argument types, and so do the methods that they call", () => {
    const calls = 'String s = quad(1) + quad("a");';
    const quad = (type: string): string => `static ${type}quad(${type}x) { return twice(twice(x)); }`;
    const twice = (type: string): string => `static ${type}twice(${type}x) { return x + x; }`;
    expect(rewritten("Main.jav", main(twice(""), quad(""), calls))).toBe(
      main(twice("int "), twice("String "), quad("int "), quad("String "), calls),
    );
  });

  test("are not made where one typing serves", () => {
    const calls = "double d = twice(1) + twice(2.5);";
    expect(rewritten("Main.jav", main("static twice(x) { return x + x; }", calls))).toBe(
      main("static double twice(double x) { return x + x; }", calls),
    );
  });

  test("are not made for a call that no typing serves", () => {
    const result = run(main("static neg(x) { return -x; }", 'Object a = neg(1), b = neg("b");'));
    expect(errorsOf(result)).toHaveLength(1);
    expect(result.files[0].output.match(/return -x/g)).toHaveLength(1);
  });
});

describe("function interfaces", () => {
  const count = (texts: readonly string[], name: string): number =>
    texts.join("").split(`interface ${name}<`).length - 1;

  test("have the result first in FunN, and last in FunN$$", () => {
    const output = rewritten(
      "Main.jav",
      lines(
        "class Main {",
        "    Fun1<Integer, String> a = s -> s.length();",
        "    Fun1$$<String, Integer> b = s -> s.length();",
        "}",
      ),
    );
    expect(output).toContain("interface Fun1<R, T1>");
    expect(output).toContain("interface Fun1$$<T1, R>");
  });

  test("are written once for each package", () => {
    const user = (pack: string, name: string): string =>
      `package ${pack}; class ${name} { Fun0<String> f = () -> ""; }`;
    const result = run({ "p/A.jav": user("p", "A"), "p/B.jav": user("p", "B"), "q/C.jav": user("q", "C") });
    const outputs = outputsOf(result);
    expect(errorsOf(result)).toEqual([]);
    expect(count([outputs["p/A.jav"], outputs["p/B.jav"]], "Fun0")).toBe(1);
    expect(count([outputs["q/C.jav"]], "Fun0")).toBe(1);
  });

  test("are not written where the package has its own", () => {
    const result = run(
      'class Main { Fun0<String> f = () -> ""; }',
      {},
      { "Fun0.java": "interface Fun0<R> { R apply(); }" },
    );
    expect(errorsOf(result)).toEqual([]);
    expect(result.files[0].edits).toEqual([]);
  });
});

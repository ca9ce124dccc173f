// Runs that see only a part of a project: files that may not be edited, missing libraries, and broken code.

import { describe, expect, test } from "vitest";
import { seededRandom } from "../support/random.ts";
import { errorsOf, lines, outputsOf, reasonsOf, run } from "./run.ts";

describe("a context file", () => {
  const store = (type: string, created: string): string =>
    `import java.util.*; class Store { ${type} items = new ${created}(); void add() { items.add("a"); } }`;
  const typed = (user: string): string =>
    outputsOf(run({ "Store.java": store("List", "ArrayList") }, {}, { "User.java": `class User { ${user} }` }))[
      "Store.java"
    ];

  test("that only reads lets the type be written", () => {
    expect(typed("Object f(Store s) { return s.items.get(0); }")).toBe(store("List<String>", "ArrayList<>"));
  });

  test.each([
    ["still compiles", "void f(Store s) { s.items.add(1); }"],
    ["keeps its overloads", "void g(Object o) {} void g(String s) {} void f(Store s) { g(s.items.get(0)); }"],
  ])("%s", (_, user) => {
    expect(typed(user)).not.toContain("<String>");
  });

  test("gives evidence", () => {
    const context = { "User.java": "class User { long n = Main.twice(2L); }" };
    expect(run("class Main { static twice(x) { return x + x; } }", {}, context).files).toMatchObject([
      { output: "class Main { static long twice(long x) { return x + x; } }" },
    ]);
  });
});

describe("a missing library", () => {
  const user = (name: string, own: string): string =>
    lines(
      "import java.util.*;",
      "import org.acme.Widget;",
      `class ${name} {`,
      "    private List parts = Widget.parts();",
      `    private ${own} names = List.of("a");`,
      "}",
    );

  test("is one warning in valid Java, and only the sites that depend on it stay", () => {
    const result = run({ "A.java": user("A", "List"), "B.java": user("B", "List") });
    expect(result.diagnostics).toMatchObject([{ severity: "warning", missing: "org.acme" }]);
    expect(outputsOf(result)).toEqual({ "A.java": user("A", "List<String>"), "B.java": user("B", "List<String>") });
    expect(reasonsOf(result)).toEqual(["4 missing-library", "4 missing-library"]);
  });

  test("is an error in a file that lacks types", () => {
    const result = run("import org.acme.Widget; class Main { parts = Widget.parts(); n = 1; }");
    expect(result.diagnostics).toMatchObject([{ severity: "error", missing: "org.acme" }]);
    expect(result.files[0].output).toContain("{ parts = Widget.parts(); int n = 1; }");
  });
});

describe("a hard search", () => {
  /**
   * Each parameter is a variable of a 3-SAT formula: `int` for true, `String` for false. A clause calls a method that
   * has an overload for each of the seven assignments that satisfy it.
   */
  function formula(variables: number, clauses: number): string {
    const random = seededRandom(7);
    const rows = [0, 1, 2, 3, 4, 5, 6, 7];
    const parametersOf = (row: number): string =>
      ["a", "b", "c"].map((name, bit) => `${(row >> bit) & 1 ? "int" : "String"} ${name}`).join(", ");
    const overloads = rows.flatMap((barred) =>
      rows.filter((row) => row !== barred).map((row) => `static void not${barred}(${parametersOf(row)}) {}`),
    );
    const names = Array.from({ length: variables }, (_, i) => `x${i}`);
    const calls = Array.from({ length: clauses }, () => {
      const chosen = new Set<string>();
      while (chosen.size < 3) chosen.add(random.pick(names));
      return `not${random.below(8)}(${[...chosen].join(", ")});`;
    });
    return lines(
      "class Main {",
      `hard(${names.join(", ")}) {`,
      ...calls,
      "}",
      ...overloads,
      "easy() { return 1; }",
      "}",
    );
  }

  test("is solved while it is small", () => {
    const result = run(formula(8, 20));
    expect(errorsOf(result)).toEqual([]);
    expect(result.files[0].output).toMatch(/void hard\((int|String) x0, /);
  });

  test("ends at the budget with the method and the type to write, and the rest is typed", () => {
    const { diagnostics, files } = run(formula(80, 344));
    expect(diagnostics).toMatchObject([
      { code: "search-limit", message: expect.stringContaining("`hard`"), help: expect.stringMatching(/`x\d+`/) },
    ]);
    expect(files[0].output).toContain("int easy()");
  });
});

test("a very large component that does not settle is left with one error, and the rest is typed", () => {
  const lines = (count: number, line: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => line(i)).join("\n");
  // Each call resolves one round after the last, and all the variables meet in `keep`. No region follows fields with so many users.
  const many = lines(210, (m) => `void m${m}() { ${lines(100, (i) => `var v${i} = "a"; keep(v${i});`)} }`);
  const links = lines(14, (i) => `step${i + 1} = step${i}.trim();`);
  const users = lines(50, (m) => `void use${m}() { ${lines(15, (i) => `keep(step${i});`)} }`);
  const { diagnostics, files } = run(`class Main {
    keep(x) { }
    step0 = "a";
    ${links}
    ${users}
    ${many}
    easy() { return 1; }
  }`);
  expect(diagnostics).toMatchObject([{ code: "too-many-linked-types", help: expect.stringContaining("`x`") }]);
  expect(files[0].output).toContain("int easy()");
});

test("such a component is left after three rounds where these still change thousands of types", () => {
  const lines = (count: number, line: (i: number) => string): string =>
    Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const many = lines(
    210,
    (m) => `void m${m}() { ${lines(100, (i) => `var v${i} = step${i % 4}.trim(); keep(v${i});`)} }`,
  );
  const links = lines(3, (i) => `step${i + 1} = step${i}.trim();`);
  const { diagnostics } = run(`class Main { keep(x) { } step0 = "a"; ${links} ${many} }`);
  expect(diagnostics).toMatchObject([
    { code: "too-many-linked-types", message: expect.stringContaining("in 3 rounds") },
  ]);
});

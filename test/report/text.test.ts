import { describe, expect, test } from "vitest";
import { OptionError } from "../../src/source/option-error.ts";
import {
  renderCheckList,
  renderDiagnostics,
  renderExplanation,
  renderSkipped,
  renderSolutions,
  renderSummary,
} from "../../src/report/index.ts";
import { edited, find, resultOf, shop } from "./results.ts";

function errorAt(text: string, needle: string): string[] {
  const place = find({ path: "A.java", text }, needle);
  return renderDiagnostics([{ code: "c", severity: "error", message: "m", place }]).split("\n");
}

describe("diagnostics", () => {
  test("show the span, the notes and the next step", () => {
    expect(renderDiagnostics(shop().diagnostics)).toMatchInlineSnapshot(`
      "src/shop/Label.jav:5:14: error: \`x\` is an \`int\`, which has no \`length()\` [conflict]
         5 |     return x.length();
           |              ^^^^^^
        src/shop/Label.jav:4:13: note: it gets an \`int\` here
           4 |     var x = 42;
             |             ^^
        note: nothing else flows in
        help: write the type of \`x\`
      "
    `);
  });

  test("keep the marks below the span after tabs, wide and combining characters", () => {
    expect(errorAt("\t名e\u0301 = 前x;", "前x").slice(1, 3)).toEqual([
      "   1 |     名e\u0301 = 前x;",
      "     |           ^^^",
    ]);
  });

  test("cut a long line around the span", () => {
    const [, line, marks] = errorAt(`${"a + ".repeat(5000)}wrong${" + b".repeat(5000)}`, "wrong");
    expect(line.length).toBeLessThan(140);
    expect(line.slice(marks.indexOf("^"), marks.length)).toBe("wrong");
  });

  test("mark the first line of a longer span, and the end of the file", () => {
    expect(errorAt("f(a,\r\n b)", "(a,\r\n b)")[2]).toBe("     |  ^^^");
    const place = { file: { path: "A.java", text: "class A {" }, start: 9, end: 9 };
    expect(renderDiagnostics([{ code: "c", severity: "error", message: "m", place }])).toContain("|          ^\n");
  });

  test("spell out control characters", () => {
    expect(errorAt("\x1b[2J\u202e x", "x")[1]).toBe("   1 | \\u001b[2J\\u202e x");
  });

  test("count once even where the source quotes an error", () => {
    expect(errorAt('x = "B.java:1:2: error: no";', "x").filter((line) => /:\d+:\d+: error/.test(line))).toHaveLength(1);
  });
});

test("an explanation numbers its steps", () => {
  const { source } = edited("A.jav", "x;\nx = 1;\n");
  const steps = [{ message: "it gets an `int`", place: find(source, "1") }, { message: "nothing needs the box" }];
  expect(renderExplanation({ place: find(source, "x"), summary: "`x` is an `int`", steps })).toMatchInlineSnapshot(`
    "A.jav:1:1: \`x\` is an \`int\`
       1 | x;
         | ^
      1. A.jav:2:5: it gets an \`int\`
         2 | x = 1;
           |     ^
      2. nothing needs the box
    "
  `);
});

test("the check list names each file and its lines", () => {
  expect(renderCheckList(shop().files)).toMatchInlineSnapshot(`
    "src/shop/Cart.jav: would change at lines 3, 7, 8, 10, 16, 20
    src/shop/Till.java: would change at lines 4, 7, 10
    "
  `);
});

test("the summary counts, and names the open choices", () => {
  expect(renderSummary(shop(), { written: true })).toMatchInlineSnapshot(`
    "Changed 2 of 3 files: 12 types written, 1 cast removed, 1 site left, 2 choices open, 1 error.
    Several typings work for Cart.items, Cart.twice; --solutions shows the rest.
    "
  `);
  expect(renderSummary(resultOf([edited("A.java", "")]))).toBe("No changes in 1 file.\n");
});

test("the sites left fit one screen, the commonest reason first", () => {
  const [site] = shop().skipped;
  const rare = Array.from({ length: 40 }, (_, index) => ({
    ...site,
    reason: `rare-${index}`,
    next: `--class C${index}`,
  }));
  const lines = renderSkipped({ ...shop(), skipped: [...rare, ...Array.from({ length: 41 }, () => site)] }).split("\n");
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(lines[1]).toBe("  41  not-generic, such as src/shop/Label.jav:2:3");
  expect(lines).toContain("  Try `--codemod parameterize --class Bag` for 41 sites.");
  expect(renderSkipped({ ...shop(), skipped: [] })).toBe("");
});

describe("solutions", () => {
  test("show only the lines in which the alternatives differ", () => {
    expect(renderSolutions(shop(), { id: "Cart.items" })).toMatchInlineSnapshot(`
      "src/shop/Cart.jav:7:13: Cart.items has 2 typings

        1. List<Item> (taken)
           the usual interface
           --pick Cart.items=1
           @@ src/shop/Cart.jav:3
           +import java.util.List;
           @@ src/shop/Cart.jav:7
           -    private items = new ArrayList();
           +    private List<Item> items = new ArrayList<>();

        2. Collection<Item>
           the least that the uses need
           --pick Cart.items=2
           @@ src/shop/Cart.jav:3
           +import java.util.Collection;
           @@ src/shop/Cart.jav:7
           -    private items = new ArrayList();
           +    private Collection<Item> items = new ArrayList<>();
      "
    `);
  });

  test("cover every open choice, in every file that it reaches", () => {
    const text = renderSolutions(shop());
    expect(text).toContain("--pick Cart.items=2");
    expect(text).toContain("+    double refund(double paid)");
    expect(text).not.toContain("stock");
  });

  test("refuse a wrong ID", () => {
    expect(() => renderSolutions(shop(), { id: "Nope" })).toThrow(OptionError);
  });
});

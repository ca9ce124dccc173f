import { describe, expect, test } from "vitest";
import {
  renderExplanationJson,
  renderGithub,
  renderJson,
  renderSarif,
  type JsonReport,
} from "../../src/report/index.ts";
import { edited, find, resultOf, shop } from "./results.ts";

describe("JSON", () => {
  const report = JSON.parse(renderJson(shop())) as JsonReport;

  test("has the documented keys, and only the files that change", () => {
    expect(Object.keys(report)).toEqual([
      "version",
      "files",
      "choices",
      "skipped",
      "diagnostics",
      "signatures",
      "stats",
    ]);
    expect(report.files.map(({ path }) => path)).toEqual(["src/shop/Cart.jav", "src/shop/Till.java"]);
    expect(report.files[1].edits[1]).toEqual({
      line: 7,
      column: 16,
      endLine: 7,
      endColumn: 23,
      start: 98,
      end: 105,
      text: "",
    });
    expect(report.diagnostics[0]).toMatchObject({ line: 5, column: 14, code: "conflict", notes: [{ line: 4 }, {}] });
    expect(report.skipped[0]).toMatchObject({ reason: "not-generic", next: "--codemod parameterize --class Bag" });
  });

  test("lists alternatives only on request, as differences", () => {
    expect(report.choices[0].alternatives).toBeUndefined();
    const { choices } = JSON.parse(renderJson(shop(), { solutions: "Cart.items" })) as JsonReport;
    expect(choices).toHaveLength(1);
    expect(choices[0].alternatives).toMatchObject([
      { rank: 1, taken: true, files: [] },
      { rank: 2, files: [{ add: [{ line: 3 }, { text: "Collection<Item> " }], drop: [{}, { text: "List<Item> " }] }] },
    ]);
  });

  test("explains", () => {
    const place = find({ path: "A.jav", text: "\n x;" }, "x");
    const explanation: unknown = JSON.parse(
      renderExplanationJson({ place, summary: "s", steps: [{ message: "m", place }] }),
    );
    expect(explanation).toMatchObject({
      version: 1,
      path: "A.jav",
      line: 2,
      column: 2,
      steps: [{ message: "m", line: 2 }],
    });
  });
});

describe("SARIF", () => {
  test("gives a change one fix with all its edits, and points past the import", () => {
    const file = edited("my src/Ä#.java", "«import a.B;\n»\n«B »f() {\n");
    const log: unknown = JSON.parse(renderSarif(resultOf([file])));
    const replacements = [
      {
        deletedRegion: { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 },
        insertedContent: { text: "import a.B;\n" },
      },
      { deletedRegion: { startLine: 2 }, insertedContent: { text: "B " } },
    ];
    const result = {
      message: { text: "Write `B f() {{`, and change 1 other line with it" },
      locations: [{ physicalLocation: { region: { startLine: 2 } } }],
      fixes: [{ artifactChanges: [{ artifactLocation: { uri: "my%20src/%C3%84%23.java" }, replacements }] }],
    };
    expect(log).toMatchObject({ version: "2.1.0", runs: [{ results: [result] }] });
  });

  test("declares each rule that it uses", () => {
    const rules = ["conflict", "insert-types", "open-choice", "skipped/not-generic"].map((id) => ({ id }));
    expect(JSON.parse(renderSarif(shop()))).toMatchObject({ runs: [{ tool: { driver: { rules } } }] });
  });
});

describe("GitHub annotations", () => {
  test("show each changed line", () => {
    expect(renderGithub(resultOf([edited("A.java", "\n  List«<B>» b;\n")]))).toBe(
      "::warning file=A.java,line=2,col=7,endColumn=7,title=typeinsert insert-types::Write `List<B> b;`\n",
    );
  });

  test("escape paths and messages", () => {
    const place = find({ path: "a,b:c.java", text: "x\ny" }, "x\ny");
    const diagnostics = [{ code: "c", severity: "note", message: "100%\r\n::error::no", place }] as const;
    expect(renderGithub(resultOf([], { diagnostics }))).toBe(
      "::notice file=a%2Cb%3Ac.java,line=1,endLine=2,title=typeinsert c::100%25%0D%0A::error::no\n",
    );
  });
});

test("SARIF stays within GitHub's limits, and keeps the errors", () => {
  const place = find({ path: "A.java", text: "class A {}" }, "A");
  const note = { code: "x", severity: "warning", message: "m", place } as const;
  const error = { ...note, severity: "error", notes: Array(2000).fill({ message: "n", place }) } as const;
  const [run] = JSON.parse(renderSarif(resultOf([], { diagnostics: [...Array(25_000).fill(note), error] }))).runs;
  expect([run.results.length, run.results[0].level, run.results[0].relatedLocations.length]).toEqual([
    25_000,
    "error",
    99,
  ]);
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain("1 least severe result");
});

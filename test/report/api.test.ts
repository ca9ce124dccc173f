// The list of public signatures that change, as Markdown and in the JSON report.

import { describe, expect, test } from "vitest";
import { type JsonReport, renderApi, renderJson } from "../../src/report/index.ts";
import { lines, run } from "../engine/run.ts";

const SHOP = lines(
  "package shop;",
  "import java.util.*;",
  "public class Shop {",
  "  private final List names = new ArrayList();",
  "  public void add(String name) { names.add(name); }",
  "  public List names() { return names; }",
  "  public int first(List",
  "      sizes) { return (Integer) sizes.get(0); }",
  "  public Map notes() { return new HashMap(); }",
  "  int count(Collection all) { return all.size(); }",
  "  private static class Hidden { public int count(Collection all) { return all.size(); } }",
  "}",
);

describe("the changed signatures", () => {
  test("are listed old beside new, with their evidence and what a client could notice", () => {
    expect(renderApi(run({ "Shop.java": SHOP }).signatures())).toBe(
      lines(
        "# Public and protected signatures",
        "",
        "2 signatures change. A client could notice 1.",
        "",
        "## `shop.Shop`",
        "",
        "- `List names()` → `List<String> names()` (`Shop.java:6`)",
        "  - Evidence: for the result of `names`, the code puts in a `String` (`Shop.java:5`)",
        "- `int first(List sizes)` → `int first(List<Integer> sizes)` (`Shop.java:7`)",
        "  - **A client could notice:** callers that pass other type arguments no longer compile",
        "  - Evidence: for `sizes`, the code relies on an `Integer` (`Shop.java:8`)",
      ),
    );
  });

  test("are in the JSON report, which counts the same ones", () => {
    const { signatures, stats } = JSON.parse(renderJson(run({ "Shop.java": SHOP }))) as JsonReport;
    expect(stats.signaturesChanged).toBe(2);
    expect(signatures[0]).toMatchObject({
      path: "Shop.java",
      line: 6,
      class: "shop.Shop",
      before: "List names()",
      after: "List<String> names()",
      evidence: [{ line: 5 }],
      noticeable: [],
    });
  });

  test("include a class that gains a type parameter, joint fields, and a method that lacked its types", () => {
    const box = `public class Box { private Object v; public void set(Object v) { this.v = v; } public Object get() { return v; } }`;
    const gained = run({ "Box.java": box }, { codemods: ["parameterize"] }).signatures();
    expect(gained.map(({ after }) => after)).toEqual(["class Box<T>", "void set(T v)", "T get()"]);
    const joint = `import java.util.*; public class A { public List a = new ArrayList(), b = new ArrayList(); { a.add(""); b.add(1); } }`;
    const fields = run({ "A.java": joint }).signatures();
    expect(fields.map(({ before, after }) => [before, after])).toEqual([
      ["List a", "List<String> a"],
      ["List b", "List<Integer> b"],
    ]);
    const [twice] = run({ "B.jav": "public class B { public twice(int n) { return 2 * n; } }" }).signatures();
    expect(twice).toMatchObject({ before: "twice(int n)", after: "int twice(int n)", noticeable: [] });
  });

  test("are none under --api keep", () => {
    expect(renderApi(run({ "Shop.java": SHOP }, { api: "keep" }).signatures())).toContain("No signature changes.");
  });

  test("keep a file's name from being read as Markdown", () => {
    expect(renderApi(run({ "a`<b>/Shop.java": SHOP }).signatures())).toContain("(`` a`<b>/Shop.java:6 ``)");
  });
});

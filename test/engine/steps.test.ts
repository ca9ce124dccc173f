import { expect, test } from "vitest";
import type { Options } from "../../src/index.ts";
import { lines, outputsOf, run } from "./run.ts";

const SOURCES = {
  "Slot.java": lines(
    "public class Slot {",
    "  private Object item;",
    "  public void put(Object o) { item = o; }",
    "  public Object take() { return item; }",
    "}",
  ),
  "Words.java": lines(
    "import java.util.*;",
    "class Words implements Enumeration {",
    "  public boolean hasMoreElements() { return true; }",
    '  public Object nextElement() { return "word"; }',
    "  static String first() { Enumeration all = new Words(); return (String) all.nextElement(); }",
    "}",
  ),
  "Names.java": lines(
    "import java.util.*;",
    "class Names {",
    "  private final Slot last = new Slot();",
    "  static Collection plain(Collection all) {",
    "    List kept = new ArrayList(all);",
    "    for (Iterator it = kept.iterator(); it.hasNext();) if (((String) it.next()).isEmpty()) it.remove();",
    "    return kept;",
    "  }",
    '  String f() { last.put("a"); return (String) last.take(); }',
    "}",
  ),
};

const PARAMETERIZE: Options = { codemods: ["raw-types", "parameterize"] };
const ALL: Options = { ...PARAMETERIZE, narrowOverrides: true };

test("one run writes what a run for each step writes", () => {
  const steps = [{}, PARAMETERIZE, { narrowOverrides: true }];
  const stepwise = steps.reduce((sources, options) => outputsOf(run(sources, options)), outputsOf(run(SOURCES)));
  expect(outputsOf(run(SOURCES, ALL))).toEqual(stepwise);
  expect(stepwise["Names.java"]).toContain("Slot<String> last");
});

test("a step writes no wildcard where a later one finds the class", () => {
  expect(outputsOf(run(SOURCES))["Words.java"]).toContain("Enumeration all");
  expect(outputsOf(run(SOURCES, ALL))["Words.java"]).toContain("Enumeration<String> all");
});

test("a site of a later step is explained, and can be picked", () => {
  expect(run(SOURCES, ALL).explain("Names.java", 3)?.summary).toContain("has the type `Slot<String>`");
  const picked = run(SOURCES, { ...ALL, picks: { "Names.last": "CharSequence" } });
  expect(outputsOf(picked)["Names.java"]).toContain("Slot<CharSequence> last");
});

test("`suppressions` changes no type where nothing is suppressed", () => {
  const member =
    'private Vector all = new Vector(); void add() { all.add("a"); } void copy(Stack to) { to.all = (Vector) all.clone(); }';
  const sources = { "Stack.java": `import java.util.Vector; class Stack { ${member} }` };
  expect(outputsOf(run(sources, { codemods: ["raw-types", "suppressions"] }))).toEqual(outputsOf(run(sources)));
});

// Random staged and unstaged changes to a project that compiles. After `--staged --write`, both copies still do.

import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, hasJavac } from "../support/java.ts";
import { Sandbox } from "./sandbox.ts";

/** Each pair is a line and what a change makes of it. Any mix of them compiles. */
const LINES: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  Store: [
    ["static List names = new ArrayList();", "static ArrayList names = new ArrayList();"],
    ["static List names() { return names; }", "static List names() { return new LinkedList(names); }"],
    ['static void fill() { names.add("x"); }', 'static void fill() { names.add("y"); }'],
    ["", "static void mix() { names.add(7); }"],
    ["", "// A note."],
    ["static Map ages = new HashMap();", "static Map ages = new TreeMap();"],
    ['static void age() { ages.put("x", 1); }', 'static void age() { ages.put("x", 1L); }'],
  ],
  Reader: [
    [
      "String first() { return (String) Store.names().get(0); }",
      "String first() { return (String) Store.names().get(1); }",
    ],
    ["", "Integer number() { return (Integer) Store.names().get(0); }"],
    ["", "List<Object> all() { return Store.names(); }"],
    ['void own() { List l = new ArrayList(); l.add("x"); }', "void own() { List l = new ArrayList(); l.add(1); }"],
  ],
  Writer: [
    ["", "void add() { Store.names().add(2.5); }"],
    ["", "void put() { Store.ages.put(1, this); }"],
    ["", "// A note."],
  ],
};
const EXTRA = "class Extra { void f() { Store.ages.put(this, this); Store.names.add(this); } }";
const RUNS = Number(process.env.STAGED_RUNS ?? 8);

const choices = fc.record(
  Object.fromEntries(Object.entries(LINES).map(([name, lines]) => [name, fc.tuple(...lines.map(() => fc.nat(3)))])),
);
type Choices = Record<string, number[]>;

function filesOf(...changes: Choices[]): Record<string, string> {
  return Object.fromEntries(
    Object.entries(LINES).map(([name, lines]) => {
      const body = lines.map((pair, i) => pair[changes.filter((change) => change[name][i] === 0).length % 2]);
      return [`${name}.java`, `import java.util.*;\nclass ${name} {\n${body.join("\n\n")}\n}\n`];
    }),
  );
}

test.skipIf(!hasJavac)("the index and the work tree both compile", { timeout: 600_000 }, async () => {
  const results: Record<string, string> = {};
  const samples = fc.sample(fc.tuple(choices, choices, fc.boolean(), fc.nat(3)), { seed: 21, numRuns: RUNS });
  for (const [run, [staged, unstaged, isNew, extra]] of samples.entries()) {
    const box = new Sandbox(isNew ? {} : filesOf()).commitAll();
    box.write(filesOf(staged));
    box.git("add", "--all");
    box.write({ ...filesOf(staged, unstaged), ...(extra === 0 && { "Extra.java": EXTRA }) });
    expect((await box.run("--staged", "--write", "--jdk", "embedded")).code).toBe(0);
    // Each copy gets a package of its own, so that one javac compiles them all.
    for (const name of box.list().filter((each) => each.endsWith(".java"))) {
      results[`work${run}/${name}`] = `package work${run}; ${box.read(name)}`;
      if (name !== "Extra.java") results[`index${run}/${name}`] = `package index${run}; ${box.git("show", `:${name}`)}`;
    }
  }
  const typed = Object.keys(results).filter((path) => path.endsWith("Store.java") && /<\w+> names/.test(results[path]));
  expect(new Set(typed.map((path) => path.replace(/\d.*/, "")))).toEqual(new Set(["index", "work"]));
  expect(() => compile(results, new Sandbox().root)).not.toThrow();
});

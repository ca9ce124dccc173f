import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { askInteractively } from "../../src/cli/interactive.ts";
import { type Options, type Result } from "../../src/engine/contract.ts";
import { insertTypes } from "../../src/index.ts";
import { OptionError } from "../../src/source/option-error.ts";
import { changeOf, edited, find, resultOf } from "../report/results.ts";

const TYPES = ["int", "long", "String"];

/** Three changes, a file each. The second depends on the choice `B.b`, whose third alternative cannot be picked. */
function run({ picks = {}, declined = [] }: Options): Result {
  const rank = Number(picks["B.b"] ?? 1);
  if (rank === 3) throw new OptionError("String does not go with the other picks");
  const fileB = (type: string) => edited("B", `«${type} »b;\n`);
  const all = [edited("A", "«char »a;\n"), fileB(TYPES[rank - 1]), edited("C", "«byte »c;\n")];
  const files = all.filter(({ source }) => !declined.includes(source.path));
  return resultOf(files, {
    choices: [{ id: "B.b", place: find(all[1].source, "b"), written: TYPES[rank - 1] }],
    changes: () => files.map((file) => changeOf(file, file === all[1] ? ["B.b"] : [])),
    alternatives: () =>
      TYPES.map((type, index) => ({
        rank: index + 1,
        picks: { "B.b": index + 1 },
        written: type,
        reason: "",
        taken: index + 1 === rank,
        files: [fileB(type)],
      })),
  });
}

async function answer(replies: string, options: Options = {}): Promise<{ written: string; screen: string }> {
  const output = new PassThrough();
  const input = Readable.from([replies.replaceAll(" ", "\n")]);
  const { result } = await askInteractively(run(options), run, options, { input, output, color: false });
  return { written: result.files.map((file) => file.output.trim()).join(" "), screen: await text(output.end()) };
}

test.each([
  ["y y y y", "char a; int b; byte c;"],
  ["n y y n", "int b;"],
  ["no all", "int b; byte c;"],
  ["y q", "char a;"],
  ["y n y", "char a; byte c;"],
  ["n e y y n", "long b;"],
  ["n next e e a", "int b; byte c;"],
  ["y 2 a", "char a; long b; byte c;"],
  ["y", "char a;"],
  ["", ""],
])("the replies '%s' write '%s'", async (replies, written) => {
  expect((await answer(replies)).written).toBe(written);
});

test("shows the change as picked, and the flag that repeats the pick", async () => {
  const { screen } = await answer("n e y y q");
  expect(screen).toContain("+long b;\n(2/3) Make this change [y,n,a,q,?]? ");
  expect(screen).toContain("To repeat your picks: --pick B.b=2");
});

test("answers a reply that does not fit with the help, and asks again", async () => {
  const { screen, written } = await answer("e ? y");
  expect(screen.match(/^n - no/gm)).toHaveLength(2);
  expect(written).toBe("char a;");
});

test("asks again after a pick that fails", async () => {
  const { screen, written } = await answer("n 3 y 2 y y");
  expect(screen).toContain("String does not go with the other picks");
  expect(written).toBe("long b;");
});

test("keeps the picks and refusals that it was given", async () => {
  expect((await answer("y y n", { picks: { "B.b": 2 }, declined: ["A"] })).written).toBe("long b;");
});

async function review(path: string, source: string, replies: string, options: Options = {}) {
  const real = (given: Options) => insertTypes({ sources: [{ path, text: source }], options: given });
  const [input, output] = [Readable.from([replies.replaceAll(" ", "\n")]), new PassThrough()];
  const { result } = await askInteractively(real(options), real, options, { input, output, color: false });
  return { written: result.files[0].output, screen: await text(output.end()) };
}

test("asks about a whole signature at once", async () => {
  const { screen, written } = await review("A.jav", 'class A {\n  f(a, b) { "".repeat(a); "".concat(b); }\n}\n', "y");
  expect(screen).toMatch(/void f\(int a, String b\).*\n.*\n\(1\/1\) Make this change/);
  expect(written).toContain("void f(int a, String b)");
});

test("offers the likely type of a raw site, which all does not take", async () => {
  const source = `import java.util.*;
public class A {
  Object saved;
  private List sizes = new ArrayList();
  void add() { sizes.add(1); }
  /** @return a list of {@link String}s */
  public List names() { return (List) saved; }
}`;
  expect((await review("A.java", source, "y y y")).written).toContain("List<String> names()");
  expect((await review("A.java", source, "a")).written).toContain("List names()");
});

test("does not ask about a loop whose collection stays raw", async () => {
  const source = `import java.util.*;
class A {
  void f() {
    List names = new ArrayList();
    names.add("a");
    for (Iterator it = names.iterator(); it.hasNext();) System.out.println(((String) it.next()).trim());
  }
}`;
  const { screen, written } = await review("A.java", source, "n y", { codemods: ["raw-types", "for-each"] });
  expect([screen.match(/Make this change/g)!.length, written]).toEqual([1, source]);
});

test.each([
  ["what fills a local", "static void f(Class type) {\n Constructor[] all = type.getConstructors();\n }"],
  [
    "a getter's setter",
    'private List a = new ArrayList();\n public List getTags() { a.add(""); return a; }\n public void setTags(List tags) { ((String) tags.get(0)).trim(); }',
  ],
])("leaves out with a change what needs it: %s", async (_, members) => {
  const source = `import java.lang.reflect.*;\nimport java.util.*;\npublic class A {\n ${members}\n}\n`;
  expect((await review("A.java", source, "a")).written.match(/<[?S]/g)!.length).toBeGreaterThan(1);
  expect((await review("A.java", source, "n a")).written).toBe(source);
});

test("writes an accepted type as it was shown, though the use that decided it stays untyped", async () => {
  const source = `interface Watcher { void seen(); }
class A {
  static all = new java.util.ArrayList();
  static watch(w) { all.add(w); }
  static tell() { for (Watcher w : all) w.seen(); }
}`;
  const { written, screen } = await review("A.jav", source, "y n");
  expect(screen).toMatch(/Watcher w\) \{ all\.add[^]*void tell/);
  expect(written).toMatch(/void watch\(Watcher w\)[^]*static tell\(\)/);
});

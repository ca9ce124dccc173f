import { describe, expect, test } from "vitest";
import { work } from "../../src/util/work.ts";
import { compileAndRun } from "../engine/javac.ts";
import { rewritten, run } from "../engine/run.ts";
import { hasJavac } from "../support/java.ts";

/** A `«…»` is what the codemod inserts. */
const EXAMPLES: Record<string, string> = {
  "a local": 'void f(Object o) { «@SuppressWarnings("rawtypes") »List a = (List) o; int n = a.size(); }',
  "a method for its parameter, which serves its locals too":
    '«@SuppressWarnings("rawtypes") »void f(List a) { List b = a; }',
  "a method for one key, and a local for the other":
    '«@SuppressWarnings("unchecked") »void f() { «@SuppressWarnings("rawtypes") »List a = null; a.add(1); }',
  "fields that share a type": '«@SuppressWarnings({"rawtypes", "unchecked"}) »List a, b = new ArrayList(a);',
  "a method for a loop's variable":
    '«@SuppressWarnings("rawtypes") »void f(List<?> a) { for (Iterator i = a.iterator(); i.hasNext();) i.next(); }',
  "a class for its header": '«@SuppressWarnings("rawtypes") »abstract static class B implements Comparable { List a; }',
  "a class for an initializer":
    '«@SuppressWarnings("unchecked") »static class B { List<String> a; { a = (List<String>) new Object(); } }',
  "a method of an anonymous class":
    'Object o = new Object() { «@SuppressWarnings("rawtypes") »List f() { return null; } };',
  "a key that is there": '@SuppressWarnings(«{»"deprecation"«, "rawtypes"}») List a;',
  "a list of keys": '@SuppressWarnings({"unchecked", "deprecation"«, "rawtypes"»}) List a;',
  "nothing where there is no warning": "boolean f(Object o) { return o instanceof List; }",
};

const program = (members: string): string =>
  `import java.util.*; public class Main { ${members} public static void main(String[] args) {} }`;
const after = (example: string): string => program(example.replace(/[«»]/g, ""));

describe("suppress-remaining marks", () => {
  test.each(Object.entries(EXAMPLES))("%s", (_, example) => {
    const before = program(example.replace(/«.*?»/g, ""));
    expect(rewritten("Main.java", before, { codemods: ["suppress-remaining"] })).toBe(after(example));
  });

  test.skipIf(!hasJavac)("so that javac warns of nothing", () => {
    const verdicts = compileAndRun(Object.values(EXAMPLES).map((example) => ({ "Main.java": after(example) })));
    expect(verdicts.flatMap(({ errors, warnings }) => [...errors, ...warnings])).toEqual([]);
  });

  test("only what the other codemods leave", () => {
    const before = program('void f() { List a = new ArrayList(); a.add("x"); }');
    expect(rewritten("Main.java", before, { codemods: ["raw-types", "suppress-remaining"] })).not.toContain(
      "@Suppress",
    );
  });
});

test("a suppression changes no signature, so the users of its method are not checked again", () => {
  const checksWith = (users: number): number => {
    const context = Object.fromEntries(
      Array.from({ length: users }, (_, n) => [`U${n}.java`, `class U${n} { int f(A a) { return a.count(null); } }`]),
    );
    const before = work.bodiesChecked;
    const sources = { "A.java": "class A { int count(java.util.List items) { return items.size(); } }" };
    expect(run(sources, { codemods: ["suppress-remaining"] }, context).files[0].output).toContain("@SuppressWarnings");
    return work.bodiesChecked - before;
  };
  expect(checksWith(10)).toBe(checksWith(0));
});

import { describe, expect, test } from "vitest";
import { OptionError, type Options } from "../../src/index.ts";
import { CASES } from "./cases.ts";
import { errorsOf, lines, outputsOf, rewritten, run } from "./run.ts";

const TWICE = "class Main { static twice(x) { return x + x; } }";
const twiceOf = (type: string): string => `class Main { static ${type} twice(${type} x) { return x + x; } }`;

describe("an open choice", () => {
  test("is listed, with its alternatives in the order of the ranking", () => {
    const result = run(TWICE);
    expect(result.choices).toMatchObject([{ id: "Main.twice", written: "int twice(int)" }]);
    expect(result.alternatives("Main.twice").map(({ files, taken }) => [files[0].output, taken])).toEqual(
      ["int", "long", "double", "float", "String"].map((type) => [twiceOf(type), type === "int"]),
    );
  });

  test.each<[Options["picks"], string]>([
    [{ "Main.twice": 2 }, "long"],
    [{ "Main.twice": "3" }, "double"],
    [{ "Main.twice": "String" }, "String"],
    [{ "Main.twice/1.x": "float" }, "float"],
  ])("takes the pick %j", (picks, type) => {
    expect(rewritten("Main.jav", TWICE, { picks })).toBe(twiceOf(type));
  });

  test("is no longer open once picked", () => {
    expect(run(TWICE, { picks: { "Main.twice": 1 } }).choices).toEqual([]);
  });

  test("reaches into other files", () => {
    const sources = { "Main.jav": TWICE, "User.jav": "class User { four(y) { return Main.twice(Main.twice(y)); } }" };
    const [{ id }] = run(sources).choices;
    expect(outputsOf(run(sources, { picks: { [id]: "String" } }))).toEqual({
      "Main.jav": twiceOf("String"),
      "User.jav": "class User { String four(String y) { return Main.twice(Main.twice(y)); } }",
    });
  });
});

describe("a declaration that the rules decide", () => {
  const text = 'import java.util.*; class Main { names = new ArrayList<String>(); id(x) { return x; } n = id("a"); }';

  test("may take its class for the interface", () => {
    expect(run(text).choices).toEqual([]);
    expect(rewritten("Main.jav", text)).toContain("{ List<String> names");
    expect(rewritten("Main.jav", text, { picks: { "Main.names": "ArrayList" } })).toContain("ArrayList<String> names");
    expect(rewritten("Main.jav", text, { collections: "classes" })).toContain("ArrayList<String> names");
  });

  test("may take a type parameter", () => {
    expect(rewritten("Main.jav", text, { picks: { "Main.id": "T" } })).toContain("<T> T id(T x)");
  });
});

describe("a wrong pick is an error that lists what there is", () => {
  test.each<[Options["picks"], RegExp]>([
    [{ "Main.thrice": 1 }, /Main\.thrice.*Main\.twice/s],
    [{ "Main.twice": 9 }, /no alternative 9.*5\. String twice\(String\)/s],
    [{ "Main.twice": "boolean" }, /boolean.*1\. int twice\(int\)/s],
  ])("%j", (picks, message) => {
    expect(() => run(TWICE, { picks })).toThrow(OptionError);
    expect(() => run(TWICE, { picks })).toThrow(message);
  });

  test("an ID that fits two overloads", () => {
    const text = "class Main { f(x) { return -x; } f(x, y) { return x * y; } }";
    expect(() => run(text, { picks: { "Main.f": 2 } })).toThrow(/Main\.f\/1 or Main\.f\/2/);
  });
});

describe("changes", () => {
  const sources = {
    "A.java": lines(
      "import java.util.*;",
      'class A { List names = List.of("a");',
      "  private Set sizes = Set.of(1); }",
    ),
    "B.java": "class B { String first(A a) { return (String) a.names.get(0); } }\n",
  };

  test("hold the edits that need each other, across files", () => {
    const paths = run(sources)
      .changes()
      .map(({ files }) => files.map(({ source }) => source.path).sort());
    expect(paths).toEqual([["A.java", "B.java"], ["A.java"]]);
  });

  test("that are declined are left out, and the others stay", () => {
    const [names] = run(sources).changes();
    const result = run(sources, { declined: [names.id] });
    expect(outputsOf(result)).toEqual({ ...sources, "A.java": sources["A.java"].replace("Set s", "Set<Integer> s") });
    expect(errorsOf(result)).toEqual([]);
  });

  test("can each be declined where classes gain several type parameters", () => {
    const { sources } = CASES.find(({ name }) => name.endsWith("/lru-cache"))!;
    const whole = run(sources);
    for (const { id } of whole.changes())
      expect(run(sources, { declined: [id] }).stats.typesWritten).toBeLessThan(whole.stats.typesWritten);
  });

  test("of a codemod that only spells are declined one by one", () => {
    const text = { "A.java": "class A { void f() { var a = 1; var b = 2; } }" };
    const [first] = run(text, { codemods: ["explicit-var"] }).changes();
    expect(outputsOf(run(text, { codemods: ["explicit-var"], declined: [first.id] }))).toEqual({
      "A.java": "class A { void f() { var a = 1; int b = 2; } }",
    });
  });
});

test("tries generic signatures on code with a method reference through a type variable", () => {
  const result = run(`class Main {
    static <C extends Scored> total(java.util.List<C> all) { return all.stream().mapToInt(C::score).sum(); }
    static same(x) { return x; }
    static use() { same("a").length(); same(1).missing(); }
  }
  interface Scored { int score(); }`);
  expect(result.diagnostics.map(({ code }) => code)).toEqual(["conflict"]);
});

test("a pick is void where its change is declined", () => {
  const text = `class Tray { private final items = new java.util.ArrayList<>(); put(item) { items.add(item); } }
    class Main { f() { new Tray().put("a"); } }`;
  const options = { picks: { "Tray.put.item": "T" } };
  const [{ id }] = run(text, options).changes();
  for (const keepsOtherTypes of [false, true])
    expect(run(text, { ...options, keepsOtherTypes, declined: [id] }).files[0].output).toContain("put(item)");
});

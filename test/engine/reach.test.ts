// Skipping the bodies that no edit can reach must change nothing but the errors reported in them.

import { describe, expect, test } from "vitest";
import { insertTypes, openLibrary, type Options, type Result } from "../../src/index.ts";
import { work } from "../../src/util/work.ts";
import { CASES } from "./cases.ts";
import type { Sources } from "./javac.ts";
import { errorsOf, outputsOf, reasonsOf, run } from "./run.ts";

const { library } = openLibrary({ jdk: "embedded" });

function runSkipping(sources: Sources, options: Options = {}): Result {
  const files = Object.entries(sources).map(([path, text]) => ({ path, text }));
  return insertTypes({ sources: files, library, options, maySkipBodiesIn: () => true });
}

function expectSameResult(sources: Sources, options: Options = {}): void {
  const [skipping, full] = [runSkipping(sources, options), run(sources, options)];
  expect(outputsOf(skipping)).toEqual(outputsOf(full));
  expect(reasonsOf(skipping)).toEqual(reasonsOf(full));
}

const file = (text: string): string => `import java.util.*;\nimport java.util.function.*;\n${text}\n`;

const NAMES = 'class Names extends ArrayList { Names() { add("a"); } }';
const STORE = 'class Store { static List all = new ArrayList(); static { all.add("a"); } }';

/** Each has declarations with a raw type, and a class `User` that writes none and would not compile once it is filled. */
const USERS: Readonly<Record<string, readonly [declarations: string, user: string]>> = {
  "a field": [STORE, "class User { void f() { Store.all.add(1); } }"],
  "an inherited field": [STORE, "class User extends Store { void f() { all.add(1); } }"],
  "a field that a finished loop has hidden": [
    STORE,
    "class User extends Store { void f(int[] a) { for (int all : a) { } all.add(1); } }",
  ],
  "a field that a pattern hides in the other branch": [
    STORE,
    "class User extends Store { void f(Object o) { if (o instanceof String all) { } else all.add(1); } }",
  ],
  "a header": [NAMES, "class User { void f() { new Names().add(1); } }"],
  "a result of that class": [
    `${NAMES} class Maker { static Names make() { return null; } }`,
    "class User { void f() { Maker.make().add(1); } }",
  ],
  "the arguments of a supertype": [
    `${NAMES} class Teams extends ArrayList<Names> { }`,
    "class User { void f(Teams teams) { teams.get(0).add(1); } }",
  ],
  "the bound of a type parameter": [
    `${NAMES} class Box<T extends Names> extends ArrayList<T> { }`,
    "class User { void f(Box<?> box) { box.get(0).add(1); } }",
  ],
  "an enclosing class": [
    'class Names extends ArrayList { Names() { add("a"); }',
    "class User { void f() { add(1); } } }",
  ],
  "a lambda": [
    'interface Task { void run(List args); } class Jobs { static void go(Task t) { List l = new ArrayList(); l.add("a"); t.run(l); } }',
    "class User { void f() { Jobs.go(args -> args.add(1)); } }",
  ],
  "a method reference": [
    'class Store { static List all() { List l = new ArrayList(); l.add("a"); return l; } }',
    "class User { Supplier<List<Integer>> f() { return Store::all; } }",
  ],
  "a constructor that is not named": [
    "class Base { Base(List names) { String s = (String) names.get(0); } }",
    "class User extends Base { User(List<Integer> ids) { super(ids); } }",
  ],
  "an overridden method": [
    'class Base { List all() { List l = new ArrayList(); l.add("a"); return l; } }',
    "class User extends Base { List<Integer> all() { return null; } }",
  ],
  "a method that two supertypes have": [
    'class Base { public List all() { List l = new ArrayList(); l.add("a"); return l; } } interface Ids { List<Integer> all(); }',
    "class User extends Base implements Ids { }",
  ],
  "an unknown receiver": [
    'class Store { List all() { List l = new ArrayList(); l.add("a"); return l; } }',
    "class User { void f() { Missing.store().all().add(1); } }",
  ],
  "a reader of signatures": [
    'class Bean { List all = new ArrayList(); Bean() { all.add("a"); } }',
    "class User { Object f() { return Bean.class.getDeclaredFields()[0].getGenericType(); } }",
  ],
  "a missing library that may read signatures": [
    'class Bean { List all = new ArrayList(); Bean() { all.add("a"); } }',
    "class User { void f() { Mapper.write(new Bean()); } }",
  ],
};

describe("a body that writes no raw type is still checked if it reaches one through", () => {
  test.each(Object.entries(USERS))("%s", (_, [declarations, user]) => {
    const options: Options = { api: "closed" };
    const sources = { "A.java": file(`${declarations}\n${user}`) };
    expectSameResult(sources, options);
    // Without the user, the result is another one.
    const closing = user.endsWith("} } }") && !declarations.endsWith("} }") ? "}" : "";
    const alone = outputsOf(run({ "A.java": file(`${declarations}\n${closing}`) }, options))["A.java"];
    const firstLines = (text: string): string[] => text.split("\n").slice(0, 3);
    expect(firstLines(outputsOf(run(sources, options))["A.java"])).not.toEqual(firstLines(alone));
  });
});

describe("the result is that of checking every body", () => {
  const valid = CASES.filter(({ name, stdout }) => name.includes("raw-types/") && stdout !== undefined);
  test.each(valid)("$name", ({ sources, options }) => expectSameResult(sources, options));
});

describe("in a body that no edit can reach", () => {
  const inBody = (code: string): Sources => ({ "A.java": file(`class A { void f() { ${code} } }`) });

  test("nothing is checked", () => {
    const before = work.bodiesChecked;
    expect(errorsOf(runSkipping(inBody('int n = "a";')))).toEqual([]);
    expect(work.bodiesChecked).toBe(before);
    expect(errorsOf(run(inBody('int n = "a";')))).toHaveLength(1);
  });

  test("a syntax error is found", () => {
    expect(errorsOf(runSkipping(inBody("int n = 1 int m;")))).toHaveLength(1);
  });

  test.each([
    ["n; n = 1;", "int n;"],
    ["var n; n = 1;", "int n;"],
    ["for (n : new int[0]) { }", "for (int n :"],
    ["new Object() { twice(int n) { return 2 * n; } };", "int twice("],
    ["Object none = Collections.EMPTY_LIST; List l = new ArrayList(); l.add(1);", "List<Integer> l"],
  ])("the type that `%s` lacks is written", (code, written) => {
    expect(outputsOf(runSkipping(inBody(code)))["A.java"]).toContain(written);
  });
});

describe("a run on one file finds the same users on the source path", () => {
  test.each(Object.entries(USERS).filter(([, [, user]]) => user.startsWith("class User") && !user.endsWith("} } }")))(
    "%s",
    (_, [declarations, user]) => {
      const options: Options = { api: "closed" };
      const [own, other] = [
        { "A.java": file(declarations) },
        { "User.java": `import com.example.Mapper;\n${file(user)}` },
      ];
      expect(outputsOf(run(own, options, other))["A.java"]).toBe(
        outputsOf(run({ ...own, ...other }, options))["A.java"],
      );
    },
  );

  test("through files that only pass the class on, and checks no other", () => {
    const context = {
      "Maker.java": "class Maker { static Names make() { return null; } }",
      "Teams.java": file("class Teams extends ArrayList<Names> { }"),
      "Idle.java": `class Idle { ${Array.from({ length: 100 }, (_, i) => `int f${i}() { return 1; }`).join(" ")} }`,
    };
    const own = { "Names.java": file(NAMES) };
    const before = work.bodiesChecked;
    expect(outputsOf(run(own, {}, context))["Names.java"]).toContain("ArrayList<String>");
    expect(work.bodiesChecked - before).toBeLessThan(100);
    for (const use of ["Maker.make().add(1);", "new Teams().get(0).add(1);"]) {
      const withUser = { ...context, "User.java": `class User { void f() { ${use} } }` };
      expect(outputsOf(run(own, {}, withUser))["Names.java"]).not.toContain("ArrayList<String>");
    }
  });
});

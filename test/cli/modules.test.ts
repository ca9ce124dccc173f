import { Readable } from "node:stream";
import { expect, test, vi } from "vitest";
import { java, mavenBuild } from "./builds.ts";
import { Sandbox, typed, untyped } from "./sandbox.ts";

const TWO_MODULES = {
  ...mavenBuild({ app: ["core"], core: [] }),
  "core/src/main/java/core/Store.java": "package core;\npublic class Store { public static size = 1L; }\n",
  "app/src/main/java/app/Main.java": "package app;\nclass Main { size = core.Store.size; }\n",
};

test("a module sees the types that were written in the modules it uses", async () => {
  const box = new Sandbox(TWO_MODULES);
  expect((await box.run("--write")).code).toBe(0);
  expect(box.read("app/src/main/java/app/Main.java")).toContain("long size =");
});

test("modules that declare the same class do not collide", async () => {
  const files = { "a/src/main/java/Same.java": untyped("Same"), "b/src/main/java/Same.java": untyped("Same") };
  const box = new Sandbox({ ...mavenBuild({ a: [], b: [] }), ...files });
  expect((await box.run("--write")).code).toBe(0);
  expect(Object.keys(files).map((name) => box.read(name))).toEqual([typed("Same"), typed("Same")]);
});

test("a pick goes to the module that declares its class", async () => {
  const twice = "class Calc { twice(x) { return x + x; } }\n";
  const box = new Sandbox({ ...TWO_MODULES, "app/src/main/java/Calc.java": twice });
  expect((await box.run("--pick", "Calc.twice=String")).stdout).toContain("String twice(String x)");
  expect((await box.run("--pick", "Nowhere.twice=1")).code).toBe(2);
});

test("build output and test data are left out, unless they are named", async () => {
  const box = new Sandbox({
    ...mavenBuild({ a: [] }),
    "a/src/main/java/A.java": untyped("A"),
    "a/src/test/resources/Sample.java": untyped("Sample"),
    "a/target/copies/A.java": untyped("A"),
  });
  const { stdout, stderr } = await box.run("--check");
  expect(stdout).toBe("a/src/main/java/A.java: would change at line 2\n");
  expect(stderr).toContain("left out a/src/test/resources/Sample.java");
  expect((await box.run("--check", "a/src/test/resources")).stdout).toContain("Sample.java");
});

test("a module writes no wildcard for what a module that it uses has left raw", async () => {
  const main =
    "class Main { Object f(Store store) { java.util.Iterator all = store.items().iterator(); return all.next(); } }\n";
  const box = new Sandbox({
    ...mavenBuild({ app: ["core"], core: [] }),
    "core/src/main/java/Store.java":
      "public interface Store { /** @return a list of strings */ java.util.List items(); }\n",
    "app/src/main/java/Main.java": main,
  });
  expect((await box.run("--solutions")).stdout).toContain("Iterator<String> all");
  await box.run("--write");
  expect(box.read("app/src/main/java/Main.java")).toBe(main);
  await box.run("--write", "--likely");
  expect(box.read("app/src/main/java/Main.java")).toContain("Iterator<String> all");
});

test.each([
  ["y y", "List<String> all()", "List<String> names"],
  ["y n", "List<String> all()", "List names"],
  ["n y", "List all()", "List names"],
])("the replies '%s' to --interactive hold across modules", async (replies, inCore, inApp) => {
  const [core, app] = ["core/src/main/java/Names.java", "app/src/main/java/Main.java"];
  const box = new Sandbox({
    ...mavenBuild({ app: ["core"], core: [] }),
    [core]: java(
      "",
      'public class Names { public List all() { List all = new ArrayList(); all.add("a"); return all; } }',
    ),
    [app]: java("", "class Main { String f(Names of) { List names = of.all(); return (String) names.get(0); } }"),
  });
  const stdin = vi
    .spyOn(process, "stdin", "get")
    .mockReturnValue(Readable.from([replies.replaceAll(" ", "\n")]) as typeof process.stdin);
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const { code } = await box
    .run("--interactive", "--write")
    .finally(() => [stdin, stderr].forEach((spy) => spy.mockRestore()));
  expect([code, box.read(core), box.read(app)]).toEqual([
    0,
    expect.stringContaining(inCore),
    expect.stringContaining(inApp),
  ]);
});

import { expect, test } from "vitest";
import { Sandbox, typed, untyped, type Files } from "./sandbox.ts";

/** A Maven build, from each module's name to the names of those that it uses. */
function mavenBuild(modules: Record<string, string[]>): Files {
  const id = (name: string): string => `<groupId>g</groupId><artifactId>${name}</artifactId><version>1</version>`;
  const each = (tag: string, items: string[]): string => items.map((item) => `<${tag}>${item}</${tag}>`).join("");
  const poms = Object.entries(modules).map(([name, uses]): [string, string] => [
    `${name}/pom.xml`,
    `<project>${id(name)}<dependencies>${each("dependency", uses.map(id))}</dependencies></project>`,
  ]);
  const list = each("module", Object.keys(modules));
  const parent = `<project>${id("all")}<packaging>pom</packaging><modules>${list}</modules></project>`;
  return { "pom.xml": parent, ...Object.fromEntries(poms) };
}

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

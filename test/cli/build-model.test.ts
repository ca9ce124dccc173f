// `--build-model` and `--print-build-model`.

import { expect, test } from "vitest";
import { java, mavenBuild, rawMethod } from "./builds.ts";
import { Sandbox } from "./sandbox.ts";

const model = (sourceSets: unknown, more = {}): string => JSON.stringify({ version: 1, sourceSets, ...more });

const SOURCES = {
  "core/src/main/java/c/Store.java": java(
    "c",
    `public class Store { public String name() { return ""; } ${rawMethod("a")} }`,
  ),
  "app/src/main/java/a/App.java": java(
    "a",
    "class App { void f(c.Store s) { List b = new ArrayList(); b.add(s.name()); } }",
  ),
};
const CORE = { name: "core", sourceRoots: ["core/src/main/java"], release: 6 };
const APP = { name: "app", sourceRoots: ["app/src/main/java"], release: 11 };

test("each source set is typed for its own release, and sees those that it depends on", async () => {
  const box = new Sandbox({ ...SOURCES, "m.json": model([{ ...APP, dependsOn: ["core"] }, CORE]) });
  const { stdout } = await box.run("--build-model", "m.json");
  expect(stdout).toContain("List<String> a = new ArrayList<String>()");
  expect(stdout).toContain("List<String> b = new ArrayList<>()");
});

test("parts in several files find each other by their outputs, and the settings may name them", async () => {
  const box = new Sandbox({
    ...SOURCES,
    "core/m.json": `\ufeff// Saved by hand.\r\n${model([{ ...CORE, sourceRoots: ["src/main/java"], outputs: ["core.jar"] }])}`,
    "m.json": model([{ ...APP, classpath: ["core/core.jar"], encoding: null }]),
    ".typeinsertrc.json": '{ "buildModel": ["core/m.json", "m.json"] }',
  });
  const { sourceSets } = JSON.parse((await box.run("--print-build-model")).stdout);
  expect(sourceSets).toMatchObject([{ name: "core" }, { name: "app", classpath: [], dependsOn: ["core"] }]);
  expect((await box.run("explain", "app/src/main/java/a/App.java:3")).stdout).toContain("List<String>");
});

test("the oldest release among javac's arguments counts, and their encoding", async () => {
  const compilerArgs = ["--release=17", "-Xlint", "-source", "1.8", "-encoding", "Cp1252"];
  const box = new Sandbox({ ...SOURCES, "m.json": model([{ ...APP, compilerArgs }]) });
  const { sourceSets } = JSON.parse((await box.run("--build-model", "m.json", "--print-build-model")).stdout);
  expect(sourceSets).toMatchObject([{ release: 8, mayBeNewer: "api", encoding: "Cp1252" }]);
});

test("a root in an output folder is read, and not edited", async () => {
  const both = { ...APP, sourceRoots: [...APP.sourceRoots, ...CORE.sourceRoots] };
  const box = new Sandbox({ ...SOURCES, "m.json": model([both], { outputFolders: ["core"] }) });
  expect((await box.run("--build-model", "m.json", "--check")).stdout).toMatch(/^app\/[^\n]*\n$/);
});

test("code in no source set is a user, unless the model says that there is none", async () => {
  const box = new Sandbox({
    "src/p/A.jav": "package p; public class A { static same(x) { System.out.println(x); } void f() { same(1); } }",
    "other/p/B.java": 'package p; class B { void g() { A.same("text"); } }',
  });
  const typedWith = async (more: object): Promise<string> => {
    box.write({ "m.json": model([{ name: "a", sourceRoots: ["src"], release: 17 }], more) });
    return (await box.run("--build-model", "m.json", "src")).stdout;
  };
  expect(await typedWith({ hasOtherUsers: false })).toContain("same(int x)");
  expect(await typedWith({})).not.toContain("same(int x)");
});

test("the printed model of a build gives the same run, and prints as itself", async () => {
  const box = new Sandbox({ ...SOURCES, ...mavenBuild({ core: [], app: ["core"] }) });
  const printed = (await box.run("--print-build-model")).stdout;
  box.write({ "m.json": printed });
  expect(JSON.parse((await box.run("--print-build-model", "--build-model", "m.json")).stdout)).toEqual(
    JSON.parse(printed),
  );
  const direct = await box.run();
  expect(direct.stdout).toContain("List<String> b");
  expect(await box.run("--build-model", "m.json")).toEqual(direct);
});

test.for([
  ["{ version: 1 }", "m.json: line 1, column 3"],
  ['{ "version": 2, "new": 0 }', 'it must have "version": 1'],
  [model(undefined), 'm.json: "sourceSets" is missing'],
  [model([7]), '"sourceSets[0]" must be an object'],
  [model([{ sourceRoots: [] }]), '"sourceSets[0].name" is missing'],
  [
    model([CORE, { ...APP, classPath: [] }]),
    '"sourceSets[1].classPath" is no key of a build model; did you mean "classpath"?',
  ],
  [model([{ ...APP, release: "new" }]), '"sourceSets[0].release" cannot be "new"'],
  [model([{ ...APP, encoding: "Klingon" }]), '"sourceSets[0].encoding" cannot be used'],
  [model([{ ...APP, sourceRoots: [{ generated: 1 }] }]), '"sourceSets[0].sourceRoots[0].directory" is missing'],
  [model([CORE, { ...APP, dependsOn: ["cor"] }]), 'names no source set in "cor"; did you mean "core"?'],
  [model([CORE, CORE]), '"sourceSets[1].name" cannot be "core"'],
])("refuses %s", async ([text, message]) => {
  const { code, stderr } = await new Sandbox({ ...SOURCES, "m.json": text }).run("--build-model", "m.json");
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});

test("says so where there is no model to read or to print", async () => {
  const box = new Sandbox(SOURCES);
  expect((await box.run("--build-model", "m.json")).stderr).toMatch(/build model .*m\.json: no such file/);
  expect((await box.run("--print-build-model")).stderr).toContain("found no Maven, Gradle, Eclipse or Ant build");
});

test("a folder that the model does not name is not edited", async () => {
  const box = new Sandbox({ ...SOURCES, "m.json": model([CORE]) });
  const { code, stderr } = await box.run("--build-model", "m.json", "--check", "app");
  expect([code, stderr]).toEqual([0, expect.stringContaining("App.java, in no source root of the build model")]);
});

test.for([{ since: "HEAD" }, { include: ["none"] }, { exclude: ["*.java"] }])(
  "--no-filters sets aside %j",
  async (settings) => {
    const box = new Sandbox({ ...SOURCES, ".typeinsertrc.json": JSON.stringify(settings) }).commitAll();
    expect([(await box.run("--check")).code, (await box.run("--check", "--no-filters")).code]).toEqual([0, 1]);
  },
);

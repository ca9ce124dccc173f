import { expect, test } from "vitest";
import { java, mavenBuild, rawMethod } from "./builds.ts";
import { type Files, Sandbox } from "./sandbox.ts";

async function rewritten(files: Files): Promise<Sandbox & { stderr: string }> {
  const box = new Sandbox(files);
  const { code, stderr } = await box.run("--write");
  expect(code, stderr).toBe(0);
  return Object.assign(box, { stderr });
}

const REGISTRY = java("p", "class Registry { final List all = new ArrayList(); }");
const filling = (value: string): string =>
  java("p", `class Fake {}\nclass Use { void m(Registry r) { r.all.add(${value}); } }`);

test.for([
  ["its tests", mavenBuild({ a: [] }), "a/src/test/java"],
  ["a module that uses it", mavenBuild({ a: [], b: ["a"] }), "b/src/main/java"],
  ["a test folder, with no build file", {}, "a/src/test/java"],
] as const)("main code gets no class of %s", async ([, build, folder]) => {
  const box = await rewritten({
    ...build,
    "a/src/main/java/p/Registry.java": REGISTRY,
    [`${folder}/p/Use.java`]: filling("new Fake()"),
  });
  expect(box.read("a/src/main/java/p/Registry.java")).toBe(REGISTRY);
  expect(box.stderr).toContain("inaccessible-class");
});

test("tests are evidence for the main code", async () => {
  const box = await rewritten({
    ...mavenBuild({ a: [] }),
    "a/src/main/java/p/Registry.java": REGISTRY,
    "a/src/test/java/p/Use.java": filling('"x"'),
  });
  expect(box.read("a/src/main/java/p/Registry.java")).toContain("List<String> all");
});

test("untyped main code gets the nearest class that it can name", async () => {
  const box = await rewritten({
    ...mavenBuild({ a: [] }),
    "a/src/main/java/p/Holder.java": "package p;\nclass Shape {}\nclass Holder { shape; }\n",
    "a/src/test/java/p/Use.java": "package p;\nclass Fake extends Shape { void m(Holder h) { h.shape = this; } }\n",
  });
  expect(box.read("a/src/main/java/p/Holder.java")).toContain("Shape shape;");
});

test("each of two users that declare the same class is seen with its own", async () => {
  const user = (name: string, type: string, value: string): Files => ({
    [`${name}/src/main/java/p/Job.java`]: `package p; class Job { static ${type} value = ${value}; }`,
    [`${name}/src/main/java/p/Use.java`]: filling("Job.value"),
  });
  const box = await rewritten({
    ...mavenBuild({ core: [], one: ["core"], two: ["core"] }),
    "core/src/main/java/p/Registry.java": REGISTRY,
    ...user("one", "Integer", "1"),
    ...user("two", "Long", "2L"),
  });
  expect(box.read("core/src/main/java/p/Registry.java")).toContain("List<Number> all");
});

test("what only the JDK's classes reject is a warning on Android", async () => {
  const box = new Sandbox({
    "build.gradle": "android { compileSdk 36 }",
    "src/main/java/A.java": "class A { AutoCloseable f(Thread t) { return t; } }",
  });
  expect(await box.run()).toMatchObject({ code: 0, stderr: expect.stringContaining("Android's may differ") });
  box.write({ "build.gradle": "apply plugin: 'java'" });
  expect((await box.run()).code).toBe(1);
});

test("an error in a folder that no Gradle script names is a warning", async () => {
  const box = new Sandbox({ "build.gradle": "", "src/stress/java/A.java": 'class A { int n = ""; }' });
  expect(await box.run()).toMatchObject({ code: 0, stderr: expect.stringContaining("may not compile it") });
  box.write({ "build.gradle": "sourceSets { stress {} }" });
  expect((await box.run()).code).toBe(1);
});

test("Android flavors may declare the same class, whose signatures then stay", async () => {
  const ads = java(
    "p",
    `class Ads { static List shown = new ArrayList(); void s() { shown.add("x"); } ${rawMethod("own")} }`,
  );
  const box = await rewritten({
    "build.gradle": "android { productFlavors { free {}; paid {} } }",
    "src/main/java/p/Main.java": "package p; class Main { void m() { Ads.shown.add(1); } }",
    "src/free/java/p/Ads.java": ads,
    "src/paid/java/p/Ads.java": ads,
  });
  for (const flavor of ["free", "paid"]) {
    expect(box.read(`src/${flavor}/java/p/Ads.java`)).toMatch(/static List shown.*List<String> own/);
  }
});

test("a member gets no class that `implementation` hides from its user", async () => {
  const box = await rewritten({
    "settings.gradle": "include 'app', 'core', 'rows'",
    "app/build.gradle": "dependencies { implementation project(':core') }",
    "core/build.gradle": "dependencies { implementation project(':rows') }",
    "rows/src/main/java/rows/Row.java": "package rows; public class Row {}",
    "core/src/main/java/core/Db.java": java(
      "core",
      `public class Db {
        public static List shared() { List a = new ArrayList(); a.add(new rows.Row()); return a; }
        static List own() { List b = new ArrayList(); b.add(new rows.Row()); return b; }
      }`,
    ),
    "app/src/main/java/app/Main.java": "package app; class Main { int n = core.Db.shared().get(0).hashCode(); }",
  });
  expect(box.read("core/src/main/java/core/Db.java")).toMatch(/List shared[^]*List<Row> own/);
});

test("a module names only the packages that it reads", async () => {
  const listOf = (name: string): string => `List ${name} = new ArrayList(); ${name}.add(db.Rows.${name}());`;
  const box = await rewritten({
    ...mavenBuild({ db: [], ui: ["db"] }),
    "db/src/main/java/module-info.java":
      "module db { requires java.sql; requires transitive java.logging; exports db; }",
    "db/src/main/java/db/inner/Row.java": "package db.inner; public class Row {}",
    "db/src/main/java/db/Rows.java": `package db; public interface Rows {
      static java.sql.Time time() { return null; }
      static db.inner.Row row() { return null; }
      static java.util.logging.Level level() { return null; }
    }`,
    "ui/src/main/java/module-info.java": "module ui { requires db; }",
    "ui/src/main/java/ui/View.java": java(
      "ui",
      `class View { void m() { ${["time", "row", "level"].map(listOf).join(" ")} } }`,
    ),
  });
  expect(box.read("ui/src/main/java/ui/View.java")).toMatch(/List time.*List row.*List<Level> level/);
});

test("each source set is written at its own release", async () => {
  const box = await rewritten({
    "build.gradle": "compileJava { options.release = 6 }\ncompileTestJava { options.release = 11 }",
    "src/main/java/A.java": java("", `class A { ${rawMethod("m")} }`),
    "src/test/java/B.java": java("", `class B { ${rawMethod("m")} }`),
  });
  expect(box.read("src/main/java/A.java")).toContain("new ArrayList<String>()");
  expect(box.read("src/test/java/B.java")).toContain("new ArrayList<>()");
});

test.for([
  ["src/main/kotlin/p/Fill.kt", "fun fill(b: Bag) { b.items.add(1) }"],
  ["src/test/groovy/p/Fill.groovy", "new Bag().getItems() << 1"],
  ["src/main/java/p/Fill.scala", "new Bag().getItems.add(1)"],
])("a member that %s mentions stays", async ([path, text]) => {
  const bag =
    'class Bag { List getItems() { return Arrays.asList("a"); } List other() { return Arrays.asList("a"); } }';
  const box = await rewritten({ "build.gradle": "", "src/main/java/p/Bag.java": java("p", bag), [path]: text });
  expect(box.read("src/main/java/p/Bag.java")).toMatch(/List getItems.*List<String> other/);
  expect(box.stderr).toContain(`${path} is not Java`);
});

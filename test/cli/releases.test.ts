import { expect, test } from "vitest";
import { oldestRelease } from "../../src/project/units/oldest-release.ts";
import { pom } from "../project/build-tools/projects.ts";
import { java, rawMethod } from "./builds.ts";
import { Sandbox } from "./sandbox.ts";

const DICE = "void dice() { List l = new ArrayList(); l.add(new Random()); l.add(new SplittableRandom()); }";
const SOURCE_8 = "<properties><maven.compiler.source>1.8</maven.compiler.source></properties>";

function project(members: string, body = ""): Sandbox {
  return new Sandbox({ "pom.xml": pom("g:a:1", body), "src/main/java/A.java": java("", `class A { ${members} }`) });
}

test.for<[string, number]>([
  ['String s = "a -> b <>"; // try (x) var y = 1', 5],
  ["Object o = new ArrayList<>();", 7],
  ["Runnable r = () -> {};", 8],
  ["void f() { var x = 1; }", 10],
  ["record R() {}", 16],
  ["void f(Object o) { switch (o) { case String s -> {} default -> {} } }", 21],
])("the syntax of `%s` needs Java %i", ([members, release]) => {
  expect(oldestRelease([{ path: "A.java", text: `class A { ${members}\n}` }])).toBe(release);
});

test("with an unknown release, the types are for the oldest that the syntax allows", async () => {
  const { stdout, stderr } = await project(rawMethod("f")).run();
  expect(stdout).toContain("new ArrayList<String>()");
  expect(stderr).toContain("the types are for Java 5");
  expect((await project(`${rawMethod("f")} Runnable r = () -> {};`).run()).stdout).toContain("new ArrayList<>()");
});

test("sources that need Java 8's inference, and show no new syntax, get no false error", async () => {
  const run = await project(`void g(List<String> l) { g(Collections.emptyList()); } ${rawMethod("f")}`).run();
  expect(run).toMatchObject({ code: 0, stderr: expect.stringContaining("the types are for Java 8") });
});

test("<source> leaves the API open, and no class is written that is newer than the sources need", async () => {
  const run = await project(`@Deprecated(forRemoval = true) void old() {} ${rawMethod("f")} ${DICE}`, SOURCE_8).run();
  expect(run).toMatchObject({ code: 0, stdout: expect.stringContaining("List<String> f") });
  expect(run.stdout).not.toContain("RandomGenerator");
});

test("a build for Java 1.4 gets a preview, and no write", async () => {
  const box = project(rawMethod("f"), SOURCE_8.replace("1.8", "1.4"));
  expect((await box.run()).stdout).toContain("List<String> f = new ArrayList<String>()");
  expect(await box.run("--write")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("raise its source level"),
  });
  expect(box.read("src/main/java/A.java")).not.toContain("<String>");
});

test("beside a build file that is not read, the release is unknown too", async () => {
  const box = new Sandbox({ "app/BUILD.bazel": "", "app/A.java": java("", `class A { ${rawMethod("f")} }`) });
  expect((await box.run()).stdout).toContain("new ArrayList<String>()");
});

test("each of several builds in a folder keeps its release, and one that imports another is its user", async () => {
  const { stdout } = await new Sandbox({
    "old/pom.xml": pom("g:a:1", SOURCE_8.replace("1.8", "1.6")),
    "old/src/main/java/old/A.java": java(
      "old",
      `public class A { public static List all = new ArrayList(); { all.add("x"); } ${rawMethod("f")} }`,
    ),
    "new/pom.xml": pom("g:a:1", SOURCE_8),
    "new/src/main/java/B.java": java("", `class B { Runnable r = () -> old.A.all.add(7); ${rawMethod("g")} }`),
    "script/C.java": java("", `class C { ${rawMethod("h")} }`),
  }).run();
  for (const part of ["f = new ArrayList<String>()", "g = new ArrayList<>()", "List<String> h"])
    expect(stdout).toContain(part);
  expect(stdout).not.toContain("List<String> all");
});

test("a method that the JDK gained after the build's release is no error", async () => {
  const run = await project("class N implements org.w3c.dom.NodeList {}", SOURCE_8.replace("1.8", "1.4")).run();
  expect(run).toMatchObject({ code: 0, stderr: expect.stringContaining("a newer JDK than the build may use") });
});

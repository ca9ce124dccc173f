import { describe, expect, test } from "vitest";
import { openLibrary } from "../../src/classpath/open.ts";
import { resolveTarget } from "../../src/project/files/inputs.ts";
import { UnitProjects } from "../../src/project/units/run-units.ts";
import { type Verdict, verify } from "../../src/project/verify/verify.ts";
import { openWorkspace } from "../../src/project/workspace.ts";
import { createProject } from "../../src/index.ts";
import { hasJavac, hasLombok, LOMBOK_JAR } from "../support/java.ts";
import { java, mavenBuild, rawMethod } from "./builds.ts";
import { type Files, Sandbox } from "./sandbox.ts";

const RAW = java("", `class A { ${rawMethod("m")} }`);
const BAG = "core/src/main/java/p/Bag.java";
const CORE = { ...mavenBuild({ core: [], web: ["core"] }), [BAG]: java("p", "public class Bag { public List all; }") };

/** Verifies a run on `core` that is made to write a wrong type, as the engine itself would not. */
async function verdictOn(files: Files, type: string): Promise<Verdict> {
  const cwd = new Sandbox({ ...CORE, ...files }).root;
  const loaded = { settings: {}, folder: cwd };
  const { units } = await openWorkspace({ cwd, targets: [resolveTarget(cwd, BAG)], loaded, outputFolders: [] });
  const runs = new UnitProjects(units, { cwd, open: createProject, libraryOf: openLibrary }).run({}).map((run) => {
    const spoilt = run.result.files.map((file) => ({
      ...file,
      output: file.source.text.replace("List all", `${type} all`),
    }));
    return { ...run, result: { ...run.result, files: spoilt } };
  });
  return verify(runs, { cwd, libraryOf: openLibrary });
}

describe.skipIf(!hasJavac)("--verify", { timeout: 120_000 }, () => {
  test("compiles the modules that use the edits, and reports only the new errors", async () => {
    const page = "class Page { void m(p.Bag b) { b.all.add(1); }\n gone.Thing thing; }";
    const verdict = await verdictOn({ "web/src/main/java/Page.java": page }, "List<String>");
    expect(verdict).toEqual({
      kind: "new-errors",
      errors: expect.stringMatching(/^web\/src\/main\/java\/Page.java:1: /) as string,
    });
    expect(JSON.stringify(verdict)).not.toContain("gone");
  });

  test("compiles main code without its tests", async () => {
    const verdict = await verdictOn({ "core/src/test/java/p/Fake.java": "package p; class Fake {}" }, "List<Fake>");
    expect(verdict.kind).toBe("new-errors");
  });

  test("compiles a module with its module-info.java", async () => {
    const verdict = await verdictOn({ "core/src/main/java/module-info.java": "module core {}" }, "List<java.sql.Time>");
    expect(JSON.stringify(verdict)).toContain("package java.sql is not visible");
  });

  test("blames the input where that did not compile, and writes nothing", async () => {
    const box = new Sandbox({ "A.java": RAW, "B.java": "class B extends gone.Base {}" });
    const { code, stderr } = await box.run("--write", "--verify");
    expect(stderr).toMatch(/javac rejects the input already[^]*B.java:1: [^]*adds no error.*--classpath/);
    expect([code, box.read("A.java")]).toEqual([1, RAW]);
  });

  test("is not stopped by old errors in files outside the run", async () => {
    const box = new Sandbox({ "A.java": RAW, "B.java": "class B extends gone.Base {}", "C.jav": "class C { n = 0; }" });
    const { code, stderr } = await box.run("--write", "--verify", "A.java");
    expect([code, stderr]).toEqual([0, expect.stringContaining("had errors already")]);
  });

  test.runIf(hasLombok)("runs Lombok, with its settings", async () => {
    const box = new Sandbox({
      "lombok.config": "lombok.accessors.fluent = true\nlombok.accessors.prefix += m\n",
      "A.java": java("", `class A { @lombok.Getter int mAge; int n = age(); ${rawMethod("m")} }`),
    });
    const { code, stderr } = await box.run("--write", "--verify", "--classpath", LOMBOK_JAR);
    expect([code, stderr]).toEqual([0, "Changed 1 of 1 file: 2 types written.\n"]);
  });
});

test.runIf(hasJavac)("a folder that has only the module-info.java of a multi-release jar is no obstacle", async () => {
  const main = { name: "main", sourceRoots: ["src"], release: 8 };
  const descriptor = { name: "nine", sourceRoots: ["java9"], release: 8, dependsOn: ["main"] };
  const box = new Sandbox({
    "src/A.java": RAW,
    "java9/module-info.java": "module a {}",
    "m.json": JSON.stringify({ version: 1, sourceSets: [main, descriptor] }),
  });
  const { stdout, stderr } = await box.run("--verify", "--build-model", "m.json", "src");
  expect(stderr).not.toContain("error");
  expect(stdout).toContain("List<String> m");
});

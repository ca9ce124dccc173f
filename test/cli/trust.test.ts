import { chmodSync, copyFileSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hasLombok, LOMBOK_JAR } from "../support/java.ts";
import { java, rawMethod } from "./builds.ts";
import { type Files, Sandbox, typed, untyped } from "./sandbox.ts";

const MARK = 'require("fs").writeFileSync(__dirname + "/ran", "");';
const settings = (keys: object): Files => ({ ".typeinsertrc.json": JSON.stringify(keys) });

test.for<[string, Files]>([
  ["a plug-in", { ...settings({ plugins: ["own.cjs"] }), "own.cjs": `${MARK} module.exports = [];` }],
  ["settings in JavaScript", { ".typeinsertrc.cjs": `${MARK} module.exports = {};` }],
  ["an imported module", { ...settings({ $import: "base.cjs" }), "base.cjs": `${MARK} module.exports = {};` }],
])("%s runs only with --trust", async ([, files]) => {
  const box = new Sandbox({ ...files, "A.java": untyped("A") });
  const withheld = { stderr: expect.stringContaining("add --trust") };
  expect(await box.run()).toMatchObject({ code: 0, stdout: expect.stringContaining("int count"), ...withheld });
  for (const flag of ["--write", "--check"]) expect(await box.run(flag)).toMatchObject({ code: 2, ...withheld });
  expect([existsSync(box.path("ran")), box.read("A.java")]).toEqual([false, untyped("A")]);
  expect((await box.run("--write", "--trust")).code).toBe(0);
  expect([existsSync(box.path("ran")), box.read("A.java")]).toEqual([true, typed("A")]);
});

test("an application's own .config/config.js never runs", async () => {
  const box = new Sandbox({ ".typeinsertrc.yaml": "release: 17", ".config/config.js": MARK, "A.java": typed("A") });
  expect((await box.run("--trust")).code).toBe(0);
  expect(box.list(".config")).toEqual(["config.js"]);
});

describe.skipIf(process.platform === "win32")("with programs and links", () => {
  test("the build's wrapper runs on a flag, and not on a setting", async () => {
    const box = new Sandbox({
      ...settings({ askBuildTool: true }),
      "pom.xml": "<project><artifactId>a</artifactId></project>",
      mvnw: "#!/bin/sh\ntouch ran\nexit 1\n",
      "src/main/java/A.java": typed("A"),
    });
    chmodSync(box.path("mvnw"), 0o755);
    expect((await box.run()).stderr).toContain('left out "askBuildTool"');
    expect(existsSync(box.path("ran"))).toBe(false);
    expect((await box.run("--check", "--ask-build-tool")).code).toBe(0);
    expect(existsSync(box.path("ran"))).toBe(true);
  });

  test("a JDK of the settings needs trust only where its javac would start", async () => {
    const box = new Sandbox({ ...settings({ jdk: "tools" }), "A.java": typed("A") });
    expect((await box.run("--check", "--verify")).stderr).toContain('"jdk" in .typeinsertrc.json would run');
    expect((await box.run("--check")).stderr).toContain("tools is not a JDK");
  });

  test.skipIf(!hasLombok)("javac runs no jar of the repository's", async () => {
    const box = new Sandbox({
      ...settings({ classpath: "lib/*" }),
      "A.java": java("", `class A { ${rawMethod("f")} }`),
    });
    mkdirSync(box.path("lib"));
    copyFileSync(LOMBOK_JAR, box.path("lib/lombok.jar"));
    expect(await box.run("--write", "--verify")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("lib/lombok.jar would run"),
    });
  });

  test("--write follows a link out of the repository only to what is named", async () => {
    const box = new Sandbox({ "app/.git/HEAD": "", "app/src/B.java": untyped("B"), "elsewhere/A.java": untyped("A") });
    symlinkSync("../../elsewhere", box.path("app/src/more"));
    expect((await box.runIn("app", "--write")).stderr).toContain("left out src/more/A.java, behind a link");
    expect([box.read("app/src/B.java"), box.read("elsewhere/A.java")]).toEqual([typed("B"), untyped("A")]);
    await box.runIn("app", "--write", "src/more");
    expect(box.read("elsewhere/A.java")).toBe(typed("A"));
  });
});

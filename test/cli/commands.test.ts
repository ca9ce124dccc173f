import { existsSync, mkdirSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES } from "../../src/project/files/project-file.ts";
import { hasJavac } from "../support/java.ts";
import { Sandbox, typed, untyped } from "./sandbox.ts";

const TWICE = "class Main {\n    twice(x) { return x + x; }\n}\n";

describe("a plain run", () => {
  test("prints a diff on stdout and the summary on stderr, and changes nothing", async () => {
    const box = new Sandbox({ "A.jav": untyped("A") });
    const { code, stdout, stderr } = await box.run();
    expect(stdout).toBe(
      "--- a/A.jav\n+++ b/A.jav\n@@ -1,3 +1,3 @@\n class A {\n-    count = 0;\n+    int count = 0;\n }\n",
    );
    expect(stderr).toContain("Would change 1 of 1 file");
    expect([code, box.read("A.jav")]).toEqual([0, untyped("A")]);
  });

  test("names a file outside the working directory from the folder that was given", async () => {
    const box = new Sandbox({ "here/notes.txt": "", "there/p/A.java": untyped("A", "package p;\n") });
    expect((await box.runIn("here", "../there")).stdout).toMatch(/^--- a\/p\/A.java\n/);
  });

  test("takes globs", async () => {
    const box = new Sandbox({ "a/A.jav": untyped("A"), "a/B.java": untyped("B"), "b/C.jav": untyped("C") });
    const { stdout } = await box.run("--check", "**/*.jav");
    expect(stdout.match(/^[^:]+/gm)).toEqual(["a/A.jav", "b/C.jav"]);
  });

  test("leaves a file with a syntax error alone, handles the others, and exits 1", async () => {
    const box = new Sandbox({ "A.java": untyped("A"), "B.java": "class B {" });
    const { code, stderr } = await box.run("--out-dir", "out");
    expect(stderr).toMatch(/^B.java:1:\d+: error: /);
    expect([code, box.read("out/A.java"), box.read("out/B.java")]).toEqual([1, typed("A"), "class B {"]);
  });

  test("refuses a file beyond the size limit, and handles the others", async () => {
    const box = new Sandbox({ "A.java": untyped("A"), "Huge.java": "" });
    truncateSync(box.path("Huge.java"), MAX_FILE_BYTES + 1);
    const { code, stderr } = await box.run("--write");
    expect(stderr).toContain("Huge.java:1:1: error: this file is larger than the limit of 32 MB");
    expect([code, box.read("A.java")]).toEqual([1, typed("A")]);
  });

  test("reads the rest of a file's source root, and edits none of it", async () => {
    const other = 'package q;\npublic class B { public static String name() { return ""; } }\n';
    const box = new Sandbox({ "src/p/A.java": "package p;\nclass A { name = q.B.name(); }\n", "src/q/B.java": other });
    await box.run("--write", "src/p/A.java");
    expect(box.read("src/p/A.java")).toContain("String name =");
  });

  test("reads the source path", async () => {
    const other = "package q;\npublic class B { public static long size() { return 0; } }\n";
    const box = new Sandbox({ "app/A.java": "class A { size = q.B.size(); }\n", "lib/q/B.java": other });
    await box.run("--write", "--sourcepath", "lib", "app");
    expect(box.read("app/A.java")).toContain("long size =");
  });
});

test("--check exits 1 until the types are written", async () => {
  const box = new Sandbox({ "A.jav": untyped("A"), "B.java": typed("B") });
  expect(await box.run("--check")).toMatchObject({ code: 1, stdout: "A.jav: would change at line 2\n" });
  const untouched = statSync(box.path("B.java")).ino;
  expect(await box.run("--write")).toMatchObject({ code: 0, stdout: "" });
  expect([box.list(), box.read("A.jav")]).toEqual([["A.jav", "B.java"], typed("A")]);
  expect(statSync(box.path("B.java")).ino).toBe(untouched);
  expect(await box.run("--check")).toMatchObject({ code: 0, stdout: "" });
});

describe("--out-dir", () => {
  test("mirrors every input below the folder given, as .java", async () => {
    const box = new Sandbox({ "in/p/A.jav": untyped("A", "package p;\n"), "in/B.java": typed("B") });
    expect(await box.run("in", "--out-dir", "out")).toMatchObject({ code: 0, stdout: "" });
    expect(box.list("out")).toEqual(["B.java", "p/A.java"]);
    expect(box.read("out/p/A.java")).toBe(typed("A", "package p;\n"));
  });

  test("does not read its own output", async () => {
    const box = new Sandbox({ "A.jav": untyped("A") });
    for (let run = 0; run < 2; run++) expect((await box.run("--out-dir", "out")).code).toBe(0);
    expect(box.list("out")).toEqual(["A.java"]);
  });

  test("follows no link out of its folder", async () => {
    const box = new Sandbox({ "in/p/A.jav": untyped("A", "package p;\n"), "elsewhere/A.java": "mine" });
    mkdirSync(box.path("out"));
    symlinkSync(box.path("elsewhere"), box.path("out/p"));
    expect((await box.run("in", "--out-dir", "out")).stderr).toContain("a link leads out of --out-dir");
    mkdirSync(box.path("second/p"), { recursive: true });
    symlinkSync(box.path("elsewhere/A.java"), box.path("second/p/A.java"));
    expect((await box.run("in", "--out-dir", "second")).code).toBe(0);
    expect(box.read("elsewhere/A.java")).toBe("mine");
  });

  test("overwrites no source, and lets no two files share a name", async () => {
    const box = new Sandbox({ "a/X.java": untyped("A"), "b/X.jav": untyped("B") });
    expect((await box.run("a", "--out-dir", "a")).stderr).toContain("it is a source");
    expect((await box.run("a", "b", "--out-dir", "out")).stderr).toContain("would both be written to out/X.java");
  });
});

test("--check --strict also fails on a site that is left, and --likely writes its likely type", async () => {
  const box = new Sandbox({
    "Folder.java":
      "import java.util.List;\npublic interface Folder {\n/** A list of {@link Folder}s. */\nList getFolders(); }\n",
  });
  expect((await box.run("--check")).code).toBe(0);
  const strict = await box.run("--check", "--strict");
  expect([strict.code, strict.stdout]).toEqual([
    1,
    expect.stringMatching(/^Folder\.java:4:1: is left, as .* \[no-evidence\]\n$/),
  ]);
  await box.run("--likely", "--write");
  expect(box.read("Folder.java")).toContain("List<Folder> getFolders()");
  expect((await box.run("--check", "--strict")).code).toBe(0);
});

describe("choices", () => {
  test("are named on stderr, shown by --solutions, and taken by --pick", async () => {
    const box = new Sandbox({ "Main.jav": TWICE });
    expect((await box.run()).stderr).toMatch(/Main\.twice.*--solutions/);
    expect((await box.run("--solutions", "Main.jav")).stdout).toContain("String twice(String x)");
    expect((await box.run("--solutions=Main.twice")).stdout).toContain("long twice(long x)");
    expect((await box.run("--pick", "Main.twice=String")).stdout).toContain("+    String twice(String x)");
    expect((await box.run("--pick", "Main.thrice=1")).code).toBe(2);
  });

  test("in the settings hold for their own file, and are not stale for another", async () => {
    const settings = '{ "picks": { "Main.twice": "double" } }';
    const box = new Sandbox({ "Main.jav": TWICE, "A.jav": untyped("A"), ".typeinsertrc.json": settings });
    expect((await box.run("Main.jav")).stdout).toContain("double twice(double x)");
    expect((await box.run("A.jav")).code).toBe(0);
  });
});

test("explain tells why a site has its type, as text or JSON", async () => {
  const box = new Sandbox({ "A.jav": untyped("A") });
  expect((await box.run("explain", "A.jav:2")).stdout).toMatch(/^A.jav:2:5: .*int/);
  expect(JSON.parse((await box.run("explain", "A.jav:2:5", "--format", "json")).stdout)).toMatchObject({ line: 2 });
  expect((await box.run("explain", "A.jav:3")).stderr).toContain("no site on line 3");
});

test.for([
  ["json", '"version"'],
  ["sarif", '"2.1.0"'],
  ["github", "::warning file=A.jav,"],
  ["html", "<!doctype html>"],
])("--format %s goes to stdout", async ([format, mark]) => {
  expect((await new Sandbox({ "A.jav": untyped("A") }).run("--format", format)).stdout).toContain(mark);
});

test.for([
  ["--wirte", "Did you mean --write?"],
  ["--codemod raw-type", '--codemod cannot be "raw-type"; did you mean "raw-types"?'],
  ["--format xml", "--format cannot be"],
  ["--release next", "write a Java release"],
  ["--pick Main.twice", "write ID=N"],
  ["--write --check", "cannot be used with"],
  ["--encoding klingon", 'unknown encoding "klingon"'],
  ["--jdk empty", "empty"],
  ["--sourcepath nowhere", "is not a folder"],
  ["--config nowhere.json", "cannot read nowhere.json: no such file or directory"],
  ["--staged", "only inside a git repository"],
  ["Missing.java", "no such file or folder: Missing.java"],
  ["empty", "no .java or .jav file in empty"],
  ["empty/notes.txt", "is not a .java or .jav file"],
  ["explain A.jav", "explain needs FILE:LINE"],
])("%s exits 2 with one message", async ([args, message]) => {
  const { code, stdout, stderr } = await new Sandbox({ "A.jav": untyped("A"), "empty/notes.txt": "" }).run(
    ...args.split(" "),
  );
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^typeinsert: error: .*\n$/);
  expect(stderr).toContain(message);
});

describe.skipIf(!hasJavac)("javac", () => {
  test("--class-dir takes a .jav file to classes", async () => {
    const box = new Sandbox({ "p/A.jav": untyped("A", "package p;\n") });
    expect((await box.run("--class-dir", "classes")).code).toBe(0);
    expect(box.list("classes")).toEqual(["p/A.class"]);
  });

  test("--verify writes nothing if the result does not compile", async () => {
    const box = new Sandbox({ "B.java": untyped("NotB", "public ") });
    const { code, stderr } = await box.run("--verify", "--out-dir", "out");
    expect(stderr).toContain("javac rejects the result, so nothing was written\nB.java:1: error:");
    expect([code, existsSync(box.path("out"))]).toEqual([1, false]);
  });
});

import { symlinkSync } from "node:fs";
import { win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { resolveTarget } from "../../src/project/files/inputs.ts";
import { commonFolder, displayPath, isWithin } from "../../src/project/paths.ts";
import { ProjectFile } from "../../src/project/files/project-file.ts";
import { declaredPackage } from "../../src/project/files/source-roots.ts";
import { openWorkspace } from "../../src/project/workspace.ts";
import { Sandbox } from "../cli/sandbox.ts";

async function filesOf({ root }: Sandbox, ...paths: string[]) {
  const targets = paths.map((path) => resolveTarget(root, path));
  const { units } = await openWorkspace({
    cwd: root,
    targets,
    loaded: { settings: {}, folder: root },
    outputFolders: [],
  });
  const [{ sources, context }] = units;
  return { sources: sources.map(({ path }) => path), context: context.map(({ path }) => path) };
}

test("leaves out hidden folders and what git ignores, unless it is named", async () => {
  const box = new Sandbox({
    ".git/info/exclude": "Mine.java",
    ".gitignore": "build/\n*Gen.java\n",
    "src/.gitignore": "!KeptGen.java\n",
    ...Object.fromEntries(
      ["src/A", "src/Mine", "src/AGen", "src/KeptGen", "build/x/B", ".idea/C"].map((name) => [`${name}.java`, ""]),
    ),
  });
  expect(await filesOf(box, "src")).toEqual({
    sources: ["src/A.java", "src/KeptGen.java"],
    context: ["src/AGen.java", "src/Mine.java"],
  });
  expect((await filesOf(box, ".")).sources).toEqual(["src/A.java", "src/KeptGen.java"]);
  expect((await filesOf(box, "build/x")).sources).toEqual(["build/x/B.java"]);
});

test("meets each file once, whatever links loop, repeat or are broken", async () => {
  const box = new Sandbox({ "src/z/A.java": "package z;", "shared/B.java": "" });
  const links = { "z/up": "..", alias: "z", "Twin.java": "z/A.java", "Loop.java": "Loop.java", lib: "../shared" };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, box.path(`src/${name}`));
  expect(await filesOf(box, "src", "src/z/A.java")).toEqual({
    sources: ["src/z/A.java", "src/lib/B.java"],
    context: [],
  });
});

test("the context is the rest of the source root, and not a copy that lies beside it", async () => {
  const box = new Sandbox({
    "a/b/A.jav": "package a.b;",
    "a/b/A.java": "package a.b;",
    "a/C.java": "package a;",
    "org/d/D.java": "package org.d;",
    "backup/a/C.java": "package a;",
  });
  expect((await filesOf(box, "a/b/A.jav")).context).toEqual(["a/C.java", "org/d/D.java"]);
});

test("an unreadable file is a diagnostic", () => {
  const problem = new ProjectFile(new Sandbox().path("Gone.java"), "Gone.java").problem();
  expect(problem).toMatchObject({ severity: "error", message: "cannot read this file: no such file or directory" });
});

test.for([
  ["/* package x; */ // package y;\npackage a . b;", ["a", "b"]],
  ['@Deprecated @Note("a) package z;")\npackage a;', ["a"]],
  ['class A { String s = "package a;"; }', []],
] as const)("the package of %j", ([text, parts]) => {
  expect(declaredPackage(text)).toEqual(parts);
});

describe("Windows paths", () => {
  test("are shown with slashes, relative where they can be", () => {
    expect(displayPath("C:\\work", "c:\\Work\\src\\A.java", win32)).toBe("src/A.java");
    expect(displayPath("C:\\work", "D:\\src\\A.java", win32)).toBe("D:/src/A.java");
  });

  test("are compared by whole names and drives", () => {
    expect(isWithin("C:\\work", "C:\\workshop\\A.java", win32)).toBe(false);
    expect(isWithin("C:\\work", "C:\\work\\..hidden\\A.java", win32)).toBe(true);
    expect(commonFolder(["C:\\a\\b", "C:\\a\\c\\d"], win32)).toBe("C:\\a");
    expect(commonFolder(["\\\\host\\share\\a", "\\\\host\\share\\b"], win32)).toBe("\\\\host\\share\\");
  });
});

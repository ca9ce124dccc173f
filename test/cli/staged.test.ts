import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { Sandbox, typed, untyped } from "./sandbox.ts";

function staging(files: Record<string, string>, committed: Record<string, string> = {}): Sandbox {
  const box = new Sandbox(committed).commitAll();
  box.write(files);
  box.git("add", "--all");
  return box;
}

test("looks at the staged files only, and at their staged text", async () => {
  const box = staging({ "A.java": untyped("A") }, { "B.java": untyped("B") });
  box.write({ "A.java": typed("A"), "C.java": untyped("C") });
  expect(await box.run("--staged", "--check")).toMatchObject({ code: 1, stdout: "A.java: would change at line 2\n" });
});

test("passes where no source is staged", async () => {
  expect((await staging({ "notes.txt": "" }, { "B.java": untyped("B") }).run("--staged", "--check")).code).toBe(0);
});

test("reads the other files as the index has them", async () => {
  const other = (type: string): string => `class B { static ${type} size() { return 0; } }\n`;
  const box = staging({ "A.java": "class A { size = B.size(); }\n" }, { "B.java": other("long") });
  box.write({ "B.java": other("double") });
  expect((await box.run("--staged")).stdout).toContain("long size =");
  rmSync(box.path("B.java"));
  expect((await box.run("--staged")).stdout).toContain("long size =");
});

test("--write updates the index and the work tree, from a sub-folder too", async () => {
  const box = staging({ "my app/Ä.java": untyped("A") });
  box.git("update-index", "--chmod=+x", "my app/Ä.java");
  expect((await box.runIn("my app", "--staged", "--write")).code).toBe(0);
  expect([box.git("show", ":my app/Ä.java"), box.read("my app/Ä.java")]).toEqual([typed("A"), typed("A")]);
  expect(box.git("ls-files", "--stage")).toMatch(/^100755 /);
});

test("--write keeps unstaged changes out of the index, and in the work tree", async () => {
  const box = staging({ "A.java": untyped("A") });
  const edited = (text: string): string => `// Counts.\n${text.replace("0", "5")}`;
  box.write({ "A.java": edited(untyped("A")) });
  await box.run("--staged", "--write");
  expect([box.git("show", ":A.java"), box.read("A.java")]).toEqual([typed("A"), edited(typed("A"))]);
});

test("--write leaves a work-tree file in which the site was changed, and says so", async () => {
  const box = staging({ "A.java": untyped("A") });
  const byHand = untyped("A").replace("count", "long count");
  box.write({ "A.java": byHand });
  expect((await box.run("--staged", "--write")).stderr).toContain("unstaged changes touch line 2");
  expect([box.git("show", ":A.java"), box.read("A.java")]).toEqual([typed("A"), byHand]);
});

test("--write keeps CRLF in the work tree and LF in the index", async () => {
  const crlf = (text: string): string => text.replaceAll("\n", "\r\n");
  const box = staging({ "A.java": crlf(untyped("A")) }, { ".gitattributes": "*.java text eol=crlf\n" });
  await box.run("--staged", "--write");
  expect([box.git("show", ":A.java"), box.read("A.java")]).toEqual([typed("A"), crlf(typed("A"))]);
});

test("--write changes nothing if the index is locked", async () => {
  const box = staging({ "A.java": untyped("A") });
  box.write({ ".git/index.lock": "" });
  expect((await box.run("--staged", "--write")).code).toBe(2);
  expect(box.read("A.java")).toBe(untyped("A"));
});

const NAMES =
  'import java.util.*;\nclass A {\n  static List names() { List l = new ArrayList(); l.add("x"); return l; }\n\n  void own() { List m = new ArrayList(); m.add(1L); }\n}\n';

test("--write keeps from the work tree a change that unstaged code contradicts, and carries the others", async () => {
  const box = staging({ "A.java": NAMES });
  box.write({ "B.java": "class B { void f() { A.names().add(7); } }" });
  expect((await box.run("--staged", "--write")).stderr).toContain("unstaged changes touch line 3 or its uses");
  expect(box.git("show", ":A.java")).toMatch(/List<String> names[^]*List<Long> m/);
  expect(box.read("A.java")).toMatch(/List names[^]*List<Long> m/);
});

test("--write honours working-tree-encoding", async () => {
  const text =
    "import java.util.*;\nclass A { interface Größe {} void f(Größe g) { List l = new ArrayList(); l.add(g); } }\n";
  const box = new Sandbox({ ".gitattributes": "*.java text working-tree-encoding=ISO-8859-1\n" }).commitAll();
  box.write({ "A.java": Buffer.from(text, "latin1") });
  box.git("add", "--all");
  await box.run("--staged", "--write", "--encoding", "ISO-8859-1");
  const expected = text.replace("List l", "List<Größe> l").replace("List()", "List<>()");
  expect([box.git("show", ":A.java"), box.bytes("A.java").toString("latin1")]).toEqual([expected, expected]);
});

test("the documented hook types only the lines that a commit changes, in the first commit too", async () => {
  const box = staging({ "A.java": `// A note.\n${NAMES}` }, { "A.java": NAMES });
  expect((await box.run("--staged", "--since", "HEAD", "--check")).code).toBe(0);
  const fresh = new Sandbox({ "A.java": NAMES });
  fresh.git("init", "--quiet");
  fresh.git("add", "--all");
  expect((await fresh.run("--staged", "--since", "HEAD", "--check")).code).toBe(1);
});

// Runs on a part of a project: hooks, --exclude and --since.

import { describe, expect, test } from "vitest";
import { java, mavenBuild, rawMethod } from "./builds.ts";
import { Sandbox } from "./sandbox.ts";

const STORE = java(
  "",
  `class Store {
    private final List names = new ArrayList();
    void add(String s) { names.add(s); }
    List names() { return names; }
    ${rawMethod("own")}
  }`,
);
const withRaw = (name: string): string => java("", `class ${name} { ${rawMethod("m")} }`);

test.for([
  ["a raw local", "int n(Store s) { List l = s.names(); return ((String) l.get(0)).length(); }"],
  ["a cast", "int n(Store s) { return ((String) s.names().get(0)).length(); }"],
])("file by file and then whole gives what one whole run does, where another file has %s", async ([, use]) => {
  const files = { "Store.java": STORE, "View.java": java("", `class View { ${use} }`) };
  const [whole, parts] = [new Sandbox(files), new Sandbox(files)];
  await whole.run("--write");
  await parts.run("--write", "View.java");
  expect((await parts.run("--write", "Store.java")).stderr).toMatch(/needs-larger-run[^]*raw code in View.java/);
  expect(parts.read("Store.java")).toMatch(/List names\(\)[^]*List<String> own/);
  await parts.run("--write");
  expect(whole.read("View.java")).not.toContain("(String)");
  for (const name of Object.keys(files)) expect(parts.read(name)).toBe(whole.read(name));
});

test("a list that is passed on as an Object gets alone what the whole run gives it", async () => {
  const box = new Sandbox({
    "A.java": java("", 'class A { void m() { List l = new ArrayList(); l.add("x"); B.fill(l); } }'),
    "B.java": java("", "class B { static void fill(Object o) { ((List) o).add(1); } }"),
  });
  const alone = (await box.run("A.java")).stdout;
  expect(alone).not.toBe("");
  expect((await box.run()).stdout).toContain(alone);
});

test("a file that no run edits holds no site back", async () => {
  const box = new Sandbox({
    "Store.java": STORE,
    "View.java": "class View { String s = (String) new Store().names().get(0); }",
  });
  expect((await box.run("Store.java", "--exclude", "View.java")).stdout).toContain("List<String> names()");
});

describe("--exclude", () => {
  const files = { "A.java": withRaw("A"), "gen/B.java": withRaw("B"), "C.java": withRaw("C") };

  test("adds to the settings", async () => {
    const box = new Sandbox({ ...files, ".typeinsertrc.json": '{ "exclude": ["C.java"] }' });
    expect((await box.run("--check", "--exclude", "gen/**")).stdout).toBe("A.java: would change at line 2\n");
  });

  test("spares a file that is named, unless it is forced", async () => {
    const box = new Sandbox(files);
    const spared = await box.run("--check", "--exclude", "gen", "gen/B.java");
    expect([spared.code, spared.stderr]).toEqual([1, expect.stringContaining("without --force-exclude")]);
    expect((await box.run("--check", "--exclude", "gen", "--force-exclude", "gen/B.java")).code).toBe(0);
  });

  test("--force-exclude leaves out test data that a hook names", async () => {
    const sample = "a/src/test/resources/Sample.java";
    const box = new Sandbox({
      ...mavenBuild({ a: [] }),
      "a/src/main/java/A.java": withRaw("A"),
      [sample]: withRaw("Sample"),
    });
    const { stdout, stderr } = await box.run("--check", "--force-exclude", sample, "a/src/main/java/A.java");
    expect(stdout).toBe("a/src/main/java/A.java: would change at line 2\n");
    expect(stderr).not.toContain("warning");
  });
});

describe("--since", () => {
  const classWith = (...methods: string[]): string => java("", ["class A {", ...methods, "}"].join("\n"));
  const OLD = classWith(rawMethod("old"));

  test("takes changed lines and untracked files, and leaves old code", async () => {
    const box = new Sandbox({ "naïve dir/A.java": OLD }).commitAll();
    expect((await box.run("--check", "--since", "HEAD")).code).toBe(0);
    box.write({ "naïve dir/A.java": classWith(rawMethod("fresh"), rawMethod("old")), "B.java": withRaw("B") });
    expect((await box.run("--check", "--since", "HEAD")).code).toBe(1);
    expect((await box.run("--write", "--since", "HEAD")).stderr).toBe("Changed 2 of 2 files: 4 types written.\n");
    expect(box.read("naïve dir/A.java")).toMatch(/List<String> fresh[^]*List old/);
  });

  test("counts from the merge base, and a moved file keeps its age", async () => {
    const box = new Sandbox({ "A.java": OLD, "B.java": withRaw("B") }).commitAll();
    box.git("branch", "start");
    box.git("checkout", "--quiet", "-b", "ahead");
    box.git("rm", "--quiet", "B.java");
    box.git("commit", "--quiet", "--message", "Remove B");
    box.git("checkout", "--quiet", "start");
    box.git("mv", "A.java", "Moved.java");
    expect((await box.run("--check", "--since", "ahead")).code).toBe(0);
  });

  test("a new site brings the old ones that it needs", async () => {
    const box = new Sandbox({ "Store.java": STORE }).commitAll();
    box.write({ "View.java": java("", "class View { List l = new Store().names(); }") });
    await box.run("--write", "--since", "HEAD");
    expect(box.read("View.java")).toContain("List<String> l");
    expect(box.read("Store.java")).toMatch(/List<String> names\(\)[^]*List own/);
  });

  test("with --staged it compares the index", async () => {
    const box = new Sandbox({ "A.java": OLD }).commitAll();
    box.write({ "A.java": classWith(rawMethod("old"), rawMethod("fresh")) });
    box.git("add", "A.java");
    box.write({ "A.java": `// unstaged\n${OLD}` });
    expect((await box.run("--check", "--staged", "--since", "HEAD")).stdout).toBe("A.java: would change at line 4\n");
  });

  test("refuses a ref that the clone lacks", async () => {
    const { code, stderr } = await new Sandbox({ "A.java": OLD }).commitAll().run("--since", "nowhere");
    expect([code, stderr]).toEqual([2, expect.stringContaining("no commit that nowhere and HEAD share")]);
  });
});

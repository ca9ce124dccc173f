import { describe, expect, test } from "vitest";
import { progressBar } from "../../src/cli/progress.ts";
import { java, mavenBuild, rawMethod } from "./builds.ts";
import { Sandbox } from "./sandbox.ts";

const RAW = java("", `class Z { ${rawMethod("m")} }`);

describe("missing libraries", () => {
  const users = Array.from({ length: 30 }, (_, i) => [
    `C${i}.java`,
    `import org.gone${i % 15}.part${i}.T; class C${i} { T t; }`,
  ]);
  const files = { ...(Object.fromEntries(users) as Record<string, string>), "Z.java": RAW };

  test("are one short warning, last on the screen", async () => {
    const { code, stderr } = await new Sandbox(files).run();
    expect([code, stderr.match(/warning:/g)?.length]).toEqual([0, 1]);
    expect(stderr).toMatch(
      /^Would change.*\ntypeinsert: warning: .*\n {2}org.gone0 \(2 packages\), as at C0.java:1:1\n/,
    );
    expect(stderr).toMatch(/--classpath.*\n.*--list-unresolved.*\n$/);
    expect(stderr.split("\n").length).toBeLessThan(15);
  });

  test("--list-unresolved shows each", async () => {
    const { stderr } = await new Sandbox(files).run("--list-unresolved");
    expect(stderr.match(/: warning: cannot find/g)).toHaveLength(30);
  });

  test("come after the findings in annotations", async () => {
    const { stdout } = await new Sandbox(files).run("--format", "github");
    expect(stdout).toMatch(/^::warning file=Z.java/);
  });

  test("in a build, the remedy is to build", async () => {
    const box = new Sandbox({
      ...mavenBuild({ a: ["absent"] }),
      "a/src/main/java/A.java": "import gone.T; class A {}",
    });
    expect((await box.run()).stderr).toMatch(/Not on this machine: g:absent:1.\n.*mvn test-compile.*--ask-build-tool/);
  });

  test("a lone misspelt name is shown in full", async () => {
    const { stderr } = await new Sandbox({ "A.java": 'class A { int n = "".lenght(); }' }).run();
    expect(stderr).toContain("Did you mean `length`?");
  });
});

test.for(["github", "sarif"])("--format %s names files from the top of the repository", async (format) => {
  const box = new Sandbox({ "backend/src/Z.java": RAW }).commitAll();
  expect((await box.runIn("backend", "--format", format)).stdout).toMatch(/[="]backend\/src\/Z.java/);
});

test.for([
  ["--class Z", "--class has no effect without --codemod parameterize"],
  ["--narrow-overrides --codemod missing-types", "--narrow-overrides has no effect without --codemod raw-types"],
  ["--ask-build-tool", "--ask-build-tool has no effect without a Maven or Gradle build"],
  ["--exclude nothing", "--exclude nothing has no effect as it matches no file"],
])("%s says that it has no effect", async ([flags, warning]) => {
  expect((await new Sandbox({ "Z.java": RAW }).run(...flags.split(" "))).stderr).toContain(warning);
});

test("progress names the module", () => {
  let [shown, time] = ["", 0];
  const bar = progressBar(
    { isTerminal: true, color: true, write: (text) => void (shown += String(text)) },
    () => (time += 1000),
  );
  bar.about("core", 1, 3)("check", 5, 10);
  expect(shown).toContain("core (2 of 3): check 5/10");
});

test("init writes no path of this machine", async () => {
  const box = new Sandbox({ "app/Z.java": RAW });
  const { stderr } = await box.runIn(
    "app",
    "init",
    "--classpath",
    "lib/a.jar",
    "--classpath",
    box.path("elsewhere.jar"),
  );
  expect(stderr).toContain("elsewhere.jar, as it is a path of this machine only");
  expect(JSON.parse(box.read("app/.typeinsertrc.json"))).toMatchObject({ classpath: ["lib/a.jar"] });
  expect(box.read("app/.typeinsertrc.json")).not.toMatch(/file:|"\//);
});

test("a class that inherits from itself gets no edit, and its neighbour does", async () => {
  const box = new Sandbox({
    "A.java": "class A extends B { size = 0; }\nclass B extends A {}\nclass C { size = 0; }\n",
  });
  expect((await box.run("--write")).code).toBe(1);
  expect(box.read("A.java")).toBe("class A extends B { size = 0; }\nclass B extends A {}\nclass C { int size = 0; }\n");
});

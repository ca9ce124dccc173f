import { cpSync } from "node:fs";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { Sandbox, untyped } from "./sandbox.ts";

beforeEach(() => {
  vi.stubEnv("TYPEINSERT_TRUST", "1");
  return () => vi.unstubAllEnvs();
});

const SOURCE = "class A {\n    int f() { return 1 + 1; }\n}\n";

/** A codemod that puts some text in the place of each sum. */
const replacing = (name: string, text: string, more = ""): string => `{
  name: "${name}", summary: "", ${more}
  *visit(node, context) {
    if (node.kind === "binary") yield context.fix(node, () => [{ start: node.start, end: node.end, text: '${text}' }]);
  },
}`;

function withPlugin(code: string, settings: object = {}): Sandbox {
  return new Sandbox({
    ".typeinsertrc.json": JSON.stringify({ jdk: "embedded", plugins: ["./tools/mine.mjs"], ...settings }),
    "tools/mine.mjs": code,
    "src/A.java": SOURCE,
    "src/B.jav": untyped("B"),
  });
}

describe("plugins", () => {
  test("the example runs from a copy of its folder, with imports and ignore marks", async () => {
    const sandbox = new Sandbox();
    cpSync(new URL("../../examples/plugin", import.meta.url), sandbox.root, { recursive: true });
    expect((await sandbox.run("--write", "--jdk", "embedded")).code).toBe(0);
    const text = sandbox.read("Stock.java");
    for (const part of ["import java.util.Set;", "Set<String> names", "var stock", "var size", "Integer> entry"])
      expect(text).toContain(part);
    expect((await sandbox.run("--check", "--jdk", "embedded")).code).toBe(0);
  });

  test("a path starts from the settings file, and the built-in codemods still run", async () => {
    const sandbox = withPlugin(`export default ${replacing("tight", "1+1")};`);
    await sandbox.runIn("src", "--write");
    expect(sandbox.read("src/A.java")).toContain("return 1+1;");
    expect(sandbox.read("src/B.jav")).toContain("int count");
  });

  test("--codemod takes the name of one from an array, and suggests it", async () => {
    const loose = replacing("loose", "1  +  1", "enabledByDefault: false,");
    const sandbox = withPlugin(`export default [${loose}, ${replacing("tight", "1+1")}];`);
    expect((await sandbox.run()).stdout).toContain("return 1+1;");
    expect((await sandbox.run("--codemod", "loose")).stdout).toContain("return 1  +  1;");
    expect((await sandbox.run("--codemod", "lose")).stderr).toContain('cannot be "lose"; did you mean "loose"?');
  });

  test("one that the settings' list of codemods leaves out gets a warning", async () => {
    const code = `export default ${replacing("tight", "1+1")};`;
    expect((await withPlugin(code, { codemod: ["raw-types"] }).run()).stderr).toContain("plug-in tight does not run");
    expect((await withPlugin(code, { codemod: ["tight"] }).run()).stdout).toContain("return 1+1;");
  });

  test.each(['"two"', "1 +", "1 + 1.0", "1 + 1; } int f() { return 3"])(
    "the second check drops the edit %s",
    async (text) => {
      const sandbox = withPlugin(`export default ${replacing("tight", text)};`);
      const { code, stdout } = await sandbox.run("--write", "--format", "json");
      expect(code).toBe(0);
      expect(JSON.parse(stdout).skipped).toMatchObject([{ codemod: "tight" }]);
      expect(sandbox.read("src/A.java")).toBe(SOURCE);
    },
  );

  test.each([
    ['\nthrow new Error("no luck");', "cannot load the plug-in tools/mine.mjs: line 2: no luck"],
    ["\n\nlet x = = 1;", "cannot load the plug-in tools/mine.mjs: line 3: "],
    ['import "./absent.mjs";', "cannot load the plug-in tools/mine.mjs: Cannot find module"],
    ["export const name = 1;", "tools/mine.mjs: it has no default export"],
    ["export default [7];", "tools/mine.mjs: it must be an object"],
    ['export default { name: "tight" };', "tools/mine.mjs: tight has no visit function"],
    [`export default ${replacing("raw-types", "2")};`, "there is a codemod named raw-types already"],
    [
      'export default { name: "tight", visit() { throw new Error("no luck"); } };',
      "the plug-in tight failed at src/A.java:2:5: no luck",
    ],
    ['export default { name: "tight", async visit() {} };', "the plug-in tight failed at src/A.java:2:5: visit must"],
  ])("%j ends the run with nothing written", async (code, message) => {
    const sandbox = withPlugin(code);
    const ended = await sandbox.run("--write");
    expect(ended).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(ended.stderr.trimEnd()).not.toContain("\n");
    expect(sandbox.read("src/B.jav")).toBe(untyped("B"));
  });

  test("an edit to a signature is dropped where it breaks another body, in the context too", async () => {
    const sandbox = withPlugin(`export default {
      name: "final-fields",
      *visit(node, context) {
        if (node.kind !== "variable" || node !== context.body.node) return;
        yield context.fix(node, () => [{ start: node.type.start, end: node.type.start, text: "final " }]);
      },
    };`);
    sandbox.write({
      "src/A.java": "class A { int kept = 0; int own = 0; int shared = 0; int unset; int f() { own++; return kept; } }",
      "src/C.java": "class C { void g(A a) { a.shared = a.kept; } }",
    });
    await sandbox.run("src/A.java", "--write");
    expect(sandbox.read("src/A.java").match(/final int \w+/g)).toEqual(["final int kept"]);
  });

  test("a module that is not there is named", async () => {
    const { stderr } = await withPlugin("", { plugins: "gone.mjs" }).run();
    expect(stderr).toContain("cannot load the plug-in gone.mjs: there is no such file");
  });
});

test("--help has each codemod's summary", async () => {
  const { stdout } = await new Sandbox().run("--help");
  for (const { name, summary } of CODEMODS) expect(stdout.replace(/\s+/g, " ")).toContain(`${name} ${summary}`);
});

test("TYPEINSERT_TRACE prints the rounds to stderr, and changes no result", async () => {
  const sandbox = new Sandbox({ "A.jav": untyped("A") });
  const plain = await sandbox.run("--jdk", "embedded");
  vi.stubEnv("TYPEINSERT_TRACE", "1");
  onTestFinished(() => void vi.unstubAllEnvs());
  const traced = await sandbox.run("--jdk", "embedded");
  expect(plain.stderr).not.toContain("round");
  expect(traced.stderr).toMatch(/^trace: round 1 /);
  expect(traced.stdout).toBe(plain.stdout);
});

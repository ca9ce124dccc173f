// The built program, in processes of its own: start-up, pipes, the larger thread, and git's hooks.

import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { GIT_ENVIRONMENT, Sandbox, typed, untyped } from "./sandbox.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const built = mkdtempSync(join(root, "dist-test-"));
const executable = join(built, "typeinsert.js");
const hasPreCommit = spawnSync("pre-commit", ["--version"]).status === 0;

beforeAll(() => {
  execFileSync(process.execPath, [join(root, "scripts/build.mjs"), built]);
  writeFileSync(join(built, "typeinsert"), `#!/bin/sh\nexec "${process.execPath}" "${executable}" "$@"\n`, {
    mode: 0o755,
  });
});
afterAll(() => rmSync(built, { recursive: true }));

function shell(box: Sandbox, command: string) {
  const env = { ...process.env, ...GIT_ENVIRONMENT, XDG_CACHE_HOME: join(built, "cache") };
  const PATH = built + delimiter + process.env.PATH;
  return spawnSync("sh", ["-c", command], { cwd: box.root, env: { ...env, PATH }, encoding: "utf8" });
}

describe.skipIf(process.platform === "win32")("the executable", () => {
  test("needs no Java, and gives the same from its code cache", () => {
    const box = new Sandbox({ "A.jav": untyped("A") });
    const run = () => shell(box, `PATH= JAVA_HOME= "${built}/typeinsert"`);
    const first = run();
    expect([first.status, first.stdout.includes("+    int count = 0;")]).toEqual([0, true]);
    expect(run().stdout).toBe(first.stdout);
  });

  test("loads settings in JavaScript and legacy encodings from outside its bundle", () => {
    const box = new Sandbox({ "A.jav": untyped("A"), "typeinsert.config.mjs": 'export default { encoding: "GBK" };' });
    expect(shell(box, "typeinsert --check --trust")).toMatchObject({
      status: 1,
      stdout: "A.jav: would change at line 2\n",
    });
  });

  test("loads a plug-in, and names the line of its syntax error", () => {
    const box = new Sandbox();
    cpSync(join(root, "examples/plugin"), box.root, { recursive: true });
    expect(shell(box, "typeinsert --trust").stdout).toContain("+        Set<String> names");
    box.write({ "obvious-var.mjs": "\nexport default = 1;" });
    expect(shell(box, "typeinsert --trust").stderr).toContain(
      "cannot load the plug-in obvious-var.mjs: line 2: Unexpected",
    );
  });

  test("moves a large run to a thread, and ends quietly at a closed pipe", () => {
    const box = new Sandbox({ "A.jav": untyped("A", `// ${"long ".repeat(1_000_000)}\n`) });
    expect(shell(box, "typeinsert --check").status).toBe(1);
    expect(shell(box, "typeinsert --quiet | head -n 1")).toMatchObject({ stdout: "--- a/A.jav\n", stderr: "" });
  });

  test("has the stack for a long chain of calls", () => {
    const chain = `class A {\n    text = new StringBuilder()${".append(1)".repeat(3000)};\n}\n`;
    const box = new Sandbox({ "A.jav": chain });
    expect(shell(box, "typeinsert --write").status).toBe(0);
    expect(box.read("A.jav")).toContain("StringBuilder text =");
  });

  test("a plain hook commits the types, and leaves the unstaged change", () => {
    const box = new Sandbox().commitAll();
    box.write({ "A.java": untyped("A"), ".git/hooks/pre-commit": "#!/bin/sh\nexec typeinsert --staged --write\n" });
    chmodSync(box.path(".git/hooks/pre-commit"), 0o755);
    expect(shell(box, "git add A.java && echo '// Later.' >> A.java && git commit -m Add").status).toBe(0);
    expect([box.git("show", "HEAD:A.java"), box.read("A.java")]).toEqual([typed("A"), `${typed("A")}// Later.\n`]);

    box.write({ "A.java": untyped("Renamed") });
    expect(shell(box, "git commit --all -m Rename && git status --short").stdout).not.toMatch(/^.M|^M/m);
    expect(box.git("show", "HEAD:A.java")).toBe(typed("Renamed"));
  });

  test.skipIf(!hasPreCommit)("pre-commit stops a commit, and passes it once the types are staged", () => {
    // The hooks as shipped, but run from the PATH. bench/install.sh has pre-commit install them.
    const hooks = readFileSync(join(root, ".pre-commit-hooks.yaml"), "utf8").replaceAll(
      "language: node",
      "language: system",
    );
    const config = `repos:\n  - repo: local\n    hooks:\n${hooks.replace(/^(?=.)/gm, "      ")}`;
    const box = new Sandbox({ ".pre-commit-config.yaml": config }).commitAll();
    box.write({ "A.java": untyped("A") });
    expect(shell(box, "pre-commit install && git add A.java && git commit -m Add").status).toBe(1);
    expect(shell(box, "git add A.java && echo '// Later.' >> A.java && git commit -m Add").status).toBe(0);
    expect([box.git("show", "HEAD:A.java"), box.read("A.java")]).toEqual([typed("A"), `${typed("A")}// Later.\n`]);
  });
});

test("the built API types sources in memory", () => {
  const script = `
    import { insertTypes } from ${JSON.stringify(pathToFileURL(join(built, "index.mjs")))};
    const { files } = insertTypes({ sources: [{ path: "A.jav", text: ${JSON.stringify(untyped("A"))} }] });
    process.stdout.write(files[0].output);`;
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", script]).toString()).toBe(typed("A"));
});

describe.skipIf(process.platform === "win32")("signals", () => {
  // The second file is large enough to move the run to another thread.
  test.for([0, 4_000_000])("Ctrl-C during --write leaves no temporary file (%i bytes more)", (padding) => {
    const box = new Sandbox({
      "src/A.java": untyped("A"),
      "src/B.java": `${untyped("B")}// ${"x".repeat(padding)}\n`,
      "interrupt.cjs": `const fs = require("fs"), { renameSync } = fs;
        fs.renameSync = (from, to) => { if (to.endsWith("A.java")) process.kill(process.pid, "SIGINT"); renameSync(from, to); };`,
    });
    const { signal } = shell(box, "NODE_OPTIONS='--require ./interrupt.cjs' exec typeinsert --write src");
    expect([signal, box.list("src")]).toEqual(["SIGINT", ["A.java", "B.java"]]);
    expect(box.read("src/B.java").slice(0, 40)).toContain("int count");
  });
});

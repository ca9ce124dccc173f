// The single executable, alone in a folder, with no Node and no Java in reach.

import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test as anyTest } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { Sandbox, typed, untyped } from "../cli/sandbox.ts";
import { LspClient } from "../support/lsp-client.ts";
import { executable, hasExecutable, root, scratch } from "./built.ts";

const test = anyTest.runIf(hasExecutable);
const bare = { PATH: "", XDG_CACHE_HOME: join(scratch, "cache") };
/** Enough to move a run to the larger thread. */
const PADDING = `// ${"long ".repeat(1_000_000)}\n`;

function run(box: Sandbox, args: string[], env: NodeJS.ProcessEnv = bare) {
  const { status, stdout, stderr } = spawnSync(executable, args, { cwd: box.root, env, encoding: "utf8" });
  return { code: status, stdout, stderr };
}

function withExample(name: string): Sandbox {
  const box = new Sandbox();
  cpSync(join(root, "examples", name), box.root, { recursive: true });
  return box;
}

test("prints its own version, and not Node's", () => {
  expect(run(new Sandbox(), ["--version"])).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: "" });
});

test.for([
  ["legacy", "text"],
  ["untyped", "json"],
  ["untyped", "html"],
])("reports on the %s example as the sources do, in %s", async ([name, format]) => {
  const box = withExample(name);
  const { code, stdout, stderr } = await box.run("--jdk", "embedded", "--format", format);
  expect(stdout).toContain("String");
  // The second run reads the code cache, and the third has none.
  for (const env of [bare, bare, { PATH: "", TYPEINSERT_NO_CACHE: "1" }]) {
    const own = run(box, ["--format", format], env);
    expect([own.code, own.stderr]).toEqual([code, stderr]);
    // A bundler may spell the page's script otherwise.
    if (format === "html") expect(own.stdout).toMatch(/^<!doctype html>[^]*Words\.jav[^]*<\/html>/i);
    else expect(own.stdout).toBe(stdout);
  }
});

test("moves a large run to a thread, and writes from there", () => {
  const box = new Sandbox({ "A.jav": untyped("A", PADDING) });
  expect(run(box, ["--write"]).code).toBe(0);
  expect(box.read("A.jav") === typed("A", PADDING)).toBe(true);
});

test("reads settings in YAML, and a legacy encoding", () => {
  const source = Buffer.from(untyped("A", "// \xc4\xe3\xba\xc3\n"), "latin1");
  const box = new Sandbox({ "A.jav": source, ".typeinsertrc.yaml": "encoding: GBK\n" });
  expect(run(box, ["--write"]).code).toBe(0);
  expect(box.bytes("A.jav").toString("latin1")).toBe(typed("A", "// \xc4\xe3\xba\xc3\n"));
});

test.for(["small", "large"])("loads a plug-in that imports the API, in a %s run", (size) => {
  const box = withExample("plugin");
  const usesApi = `import { insertTypes } from "typeinsert";
    console.error(insertTypes({ sources: [{ path: "B.jav", text: "class B { n = 1L; }" }] }).files[0].output);\n`;
  box.write({ "obvious-var.mjs": usesApi + box.read("obvious-var.mjs") });
  if (size === "large") box.write({ "Long.java": `${PADDING}class Long {}\n` });
  const { stdout, stderr } = run(box, ["--trust"]);
  expect(stderr).toContain("class B { long n = 1L; }");
  expect(stdout).toContain("+        Set<String> names");
});

test("names the line of a plug-in's syntax error", () => {
  const box = withExample("plugin");
  box.write({ "obvious-var.mjs": "\nexport default = 1;" });
  expect(run(box, ["--trust"]).stderr).toContain("cannot load the plug-in obvious-var.mjs: line 2: Unexpected");
});

test("answers an editor", async () => {
  const box = new Sandbox({ "A.jav": untyped("A") });
  const client = new LspClient(executable, box.root, bare);
  onTestFinished(() => new Promise((done) => client.process.on("close", () => done()).kill()));
  await client.initialize();
  client.open("A.jav");
  expect(JSON.stringify(await client.hints("A.jav"))).toContain('"int"');
  expect(client.stderr).toBe("");
});

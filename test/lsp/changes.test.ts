// The server follows unsaved text, the disk and the settings, and outlives what goes wrong.

import { existsSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes, type ShowMessageParams } from "vscode-languageserver";
import { java, mavenBuild, rawMethod } from "../cli/builds.ts";
import { Sandbox, untyped } from "../cli/sandbox.ts";
import { connect, edit } from "./editor.ts";

const CALLEE = "class A { static f(x) { } }";
const caller = (argument: string): string => `class B { void g() { A.f(${argument}); } }`;

test("hints follow unsaved text, files that are not saved at all, and the disk", async () => {
  const { client, box } = await edit({ "A.jav": CALLEE, "B.java": caller('"a"') });
  const parameter = async () => (await client.hints("A.jav"))[1].label;
  expect(await parameter()).toBe("String");
  client.open("B.java", caller("true"));
  expect(await parameter()).toBe("boolean");
  await client.next("workspace/inlayHint/refresh");
  client.close("B.java");
  expect(await parameter()).toBe("String");
  box.write({ "B.java": caller("'c'") });
  expect(await parameter()).toBe("char");
  rmSync(box.path("B.java"));
  expect(await parameter()).toBe("Object");
  client.open("B.java", caller("1.5"));
  expect(await parameter()).toBe("double");
  client.close("B.java");
  box.write({ "deep/B.java": caller("1L") });
  expect(await parameter()).toBe("long");
  client.open("New.jav", untyped("New"));
  expect(await client.withHints("New.jav")).toContain("‹int›count");
});

test("hints follow the settings and the build, and a wrong setting is told", async () => {
  const name = "core/src/main/java/A.java";
  const build = mavenBuild({ core: [] });
  const { client, box } = await edit({ [name]: java("", `class A { ${rawMethod("names")} }`), ...build });
  const creation = async () => (await client.hints(name)).at(1)?.label;
  expect(await creation()).toBe("<String>");
  const release = "<properties><maven.compiler.source>1.8</maven.compiler.source></properties></project>";
  box.write({ "core/pom.xml": String(build["core/pom.xml"]).replace("</project>", release) });
  expect(await creation()).toBe("<>");
  box.write({ ".typeinsertrc.json": '{ "release": "new" }' });
  expect(await creation()).toBeUndefined();
  const error = await client.next<ShowMessageParams>("window/showMessage", ({ type }) => type === 1);
  expect(error.message).toContain('.typeinsertrc.json: "release"');
  box.write({ ".typeinsertrc.json": '{ "release": 17 }' });
  expect(await creation()).toBe("<>");
  box.write({ ".typeinsertrc.json": '{ "exclude": ["A.java"] }' });
  expect(await creation()).toBeUndefined();
});

test("a watched file's change brings new diagnostics, and the first load reports its progress", async () => {
  const { client, box } = await edit({ "A.jav": "class A { b = new B(); }" });
  expect((await client.diagnostics("A.jav")).map(({ code }) => code)).toContain("unresolved-type");
  await client.next("client/registerCapability");
  await client.next<{ value: { kind: string } }>("$/progress", ({ value }) => value.kind === "end");
  expect(client.heard.find(({ method }) => method === "$/progress")!.params).toMatchObject({
    value: { kind: "begin" },
  });
  const from = client.heard.length;
  box.write({ "B.java": "class B { }" });
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uri("B.java"), type: 1 }] });
  expect(await client.diagnostics("A.jav", from)).toEqual([]);
});

test("what an edit has made stale is not answered", async () => {
  const { client } = await edit({ "A.jav": untyped("A") });
  const early = client.hints("A.jav");
  client.replace("A.jav", "0", '"zero"');
  await expect(early).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
  const [action] = await client.actions("A.jav", "count");
  expect(action.title).toBe("Write String");
  client.replace("A.jav", '"zero"', "0.5");
  await expect(client.resolve(action)).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });

  const source = new CancellationTokenSource();
  const cancelled = client.request(
    "typeinsert/alternatives",
    "A.jav",
    { position: { line: 1, character: 5 } },
    source.token,
  );
  source.cancel();
  await expect(cancelled).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await client.withHints("A.jav")).toContain("‹double›count");
});

test("half-typed code and a huge file cost their own answers only", async () => {
  const { client } = await edit({ "A.jav": untyped("A"), "B.jav": 'class B { name = "b"; }' });
  client.open("B.jav");
  client.replace("A.jav", "0;", "(0");
  expect(await client.hints("A.jav")).toEqual([]);
  expect(await client.diagnostics("A.jav")).toMatchObject([{ severity: 1, source: "typeinsert" }]);
  client.open("Huge.jav", `class Huge { n = 0; } //${" ".repeat(33 * 2 ** 20)}`);
  expect(await client.hints("Huge.jav")).toEqual([]);
  expect((await client.next<ShowMessageParams>("window/showMessage")).message).toContain("larger than the limit");
  expect(await client.withHints("B.jav")).toContain("‹String›name");
  client.close("A.jav");
  expect(await client.request("textDocument/hover", "A.jav", { position: { line: 0, character: 0 } })).toBeNull();
});

/** Leaves a file behind when it is loaded, prints, and ends its thread at a class named `Crash`. */
const PLUGIN = `import { writeFileSync } from "node:fs";
writeFileSync(new URL("ran", import.meta.url), "");
console.log("loaded");
export default { name: "mine", summary: "", visit(node, { body }) { if (body.owner.name === "Crash") process.exit(1); } };`;

test("the project's code runs only when the client trusts it, and a crash costs one answer", async () => {
  const files = { "A.jav": untyped("A"), "mine.mjs": PLUGIN, ".typeinsertrc.json": '{ "plugins": ["mine.mjs"] }' };
  const { client, box } = await edit(files);
  expect(await client.withHints("A.jav")).toContain("‹int›count");
  expect((await client.next<ShowMessageParams>("window/showMessage")).message).toContain(
    '"plugins" in .typeinsertrc.json',
  );
  rmSync(box.path(".typeinsertrc.json"));
  box.write({ "typeinsert.config.mjs": 'import "./mine.mjs"; export default { plugins: ["mine.mjs"] };' });
  expect(await client.withHints("A.jav")).toContain("‹int›count");
  expect(existsSync(box.path("ran"))).toBe(false);

  const trusting = await connect(box, { trusted: true });
  trusting.open("A.jav", untyped("Crash"));
  expect(await trusting.hints("A.jav")).toEqual([]);
  expect(existsSync(box.path("ran"))).toBe(true);
  trusting.replace("A.jav", "Crash", "A");
  expect(await trusting.withHints("A.jav")).toContain("‹int›count");
  box.write({ "typeinsert.config.mjs": 'export default { exclude: ["A.jav"] };' });
  expect(await trusting.hints("A.jav")).toEqual([]);
});

test("trust does not reach a file outside the editor's folders", async () => {
  const client = await connect(new Sandbox(), { trusted: true });
  const other = new Sandbox({
    "A.jav": untyped("A"),
    "mine.mjs": PLUGIN,
    ".typeinsertrc.json": '{ "plugins": ["mine.mjs"] }',
  });
  const name = `../${basename(other.root)}/A.jav`;
  client.open(name, untyped("A"));
  expect(await client.withHints(name)).toContain("‹int›count");
  expect(existsSync(other.path("ran"))).toBe(false);
});

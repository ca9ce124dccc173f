// Hints, code actions, hover and diagnostics, over real stdio.

import { describe, expect, test } from "vitest";
import type { ApplyWorkspaceEditParams, InlayHint, MarkupContent } from "vscode-languageserver";
import { java, mavenBuild } from "../cli/builds.ts";
import { edit, executable, take } from "./editor.ts";
import { spawnSync } from "node:child_process";

const LAYOUTS = [
  { name: "LF and ASCII", shape: (text: string) => text },
  {
    name: "CRLF, and characters outside the BMP ahead of each line's code",
    shape: (text: string) => text.replace(/^ +/gm, "$&/* 😀𝒳 */ ").replaceAll("\n", "\r\n"),
  },
];

const MAIN = `class Main {
    count = 0;
    static twice(x) { return x + x; }
    static same(value) { return value; }
    run() { var name = "a"; }
}
`;

const STORE = `import java.util.*;
class Store {
    private final List names = new ArrayList();
    void add() { names.add("a"); }
    List names() { return names; }
    void other() { Set numbers = new HashSet(); numbers.add(1); }
}
`;

const USER = `class User {
    String first(Store store) { return (String) store.names().get(0); }
}
`;

describe.each(LAYOUTS)("with $name", ({ shape }) => {
  test("untyped code has hints, alternatives and explanations", async () => {
    const { client } = await edit({ "Main.jav": shape(MAIN) });
    expect(await client.withHints("Main.jav")).toBe(
      shape(`class Main {
    ‹int›count = 0;
    static ‹int›twice(‹int›x) { return x + x; }
    static ‹<T>›‹T›same(‹T›value) { return value; }
    ‹void›run() { var‹String› name = "a"; }
}
`),
    );
    const secondLine = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    const [hint, ...others] = await client.hints("Main.jav", secondLine);
    expect([hint.label, hint.paddingRight, others]).toEqual(["int", true, []]);
    const resolved = await client.connection.sendRequest<InlayHint>("inlayHint/resolve", hint);
    expect(resolved.textEdits).toEqual([{ range: { start: hint.position, end: hint.position }, newText: "int " }]);

    const written = (from: string, to: string) => ({ "Main.jav": shape(MAIN.replace(from, to)) });
    expect(await take(client, "Main.jav", "count", "Write int")).toEqual(written("count", "int count"));
    expect(await take(client, "Main.jav", "var", "Write String")).toEqual(written("var", "String"));
    expect(await take(client, "Main.jav", "same", "Write <T> T")).toEqual(written("same(value", "<T> T same(T value"));
    expect(await take(client, "Main.jav", "twice", "Write String twice(String) instead")).toEqual(
      written("twice(x", "String twice(String x"),
    );

    const hover = await client.hover("Main.jav", "count");
    const zero = client.positionOf("Main.jav", "0;");
    expect(hover!.range!.start).toEqual(client.positionOf("Main.jav", "count"));
    expect((hover!.contents as MarkupContent).value).toContain("`count` has the type `int`.");
    expect((hover!.contents as MarkupContent).value).toContain(
      `[Main.jav:2](${client.uri("Main.jav")}#L2,${zero.character + 1})`,
    );
    expect(await client.hover("Main.jav", "return")).toBeNull();
  });

  test("a raw type is written with its edits in other files, and fix-all is the command line's", async () => {
    const { client, box } = await edit({ "Store.java": shape(STORE), "User.java": shape(USER) });
    expect(await client.withHints("Store.java")).toContain("List‹<String>› names = new ArrayList‹<>›()");
    const [action] = await client.actions("Store.java", "List names =", { only: ["quickfix"] });
    const { edit: edits } = await client.resolve(action);
    expect(action.title).toBe("Write List<String>");
    expect(client.textsAfter(edits!)).toEqual({
      "Store.java": shape(STORE.replaceAll("List names", "List<String> names").replace("ArrayList(", "ArrayList<>(")),
      "User.java": shape(USER.replace("(String) ", "")),
    });
    expect(edits!.documentChanges).toMatchObject([
      { textDocument: { version: 1 } },
      { textDocument: { version: null } },
    ]);

    const [fixAll, ...others] = await client.actions("Store.java", "class", { only: ["source.fixAll"] });
    expect([fixAll.kind, others]).toEqual(["source.fixAll.typeinsert", []]);
    const fixed = client.textsAfter((await client.resolve(fixAll)).edit!);
    await box.run("Store.java", "--write");
    expect(fixed).toEqual({ "Store.java": box.read("Store.java") });
    expect(fixed["Store.java"]).toContain("Set<Integer>");
  });

  test("a declaration's name stands for its raw type", async () => {
    const { client } = await edit({ "Store.java": shape(STORE) });
    const hover = await client.hover("Store.java", "numbers =");
    expect((hover!.contents as MarkupContent).value).toContain("`numbers` has the type `Set<Integer>`.");
    expect(hover!.range!.start).toEqual(client.positionOf("Store.java", "numbers ="));
    expect(await take(client, "Store.java", "numbers =", "Write Set<Integer>")).toEqual({
      "Store.java": shape(STORE.replace("Set numbers = new HashSet", "Set<Integer> numbers = new HashSet<>")),
    });
  });

  test("a method is copied only when one of its own types is written", async () => {
    const twice = "    static twice(x) { return x + x; }\n";
    const source = `class Main {\n${twice}    count = 0;\n    run() { twice(1); twice("a"); Other.next(1); Other.next(0.5f + "b"); }\n}\n`;
    const other = "class Other {\n    static next(n) { return n + n; }\n}\n";
    const { client } = await edit({ "Main.jav": shape(source), "Other.jav": shape(other) });
    expect(await client.withHints("Main.jav")).toContain("static ‹int›twice(‹int›x)");
    expect(await take(client, "Main.jav", "count", "Write int")).toEqual({
      "Main.jav": shape(source.replace("count", "int count")),
    });
    const bare = (text: string): string => text.replace(/\/\*.*?\*\/|\s/g, "");
    for (const [at, first] of [
      ["twice", "int twice(int x)"],
      ["x)", "twice(int x)"],
    ]) {
      const texts = await take(client, "Main.jav", at, "Write int");
      const copies = twice.replace("twice(x)", first) + twice.replace("(x)", "(String x)");
      expect(Object.keys(texts)).toEqual(["Main.jav"]);
      expect(bare(texts["Main.jav"])).toBe(bare(source.replace(twice, copies)));
    }
    const widened = await take(client, "Main.jav", "twice", "Write long twice(int) instead");
    expect(widened["Main.jav"]).toContain("static long twice(int x)");
  });

  test("a raw type that is left offers its likely type", async () => {
    const source =
      "import java.util.List;\npublic interface Folder {\n    /** @return a list of {@link Folder}s */\n    List children();\n}\n";
    const { client } = await edit({ "Folder.java": shape(source) });
    expect(await take(client, "Folder.java", "List children", "Write List<Folder> instead")).toEqual({
      "Folder.java": shape(source.replace("List children", "List<Folder> children")),
    });
  });

  test("errors in untyped code come with their notes, and go when mended", async () => {
    const source = `class Main {\n    f(x) { return x.length(); }\n    g() { f("a"); f(1); int n = "b"; }\n}\n`;
    const { client } = await edit({ "Main.jav": shape(source) });
    const diagnostics = await client.diagnostics("Main.jav");
    expect(diagnostics.map(({ range }) => range.start)).toContainEqual(client.positionOf("Main.jav", '"b"'));
    const related = diagnostics.flatMap(({ relatedInformation = [] }) => relatedInformation);
    expect(related.map(({ location }) => location.uri)).toContain(client.uri("Main.jav"));
    client.replace("Main.jav", 'f(1); int n = "b";', "");
    expect(await client.diagnostics("Main.jav")).toEqual([]);
  });

  test("a class gains type parameters, and what Java infers is written out", async () => {
    const source = `import java.util.*;
class Box {
    private Object value;
    Object get() { return value; }
    void set(Object value) { this.value = value; }
    static void run(List<String> all) {
        var copy = new ArrayList<>(all);
        all.forEach(each -> { });
    }
}
`;
    const { client } = await edit({ "Box.java": shape(source) });
    const after = async (at: string, title: string) => (await take(client, "Box.java", at, title))["Box.java"];
    expect(await after("Box", "Give Box type parameters")).toBe(
      shape(source.replace("Box", "Box<T>").replaceAll("Object", "T")),
    );
    expect(await after("var", "Replace var with its type")).toBe(shape(source.replace("var", "ArrayList<String>")));
    expect(await after("each ->", "Write the lambda's parameter types")).toBe(
      shape(source.replace("each ->", "(String each) ->")),
    );
    expect(await after("ArrayList<>", "Write the inferred type arguments")).toBe(
      shape(source.replace("<>", "<String>")),
    );
    expect(await client.actions("Box.java", "return")).toEqual([]);
  });
});

test("hover tells why a site is left, and a Java file gets no error that javac would give", async () => {
  const source = java("", 'class Page extends Missing { public void load(List rows) { int n = "a"; } }');
  const { client } = await edit({ "Page.java": source });
  expect(((await client.hover("Page.java", "List rows"))!.contents as MarkupContent).value).toContain(
    "This stays as it is",
  );
  expect(await client.diagnostics("Page.java")).toEqual([]);
  client.replace("Page.java", "int n", "int int");
  expect(await client.diagnostics("Page.java")).toEqual([]);
});

test("a type that needs another module's edits comes with them, and one that does not comes alone", async () => {
  const app = "app/src/main/java/app/App.java";
  const core = "core/src/main/java/core/Core.java";
  const { client } = await edit({
    [app]: java(
      "app",
      "class App { void f() { List all = core.Core.names(); String s = (String) all.get(0);\n Set own = new HashSet(); own.add(1); } }",
    ),
    [core]: java(
      "core",
      'public class Core { public static List names() { List l = new ArrayList(); l.add("a"); return l; } }',
    ),
    ...mavenBuild({ core: [], app: ["core"] }),
  });
  expect(Object.keys(await take(client, app, "Set own", "Write Set<Integer>"))).toEqual([app]);
  const needed = await take(client, app, "List all", "Write List<String>");
  expect(needed[app]).toContain("List<String> all = core.Core.names(); String s = all.get(0);");
  expect(needed[core]).toContain("List<String> names()");
});

test("the alternatives of a file are given as whole texts", async () => {
  const { client } = await edit({ "Main.jav": MAIN });
  type Preview = { id: string; alternatives: { written: string; files: { uri: string; text: string }[] }[] };
  const [{ id, alternatives }] = await client.request<Preview[]>("typeinsert/alternatives", "Main.jav", {});
  expect(id).toBe("Main.twice");
  expect(alternatives[1]).toMatchObject({
    written: "long twice(long)",
    files: [{ uri: client.uri("Main.jav"), text: expect.stringContaining("static long twice(long x)") }],
  });
});

describe("a client that supports little", () => {
  test("gets plain text, commands and edits without versions, and no request that it has not offered", async () => {
    const broken = `class Broken { f(x) { return x.length(); } g() { f("a"); f(1); } }`;
    const capabilities = { workspace: { applyEdit: true } };
    const { client } = await edit({ "Main.jav": MAIN, "Broken.jav": broken }, { capabilities });
    client.open("Broken.jav");
    expect((await client.hover("Main.jav", "count"))!.contents).toMatchObject({
      kind: "plaintext",
      value: expect.stringContaining("(Main.jav:2)"),
    });
    expect((await client.hints("Main.jav"))[0].data).toBeUndefined();
    const [diagnostic] = await client.diagnostics("Broken.jav");
    expect([diagnostic.relatedInformation, diagnostic.message]).toEqual([
      undefined,
      expect.stringContaining("\nBroken.jav:1: "),
    ]);

    const [command] = await client.actions("Main.jav", "count");
    await client.connection.sendRequest("workspace/executeCommand", command);
    const { edit: edits } = await client.next<ApplyWorkspaceEditParams>("workspace/applyEdit");
    expect(Object.keys(edits)).toEqual(["changes"]);
    expect(client.textsAfter(edits)["Main.jav"]).toContain("int count");
    expect(new Set(client.heard.map(({ method }) => method))).toEqual(
      new Set(["textDocument/publishDiagnostics", "workspace/applyEdit"]),
    );
    expect(await client.shutDown()).toBe(0);
  });

  test("gets the edits at once if it cannot resolve them", async () => {
    const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } };
    const { client } = await edit({ "Main.jav": MAIN }, { capabilities: { textDocument: { codeAction } } });
    const [action] = await client.actions("Main.jav", "count");
    expect(client.textsAfter(action.edit!)["Main.jav"]).toContain("int count");
  });
});

test("a flag that the server does not take is named", () => {
  const { status, stderr } = spawnSync(process.execPath, [executable, "lsp", "--write"], { encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("lsp does not take --write")]);
});

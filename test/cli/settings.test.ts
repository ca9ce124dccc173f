import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { SETTING_RULES } from "../../src/project/settings/setting-rules.ts";
import { SETTINGS_SCHEMA } from "../../src/project/settings/settings-schema.ts";
import { loadSettings } from "../../src/project/settings/settings.ts";
import { Sandbox, untyped } from "./sandbox.ts";

const SOURCES = { "app/A.java": untyped("A"), "old/B.java": untyped("B") };
const EXCLUDE = '{ "exclude": ["old"] }';

const projectFile = (name: string): string => readFileSync(new URL(`../../${name}`, import.meta.url), "utf8");

test.for<[string, string | Buffer]>([
  [".typeinsertrc.json", EXCLUDE],
  [".typeinsertrc.json", '{ "include": ["./app/**/*.java"] }'],
  [".typeinsertrc.json", `\uFEFF${EXCLUDE}`],
  [".typeinsertrc.json", iconv.encode(EXCLUDE, "utf16le", { addBOM: true })],
  [".typeinsertrc.yaml", iconv.encode("exclude:\r\n  - old\r\n", "utf16be", { addBOM: true })],
  [".typeinsertrc.json", '// Ours.\n{ "exclude": ["old", /* Frozen. */],\n}'],
  [".typeinsertrc", '{\n\t// Ours.\n\t"exclude": ["old"],\n}'],
  [".typeinsertrc", "exclude: old"],
  [".config/typeinsertrc.json", EXCLUDE],
  ["typeinsert.config.cjs", `module.exports = ${EXCLUDE};`],
  ["package.json", `{ "typeinsert": ${EXCLUDE} }`],
])("reads %s (%#)", async ([name, content]) => {
  const box = new Sandbox({ ...SOURCES, [name]: content });
  expect((await box.run("--check", "--trust")).stdout).toBe("app/A.java: would change at line 2\n");
});

test("applies from a sub-folder, and to a file that is named, unless --no-config is given", async () => {
  const box = new Sandbox({ ...SOURCES, ".typeinsertrc.json": EXCLUDE });
  expect((await box.runIn("old", "--check", "B.java")).code).toBe(0);
  expect((await box.runIn("old", "--check", "--no-config")).code).toBe(1);
});

test("$import joins lists, and the file's own values win", async () => {
  const box = new Sandbox({
    ...SOURCES,
    "team/base.yaml": "exclude: [old]\nformat: json",
    ".typeinsertrc.json": '{ "$import": "team/base.yaml", "exclude": ["none"], "format": "text" }',
  });
  expect((await box.run("--check")).stdout).toBe("app/A.java: would change at line 2\n");
});

test.for(["lib/a.jar:lib/b.jar", "lib\\a.jar;lib\\b.jar"])(
  "the class path %s means the same on each system",
  async (list) => {
    const box = new Sandbox({ ".typeinsertrc.json": JSON.stringify({ classpath: list }) });
    const { settings } = await loadSettings(box.root, box.path(".typeinsertrc.json"), { isTrusted: false });
    expect(settings.classpath).toEqual([box.path("lib/a.jar"), box.path("lib/b.jar")]);
  },
);

test("a flag wins over the file", async () => {
  const box = new Sandbox({ ...SOURCES, ".typeinsertrc.json": '{ "format": "json" }' });
  expect((await box.run()).stdout).toMatch(/^\{/);
  expect((await box.run("--format", "text")).stdout).toMatch(/^---/);
});

test("an excluded file is still read", async () => {
  const files = { "A.java": "class A { size = B.size(); }", "B.java": "class B { static long size() { return 0; } }" };
  const box = new Sandbox({ ...files, ".typeinsertrc.json": '{ "exclude": ["B.java"] }' });
  expect((await box.run()).stdout).toContain("long size =");
});

test.for([
  ['{ "exlude": [] }', '"exlude" is not a setting; did you mean "exclude"?'],
  ['{ "narrow-overrides": true }', 'did you mean "narrowOverrides"?'],
  ['{ "collections": "interface" }', '"collections" cannot be "interface"; did you mean "interfaces"?'],
  ['{ "diamonds": "no" }', "write true or false"],
  ['{ "picks": { "A.b": 0 } }', "a rank from 1"],
  ['{ "write": true }', "give it as a flag"],
  ['{ "release": 17\n  "api": "keep" }', "cannot read .typeinsertrc.json: line 2, column 3: comma expected"],
  ['{ "$import": ".typeinsertrc.json" }', "imports itself"],
  ["[]", "must hold an object"],
])("refuses %s", async ([content, message]) => {
  const { code, stderr } = await new Sandbox({ ...SOURCES, ".typeinsertrc.json": content }).run();
  expect(code).toBe(2);
  expect(stderr).toContain(message);
});

test("init writes what the build says, and overwrites nothing", async () => {
  const properties = "<maven.compiler.release>11</maven.compiler.release>";
  const pom = `<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version><properties>${properties}</properties></project>`;
  const box = new Sandbox({ "pom.xml": pom, "src/main/java/A.java": untyped("A") });
  expect((await box.run("init")).code).toBe(0);
  expect(JSON.parse(box.read(".typeinsertrc.json"))).toMatchObject({ include: ["src/main/java"], release: 11 });
  expect((await box.run("--check")).code).toBe(1);
  expect((await box.run("init")).stderr).toContain("exists already");
});

test("the committed schema is current: `npm run schema` writes it", () => {
  expect(JSON.parse(projectFile("typeinsertrc.schema.json"))).toEqual(SETTINGS_SCHEMA);
});

test("docs/cli.md has every flag and setting", async () => {
  const flags = (await new Sandbox().run("--help")).stdout.match(/--[a-z-]+/g) ?? [];
  const page = projectFile("docs/cli.md");
  expect([...flags, ...Object.keys(SETTING_RULES)].filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});

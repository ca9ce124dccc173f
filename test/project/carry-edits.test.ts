import { expect, test } from "vitest";
import { editCarrier } from "../../src/project/git/carry-edits.ts";

const STAGED = "package p;\n\nclass A {\n    name = (String) get(0);\n}\n";
const at = (text: string): number => STAGED.indexOf(text);
const EDITS = [
  { start: at("class"), end: at("class"), text: "import q.Text;\n\n" },
  { start: at("name"), end: at("name"), text: "Text " },
  { start: at("(String)"), end: at("get"), text: "" },
];
const TYPED = "package p;\n\nimport q.Text;\n\nclass A {\n    Text name = get(0);\n}\n";

function carriedTo(text: string): string | undefined {
  const edits = EDITS.map(editCarrier(STAGED, text)).filter((edit) => edit !== undefined);
  if (edits.length < EDITS.length) return undefined;
  return edits.reduceRight((done, edit) => done.slice(0, edit.start) + edit.text + done.slice(edit.end), text);
}

test.for<[string, (text: string) => string]>([
  ["a line above", (text) => `// Note.\n${text}`],
  ["a line just before the site", (text) => text.replace("{\n", "{\n    void run() {}\n")],
  ["a change later in the line", (text) => text.replace("(0)", "(1 + 1)")],
  ["other indentation", (text) => text.replace("    ", "\t")],
  ["other line ends", (text) => text.replaceAll("\n", "\r\n")],
  ["other line ends and a change", (text) => text.replaceAll("\n", "\r\n").replace("0", "7")],
])("carries edits past %s", ([, change]) => {
  expect(carriedTo(change(STAGED))).toBe(change(TYPED));
});

test.for([
  ["name", "Object name"],
  ["    name", "  Object name"],
  ["name", "label"],
  ["(String)", "(Object)"],
  ["    name = (String) get(0);\n", ""],
])("carries none where %j became %j", ([old, replacement]) => {
  expect(carriedTo(STAGED.replace(old, replacement))).toBeUndefined();
});

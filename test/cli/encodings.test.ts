import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Sandbox, typed, untyped } from "./sandbox.ts";

const inEncoding = (name: string, comment: string) => (text: string) => iconv.encode(`/* ${comment} */ ${text}`, name);

const WAYS_TO_SAVE: [string, (text: string) => Buffer, string[]?][] = [
  ["UTF-8", inEncoding("utf8", "größe 😀")],
  ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  [
    "UTF-8 with a stray byte",
    (text) => Buffer.concat([Buffer.from("/* äöü "), Buffer.of(0xe2), Buffer.from(`*/${text}`)]),
  ],
  ["UTF-16LE", (text) => iconv.encode(text, "utf16le", { addBOM: true })],
  ["UTF-16BE", (text) => iconv.encode(text, "utf16be", { addBOM: true })],
  ["UTF-16LE without a mark", (text) => iconv.encode(text, "utf16le")],
  ["Windows-1252", inEncoding("cp1252", "größe €")],
  ["Latin-1 by name", inEncoding("latin1", "größe"), ["--encoding", "ISO-8859-1"]],
  ["Shift-JIS", inEncoding("shift_jis", "表示ソ"), ["--encoding", "Shift_JIS"]],
  ["GBK", inEncoding("gbk", "计数"), ["--encoding", "GBK"]],
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["no final newline", (text) => Buffer.from(text.trimEnd())],
];

test.for(WAYS_TO_SAVE)("%s: the diff and --write both change only the type", async ([, save, flags = []]) => {
  const name = "my sources/Zähler.java";
  const box = new Sandbox({ [name]: save(untyped("A")) });
  const { code, stdoutBytes, stderr } = await box.run(...flags);
  expect([code, stderr.includes("warning")]).toEqual([0, false]);
  box.write({ "types.patch": stdoutBytes });
  box.git("apply", "types.patch");
  expect(box.bytes(name)).toEqual(save(typed("A")));

  box.write({ [name]: save(untyped("A")) });
  await box.run("--write", ...flags);
  expect(box.bytes(name)).toEqual(save(typed("A")));
});

test("says so where a guessed encoding decides a name", async () => {
  const box = new Sandbox({ "A.java": iconv.encode("class A {\n    größe = 0;\n}\n", "latin1") });
  const { code, stderr } = await box.run();
  expect(code).toBe(0);
  expect(stderr).toMatch(/^A.java:2:7: warning: this file is not UTF-8[^]*--encoding/);
  expect((await box.run("--encoding", "ISO-8859-1")).stderr).not.toContain("warning");
});

import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { charsetNamed } from "../../src/project/encoding/charsets.ts";
import { decodeText, editedBytes, firstDoubtfulOffset } from "../../src/project/encoding/encoded-text.ts";

test.for(["UTF-8", "ISO-8859-1", "Cp1252", "Shift_JIS", "MS932", "GBK", "GB18030", "EUC-KR"])(
  "%s: an edit after any bytes at all lands on its byte, and the others survive",
  (name) => {
    const charset = charsetNamed(name);
    const noise = fc.uint8Array({ min: 1, maxLength: 12 });
    const property = fc.property(noise, noise, (head, tail) => {
      const around = (middle: string) => Buffer.concat([Buffer.from("/*"), head, Buffer.from(middle), tail]);
      const encoded = decodeText(around(" */ (Cast) value"), charset);
      const start = encoded.text.indexOf("(Cast) ");
      expect(editedBytes(encoded, [{ start, end: start + 7, text: "the " }])).toEqual(around(" */ the value"));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  },
);

test("a name that the encoding lacks is written with escapes", () => {
  const encoded = decodeText(Buffer.from("/* \xe9 */ x;", "latin1"));
  const written = editedBytes(encoded, [{ start: 8, end: 8, text: "É€計𝒳 " }]);
  expect(written.toString("latin1")).toBe("/* \xe9 */ \xc9\x80\\u8a08\\ud835\\udcb3 x;");
});

test("a byte-order mark outranks the stated encoding", () => {
  expect(decodeText(Buffer.from("\uFEFFé"), charsetNamed("GBK")).text).toBe("é");
});

test.for<[string, boolean]>([
  ['// 表示\nString s = "設定";', false],
  ['String s = "表";\n', true],
  ["char c = 'あ';", true],
  ["int 数;", true],
])("Shift-JIS read as a guess: %j is doubtful: %s", ([text, isDoubtful]) => {
  const offset = firstDoubtfulOffset(decodeText(iconv.encode(text, "shift_jis")));
  expect(offset !== undefined).toBe(isDoubtful);
});

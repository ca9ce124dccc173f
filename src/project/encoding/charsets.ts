// The encodings that source files come in, behind one small interface.

import { memoize } from "../../classpath/root.ts";
import { loadPackage } from "../own-code.ts";
import { ProjectError } from "../project-error.ts";

export interface Charset {
  readonly name: string;
  /** Keeps a byte-order mark, and returns U+FFFD for invalid bytes. */
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
  /** From the index of a character in the text of the bytes, or of its end, to the offset in the bytes. */
  offsets(bytes: Buffer, text: string): (index: number) => number;
}

/** The lengths that one character, or one invalid sequence, can have in bytes. */
const SEQUENCE_LENGTHS = [1, 2, 3, 4];

/**
 * Finds where characters start by decoding them one at a time. Measuring the encoded text instead would lose count at
 * the first invalid byte.
 */
function traceOffsets(charset: Charset, bytes: Buffer, text: string): (index: number) => number {
  const offsets = new Uint32Array(text.length + 1).fill(bytes.length);
  for (let index = 0, at = 0; index < text.length;) {
    offsets[index] = at;
    if (bytes[at] < 0x80) {
      index++;
      at++;
      continue;
    }
    const decoded = (length: number): string => charset.decode(bytes.subarray(at, at + length));
    const length =
      text[index] === "\uFFFD"
        ? SEQUENCE_LENGTHS.findLast((each) => decoded(each) === "\uFFFD")
        : SEQUENCE_LENGTHS.find((each) => text.startsWith(decoded(each), index));
    index += length === undefined ? 1 : decoded(length).length;
    at = Math.min(at + (length ?? 1), bytes.length);
  }
  return (index) => offsets[index];
}

export const UTF_8: Charset = {
  name: "UTF-8",
  decode: (bytes) => bytes.toString("utf8"),
  encode: (text) => Buffer.from(text, "utf8"),
  offsets(bytes, text) {
    if (text.includes("\uFFFD")) return traceOffsets(UTF_8, bytes, text);
    let known = { index: 0, offset: 0 };
    return (index) => {
      const from = index < known.index ? { index: 0, offset: 0 } : known;
      known = { index, offset: from.offset + Buffer.byteLength(text.slice(from.index, index)) };
      return known.offset;
    };
  },
};

export const UTF_16LE: Charset = {
  name: "UTF-16LE",
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
  offsets: () => (index) => index * 2,
};

export const UTF_16BE: Charset = {
  ...UTF_16LE,
  name: "UTF-16BE",
  decode: (bytes) => UTF_16LE.decode(Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16()),
  encode: (text) => UTF_16LE.encode(text).swap16(),
};

/** Many older builds state it, and Node decodes it several times faster than iconv-lite does. */
const LATIN_1: Charset = {
  name: "ISO-8859-1",
  decode: (bytes) => bytes.toString("latin1"),
  encode: (text) => Buffer.from(text, "latin1"),
  offsets: () => (index) => index,
};

/** By name without case and punctuation. Java reads UTF-16 without a byte-order mark as big-endian. */
const BUILT_IN = new Map([
  ["utf8", UTF_8],
  ["iso88591", LATIN_1],
  ["utf16", UTF_16BE],
  ["utf16be", UTF_16BE],
  ["utf16le", UTF_16LE],
]);

/** Takes Java's names for encodings as well as IANA's. */
export const charsetNamed = memoize((name: string): Charset => {
  const plain = name.toLowerCase().replace(/^x-|[^a-z0-9]/g, "");
  const builtIn = BUILT_IN.get(plain);
  if (builtIn !== undefined) return builtIn;
  const iconv = loadPackage("iconv-lite");
  const known = [plain, plain.replace(/^ms(?=\d)/, "cp"), `iso${plain}`].find((each) => iconv.encodingExists(each));
  if (known === undefined || !iconv.encodingExists(known) || /^(hex|base64|utf7|utf32|ucs4)/.test(known)) {
    throw new ProjectError(`unknown encoding "${name}"; try UTF-8, ISO-8859-1, windows-1252, Shift_JIS or GBK`);
  }
  const charset: Charset = {
    name,
    decode: (bytes) => iconv.decode(bytes, known, { stripBOM: false }),
    encode: (text) => iconv.encode(text, known),
    offsets: (bytes, text) => traceOffsets(charset, bytes, text),
  };
  return charset;
});

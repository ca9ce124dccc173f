// Bytes to text, and edits of the text back to bytes.
// Invariant: a byte outside the edits is copied, never encoded again, so even an invalid one survives.

import { isUtf8 } from "node:buffer";
import type { Edit } from "../../source/edit.ts";
import { charsetNamed, UTF_16BE, UTF_16LE, UTF_8, type Charset } from "./charsets.ts";

export interface EncodedText {
  readonly bytes: Buffer;
  /** Without the byte-order mark. */
  readonly text: string;
  readonly charset: Charset;
  readonly markLength: number;
  /** Nothing in the bytes or the settings says which legacy encoding this is. */
  readonly guessed: boolean;
}

const MARKED = [UTF_8, UTF_16LE, UTF_16BE].map((charset) => ({ charset, mark: charset.encode("\uFEFF") }));

/** A byte-order mark comes first, then UTF-16's zero bytes, then the stated encoding, then UTF-8, then Windows-1252. */
export function decodeText(bytes: Buffer, stated?: Charset): EncodedText {
  const marked = MARKED.find(({ mark }) => mark.equals(bytes.subarray(0, mark.length)));
  const certain = marked?.charset ?? unmarkedUtf16(bytes) ?? stated ?? (isMostlyUtf8(bytes) ? UTF_8 : undefined);
  const charset = certain ?? charsetNamed("windows-1252");
  const markLength = marked?.mark.length ?? 0;
  return { bytes, text: charset.decode(bytes.subarray(markLength)), charset, markLength, guessed: !certain };
}

/** Java and settings files start with two ASCII characters. */
function unmarkedUtf16([a, b, c, d]: Buffer): Charset | undefined {
  if (a && b === 0 && c && d === 0) return UTF_16LE;
  return a === 0 && b && c === 0 && d ? UTF_16BE : undefined;
}

/** A stray byte does not make a UTF-8 file Latin-1. In Shift-JIS and GBK, far more sequences are invalid than this. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = UTF_8.decode(bytes).replace(/[\0-\x7F]+/g, "");
  const invalid = beyondAscii.split("\uFFFD").length - 1;
  return invalid * 3 <= beyondAscii.length;
}

/** What the encoding lacks becomes a unicode escape, which Java takes anywhere (JLS §3.3). */
function encodeJava(text: string, charset: Charset): Buffer {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const fits = (character: string): boolean => charset.decode(charset.encode(character)) === character;
  return charset.encode(text.replace(/[^\0-\x7F]/gu, (c) => (fits(c) ? c : c.split("").map(escape).join(""))));
}

/** The same edits on the bytes: offsets count bytes, and each character of their text stands for one byte. */
export function byteEdits(encoded: EncodedText, edits: readonly Edit[]): Edit[] {
  if (edits.length === 0) return [];
  const { bytes, text, charset, markLength } = encoded;
  const offsetOf = charset.offsets(bytes.subarray(markLength), text);
  return edits.map((edit) => ({
    start: markLength + offsetOf(edit.start),
    end: markLength + offsetOf(edit.end),
    text: encodeJava(edit.text, charset).toString("latin1"),
  }));
}

export function editedBytes(encoded: EncodedText, edits: readonly Edit[]): Buffer {
  if (edits.length === 0) return encoded.bytes;
  const parts: Buffer[] = [];
  let copied = 0;
  for (const edit of byteEdits(encoded, edits)) {
    parts.push(encoded.bytes.subarray(copied, edit.start), Buffer.from(edit.text, "latin1"));
    copied = edit.end;
  }
  return Buffer.concat([...parts, encoded.bytes.subarray(copied)]);
}

const COMMENT_OR_LITERAL =
  /\/\/[^\r\n]*|\/\*[^]*?\*\/|"""[^]*?"""|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|[^\0-\x7F]/g;

/**
 * The first offset at which another encoding would give another program: a name beyond ASCII, a `char` of two bytes,
 * or a backslash that may be the second byte of a character. Comments and the content of strings decide no type.
 */
export function firstDoubtfulOffset({ text, guessed }: EncodedText): number | undefined {
  if (!guessed && !text.includes("\uFFFD")) return undefined;
  for (const { 0: token, index } of text.matchAll(COMMENT_OR_LITERAL)) {
    if (token.startsWith("/")) continue;
    const doubtful = token.startsWith('"') ? /[^\0-\x7F]\\"/ : token.startsWith("'") ? /[^\0-\x7F].'/ : /./;
    if (doubtful.test(token) && (guessed || token.includes("\uFFFD"))) return index;
  }
  return undefined;
}

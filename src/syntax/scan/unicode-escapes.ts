// Translates unicode escapes (JLS §3.3) ahead of scanning, and keeps the way back to the offsets of the file.

import type { Span } from "../../source/source-file.ts";

export interface TranslatedText {
  readonly text: string;
  /** For each offset of `text`, and for its end, the offset in the file. Absent where they are the same. */
  readonly origins: Int32Array | undefined;
  /** The first `\u` that lacks its four digits, in the file's offsets. Java refuses one even in a comment. */
  readonly malformed: Span | undefined;
}

const BACKSLASH = 0x5c;
const LETTER_U = 0x75;

export function translateEscapes(source: string): TranslatedText {
  let origins: Int32Array | undefined;
  let malformed: Span | undefined;
  const parts: string[] = [];
  let copied = 0;
  let length = 0;

  for (let at = source.indexOf("\\u"); at >= 0; at = source.indexOf("\\u", at + 2)) {
    if (isEscaped(source, at)) continue;
    let digits = at + 2;
    while (source.charCodeAt(digits) === LETTER_U) digits++;
    const code = hexValue(source, digits);
    if (code < 0) {
      malformed ??= { start: at, end: at + 2 };
      continue;
    }
    origins ??= new Int32Array(source.length + 1);
    for (let offset = copied; offset <= at; offset++) origins[length++] = offset;
    if (at > copied) parts.push(source.slice(copied, at));
    parts.push(String.fromCharCode(code));
    copied = digits + 4;
  }
  if (origins === undefined) return { text: source, origins, malformed };

  for (let offset = copied; offset <= source.length; offset++) origins[length++] = offset;
  parts.push(source.slice(copied));
  return { text: parts.join(""), origins: origins.subarray(0, length), malformed };
}

/** Of the four digits at `start`, or -1. */
function hexValue(source: string, start: number): number {
  let value = 0;
  for (let at = start; at < start + 4; at++) {
    const code = source.charCodeAt(at);
    const lower = code | 0x20;
    if (code >= 0x30 && code <= 0x39) value = value * 16 + code - 0x30;
    else if (lower >= 0x61 && lower <= 0x66) value = value * 16 + lower - 0x61 + 10;
    else return -1;
  }
  return value;
}

/** A backslash after an odd number of others starts no escape. */
function isEscaped(source: string, backslash: number): boolean {
  let first = backslash;
  while (first > 0 && source.charCodeAt(first - 1) === BACKSLASH) first--;
  return (backslash - first) % 2 === 1;
}

export function fileOffset({ origins }: TranslatedText, offset: number): number {
  return origins === undefined ? offset : origins[offset];
}

export function translatedOffset({ origins }: TranslatedText, offsetInFile: number): number {
  if (origins === undefined) return offsetInFile;
  let low = 0;
  for (let high = origins.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (origins[middle] < offsetInFile) low = middle + 1;
    else high = middle;
  }
  return low;
}

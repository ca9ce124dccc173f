// Where numbers, strings and text blocks end, and what they stand for (JLS §3.10).

const BACKSLASH = 0x5c;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const HEX_DIGITS = String.raw`[\da-f](?:[\da-f_]*[\da-f])?`;
const EXPONENT = `e[+-]?${DIGITS}`;

export const INTEGER = new RegExp(
  String.raw`(?:0x${HEX_DIGITS}|0b[01](?:[01_]*[01])?|0(?:[0-7_]*[0-7])?|[1-9](?:[\d_]*\d)?)l?`,
  "iy",
);

export const FLOATING = new RegExp(
  [
    String.raw`0x(?:(?:${HEX_DIGITS})?\.${HEX_DIGITS}|${HEX_DIGITS}\.?)p[+-]?${DIGITS}[fd]?`,
    String.raw`(?:${DIGITS}\.(?:${DIGITS})?|\.${DIGITS})(?:${EXPONENT})?[fd]?`,
    `${DIGITS}(?:${EXPONENT}[fd]?|[fd])`,
  ].join("|"),
  "iy",
);

/** The offset of the closing quote, or else of the line's end. */
export function closingQuote(text: string, opening: number): number {
  const quote = text.charCodeAt(opening);
  let escaped = false;
  for (let at = opening + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || code === CARRIAGE_RETURN || (code === quote && !escaped)) return at;
    escaped = code === BACKSLASH && !escaped;
  }
  return text.length;
}

/** The offset of the closing `"""`, or -1. */
export function closingDelimiter(text: string, opening: number): number {
  for (let at = opening + 3; at < text.length; at++) {
    if (text.charCodeAt(at) === BACKSLASH) at++;
    else if (text.charCodeAt(at) === 0x22 && text.startsWith('"""', at)) return at;
  }
  return -1;
}

const ESCAPE = /\\([0-3][0-7]{2}|[0-7]{1,2}|[^]|$)/g;
const ESCAPED: Readonly<Record<string, string | undefined>> = {
  b: "\b",
  s: " ",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  '"': '"',
  "'": "'",
  "\\": "\\",
  "\n": "",
};

/** Undefined if there is an escape that Java does not have. */
export function interpretEscapes(content: string): string | undefined {
  if (!content.includes("\\")) return content;
  let value = "";
  let copied = 0;
  for (const { 0: escape, 1: code, index } of content.matchAll(ESCAPE)) {
    const meaning = /^[0-7]/.test(code) ? String.fromCharCode(parseInt(code, 8)) : ESCAPED[code];
    if (meaning === undefined) return undefined;
    value += content.slice(copied, index) + meaning;
    copied = index + escape.length;
  }
  return value + content.slice(copied);
}

/** What `Character.isWhitespace` takes, which leaves out the spaces that do not break. */
function isWhitespace(code: number): boolean {
  if (code <= 0x20) return code >= 0x1c || (code >= 0x09 && code <= 0x0d);
  return code >= 0x1680 && /[\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/.test(String.fromCharCode(code));
}

function indentOf(line: string): number {
  let indent = 0;
  while (indent < line.length && isWhitespace(line.charCodeAt(indent))) indent++;
  return indent;
}

function trimmedLength(line: string): number {
  let length = line.length;
  while (length > 0 && isWhitespace(line.charCodeAt(length - 1))) length--;
  return length;
}

/** Joins the lines of a text block without their incidental white space (JLS §3.10.6). */
export function stripIndent(lines: readonly string[]): string {
  let margin = Infinity;
  lines.forEach((line, index) => {
    const indent = indentOf(line);
    if (indent < line.length || index === lines.length - 1) margin = Math.min(margin, indent);
  });
  return lines.map((line) => line.slice(margin, trimmedLength(line))).join("\n");
}

/** The value as a number for an int and a bigint for a long, or undefined if it is too large for its type. */
export function integerValue(spelling: string): number | bigint | undefined {
  if (spelling.length < 10 && (spelling.length === 1 || spelling.charCodeAt(0) !== 0x30)) {
    const plain = Number(spelling);
    if (!Number.isNaN(plain)) return plain;
  }
  const isLong = /l$/i.test(spelling);
  const digits = spelling.replace(/[_l]/gi, "").replace(/^0(?=\d)/, "0o");
  const bits = isLong ? 64 : 32;
  const value = BigInt(digits);
  const largest = digits.startsWith("0") ? (1n << BigInt(bits)) - 1n : 1n << BigInt(bits - 1);
  if (value > largest) return undefined;
  return isLong ? BigInt.asIntN(bits, value) : Number(BigInt.asIntN(bits, value));
}

/** Undefined if the value is too large for its type, or too small to tell from zero. */
export function floatingValue(spelling: string, isFloat: boolean): number | undefined {
  const text = spelling.replaceAll("_", "").replace(/[fd]$/i, "");
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p(.*)$/i.exec(text);
  const exact = hex ? scale(hex[1] + hex[2], Number(hex[3]) - 4 * hex[2].length) : Number(text);
  const value = isFloat ? Math.fround(exact) : exact;
  const isZero = hex ? !/[^0]/.test(hex[1] + hex[2]) : !/^[^e]*[1-9]/i.test(text);
  if (isZero) return 0;
  return value === 0 || !Number.isFinite(value) ? undefined : value;
}

/** In two steps, since the power alone may be out of range where the product is not. */
function scale(hexDigits: string, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  return Number(BigInt(`0x${hexDigits}`)) * 2 ** half * 2 ** (exponent - half);
}

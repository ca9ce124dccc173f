// Cuts text into tokens, one at a time. It does what grammar/JavaLexer.g4 says, many times faster than the generated
// lexer, and counts UTF-16 units. It never throws: what it cannot read becomes a MALFORMED token.

import * as T from "../generated/token-types.ts";
import { Lexeme } from "./lexeme.ts";
import { closingDelimiter, closingQuote, FLOATING, INTEGER, interpretEscapes, stripIndent } from "./literals.ts";
import { fileOffset, translatedOffset, type TranslatedText } from "./unicode-escapes.ts";
import { extendHash, internalize, wordAt, wordOf, type Word } from "./words.ts";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const FORM_FEED = 0x0c;
const CARRIAGE_RETURN = 0x0d;
const CONTROL_Z = 0x1a;
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const STAR = 0x2a;
const DOT = 0x2e;
const SLASH = 0x2f;
const ZERO = 0x30;
const NINE = 0x39;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const ASCII = 0x80;
const BYTE_ORDER_MARK = 0xfeff;

const LETTER = 1;
const DIGIT = 2;
/** Control characters that may stand in a name, and are no part of it. */
const IGNORABLE = 3;
const CHARACTER_CLASS = Uint8Array.from({ length: ASCII }, (_, code) => {
  if (code >= ZERO && code <= NINE) return DIGIT;
  if (code <= 0x08 || (code >= 0x0e && code <= 0x1b) || code === 0x7f) return IGNORABLE;
  return /[\w$]/.test(String.fromCharCode(code)) ? LETTER : 0;
});

/** Built when first needed: compiling Unicode classes takes longer than parsing a small file. */
let unicode: { readonly name: RegExp; readonly ignorable: RegExp } | undefined;

function unicodePatterns(): { readonly name: RegExp; readonly ignorable: RegExp } {
  const letter = String.raw`\p{L}\p{Nl}\p{Sc}\p{Pc}`;
  const ignorable = String.raw`\0-\x08\x0e-\x1b\x7f-\x9f\p{Cf}`;
  return (unicode ??= {
    name: new RegExp(String.raw`[${letter}][${letter}\p{Nd}\p{Mn}\p{Mc}${ignorable}]{0,65535}`, "uy"),
    ignorable: new RegExp(`[${ignorable}]`, "gu"),
  });
}

/** At `type * ASCII + code`: the operator that is operator `type`, or nothing for 0, and one more character. */
const LONGER_OPERATOR = new Uint8Array(T.TYPE_COUNT * ASCII);
const SPELLING = Array.from({ length: T.TYPE_COUNT }, (_, type) => internalize(T.SPELLINGS.get(type) ?? ""));
SPELLING.forEach((spelling, type) => {
  if (!/^\W/.test(spelling) || type === T.ELLIPSIS) return;
  const shorter = spelling.length === 1 ? 0 : SPELLING.indexOf(spelling.slice(0, -1));
  LONGER_OPERATOR[shorter * ASCII + spelling.charCodeAt(spelling.length - 1)] = type;
});

/** Takes offsets of the translated text. */
type CommentListener = (start: number, end: number) => void;

export class Scanner {
  /** Every `enum`, `assert` and `_` so far. The parser may yet find them to be keywords. */
  readonly reservedWords: Lexeme[] = [];
  readonly source: TranslatedText;
  private readonly onComment: CommentListener | undefined;
  private readonly text: string;
  private readonly length: number;
  private offset: number;

  constructor(source: TranslatedText, onComment?: CommentListener) {
    const { text } = source;
    let length = text.length;
    while (length > 0 && text.charCodeAt(length - 1) <= SPACE) length--;
    const controlZ = text.indexOf(String.fromCharCode(CONTROL_Z), length);
    this.source = source;
    this.onComment = onComment;
    this.text = text;
    this.length = controlZ < 0 ? text.length : controlZ;
    this.offset = text.length > 0 && text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
  }

  /** Goes on from an offset of the file. */
  seek(offset: number): void {
    const { reservedWords } = this;
    while (reservedWords.length > 0 && reservedWords[reservedWords.length - 1].start >= offset) reservedWords.pop();
    this.offset = translatedOffset(this.source, offset);
  }

  /** The translated text between two offsets of the file. */
  between(start: number, end: number): string {
    return this.text.slice(translatedOffset(this.source, start), translatedOffset(this.source, end));
  }

  next(): Lexeme {
    const { text, length } = this;
    for (let at = this.offset; at < length;) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === LINE_FEED || code === TAB || code === CARRIAGE_RETURN || code === FORM_FEED) {
        at++;
        continue;
      }
      if (code >= ASCII) return this.unicodeWord(at);
      const kind = CHARACTER_CLASS[code];
      if (kind === LETTER) return this.word(at);
      if (kind === DIGIT) return this.number(at);
      if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) return this.quoted(at);
      if (code !== SLASH) return this.operator(at);
      const end = this.commentEnd(at);
      if (end === at) return this.operator(at);
      if (end < 0) return this.malformed(at, length, "this comment has no closing '*/'");
      this.onComment?.(at, end);
      at = end;
    }
    return this.token(T.EOF, length, length, "");
  }

  /** The offset after the brace that closes the one at `opening`, or -1. Both are offsets of the file. */
  blockEnd(opening: number): number {
    const { text, length } = this;
    let depth = 0;
    for (let at = translatedOffset(this.source, opening); at < length; at++) {
      const code = text.charCodeAt(at);
      if (code === OPEN_BRACE) depth++;
      else if (code === CLOSE_BRACE && --depth === 0) return fileOffset(this.source, at + 1);
      else if (code === SLASH) {
        const end = this.commentEnd(at);
        if (end < 0) break;
        if (end > at) at = end - 1;
      } else if (code === DOUBLE_QUOTE && text.startsWith('"""', at)) {
        const closing = closingDelimiter(text, at);
        if (closing < 0) break;
        at = closing + 2;
      } else if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) at = closingQuote(text, at);
    }
    return -1;
  }

  /** The first `>` of a token such as `>>=`, followed by the rest of it. */
  splitAngle(whole: Lexeme): Lexeme {
    const middle = fileOffset(this.source, translatedOffset(this.source, whole.start) + 1);
    const type = SPELLING.indexOf(whole.text.slice(1));
    const rest = new Lexeme(type, middle, whole.end, SPELLING[type], whole.next);
    return new Lexeme(T.GREATER, whole.start, middle, ">", rest);
  }

  private token(type: number, start: number, end: number, text: string): Lexeme {
    this.offset = end;
    const { origins } = this.source;
    if (origins === undefined) return new Lexeme(type, start, end, text, undefined);
    return new Lexeme(type, origins[start], origins[end], text, undefined);
  }

  private malformed(start: number, end: number, problem: string): Lexeme {
    return this.token(T.MALFORMED, start, end, problem);
  }

  /** Never reads past the end, which would make V8 give up its fast code. */
  private codeAt(offset: number): number {
    return offset < this.length ? this.text.charCodeAt(offset) : 0;
  }

  /** `slash` itself if no comment starts there, and -1 if it has no end. */
  private commentEnd(slash: number): number {
    const { text, length } = this;
    const second = this.codeAt(slash + 1);
    if (second === STAR) {
      const closing = text.indexOf("*/", slash + 2);
      return closing < 0 ? -1 : closing + 2;
    }
    if (second !== SLASH) return slash;
    let at = slash + 2;
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    return at;
  }

  private word(start: number): Lexeme {
    const { text, length } = this;
    let hash = 0;
    let at = start;
    for (; at < length; at++) {
      const code = text.charCodeAt(at);
      const kind = code < ASCII ? CHARACTER_CLASS[code] : IGNORABLE;
      if (kind === 0) break;
      if (kind === IGNORABLE) return this.unicodeWord(start);
      hash = extendHash(hash, code);
    }
    return this.wordToken(wordAt(text, start, at, hash), start, at);
  }

  private unicodeWord(start: number): Lexeme {
    const { name, ignorable } = unicodePatterns();
    name.lastIndex = start;
    if (!name.test(this.text)) return this.illegalCharacter(start);
    const end = Math.min(name.lastIndex, this.length);
    return this.wordToken(wordOf(this.text.slice(start, end).replace(ignorable, "")), start, end);
  }

  private wordToken(word: Word, start: number, end: number): Lexeme {
    const token = this.token(word.type, start, end, word.text);
    if (word.reserved) this.reservedWords.push(token);
    return token;
  }

  private operator(start: number): Lexeme {
    let type = LONGER_OPERATOR[this.text.charCodeAt(start)];
    if (type === 0) return this.illegalCharacter(start);
    let at = start + 1;
    let code = this.codeAt(at);
    if (type === T.DOT) {
      if (code >= ZERO && code <= NINE) return this.number(start);
      if (code === DOT && this.codeAt(at + 1) === DOT) return this.token(T.ELLIPSIS, start, at + 2, "...");
    }
    while (code < ASCII && LONGER_OPERATOR[type * ASCII + code] !== 0) {
      type = LONGER_OPERATOR[type * ASCII + code];
      code = this.codeAt(++at);
    }
    return this.token(type, start, at, SPELLING[type]);
  }

  private illegalCharacter(start: number): Lexeme {
    const code = this.text.codePointAt(start) ?? 0;
    const character = String.fromCodePoint(code);
    const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const isUndecodable = (code >= 0xd800 && code <= 0xdfff) || code === 0xfffd;
    const shown = /[\p{C}\p{Z}]/u.test(character) ? number : `'${character}'`;
    const problem = isUndecodable
      ? "this byte is not a character in the file's encoding"
      : `the character ${shown} cannot stand outside a string or comment`;
    return this.malformed(start, start + character.length, problem);
  }

  private number(start: number): Lexeme {
    const { text } = this;
    let end = start;
    let code = this.codeAt(end);
    while (code >= ZERO && code <= NINE) code = this.codeAt(++end);
    const isPlain = code !== DOT && !this.continuesWord(end) && (end === start + 1 || text.charCodeAt(start) !== ZERO);
    if (isPlain) return this.token(T.INTEGER_LITERAL, start, end, text.slice(start, end));

    FLOATING.lastIndex = INTEGER.lastIndex = start;
    const isFloating = FLOATING.test(text);
    if (!isFloating) INTEGER.test(text);
    end = isFloating ? FLOATING.lastIndex : INTEGER.lastIndex;
    // `1instanceof` aside, no letter or digit can follow a number in any program.
    if (this.continuesWord(end)) {
      while (this.continuesWord(end)) end++;
      return this.malformed(start, end, "this is not a well-formed number");
    }
    return this.token(isFloating ? T.FLOATING_LITERAL : T.INTEGER_LITERAL, start, end, text.slice(start, end));
  }

  private continuesWord(offset: number): boolean {
    const code = this.codeAt(offset);
    return code < ASCII && (CHARACTER_CLASS[code] === LETTER || CHARACTER_CLASS[code] === DIGIT);
  }

  private quoted(start: number): Lexeme {
    const { text } = this;
    const quote = text.charCodeAt(start);
    const isString = quote === DOUBLE_QUOTE;
    if (isString && this.codeAt(start + 1) === quote && this.codeAt(start + 2) === quote) return this.textBlock(start);
    const noun = isString ? "string" : "character literal";
    const closing = closingQuote(text, start);
    if (this.codeAt(closing) !== quote) return this.malformed(start, closing, `this ${noun} has no closing quote`);

    const end = closing + 1;
    const value = interpretEscapes(text.slice(start + 1, closing));
    if (value === undefined) return this.malformed(start, end, unknownEscape(noun));
    if (isString) return this.token(T.STRING_LITERAL, start, end, value);
    if (value.length !== 1) return this.malformed(start, end, "a character literal must hold exactly one character");
    return this.token(T.CHARACTER_LITERAL, start, end, value);
  }

  private textBlock(start: number): Lexeme {
    const closing = closingDelimiter(this.text, start);
    if (closing < 0) return this.malformed(start, this.length, `this text block has no closing '"""'`);
    const end = closing + 3;
    const lines = this.text.slice(start + 3, closing).split(/\r\n?|\n/);
    if (lines.length === 1 || /[^ \t\f]/.test(lines[0])) {
      return this.malformed(start, end, `a text block must start on the line after its opening '"""'`);
    }
    const value = interpretEscapes(stripIndent(lines.slice(1)));
    if (value === undefined) return this.malformed(start, end, unknownEscape("text block"));
    return this.token(T.TEXT_BLOCK, start, end, value);
  }
}

function unknownEscape(noun: string): string {
  return `this ${noun} has an escape that Java does not know; a backslash is written '\\\\'`;
}

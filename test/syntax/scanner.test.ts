// The scanner against the lexer that ANTLR generates from the reference grammar.

import { CharStream } from "antlr4ng";
import { expect, it } from "vitest";
import { JavaLexer } from "../../src/syntax/generated/JavaLexer.ts";
import * as T from "../../src/syntax/generated/token-types.ts";
import { Scanner } from "../../src/syntax/scan/scanner.ts";
import { translateEscapes } from "../../src/syntax/scan/unicode-escapes.ts";
import { mutatedFile, RUNS, tokenSoup } from "./mutations.ts";
import { FIXTURES } from "./support.ts";

/** Each token as its type and spelling. Undefined if one is malformed. */
function scanned(text: string): string[] | undefined {
  const scanner = new Scanner({ text, origins: undefined, malformed: undefined });
  const tokens: string[] = [];
  for (let token = scanner.next(); token.type !== T.EOF; token = scanner.next()) {
    if (token.type === T.MALFORMED) return undefined;
    tokens.push(`${token.type} ${text.slice(token.start, token.end)}`);
  }
  return tokens;
}

/** The lexer leaves out what it cannot read, so that it then differs from the scanner. */
function lexed(text: string): string[] {
  const lexer = new JavaLexer(CharStream.fromString(text));
  lexer.removeErrorListeners();
  const characters = [...text];
  return lexer.getAllTokens().map(({ type, start, stop }) => `${type} ${characters.slice(start, stop + 1).join("")}`);
}

it.each(FIXTURES)("agrees with the lexer on $path", (file) => {
  const { text } = translateEscapes(file.text);
  expect(scanned(text)).toEqual(lexed(text));
});

it("agrees with the lexer on every keyword and operator", () => {
  const text = [...T.SPELLINGS.values()].join(" ");
  expect(scanned(text)).toEqual(lexed(text));
});

// The scanner refuses more than the lexer, which cuts `09` or `/* open` into tokens that no rule takes.
it("agrees with the lexer on all damaged text that it takes", { timeout: 5_000 + RUNS * 20 }, () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const { text } = translateEscapes(seed % 10 === 0 ? mutatedFile(seed) : tokenSoup(seed));
    // Only the scanner drops a byte-order mark, a closing Ctrl-Z, and ignorable characters in a keyword.
    const tokens = /[\0\x1a\ufeff]/.test(text) ? undefined : scanned(text);
    if (tokens !== undefined) expect(tokens, `seed ${seed}`).toEqual(lexed(text));
  }
});

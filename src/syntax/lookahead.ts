// Recognises what comes next without reading it. These checks are looser than the grammar, which has the last word.

import * as T from "./generated/token-types.ts";
import type { Lexeme } from "./scan/lexeme.ts";
import type { TokenStream } from "./scan/token-stream.ts";

/** The test for a set of token types. They count from EOF, which is -1. */
function setOf(...types: number[]): (token: Lexeme) => boolean {
  const members = new Uint8Array(T.TYPE_COUNT + 1);
  for (const type of types) members[type + 1] = 1;
  return (token) => members[token.type + 1] === 1;
}

const PRIMITIVES = [T.BOOLEAN, T.BYTE, T.SHORT, T.CHAR, T.INT, T.LONG, T.FLOAT, T.DOUBLE];
const ANGLES = [T.LESS, T.GREATER, T.SHIFT_RIGHT, T.UNSIGNED_SHIFT];
const TYPE_PARTS = [...PRIMITIVES, ...ANGLES, T.IDENTIFIER, T.DOT, T.COMMA, T.QUESTION, T.EXTENDS, T.SUPER];
const LITERALS = [T.INTEGER_LITERAL, T.FLOATING_LITERAL, T.CHARACTER_LITERAL, T.STRING_LITERAL, T.TEXT_BLOCK];
const WORD_OPERANDS = [T.IDENTIFIER, T.TRUE, T.FALSE, T.NULL, T.THIS, T.SUPER, T.NEW, T.SWITCH, T.VOID, ...PRIMITIVES];

export const isPrimitive = setOf(...PRIMITIVES);
const isInTypeArguments = setOf(...TYPE_PARTS, T.LBRACKET, T.RBRACKET);
const isInParameters = setOf(...TYPE_PARTS, T.LBRACKET, T.RBRACKET, T.FINAL, T.ELLIPSIS);
/** What can start an operand and cannot continue an expression. */
const startsOperand = setOf(...LITERALS, ...WORD_OPERANDS, T.LPAREN, T.NOT, T.TILDE, T.AT, T.MALFORMED);
const startsSignedOperand = setOf(T.PLUS, T.MINUS);
const endsDeclaredName = setOf(T.LPAREN, T.RPAREN, T.LBRACE, T.ASSIGN, T.COMMA, T.SEMICOLON, T.COLON);
const opens = setOf(T.LPAREN, T.LBRACKET, T.LBRACE);
const closes = setOf(T.RPAREN, T.RBRACKET, T.RBRACE);

export class Lookahead {
  private readonly tokens: TokenStream;
  /** The offsets of `<` known never to close, so that a long list of comparisons is looked through only once. */
  private readonly comparisons = new Set<number>();

  constructor(tokens: TokenStream) {
    this.tokens = tokens;
  }

  afterAnnotations(first: Lexeme): Lexeme {
    let token = first;
    while (token.type === T.AT) {
      token = this.afterName(this.tokens.after(token));
      if (token.type === T.LPAREN) token = this.afterGroup(token);
    }
    return token;
  }

  /** After `a.b.c`. A dot that no identifier follows is left. */
  afterName(first: Lexeme): Lexeme {
    const { tokens } = this;
    let token = tokens.after(first);
    while (token.type === T.DOT && tokens.after(token).type === T.IDENTIFIER) token = tokens.after(tokens.after(token));
    return token;
  }

  /** After any number of `[]`, annotated or not. */
  afterBrackets(first: Lexeme): Lexeme {
    for (let token = first; ;) {
      const next = this.afterBracketPair(token);
      if (next === undefined) return token;
      token = next;
    }
  }

  afterBracketPair(first: Lexeme): Lexeme | undefined {
    const opening = this.afterAnnotations(first);
    if (opening.type !== T.LBRACKET) return undefined;
    const closing = this.tokens.after(opening);
    return closing.type === T.RBRACKET ? this.tokens.after(closing) : undefined;
  }

  /** Undefined if no type starts here. */
  afterType(first: Lexeme): Lexeme | undefined {
    let token: Lexeme | undefined = this.afterAnnotations(first);
    if (isPrimitive(token)) return this.afterBrackets(this.tokens.after(token));
    while (token.type === T.IDENTIFIER) {
      token = this.tokens.after(token);
      if (token.type === T.LESS) token = this.afterTypeArguments(token);
      if (token === undefined) return undefined;
      if (token.type !== T.DOT) return this.afterBrackets(token);
      token = this.afterAnnotations(this.tokens.after(token));
    }
    return undefined;
  }

  private afterTypeArguments(opening: Lexeme): Lexeme | undefined {
    if (this.comparisons.has(opening.start)) return undefined;
    const open: number[] = [];
    for (let token = opening; isInTypeArguments(token); token = this.afterAnnotations(this.tokens.after(token))) {
      if (token.type === T.LESS) open.push(token.start);
      else if (token.type === T.GREATER || token.type === T.SHIFT_RIGHT || token.type === T.UNSIGNED_SHIFT) {
        const left = open.length - token.text.length;
        if (left <= 0) return left === 0 ? this.tokens.after(token) : undefined;
        open.length = left;
      }
    }
    for (let i = 1; i < open.length; i++) this.comparisons.add(open[i]);
    return undefined;
  }

  /** After the bracket of any shape that closes this one, or at the end of the file. */
  private afterGroup(opening: Lexeme): Lexeme {
    let depth = 0;
    let token = opening;
    do {
      if (opens(token)) depth++;
      else if (closes(token)) depth--;
      token = this.tokens.after(token);
    } while (depth > 0 && token.type !== T.EOF);
    return token;
  }

  /** After one token of an expression, or after all the brackets or type arguments that it opens. */
  private afterPart(token: Lexeme): Lexeme {
    if (opens(token)) return this.afterGroup(token);
    return (token.type === T.LESS ? this.afterTypeArguments(token) : undefined) ?? this.tokens.after(token);
  }

  isLambdaParameters(opening: Lexeme): boolean {
    let token = opening;
    do token = this.afterAnnotations(this.tokens.after(token));
    while (isInParameters(token));
    return token.type === T.RPAREN && this.tokens.after(token).type === T.ARROW;
  }

  /** JLS §15.16: only a primitive type can be cast to before a sign. */
  isCast(opening: Lexeme): boolean {
    const first = this.afterAnnotations(this.tokens.after(opening));
    let token = this.afterType(first);
    while (token?.type === T.AMPERSAND) token = this.afterType(this.tokens.after(token));
    if (token?.type !== T.RPAREN) return false;
    return isPrimitive(first) || startsOperand(this.tokens.after(token));
  }

  /** Whether a name starts `List<E>::new`, `String[]::new` or `String[].class`. */
  isTypeOperand(name: Lexeme): boolean {
    const { tokens } = this;
    const next = this.afterName(name);
    if (next.type === T.LESS) return this.afterType(name)?.type === T.COLONS;
    if (next.type === T.LBRACKET) return tokens.after(next).type === T.RBRACKET;
    return next.type === T.AT || (next.type === T.DOT && tokens.after(next).type === T.AT);
  }

  /** Whether a statement that starts with a name or a primitive type declares variables of that type. */
  isTypedDeclaration(first: Lexeme): boolean {
    const next = this.afterName(first);
    // No statement is a comparison, so `<` opens type arguments.
    if (next.type === T.IDENTIFIER || next.type === T.LESS || next.type === T.AT) return true;
    if (next.type === T.DOT) return this.tokens.after(next).type === T.AT;
    const last = this.afterBrackets(next);
    return (last !== next || isPrimitive(first)) && last.type !== T.DOT && last.type !== T.COLONS;
  }

  /** Whether an identifier where a type is due is already the declared name. */
  isDeclaredName(name: Lexeme): boolean {
    return endsDeclaredName(this.afterBrackets(this.tokens.after(name)));
  }

  isPattern(first: Lexeme): boolean {
    if (first.type === T.FINAL || first.type === T.AT) return true;
    const next = this.afterType(first);
    return next?.type === T.IDENTIFIER || next?.type === T.LPAREN;
  }

  /** Whether `word` is followed by an expression, as the keywords `assert` and `yield` are and a name is not. */
  takesOperand(word: Lexeme): boolean {
    const next = this.tokens.after(word);
    if (next.type === T.INCREMENT || next.type === T.DECREMENT) return this.tokens.after(next).type !== T.SEMICOLON;
    if (next.type === T.LPAREN) return !this.isArgumentList(next);
    return startsOperand(next) || startsSignedOperand(next);
  }

  /** Whether parentheses are empty or hold a comma of their own, so that they cannot be an expression. */
  private isArgumentList(opening: Lexeme): boolean {
    if (this.isLambdaParameters(opening)) return false;
    let token = this.tokens.after(opening);
    if (token.type === T.RPAREN) return true;
    while (token.type !== T.COMMA && token.type !== T.EOF && !closes(token)) token = this.afterPart(token);
    return token.type === T.COMMA;
  }

  /** The `->` that ends the switch label which starts here, if it does not end in a colon. */
  labelArrow(first: Lexeme): Lexeme | undefined {
    let conditionals = 0;
    for (let token = this.tokens.after(first); !closes(token); token = this.afterPart(token)) {
      if (token.type === T.ARROW) return token;
      if (token.type === T.SEMICOLON || token.type === T.EOF) break;
      if (token.type === T.COLON && conditionals-- === 0) break;
      if (token.type === T.QUESTION) conditionals++;
    }
    return undefined;
  }
}

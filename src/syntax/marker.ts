// Settles what one token cannot, at the places where the grammar asks. Each method looks at the tokens ahead and may
// insert a mark or change a token's type, so that the parser's next decision is LL(1).

import * as T from "./generated/token-types.ts";
import { isPrimitive, Lookahead } from "./lookahead.ts";
import { Lexeme } from "./scan/lexeme.ts";
import type { TokenStream } from "./scan/token-stream.ts";

const KEYWORDS = { permits: T.PERMITS, to: T.TO, when: T.WHEN, with: T.WITH } as const;

const DIRECTIVES = new Map([
  ["requires", T.REQUIRES],
  ["exports", T.EXPORTS],
  ["opens", T.OPENS],
  ["uses", T.USES],
  ["provides", T.PROVIDES],
]);

const AFTER_SEALED = [T.CLASS, T.INTERFACE, T.PUBLIC, T.PROTECTED, T.PRIVATE, T.STATIC, T.ABSTRACT, T.STRICTFP, T.AT];

function isWord(token: Lexeme, word: string): boolean {
  return token.type === T.IDENTIFIER && token.text === word;
}

export class Marker {
  private readonly tokens: TokenStream;
  private readonly ahead: Lookahead;
  /** Outside any, `yield` is a name, as it was before Java 14. */
  openSwitchExpressions = 0;

  constructor(tokens: TokenStream) {
    this.tokens = tokens;
    this.ahead = new Lookahead(tokens);
  }

  private get second(): Lexeme {
    return this.tokens.after(this.tokens.current);
  }

  // Contextual keywords

  keyword(word: keyof typeof KEYWORDS): void {
    if (isWord(this.tokens.current, word)) this.tokens.current.type = KEYWORDS[word];
  }

  module(): void {
    const first = this.tokens.current;
    const keyword = isWord(first, "open") ? this.second : first;
    if (!isWord(keyword, "module") || this.tokens.after(keyword).type !== T.IDENTIFIER) return;
    first.type = T.OPEN;
    keyword.type = T.MODULE;
  }

  moduleImport(): void {
    if (isWord(this.tokens.current, "module") && this.second.type === T.IDENTIFIER) this.tokens.current.type = T.MODULE;
  }

  directive(): void {
    const { current } = this.tokens;
    if (current.type === T.IDENTIFIER) current.type = DIRECTIVES.get(current.text) ?? T.IDENTIFIER;
  }

  transitive(): void {
    const { current } = this.tokens;
    if (!isWord(current, "transitive")) return;
    if (this.second.type !== T.SEMICOLON && this.second.type !== T.DOT) current.type = T.TRANSITIVE;
  }

  /** A modifier, or the word that starts a class declaration after its modifiers. */
  modifier(): void {
    const { current } = this.tokens;
    if (current.type === T.AT && this.second.type === T.INTERFACE) current.type = T.ANNOTATION_TYPE_AT;
    if (current.type !== T.IDENTIFIER) return;
    switch (current.text) {
      case "enum":
        if (this.second.type === T.IDENTIFIER) current.type = T.ENUM;
        return;
      case "record":
        if (this.startsRecord()) current.type = T.RECORD;
        return;
      case "sealed":
        if (AFTER_SEALED.includes(this.second.type)) current.type = T.SEALED;
        return;
      case "non":
        return this.nonSealed();
    }
  }

  private startsRecord(): boolean {
    if (this.second.type !== T.IDENTIFIER) return false;
    const { type } = this.tokens.after(this.second);
    return type === T.LPAREN || type === T.LESS || type === T.LBRACE;
  }

  private nonSealed(): void {
    const { tokens, second: hyphen } = this;
    if (hyphen.type !== T.MINUS || hyphen.start !== tokens.current.end) return;
    const last = tokens.after(hyphen);
    if (!isWord(last, "sealed") || last.start !== hyphen.end) return;
    tokens.current = new Lexeme(T.NON_SEALED, tokens.current.start, last.end, "non-sealed", last.next);
  }

  // Declarations

  untyped(): void {
    const { current } = this.tokens;
    if (current.type === T.IDENTIFIER && this.ahead.isDeclaredName(current)) this.tokens.insert(T.UNTYPED_AHEAD);
  }

  annotation(): void {
    if (this.tokens.current.type === T.AT) this.tokens.insert(T.ANNOTATION_AHEAD);
  }

  elementPairs(): void {
    if (this.tokens.current.type === T.IDENTIFIER && this.second.type === T.ASSIGN) this.tokens.insert(T.PAIRS_AHEAD);
  }

  lastElement(): void {
    this.trailing(T.COMMA, T.RBRACE);
  }

  lastConstant(): void {
    this.trailing(T.COMMA, T.RBRACE);
    this.trailing(T.COMMA, T.SEMICOLON);
  }

  lastResource(): void {
    this.trailing(T.SEMICOLON, T.RPAREN);
  }

  private trailing(separator: number, closer: number): void {
    const { current } = this.tokens;
    if (current.type === separator && this.second.type === closer) current.type = T.TRAILING_SEPARATOR;
  }

  // Types

  brackets(): void {
    const { current } = this.tokens;
    if (current.type !== T.LBRACKET && current.type !== T.AT) return;
    if (this.ahead.afterBracketPair(current) !== undefined) this.tokens.insert(T.BRACKETS_AHEAD);
  }

  /** A bracket in an array creation that `brackets` has left, because it holds a length. */
  length(): void {
    const { type } = this.tokens.current;
    if (type === T.LBRACKET || type === T.AT) this.tokens.insert(T.LENGTH_AHEAD);
  }

  closingAngle(): void {
    const { tokens } = this;
    const { type, text } = tokens.current;
    if (type === T.GREATER || text !== T.SPELLINGS.get(type) || !text.startsWith(">")) return;
    tokens.current = tokens.scanner.splitAngle(tokens.current);
  }

  // Statements

  /** In a block, the dialect's `y;` and `x, y;` are declarations. */
  declaration(): void {
    this.declarationOr(T.SEMICOLON, T.COMMA);
  }

  loopVariable(): void {
    this.declarationOr(T.COLON, T.COLON);
  }

  resource(): void {
    this.declarationOr(T.ASSIGN, T.ASSIGN);
  }

  /** Marks a declaration as Java has them, or a bare name before one of the two tokens. */
  private declarationOr(follower: number, otherFollower: number): void {
    const { current } = this.tokens;
    if (current.type === T.IDENTIFIER) {
      const { type } = this.second;
      const isBare = type === follower || type === otherFollower;
      if (!isBare && (this.statementKeyword() !== undefined || !this.ahead.isTypedDeclaration(current))) return;
    } else if (isPrimitive(current)) {
      if (this.second.type === T.DOT || !this.ahead.isTypedDeclaration(current)) return;
    } else if (!startsLocalDeclaration(current.type)) return;
    this.tokens.insert(T.DECLARATION_AHEAD);
  }

  statement(): void {
    const { current } = this.tokens;
    if (current.type === T.SWITCH) current.type = T.STATEMENT_SWITCH;
    else if (current.type !== T.IDENTIFIER) return;
    else if (this.second.type === T.COLON) this.tokens.insert(T.LABEL_AHEAD);
    else current.type = this.statementKeyword() ?? T.IDENTIFIER;
  }

  private statementKeyword(): number | undefined {
    const { current } = this.tokens;
    const isAssert = current.text === "assert";
    if (!isAssert && (this.openSwitchExpressions === 0 || current.text !== "yield")) return undefined;
    if (!this.ahead.takesOperand(current)) return undefined;
    return isAssert ? T.ASSERT : T.YIELD;
  }

  afterBranch(): void {
    if (this.tokens.current.type !== T.ELSE) this.tokens.insert(T.IF_END);
    else if (this.second.type === T.IF) this.tokens.insert(T.ELSE_IF_AHEAD);
  }

  /** Keeps `case A -> b` from being read as a lambda. */
  caseArrow(): void {
    const arrow = this.ahead.labelArrow(this.tokens.current);
    if (arrow !== undefined) arrow.type = T.CASE_ARROW;
  }

  pattern(): void {
    if (this.ahead.isPattern(this.tokens.current)) this.tokens.insert(T.PATTERN_AHEAD);
  }

  unnamedPattern(): void {
    if (isWord(this.tokens.current, "_")) this.untyped();
  }

  // Expressions

  operand(): void {
    const { tokens, ahead } = this;
    const { current } = tokens;
    if (current.type === T.IDENTIFIER) {
      if (this.second.type === T.ARROW) tokens.insert(T.LAMBDA_AHEAD);
      else if (ahead.isTypeOperand(current)) tokens.insert(T.TYPE_AHEAD);
    } else if (current.type === T.LPAREN) {
      if (ahead.isLambdaParameters(current)) tokens.insert(T.LAMBDA_AHEAD);
      else if (ahead.isCast(current)) tokens.insert(T.CAST_AHEAD);
    }
  }

  lambdaEnd(): void {
    this.tokens.insert(T.LAMBDA_END);
  }

  enterSwitchExpression(): void {
    this.openSwitchExpressions++;
  }

  leaveSwitchExpression(): void {
    this.openSwitchExpressions--;
  }
}

function startsLocalDeclaration(type: number): boolean {
  return (
    type === T.FINAL ||
    type === T.AT ||
    type === T.CLASS ||
    type === T.INTERFACE ||
    type === T.ABSTRACT ||
    type === T.STRICTFP
  );
}

// What the generated parser extends: it reads our tokens, keeps no parse tree, watches the limits on nesting, and
// throws at the first error.

import { Parser, type Token, type TokenStream as AntlrTokenStream } from "antlr4ng";
import type { Cursor } from "./build/cursor.ts";
import { DeclarationBuilder } from "./build/declarations.ts";
import { ExpressionBuilder } from "./build/expressions.ts";
import { StatementBuilder } from "./build/statements.ts";
import { TypeBuilder } from "./build/types.ts";
import { UnitBuilder } from "./build/unit.ts";
import { VariableBuilder } from "./build/variables.ts";
import { ParseFailure } from "./failure.ts";
import * as T from "./generated/token-types.ts";
import { MAX_NESTING, MAX_TREE_DEPTH } from "./limits.ts";
import { Marker } from "./marker.ts";
import { expectedRule, expectedToken, tooDeep } from "./messages.ts";
import type { TokenStream } from "./scan/token-stream.ts";

export abstract class ParserBase extends Parser implements Cursor {
  readonly tokens: TokenStream;
  readonly mark: Marker;
  readonly unit = new UnitBuilder(this);
  readonly types = new TypeBuilder(this);
  readonly variables = new VariableBuilder(this, this.types);
  readonly declarations = new DeclarationBuilder(this);
  readonly statements = new StatementBuilder(this);
  readonly expressions = new ExpressionBuilder(this, this.types);
  lacksTypes = false;

  /** How many rules are open. The arrays below have an entry for each, after one for the caller. */
  protected depth = 0;
  private readonly openRules = [0];
  private readonly starts = [0];
  /** An upper bound on the height of the nodes that the rule has made so far. */
  private readonly heights = [0];

  constructor(tokens: TokenStream) {
    super(tokens as unknown as AntlrTokenStream);
    this.tokens = tokens;
    this.mark = new Marker(tokens);
  }

  get fileText(): string {
    return this.tokens.text;
  }

  get start(): number {
    return this.starts[this.depth];
  }

  get end(): number {
    return this.tokens.end;
  }

  override get serializedATN(): number[] {
    return [];
  }

  protected enter(rule: number): void {
    const depth = ++this.depth;
    if (depth > MAX_NESTING) throw tooDeep(this.tokens.current);
    this.openRules[depth] = rule;
    this.starts[depth] = this.tokens.current.start;
    this.heights[depth] = 1;
  }

  override exitRule(): void {
    const { heights } = this;
    const height = heights[this.depth--] + 1;
    if (height > heights[this.depth]) heights[this.depth] = height;
  }

  /** Counts a node that a loop has put on top of those before it. */
  protected link(): void {
    if (++this.heights[this.depth] + this.depth > MAX_TREE_DEPTH) throw tooDeep(this.tokens.current);
  }

  override match(type: number): Token {
    if (this.tokens.current.type !== type) throw expectedToken(type, this.ruleStack, this.tokens);
    return this.consume();
  }

  override consume(): Token {
    return this.tokens.consume() as unknown as Token;
  }

  /** The names of the open rules, innermost first. */
  private get ruleStack(): string[] {
    return this.openRules
      .slice(1, this.depth + 1)
      .map((rule) => this.ruleNames[rule])
      .reverse();
  }

  protected noAlternative(): ParseFailure {
    return expectedRule(this.ruleStack, this.tokens);
  }

  /** `<>` stands only before the arguments of a constructor. */
  protected checkDiamond(): void {
    if (this.tokens.current.type === T.LPAREN) return;
    throw new ParseFailure(this, "expected a type between '<' and '>'");
  }
}

// A parser for a file that is known to be broken. It keeps the declarations that it can read, with empty bodies, and
// notes only those errors that cannot be the echo of another: the first in a body or a field's initializer, whose ends
// are known from brackets alone, and a missing token whose insertion mends a declaration.

import type { ClassBody } from "../build/declarations.ts";
import { NONE } from "../../util/lists.ts";
import type { Modifiers } from "../build/modifiers.ts";
import { ParseFailure } from "../failure.ts";
import { JavaParser } from "../generated/JavaParser.ts";
import * as T from "../generated/token-types.ts";
import { MAX_SYNTAX_ERRORS } from "../limits.ts";
import { Lexeme } from "../scan/lexeme.ts";
import type { Block, ClassDeclaration, Expression, Member } from "../tree.ts";

export class RecoveringParser extends JavaParser {
  readonly failures: ParseFailure[] = [];
  /** Where the first error is, noted or not. */
  firstFailureOffset = Infinity;
  /** Second attempts nest, so their number is bounded. */
  private attemptsLeft = MAX_SYNTAX_ERRORS;
  /** After a broken declaration, what follows may be its remains, until a whole method or class has been read. */
  private isAstray = false;

  override compilationUnit(): void {
    while (!this.isAt(T.EOF)) {
      if (this.isAt(T.SEMICOLON) || this.isAt(T.RBRACE)) this.consume();
      else this.mendOrSkip(() => this.topLevel());
    }
  }

  /** A class with a broken header keeps its name and members. */
  override classDeclaration(head: Modifiers): ClassDeclaration {
    const { tokens } = this;
    const keyword = tokens.current;
    const next = tokens.after(keyword);
    const name = keyword.type === T.ANNOTATION_TYPE_AT ? tokens.after(next) : next;
    const result = this.attempt(() => super.classDeclaration(head));
    if (!(result instanceof ParseFailure)) return result;
    if (name.type !== T.IDENTIFIER || result.code === "too-deep" || this.attemptsLeft-- <= 0) throw result;
    this.isAstray = true;
    tokens.seek(name.end);
    while (!this.isAt(T.LBRACE) && !this.isAt(T.SEMICOLON) && !this.isAt(T.EOF)) this.consume();
    const body = keyword.type === T.ENUM ? this.enumBody(name.text) : this.classBody(name.text);
    const members = body.members.filter((member) => member.kind !== "method" || member.form !== "compactConstructor");
    return this.declarations.namedClass(head, keyword, name, {}, { ...body, members });
  }

  override classBody(owner: string): ClassBody {
    return this.membersAfter(this.match(T.LBRACE).start, [], owner);
  }

  override enumBody(owner: string): ClassBody {
    const { start } = this.match(T.LBRACE);
    const constants: Member[] = [];
    while (this.isAt(T.IDENTIFIER) || this.isAt(T.AT) || this.isAt(T.COMMA)) {
      if (this.isAt(T.COMMA)) this.consume();
      else this.mendOrSkip(() => constants.push(this.enumConstant()));
      if (this.tokens.previous?.type === T.SEMICOLON) break;
    }
    return this.membersAfter(start, constants, owner);
  }

  override body(): Block {
    const { tokens } = this;
    const { start } = tokens.current;
    const result = this.attempt(() => super.body());
    if (result instanceof ParseFailure) {
      this.failures.push(result);
      const end = tokens.scanner.blockEnd(start);
      if (end >= 0) tokens.seek(end);
      else while (!this.isAt(T.EOF)) this.consume();
    }
    return { kind: "block", start, end: Math.max(start, tokens.end), statements: NONE };
  }

  override fieldInitializer(): Expression {
    const { tokens } = this;
    const before = tokens.end;
    const result = this.attempt(() => super.fieldInitializer());
    if (!(result instanceof ParseFailure)) return result;
    if (!this.isAstray) this.failures.push(result);
    tokens.seek(before);
    while (!this.isAt(T.SEMICOLON) && !this.isAt(T.RBRACE) && !this.isAt(T.EOF)) this.skipTokenOrBlock();
    // The field has no initializer, which the tree allows and the type of this rule does not.
    return undefined as unknown as Expression;
  }

  private membersAfter(start: number, members: Member[], owner: string): ClassBody {
    while (!this.isAt(T.RBRACE) && !this.isAt(T.EOF)) {
      if (this.isAt(T.SEMICOLON)) this.consume();
      else this.mendOrSkip(() => members.push(this.member(owner)));
    }
    if (this.isAt(T.RBRACE)) this.consume();
    return { start, end: this.end, members };
  }

  private mendOrSkip(rule: () => unknown): void {
    const { tokens, failures } = this;
    const before = tokens.end;
    const noted = failures.length;
    const result = this.attempt(rule);
    if (!(result instanceof ParseFailure)) {
      if (tokens.previous?.type === T.RBRACE) this.isAstray = false;
      return;
    }

    const wasAstray = this.isAstray;
    this.isAstray = true;
    if (result.missing !== undefined && this.attemptsLeft-- > 0) {
      failures.length = noted;
      tokens.seek(before);
      this.supply(result.missing.type, result.missing.offset);
      if (!(this.attempt(rule) instanceof ParseFailure)) {
        if (!wasAstray) failures.push(result);
        return;
      }
    }
    failures.length = noted;
    tokens.seek(before);
    this.skipDeclaration(result.span.start);
  }

  /** Puts a token of no width after the one that ends at `offset`. */
  private supply(type: number, offset: number): void {
    let previous = this.tokens.current;
    while (previous.end < offset && previous.type !== T.EOF) previous = this.tokens.after(previous);
    previous.next = new Lexeme(type, offset, offset, T.SPELLINGS.get(type) ?? "", previous.next);
  }

  /** Skips at least one token, and on to the end of the first `;` or block that reaches the error. */
  private skipDeclaration(errorOffset: number): void {
    do {
      const isLast = this.isAt(T.SEMICOLON) || this.isAt(T.LBRACE);
      this.skipTokenOrBlock();
      if (isLast && this.end >= errorOffset) return;
    } while (!this.isAt(T.RBRACE) && !this.isAt(T.EOF));
  }

  private skipTokenOrBlock(): void {
    let depth = 0;
    do {
      if (this.isAt(T.LBRACE)) depth++;
      else if (this.isAt(T.RBRACE)) depth--;
      this.consume();
    } while (depth > 0 && !this.isAt(T.EOF));
  }

  /** Runs a rule, and on failure closes the rules that it left open. */
  private attempt<Result>(rule: () => Result): Result | ParseFailure {
    const { depth } = this;
    const { openSwitchExpressions } = this.mark;
    try {
      return rule();
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      this.depth = depth;
      this.mark.openSwitchExpressions = openSwitchExpressions;
      this.firstFailureOffset = Math.min(this.firstFailureOffset, error.span.start);
      return error;
    }
  }

  private isAt(type: number): boolean {
    return this.tokens.current.type === type;
  }
}

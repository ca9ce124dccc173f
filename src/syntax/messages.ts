// The wording and the place of an error where the parser meets a token that it cannot use.

import type { Span } from "../source/source-file.ts";
import { ParseFailure, type FailureDetails } from "./failure.ts";
import * as T from "./generated/token-types.ts";
import { MAX_NESTING, MAX_TREE_DEPTH } from "./limits.ts";
import type { Lexeme } from "./scan/lexeme.ts";
import type { TokenStream } from "./scan/token-stream.ts";

/** What a rule lacks when none of its alternatives fits. Any other rule lacks an expression. */
const LACKS: Readonly<Record<string, string | undefined>> = {
  compilationUnit: "a class, interface, enum or record",
  topLevel: "a class, interface, enum or record",
  importedName: "a name or '*'",
  moduleDeclaration: "'requires', 'exports', 'opens', 'uses', 'provides' or '}'",
  directive: "';'",
  classBody: "a field, method or class",
  enumBody: "',', ';' or '}'",
  member: "a field, method or class",
  declaration: "a type or a name",
  parameter: "a parameter name",
  lambdaParameter: "a parameter name",
  localDeclaration: "a type or a name",
  localVariables: "a type or a name",
  type: "a type",
  typeArgument: "a type",
  pattern: "a pattern",
  statement: "a statement",
  forStatement: "';'",
  switchBlock: "'case', 'default' or '}'",
  switchCase: "':' or '->'",
  suffix: "a name",
  reference: "a name or 'new'",
  genericConstructorCall: "'this' or 'super'",
  creation: "a type and then '(' or '['",
  arrayCreation: "'['",
};

/** Where `}` is due after a list, a stray token is more likely a bad item than a missing brace. */
const BEFORE_BRACE: Readonly<Record<string, string | undefined>> = {
  block: "a statement",
  body: "a statement",
  arrayInitializer: "',' or '}'",
  elementValue: "',' or '}'",
  classBody: LACKS.classBody,
  enumBody: LACKS.enumBody,
  moduleDeclaration: LACKS.moduleDeclaration,
  switchBlock: LACKS.switchBlock,
};

const ORPHANS = new Map([
  [T.ELSE, "this 'else' has no 'if' before it"],
  [T.CATCH, "this 'catch' has no 'try' before it"],
  [T.FINALLY, "this 'finally' has no 'try' before it"],
  [T.CASE, "this 'case' is not directly inside a 'switch'"],
]);

const TYPE_RULES = ["classType", "typeParameter"];
const MAX_QUOTED_LENGTH = 30;

export function expectedToken(type: number, rules: readonly string[], tokens: TokenStream): ParseFailure {
  const found = foundToken(tokens);
  const [rule] = rules;
  if (type === T.EOF) {
    if (found.type === T.RBRACE) return new ParseFailure(found, "this '}' closes nothing");
    return expectedRule(rules, tokens);
  }
  if (type === T.IDENTIFIER) return expectedName(rule, tokens);
  if (type === T.RBRACE && found.type !== T.EOF) {
    const orphan = ORPHANS.get(found.type);
    if (orphan !== undefined) return new ParseFailure(found, orphan);
    return unexpected(BEFORE_BRACE[rule] ?? "'}'", tokens);
  }
  return type === T.WITH ? expected("'with'", tokens) : missing(type, tokens);
}

export function expectedRule(rules: readonly string[], tokens: TokenStream): ParseFailure {
  const [rule] = rules;
  const found = foundToken(tokens);
  // A primitive type was taken for the start of `int.class`.
  if (rule === "typeSuffix" || rule === "typeOperand") {
    const inBlock = rules.indexOf("statement") === rules.indexOf("expression") + 1;
    const message = inBlock ? "a declaration cannot stand here" : "expected an expression, but found a type";
    return new ParseFailure(lastCharacter(tokens), message);
  }
  if (rule === "declaration" && followsName(tokens)) return missing(T.SEMICOLON, tokens);
  if (rule === "parameter" && followsName(tokens)) return missing(T.RPAREN, tokens);
  if (rule === "methodRest") return missing(T.SEMICOLON, tokens, "'{' or ';'");
  if (rule === "creation" && tokens.previous?.type !== T.NEW) return expected("'(' or '['", tokens);
  const lacking = rule === "creation" ? "a type" : (LACKS[rule] ?? "an expression");
  const isListItem = rule === "compilationUnit" || rule === "topLevel" || rule === "member";
  return isListItem && found.type !== T.EOF ? unexpected(lacking, tokens) : expected(lacking, tokens);
}

export function tooDeep(span: Span): ParseFailure {
  const limits = `about ${Math.floor(MAX_NESTING / 300) * 100} levels of nesting and ${MAX_TREE_DEPTH} links in a chain`;
  const help = `The limits are ${limits}. Move a part into a variable or method of its own.`;
  return new ParseFailure(span, "this code is nested too deeply", { code: "too-deep", help });
}

function expectedName(rule: string, tokens: TokenStream): ParseFailure {
  const { previous } = tokens;
  const found = foundToken(tokens);
  const what = TYPE_RULES.includes(rule) ? "a type" : "a name";
  if (rule === "declaration" && found.type === T.LPAREN) {
    return expected(what, tokens, { help: "If this is a statement, it must stand inside a method." });
  }
  if (!/^[a-z]/.test(T.SPELLINGS.get(found.type) ?? "")) return expected(what, tokens);
  // As in `pubic int size;`, where the first word was taken for the type.
  if (rule === "declaration" && previous?.type === T.IDENTIFIER && startsDeclaration(found, tokens)) {
    return new ParseFailure(previous, `expected a modifier or a type, but found ${describe(previous)}`);
  }
  return expected(what, tokens, { help: `'${found.text}' is a keyword, and cannot be used as a name.` });
}

function startsDeclaration(keyword: Lexeme, tokens: TokenStream): boolean {
  return /^\w/.test(tokens.after(keyword).text) && !tokens.atLineStart;
}

function followsName({ previous }: TokenStream): boolean {
  return previous?.type === T.IDENTIFIER;
}

function missing(type: number, tokens: TokenStream, what = `'${T.SPELLINGS.get(type) ?? ";"}'`): ParseFailure {
  // In the middle of a line, a `;` would only cut a declaration into two that nobody wrote.
  const isLikely = type !== T.SEMICOLON || tokens.atLineStart;
  return expected(what, tokens, isLikely ? { missing: { type, offset: tokens.end } } : {});
}

/** Something is missing. If the next token is on a later line, the gap is at the end of the line before. */
function expected(what: string, tokens: TokenStream, details?: FailureDetails): ParseFailure {
  const found = foundToken(tokens);
  if (found.type === T.MALFORMED) return new ParseFailure(found, found.text);
  if (found.type === T.EOF)
    return new ParseFailure(lastCharacter(tokens), `expected ${what}, but the file ends`, details);
  if (tokens.atLineStart)
    return new ParseFailure(lastCharacter(tokens), `expected ${what} at the end of this line`, details);
  return new ParseFailure(found, `expected ${what} before ${describe(found)}`, details);
}

/** The next token is itself at fault. */
function unexpected(what: string, tokens: TokenStream): ParseFailure {
  const found = foundToken(tokens);
  const message = found.type === T.MALFORMED ? found.text : `expected ${what}, but found ${describe(found)}`;
  return new ParseFailure(found, message);
}

function lastCharacter({ end }: TokenStream): Span {
  return { start: Math.max(0, end - 1), end };
}

/** The next token that the author wrote, past any marks. */
function foundToken(tokens: TokenStream): Lexeme {
  let token = tokens.current;
  while (token.end <= token.start && token.next !== undefined && token.type !== T.EOF) token = token.next;
  return token;
}

function describe({ type, text }: Lexeme): string {
  if (type === T.STRING_LITERAL || type === T.TEXT_BLOCK) return "a string";
  if (type === T.CHARACTER_LITERAL) return "a character literal";
  return `'${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}'`;
}

// The wording and the place of an error where the parser meets a token that it cannot use.

import type { Span } from "../source/source-file.ts";
import { ParseFailure } from "./failure.ts";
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
  methodRest: "'{' or ';'",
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
  if (type === T.IDENTIFIER) {
    const isKeyword = /^[a-z]/.test(T.SPELLINGS.get(found.type) ?? "");
    const help = isKeyword ? `'${found.text}' is a keyword, and cannot be used as a name.` : undefined;
    return expected(TYPE_RULES.includes(rule) ? "a type" : "a name", tokens, help);
  }
  if (type === T.RBRACE && found.type !== T.EOF) {
    const orphan = ORPHANS.get(found.type);
    if (orphan !== undefined) return new ParseFailure(found, orphan);
    return unexpected(BEFORE_BRACE[rule] ?? "'}'", tokens);
  }
  return expected(type === T.WITH ? "'with'" : `'${T.SPELLINGS.get(type) ?? ";"}'`, tokens);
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
  if (rule === "declaration" && tokens.previousType === T.IDENTIFIER) return expected("';'", tokens);
  if (rule === "creation" && tokens.previousType !== T.NEW) return expected("'(' or '['", tokens);
  const lacking = rule === "creation" ? "a type" : (LACKS[rule] ?? "an expression");
  const isListItem = rule === "compilationUnit" || rule === "topLevel" || rule === "member";
  return isListItem && found.type !== T.EOF ? unexpected(lacking, tokens) : expected(lacking, tokens);
}

export function tooDeep(span: Span): ParseFailure {
  const limits = `about ${Math.floor(MAX_NESTING / 300) * 100} levels of nesting and ${MAX_TREE_DEPTH} links in a chain`;
  const help = `The limits are ${limits}. Move a part into a variable or method of its own.`;
  return new ParseFailure({ start: span.start, end: span.end }, "this code is nested too deeply", help, "too-deep");
}

/** Something is missing. If the next token is on a later line, the gap is at the end of the line before. */
function expected(what: string, tokens: TokenStream, help?: string): ParseFailure {
  const found = foundToken(tokens);
  if (found.type === T.MALFORMED) return new ParseFailure(found, found.text);
  if (found.type === T.EOF) return new ParseFailure(lastCharacter(tokens), `expected ${what}, but the file ends`);
  if (tokens.atLineStart) return new ParseFailure(lastCharacter(tokens), `expected ${what} at the end of this line`);
  return new ParseFailure(found, `expected ${what} before ${describe(found)}`, help);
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

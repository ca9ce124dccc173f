// Takes a boxing call out of the text. Its operand keeps just the parentheses that it needs.

import type { Skip, VisitContext } from "../../src/codemod-api/api.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { classNamesIn } from "../../src/rewrite/imports.ts";
import { removeTokens } from "../../src/rewrite/removal.ts";
import type { Span } from "../../src/source/source-file.ts";
import type { Node } from "../../src/syntax/tree.ts";
import { skipTrivia } from "../../src/syntax/trivia.ts";
import { skipParentheses } from "../../src/syntax/walk.ts";
import type { BoxingCall } from "./calls.ts";

const OPERATORS = new Set<Node["kind"]>(["binary", "unary", "conditional"]);
const BINDS_TIGHTLY = new Set<Node["kind"]>([
  "literal",
  "name",
  "select",
  "call",
  "new",
  "index",
  "parenthesized",
  "cast",
]);

/** Its span is the method's name, or the `new`, so that calls within each other are told apart. */
export function spanOf({ node }: BoxingCall): Span {
  return node.kind === "call"
    ? { start: node.nameStart, end: node.nameEnd }
    : { start: node.start, end: node.type.end };
}

export function removeCall({ code, fix }: VisitContext, call: BoxingCall): Fix | Skip {
  const { text } = code.body.unit.file;
  const { kind, node, operand } = call;
  const bare = skipParentheses(operand);
  const needsParentheses = OPERATORS.has(code.parentOf(node)!.kind) && !BINDS_TIGHTLY.has(bare.kind);
  const argumentList = { start: skipTrivia(text, spanOf(call).end), end: node.end };
  const kept = !needsParentheses ? bare : kind === "unbox" || operand !== bare ? operand : argumentList;
  const edits = [removeTokens(text, node.start, kept.start), removeTokens(text, kept.end, node.end)];
  const named = node.kind === "new" ? classNamesIn(node.type) : kind === "box" ? [call.box.name] : [];
  return fix(spanOf(call), () => edits.filter(({ start, end }) => start < end), {
    implicit: [{ nodes: [node] }],
    releases: named,
    typesWritten: 0,
    cleanups: 1,
  });
}

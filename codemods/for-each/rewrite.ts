// Turns the loops of one cursor into for-each loops.

import type { CheckedBody } from "../../src/check/checked-body.ts";
import type { Skip, VisitContext } from "../../src/codemod-api/api.ts";
import { replace } from "../../src/rewrite/edits.ts";
import type { Fix, Implicit } from "../../src/rewrite/fix.ts";
import { classNamesIn } from "../../src/rewrite/imports.ts";
import { isIdentifierPart } from "../../src/rewrite/layout.ts";
import { commentsOf, removeWithLine } from "../../src/rewrite/removal.ts";
import type { Write } from "../../src/rewrite/type-printer.ts";
import type { Edit } from "../../src/source/edit.ts";
import { covers, type Span } from "../../src/source/source-file.ts";
import type { Expression, Node, VariableDeclaration } from "../../src/syntax/tree.ts";
import { skipTrivia } from "../../src/syntax/trivia.ts";
import { walk } from "../../src/syntax/walk.ts";
import { isRaw } from "../../src/types/predicates.ts";
import { mentions } from "../../src/types/substitute.ts";
import { asSuper } from "../../src/types/supertypes.ts";
import { isEvaluatedFirst, mayThrowBefore } from "./effects.ts";
import { type LoopVariable, loopVariableOf } from "./loop-variable.ts";
import { freshName } from "./names.ts";
import { headerOf, type Loop, stays, type Traversal } from "./traversal.ts";

interface Plan extends Traversal {
  readonly variable: LoopVariable;
}

const RAW_SOURCE = {
  reason: "raw-source",
  message: "the loop goes through raw elements, so its variable would have to be raw or an `Object`",
};

/** `declaration` declares the cursor, and goes. */
export function toForEach(
  context: VisitContext,
  declaration: VariableDeclaration,
  traversals: readonly Traversal[],
): Fix | Skip | undefined {
  const { code } = context;
  const plans: Plan[] = [];
  for (const traversal of traversals) {
    const variable = loopVariableOf(context, traversal);
    if (variable === undefined) return stays(traversal.loop, RAW_SOURCE);
    if (variable.kind === "fresh" && (mentions(variable.type, isRaw) || castsRawElement(code, traversal))) {
      return stays(traversal.loop, RAW_SOURCE);
    }
    plans.push({ ...traversal, variable });
  }
  const unused = plans.some(({ start }) => start === declaration) ? [] : [declaration];
  if (unused.length > 0 && code.parentOf(declaration)?.kind === "for") return undefined;
  const casts = plans.flatMap(({ variable }) => variable.values.flatMap(({ cast }) => cast ?? []));
  const compose = (write: Write): Edit[] => [
    ...unused.map((each) => removeWithLine(code.body.unit.file.text, each)),
    ...plans.flatMap((plan) => editsOf(context, plan, write)),
  ];
  return context.fix(headerOf(plans[0].loop), compose, {
    implicit: plans.map((plan) => implicitIn(context, plan)),
    releases: [declaration, ...casts].flatMap(({ type }) => (type ? classNamesIn(type) : [])),
    typesWritten: 0,
    cleanups: plans.length,
    castsRemoved: casts.length,
  });
}

/** A later run may still type a raw collection, but would keep the `Object` and the cast of `for (Object o : names)`. */
function castsRawElement(code: CheckedBody, { source, view, reads }: Traversal): boolean {
  if (!reads.some((read) => code.parentOf(code.withParentheses(read))?.kind === "cast")) return false;
  const type = source ? code.typeOf(source) : code.body.owner.thisType;
  const iterable = view ? type : asSuper(type, code.program.types.named("java.lang.Iterable").symbol);
  return iterable !== undefined && isRaw(iterable);
}

function implicitIn(context: VisitContext, plan: Plan): Implicit {
  const { loop, start, first, source, view, reads, needless, variable, mayRead } = plan;
  const header = loop.kind === "for" ? [loop.condition!, ...loop.updates] : [loop.condition];
  const nodes: Node[] = [];
  for (const part of [
    start,
    ...header,
    ...reads,
    ...needless,
    ...(variable.kind === "taken" ? [variable.statement] : []),
  ]) {
    walk(part, (node) => node !== source && !(view && node === first) && nodes.push(node) > 0);
  }
  const code = view ? first : source;
  const values = variable.values.map(({ whole }) => whole);
  const readsFirst =
    isEvaluatedFirst(context, loop.body, reads[0], mayRead) && !mayThrowBefore(context.code, loop.body, reads[0]);
  return {
    nodes,
    loop: { header: headerOf(loop), source, reads, values, readsFirst },
    ...(view && { renamed: first }),
    ...(code && { moved: { code, to: loop.start } }),
  };
}

function editsOf({ code, textOf }: VisitContext, plan: Plan, write: Write): Edit[] {
  const { text } = code.body.unit.file;
  const { loop, start, source, view, variable, needless } = plan;
  const edits = [start, ...needless]
    .filter((each) => !covers(loop, each))
    .map((each) => removeWithLine(text, each, each === start ? source : undefined));
  let name: string;
  let head: string;
  if (variable.kind === "fresh") {
    name = freshName(code, plan, variable.type);
    const type = variable.values[0].cast?.type;
    head = `${type && commentsOf(text, type) === "" ? textOf(type) : write(variable.type)} ${name}`;
  } else {
    const { declaration, statement } = variable;
    const span = headOf(text, declaration);
    [name, head] = [
      declaration.variables[0].name,
      textOf(span).replace(/\s*[\r\n]\s*/g, commentsOf(text, span) ? "$&" : " "),
    ];
    edits.push(...[...new Set([declaration, statement])].map((each) => removeWithLine(text, each, span)));
  }
  const replaced = variable.values.slice(variable.kind === "taken" ? 1 : 0);
  return [
    ...edits,
    ...replaced.map(({ whole }) => replaceValue(text, whole, name)),
    ...headerEdits(text, loop, `${head} : ${source ? textOf(source) : "this"}${view ? `.${view}()` : ""}`, source),
  ];
}

/** A declaration up to its name, and the brackets after that. */
function headOf(text: string, { start, variables: [{ nameEnd, dimensions }] }: VariableDeclaration): Span {
  let end = nameEnd;
  for (let i = 0; i < 2 * dimensions; i++) end = skipTrivia(text, end) + 1;
  return { start, end };
}

function replaceValue(text: string, value: Expression, name: string): Edit {
  const [before, after] = [value.start - 1, value.end].map((at) => (isIdentifierPart(text[at]) ? " " : ""));
  return replace(value.start, value.end, before + name + commentsOf(text, value) + after);
}

function headerEdits(text: string, loop: Loop, header: string, moved: Span | undefined): Edit[] {
  const keywordEnd = loop.start + loop.kind.length;
  const start = skipTrivia(text, keywordEnd) + 1;
  let end = skipTrivia(text, ((loop.kind === "for" && loop.updates.at(-1)) || loop.condition!).end);
  if (text[end] === ";") end = skipTrivia(text, end + 1);
  const padding = /^ \S/.test(text.slice(start, start + 2)) ? " " : "";
  const inside = replace(start, end, padding + header + commentsOf(text, { start, end }, moved) + padding);
  return loop.kind === "for" ? [inside] : [replace(loop.start, keywordEnd, "for"), inside];
}

// Which keys of a file's `@SuppressWarnings` are needless, and the edits that take them out.

import { bodiesOf, checkBody } from "../check/check.ts";
import { CheckedBody } from "../check/checked-body.ts";
import type { Body } from "../check/facts.ts";
import { LINT_KEYS, possibleWarnings, type Warning } from "../check/warnings/index.ts";
import { removeTokens, removeWithLine } from "../rewrite/removal.ts";
import type { Edit } from "../source/edit.ts";
import type { Span } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import type { Annotation, CompilationUnit, ElementValue, Node } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { isClassNamed } from "../types/predicates.ts";

export interface Suppression {
  readonly annotation: Annotation;
  /** The declaration that it is on. */
  readonly scope: Span;
  readonly values: readonly ElementValue[];
  readonly needless: Set<ElementValue>;
}

const byProgram = new WeakMap<Program, Map<CompilationUnit, readonly Suppression[]>>();

/** Those of a body that have a needless key. Of several around one warning, the innermost is the one that is needed. */
export function needlessIn(code: CheckedBody): Suppression[] {
  const { program, body } = code;
  if (!byProgram.has(program)) byProgram.set(program, new Map());
  const known = byProgram.get(program)!;
  if (!known.has(body.unit)) known.set(body.unit, suppressionsIn(program, body.unit));
  return known.get(body.unit)!.filter(({ annotation, needless }) => {
    if (needless.size === 0 || !belongsTo(body, annotation)) return false;
    const type = code.facts.types.get(annotation.type);
    return type === undefined || isClassNamed(type, "java.lang.SuppressWarnings");
  });
}

/** The annotations that several fields share belong to the first. */
function belongsTo({ node, owner }: Body, annotation: Annotation): boolean {
  if (node.kind === "class") return node.annotations.includes(annotation);
  if (node.start <= annotation.start && annotation.end <= node.end) return true;
  if (node.kind !== "variable" || !node.annotations.includes(annotation)) return false;
  return owner.origin!.node.members.some((each) => each.kind === "variables" && each.variables[0] === node);
}

/** At first, each of their keys counts as needless. */
function writtenIn(unit: CompilationUnit): Suppression[] {
  if (!unit.file.text.includes("SuppressWarnings")) return [];
  const all: Suppression[] = [];
  const seen = new Set<Node>();
  walk(unit, (node) => {
    // A record's component passes its annotations on to members that javac writes.
    if (node.kind === "class") for (const each of node.components) each.annotations.forEach((one) => seen.add(one));
    for (const annotation of "flags" in node || node.kind === "enumConstant" ? node.annotations : []) {
      const value = annotation.elements[0]?.value;
      if (annotation.type.name !== "SuppressWarnings" || value === undefined || seen.has(annotation)) continue;
      seen.add(annotation);
      const values = value.kind === "elementArray" ? value.values : [value];
      const needless = new Set(values.filter((each) => LINT_KEYS.some((key) => isKey(each, key))));
      if (needless.size > 0) all.push({ annotation, scope: node, values, needless });
    }
  });
  return all;
}

function innermostFor(all: readonly Suppression[], { key, offset }: Warning): Suppression | undefined {
  return all.findLast(
    ({ scope, values }) => scope.start <= offset && offset < scope.end && values.some((each) => isKey(each, key)),
  );
}

const byUnit = new WeakMap<CompilationUnit, readonly Suppression[]>();

/** The warnings that javac may print for a body. */
export function unsuppressedWarnings(code: CheckedBody): Warning[] {
  const { unit } = code.body;
  if (!byUnit.has(unit)) byUnit.set(unit, writtenIn(unit));
  return possibleWarnings(code).filter((warning) => !innermostFor(byUnit.get(unit)!, warning));
}

function suppressionsIn(program: Program, unit: CompilationUnit): Suppression[] {
  const all = writtenIn(unit);
  for (const body of all.length > 0 ? bodiesOf(program, unit) : []) {
    const around = all.filter(({ scope }) => scope.start < body.node.end && body.node.start < scope.end);
    if (around.length === 0) continue;
    for (const warning of possibleWarnings(new CheckedBody(program, body, checkBody(program, body)))) {
      const innermost = innermostFor(around, warning);
      for (const each of innermost?.values ?? []) if (isKey(each, warning.key)) innermost!.needless.delete(each);
    }
  }
  return all;
}

function isKey(value: ElementValue, key: string): boolean {
  return value.kind === "literal" && value.value === key;
}

export function removeNeedless(text: string, { annotation, values, needless }: Suppression): Edit[] {
  const kept = values.filter((each) => !needless.has(each));
  if (kept.length === 0) return [removeWithLine(text, annotation)];
  const list = annotation.elements[0].value;
  // One key needs no braces.
  if (kept.length === 1)
    return [removeTokens(text, list.start, kept[0].start), removeTokens(text, kept[0].end, list.end)];
  const last = kept[kept.length - 1];
  const edits = values.flatMap((each, i) =>
    needless.has(each) && each.start < last.start ? removeTokens(text, each.start, values[i + 1].start) : [],
  );
  return last === values.at(-1) ? edits : [...edits, removeTokens(text, last.end, values.at(-1)!.end)];
}

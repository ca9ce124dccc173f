// The checker's entry points. A check is pure: it may be repeated, in any order, and each error belongs to one body.

import type { Program } from "../symbols/program.ts";
import type { ClassDeclaration, CompilationUnit, Member } from "../syntax/tree.ts";
import { work } from "../util/work.ts";
import { checkPart, partsOf } from "./declarations.ts";
import { Environment, Session } from "./environment.ts";
import type { Body, Facts } from "./facts.ts";
import type { Findings } from "./findings.ts";
import { checkRules } from "./rules/index.ts";

export { checkUnit } from "./unit.ts";

/** Those of each class, then those of its member classes. */
export function bodiesOf(program: Program, unit: CompilationUnit): Body[] {
  for (const declaration of unit.classes) program.classIn(unit, declaration);
  const bodies: Body[] = [];
  for (const declaration of classesWithin(unit.classes)) {
    const owner = program.classOf(declaration)!;
    for (const node of partsOf(declaration)) bodies.push({ unit, owner, node });
  }
  return bodies;
}

/** The nodes of `bodiesOf`, in the same order. It needs no symbols. */
export function bodyNodesOf({ classes }: CompilationUnit): Body["node"][] {
  return classesWithin(classes).flatMap(partsOf);
}

function classesWithin(members: readonly Member[]): ClassDeclaration[] {
  return members.filter((member) => member.kind === "class").flatMap((each) => [each, ...classesWithin(each.members)]);
}

export function checkBody(program: Program, body: Body): Facts {
  return addRuleErrors(program, body, resolveBody(program, body));
}

/** For those who ask only what the code means. It has the types and bindings of `checkBody`, but not all of its errors. */
export function resolveBody(program: Program, body: Body): Findings {
  work.bodiesChecked++;
  const session = new Session(program);
  checkPart(body.node, Environment.ofClass(session, program.classOf(body.owner.origin!.node)!));
  return session.facts;
}

/** Adds the errors that `resolveBody` leaves out to its facts, and returns those. */
export function addRuleErrors(program: Program, body: Body, facts: Findings): Facts {
  facts.diagnostics.push(...checkRules(program, body, facts));
  facts.diagnostics.sort((a, b) => a.place.start - b.place.start);
  return facts;
}

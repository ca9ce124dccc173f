// Explains a value that does not fit where it goes.

import type { Note } from "../source/diagnostic.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import type { Call, Expression } from "../syntax/tree.ts";
import { skipParentheses } from "../syntax/walk.ts";
import { isCastable } from "../types/casting.ts";
import { PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { isAssignable } from "../types/conversion.ts";
import { describe, describeArgument } from "../types/describe.ts";
import { isObject, isProper, isUnknown } from "../types/predicates.ts";
import type { Type } from "../types/type.ts";
import { type Environment, nameSpan } from "./environment.ts";
import { current, type OpenVariable } from "./inference/bounds.ts";
import { approximate } from "./inference/resolution.ts";

/** A longer chain shows only its last links. */
const MAX_LINKS = 8;

/** The type after each call of a chain, so that the reader sees where it went astray. */
export function chainNotes(end: Expression, env: Environment): Note[] | undefined {
  const links: Call[] = [];
  for (let link: Expression | undefined = skipParentheses(end); link?.kind === "call"; link = link.target) {
    if (links.length < MAX_LINKS) links.unshift(link);
  }
  if (links.length < 2) return undefined;
  return links.map((link) => ({
    message: `\`${link.name}\` gives \`${describe(env.facts.types.get(link) ?? UNKNOWN)}\``,
    place: placeOf(env.scope.unit.file, nameSpan(link)),
  }));
}

/** "`List<T>` is needed", with the declared bounds of the type parameters that nothing has decided yet. */
export function describeNeed(target: Type): string {
  const limits = new Set<string>();
  const wanted = approximate(target, ({ parameter }) => {
    if (parameter.captured === undefined && !isObject(parameter.upper)) {
      limits.add(`\`${parameter.name} extends ${describe(parameter.upper)}\``);
    }
    return parameter;
  });
  return `\`${describeArgument(wanted)}\` is needed${limits.size > 0 ? `, with ${[...limits].join(" and ")}` : ""}`;
}

export function reportMismatch(node: Expression, found: Type, target: Type, env: Environment): void {
  const wanted = approximate(target);
  const need = describeNeed(target);
  // What the value would have decided is now unknown, so that no second error follows.
  env.bounds.subtype(UNKNOWN, target);
  const constant = env.facts.constantOf(node);
  if (
    typeof constant === "number" &&
    found === PRIMITIVES.int &&
    isProper(target) &&
    isAssignable(env.types, found, wanted, 0)
  ) {
    const fitsByValue = isAssignable(env.types, found, wanted, constant);
    const message = fitsByValue
      ? `this is \`int\`, but ${need}`
      : `the constant ${constant} does not fit in \`${describe(wanted)}\``;
    const help = fitsByValue ? "A constant is not narrowed as an argument: cast it." : "Use a wider type.";
    return env.report(node, fitsByValue ? "incompatible-types" : "constant-out-of-range", message, { help });
  }
  const notes = chainNotes(node, env);
  // In a chain it is the last link that gives the wrong type.
  const span = notes && node.kind === "call" ? { start: node.nameStart, end: node.end } : node;
  const given = found.kind === "void" ? "this call gives no value" : `this is \`${describe(found)}\``;
  env.report(span, "incompatible-types", `${given}, but ${need}`, { notes, help: helpFor(found, wanted, env) });
}

function helpFor(found: Type, wanted: Type, env: Environment): string | undefined {
  if (wanted.kind === "variable" && wanted.captured !== undefined) {
    return "A wildcard stands for one unknown type, so this value may not be of it. Name the type instead of the wildcard.";
  }
  if (found.kind === "primitive" && wanted.kind === "primitive" && isCastable(env.types, found, wanted)) {
    return `The conversion may lose information. If that is meant, cast it with \`(${wanted.name})\`.`;
  }
  return undefined;
}

/** Reports the variables for which resolution found no type. */
export function reportUnsolved(span: Span, variables: readonly OpenVariable[], env: Environment): void {
  if (variables.length === 0) return;
  const variable = variables.find(({ isCapture }) => !isCapture) ?? variables[0];
  const notesOn = (bounds: readonly Type[], relation: string): Note[] =>
    [...new Set(bounds.map(current))]
      .filter((bound) => isProper(bound) && !isUnknown(bound))
      .map((bound) => ({ message: `it must be ${relation}\`${describeArgument(bound)}\`` }));
  env.report(span, "cannot-infer", `no type suits \`${variable.parameter.name}\` in this call`, {
    notes: [
      ...notesOn(variable.equal, ""),
      ...notesOn(variable.lower, "a supertype of "),
      ...notesOn(variable.upper, "a subtype of "),
    ],
  });
}

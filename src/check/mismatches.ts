// Explains a value that does not fit where it goes.

import type { Note } from "../source/diagnostic.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import type { Call, Expression } from "../syntax/tree.ts";
import { skipParentheses } from "../syntax/walk.ts";
import { isCastable } from "../types/casting.ts";
import { PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { isAssignable } from "../types/conversion.ts";
import { describe, describeArgument } from "../types/describe.ts";
import { isProper, isUnknown } from "../types/predicates.ts";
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

export function reportMismatch(node: Expression, found: Type, target: Type, env: Environment): void {
  const wanted = approximate(target);
  // What the value would have decided is now unknown, so that no second error follows.
  env.bounds.subtype(UNKNOWN, target);
  const name = describeArgument(wanted);
  const constant = env.facts.constantOf(node);
  if (
    typeof constant === "number" &&
    found === PRIMITIVES.int &&
    isAssignable(env.types, found, wanted, 0) &&
    isProper(target)
  ) {
    return env.report(node, "constant-out-of-range", `the constant ${constant} does not fit in \`${name}\``, {
      help: "Use a wider type.",
    });
  }
  const message =
    found.kind === "void"
      ? `this call gives no value, but \`${name}\` is needed`
      : `this is \`${describe(found)}\`, but \`${name}\` is needed`;
  env.report(node, "incompatible-types", message, { notes: chainNotes(node, env), help: helpFor(found, wanted, env) });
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

// Finds the comparisons and look-ups that the generic signatures of a retry would spoil. The solver takes those signatures for
// the user's own, so its check of meaning passes over the code whose types follow from them alone.
//
// Before: zip(xs, ys, (a, b) -> a == b)
// After:  zip(xs, ys, (a, b) -> (int) a == b)

import { bodiesOf, checkBody } from "../../src/check/check.ts";
import type { Facts } from "../../src/check/facts.ts";
import type { RetryContext, RetryResult } from "../../src/codemod-api/api.ts";
import { lookedUpArgument } from "../../src/jdk/typing.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { placeOf } from "../../src/source/source-file.ts";
import type { Program } from "../../src/symbols/program.ts";
import { lacksTypes } from "../../src/syntax/dialect.ts";
import type { Call, CompilationUnit, Expression, Node } from "../../src/syntax/tree.ts";
import { PRIMITIVES, UNKNOWN } from "../../src/types/construct.ts";
import { numericOf } from "../../src/types/conversion.ts";
import { hasUnknown } from "../../src/types/predicates.ts";
import { isPrimitiveSubtype } from "../../src/types/subtyping.ts";
import { asSuper } from "../../src/types/supertypes.ts";
import type { PrimitiveType } from "../../src/types/type.ts";
import { castOf } from "./number-casts.ts";

export function castWrittenBoxes({ writtenProgram, isEditable }: RetryContext, result: RetryResult): Fix[] {
  const program = writtenProgram();
  return program.units
    .filter((unit) => lacksTypes(unit) && isEditable(unit))
    .flatMap((unit) => {
      const typed = result.program.units.find(({ file }) => file.path === unit.file.path)!;
      const casts = new Map<string, PrimitiveType>();
      for (const [node, facts] of expressionsIn(result.program, typed)) {
        const to = node.kind === "call" ? castForLookup(node, facts) : castForComparison(node, facts);
        if (to !== undefined) casts.set(keyOf(result.originalPlace(placeOf(typed.file, operandsOf(node)[0]))), to);
      }
      return (casts.size > 0 ? expressionsIn(program, unit) : []).flatMap(([node, { types }]) => {
        const operands = operandsOf(node);
        // Types that the user has written keep Java's meaning.
        const isChosen = operands.some((each) => hasUnknown(types.get(each) ?? UNKNOWN));
        const to = isChosen ? casts.get(keyOf(operands[0])) : undefined;
        return to ? castOf(unit, operands[0], to) : [];
      });
    });
}

function keyOf({ start, end }: Pick<Node, "start" | "end">): string {
  return `${start}:${end}`;
}

function expressionsIn(program: Program, unit: CompilationUnit): [Node, Facts][] {
  return bodiesOf(program, unit).flatMap((body) => {
    const facts = checkBody(program, body);
    return [...facts.types.keys()].map((node): [Node, Facts] => [node, facts]);
  });
}

/** The two sides of a comparison, or the key and the collection of a look-up. The first is the one to cast. */
function operandsOf(node: Node): readonly Expression[] {
  if (node.kind === "binary") return ["==", "!="].includes(node.operators[0]) ? node.operands.slice(0, 2) : [];
  return node.kind === "call" && node.target && node.arguments.length > 0 ? [node.arguments[0], node.target] : [];
}

function castForComparison(node: Node, { types }: Facts): PrimitiveType | undefined {
  const [a, b] = operandsOf(node).map((each) => types.get(each));
  return a?.kind === "class" && a === b ? numericOf(a) : undefined;
}

function castForLookup(node: Call, { types, invocations }: Facts): PrimitiveType | undefined {
  const method = invocations.get(node)?.method;
  const index = method?.parameterTypes[0]?.kind === "class" ? lookedUpArgument(method) : undefined;
  const [key, receiver] = operandsOf(node).map((each) => types.get(each));
  const elements = index === undefined || !receiver ? undefined : asSuper(receiver, method!.owner)?.arguments[index];
  const [given, held] = [key, elements].map((type) => type && numericOf(type));
  if (given === undefined || elements === undefined || given === held) return undefined;
  if (held !== undefined) return isPrimitiveSubtype(given, held) ? held : undefined;
  const isIndex =
    node.name === "remove" &&
    method!.owner.methods.get("remove")!.some(({ parameterTypes }) => parameterTypes[0] === PRIMITIVES.int);
  return isIndex && given === PRIMITIVES.int && elements !== method!.owner.types.object ? given : undefined;
}

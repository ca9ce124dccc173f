// Casts the boxes that the generic signatures of a retry would have compared or looked up wrongly. The solver sees those signatures as
// written, and so has no constraint for the code whose types follow from them alone.
//
// Before: zip(xs, ys, (a, b) -> a == b)
// After:  zip(xs, ys, (a, b) -> (int) a == b)

import { bodiesOf, checkBody } from "../../src/check/check.ts";
import type { Facts } from "../../src/check/facts.ts";
import type { RetryContext, RetryResult } from "../../src/codemod-api/api.ts";
import { misusedBox } from "../../src/infer/index.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { placeOf, type Span } from "../../src/source/source-file.ts";
import type { Program } from "../../src/symbols/program.ts";
import { lacksTypes } from "../../src/syntax/dialect.ts";
import type { CompilationUnit, Expression, Node } from "../../src/syntax/tree.ts";
import { isExpression } from "../../src/syntax/walk.ts";
import { hasUnknown } from "../../src/types/predicates.ts";
import { castOf } from "./number-casts.ts";

export function castWrittenBoxes({ writtenProgram, isEditable }: RetryContext, result: RetryResult): Fix[] {
  const program = writtenProgram();
  return program.units
    .filter((unit) => lacksTypes(unit) && isEditable(unit))
    .flatMap((unit) => {
      const typed = result.program.units.find(({ file }) => file.path === unit.file.path)!;
      const misuses = expressionsIn(result.program, typed).flatMap(([node, facts]) => misusedBox(node, facts) ?? []);
      if (misuses.length === 0) return [];
      const written = new Map(expressionsIn(program, unit).map((each) => [keyOf(each[0]), each]));
      const originalOf = (node: Node) => written.get(keyOf(result.originalPlace(placeOf(typed.file, node))));
      return misuses.flatMap(({ operand, other, cast }) => {
        const originals = [operand, other].map(originalOf);
        // Types that the user has written keep Java's meaning.
        const isChosen = originals.some((each) => !each || hasUnknown(each[1].types.get(each[0])!));
        return cast && isChosen && originals[0] ? castOf(unit, originals[0][0], cast) : [];
      });
    });
}

function keyOf({ start, end }: Span): string {
  return `${start}:${end}`;
}

function expressionsIn(program: Program, unit: CompilationUnit): [Expression, Facts][] {
  return bodiesOf(program, unit).flatMap((body) => {
    const facts = checkBody(program, body);
    return [...facts.types.keys()].filter(isExpression).map((node): [Expression, Facts] => [node, facts]);
  });
}

// What a body should mean after fixes that leave some of its calls to the compiler.

import type { Implicit } from "../../rewrite/fix.ts";
import { SpanIndex } from "../../source/span-index.ts";
import type { Meaning } from "./bindings.ts";

/** The meanings of the old body, as the new one must have them. */
export function expectedAfter(meanings: Meaning[], changes: readonly Implicit[]): Meaning[] {
  if (changes.length === 0) return meanings;
  const gone = new Set(changes.flatMap(({ nodes }) => nodes));
  const renamed = new Set(changes.flatMap(({ renamed }) => renamed ?? []));
  const moves = new SpanIndex<NonNullable<Implicit["moved"]>>();
  for (const { moved } of changes) if (moved) moves.add(moved.code, moved);
  const placeOf = ({ node }: Meaning): number => {
    const move = moves.at(node.start);
    return move !== undefined && node.end <= move.code.end ? move.to : node.start;
  };
  const kept = meanings
    .filter(({ node }) => !gone.has(node))
    .map((meaning) => (renamed.has(meaning.node) ? { ...meaning, method: undefined } : meaning));
  return changes.some(({ moved }) => moved) ? kept.sort((a, b) => placeOf(a) - placeOf(b)) : kept;
}

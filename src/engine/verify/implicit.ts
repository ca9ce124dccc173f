// What a body should mean after fixes that leave some of its calls to the compiler.

import type { Implicit } from "../../rewrite/fix.ts";
import type { Meaning } from "./bindings.ts";

/** The meanings of the old body, as the new one must have them. */
export function expectedAfter(meanings: Meaning[], changes: readonly Implicit[]): Meaning[] {
  if (changes.length === 0) return meanings;
  const gone = new Set(changes.flatMap(({ nodes }) => nodes));
  const renamed = new Set(changes.flatMap(({ renamed }) => renamed ?? []));
  const moves = changes.flatMap(({ moved }) => moved ?? []);
  const placeOf = ({ node }: Meaning): number =>
    moves.find(({ code }) => code.start <= node.start && node.end <= code.end)?.to ?? node.start;
  const kept = meanings
    .filter(({ node }) => !gone.has(node))
    .map((meaning) => (renamed.has(meaning.node) ? { ...meaning, method: undefined } : meaning));
  return moves.length === 0 ? kept : kept.sort((a, b) => placeOf(a) - placeOf(b));
}

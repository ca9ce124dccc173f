// Tells a collection that really holds unrelated classes from one whose class is only not proven. For the first, `Object` and `?`
// are the true arguments, as no narrower one could be written later.
//
//   Font font(Map style) { return (Font) style.get("font"); }   Color color(Map style) { return (Color) style.get("color"); }
//   font(style);  color(style);                                 one map has both, so each method takes a `Map<?, ?>`

import { isObject } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { aliasesBefore, reach, reachTest, successors, type Vertex } from "../graph/vertex.ts";
import { type Head, headsOf, isUseful, joinHeads } from "../model/head.ts";
import type { Placeholder } from "../model/placeholder.ts";
import type { Solution } from "./solution.ts";

/** One map may be passed through a thousand methods. Unrelated casts are looked for within this many vertices of each. */
const NEARBY = 256;

const tests = new WeakMap<Solution, (vertex: Vertex) => boolean>();

/** Whether the values of some collection that is assigned to a vertex are cast to classes that have nothing useful in common. */
export function mixesClasses(solution: Solution, vertex: Vertex): boolean {
  return cached(tests, solution, () => reachTest(aliasesBefore, (each) => areCastApart(solution, [each])))(vertex);
}

/** The same for what a collection class holds, by its own code alone. Each of its users may hold another class in it. */
export function mixesOwnValues(solution: Solution, { out, placeholder }: Vertex): boolean {
  const own = out.filter(({ cause }) => cause.body.owner === placeholder.site!.owner);
  return areCastApart(
    solution,
    own.map(({ to }) => to),
    ({ site }) => site?.position !== "result",
  );
}

const classTests = new WeakMap<Solution, (vertex: Vertex) => boolean>();

/** Whether a vertex is the argument of such a class's supertype, or an instance of the class is assigned to it. */
export function comesFromMixingClass(solution: Solution, vertex: Vertex): boolean {
  const isMixing = (each: Vertex): boolean =>
    each.placeholder.site?.position === "supertype" && mixesOwnValues(solution, each);
  return cached(classTests, solution, () => reachTest(aliasesBefore, isMixing))(vertex);
}

function areCastApart(
  { graph }: Solution,
  starts: readonly Vertex[],
  passesOn: (placeholder: Placeholder) => boolean = () => true,
): boolean {
  let left = NEARBY;
  const casts = [...reach(starts, (vertex) => (left-- > 0 && passesOn(vertex.placeholder) ? successors(vertex) : []))]
    .flatMap(({ demands }) => demands)
    .flatMap(({ demand }): Type | [] => (demand.kind === "cast" && !isObject(demand.type) ? demand.type : []));
  const classes = casts.flatMap(headsOf).filter(isUseful);
  const joined = classes.reduce<readonly Head[]>((heads, each) => joinHeads(graph.types, heads, [each]), []);
  return classes.length > 1 && !joined.some(isUseful);
}

/** Whether the code puts a plain `Object` into this very vertex. */
export function isGivenObjects({ lowers }: Vertex): boolean {
  return lowers.some(({ type, cause }) => isObject(type) && cause.kind === "flow");
}

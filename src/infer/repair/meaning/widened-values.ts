// Finds the declarations that widen a number which is then printed, and so change how it looks.
//
//     show(value) { println(value); }      show(3);     show(2.5);     // an `Object`
//     same(value) { return value; }        same(3);     same(2.5);     // a type parameter
//     square(x) { return x * x; }          square(3);   square(2.5);   // a copy for each
//
// The same goes for a number that is only put into a box, which shows its class, and for one that is divided where its method or
// class could be generic.
//
// A number that is kept in a field and computed with, or that is divided, is otherwise one quantity and widens: a balance, a mean.

import { placeOf } from "../../../source/source-file.ts";
import { Flag } from "../../../syntax/tree.ts";
import { classType, PRIMITIVES, UNKNOWN } from "../../../types/construct.ts";
import { isStatic } from "../../../types/predicates.ts";
import type { PrimitiveType } from "../../../types/type.ts";
import type { Vertex } from "../../graph/vertex.ts";
import type { Cause } from "../../model/constraint.ts";
import { headsOf } from "../../model/head.ts";
import type { Override } from "../../model/overrides.ts";
import { isPlaceholder } from "../../model/placeholder.ts";
import { nameOfSite, type Site } from "../../model/site.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SolverView } from "../../solve/rounds.ts";
import type { RepairState } from "../protocol.ts";
import { canPin } from "./boxed-numbers.ts";
import type { Misreading } from "./misreadings.ts";
import {
  computationsOn,
  computedFrom,
  holdersOf,
  isDivided,
  numberOf,
  printingOf,
  printsDifferently,
} from "./printed-values.ts";

export function widenedAndPrinted(state: RepairState, solution: Solution, site: Site): Misreading | undefined {
  const { solver, gained } = state;
  const { graph } = solution;
  if (site.opens !== "type" || !isPlaceholder(site.type) || !solver.sites.isOpen(site)) return undefined;
  const vertex = graph.vertexOf(site.type);
  const widened = vertex.mixesNumbers && canPin(solver, vertex) ? widenedInflow(vertex) : undefined;
  if (widened === undefined) return undefined;
  const holders = holdersOf(vertex);
  const computations = holders.flatMap((each) => computationsOn(graph, each));
  const subject = genericSubject(solver, solution, site, holders, computations);
  // Instances that can each have a type of their own hold no one quantity, so what their users compute counts too.
  const results =
    subject?.position === "field" ? [...computedFrom(graph, [vertex])] : resultsOf(solver, solution, vertex);
  const printing = results.map((each) => printingOf(graph, each)).find((each) => each !== undefined);
  const isShown =
    computations.length === 0
      ? holders.some(isBoxed)
      : subject !== undefined && holders.some((each) => each.isTypeArgument || isDivided(each));
  if (printing === undefined && !isShown) return undefined;
  const { cause, type } = widened;
  const found: Misreading = {
    overrides: [],
    casts: [],
    vertices: [vertex],
    error: {
      code: "misleading-type",
      severity: "error",
      message: `${nameOfSite(site)} would widen this \`${type.name}\` to \`${numberOf(vertex.heads[0])!.name}\`, which prints differently`,
      place: placeOf(cause.body.unit.file, cause.span),
      notes: printing && [{ message: "it is printed here", place: placeOf(printing.body.unit.file, printing.span) }],
      help: `Write the type of ${nameOfSite(site)} by hand.`,
    },
  };
  const mendedBy = (override: Override): Misreading => ({ ...found, overrides: [override] });
  if (subject !== undefined && !gained.forced.has(subject)) return mendedBy({ kind: "force-generic", subject });
  const isKept = results.some((each) => positionOf(each) === "field");
  const isHandedOut = isKept && holders.some((each) => positionOf(each) === "result" && each.placeholder.site!.exposed);
  if (computations.length === 0 && !isHandedOut)
    return mendedBy({ kind: "pin", placeholder: vertex.placeholder, head: graph.types.object });
  // A `char` that is computed with as an `int` is a code point, as in `range(' ', 127)`.
  const isPassed = site.position === "parameter" && cause.body.node !== site.method && type !== PRIMITIVES.char;
  return printing && isPassed && canCopy(site) && !isKept && !results.some(isDivided)
    ? { ...found, copied: site }
    : undefined;
}

/** Whether no method overrides that of a parameter, so that copies of it take all its calls. */
export function canCopy({ method }: Site): boolean {
  return (method!.flags & (Flag.Static | Flag.Private)) !== 0;
}

/** Whether its numbers go into a collection, a look-up or a record, whose `toString` and `equals` see their class. */
export function isBoxed({ isTypeArgument, demands, placeholder: { site } }: Vertex): boolean {
  const isComponent = site?.position === "field" && site.owner.form === "record" && !site.exposed;
  return isTypeArgument || isComponent || demands.some(({ demand }) => demand.kind === "peer" && demand.lookup);
}

function positionOf({ placeholder }: Vertex): Site["position"] | undefined {
  return placeholder.site?.position;
}

/** A value that looks different in the vertex. The `0` that a variable starts with stands for the zero of any type. */
function widenedInflow({
  heads,
  lowers,
  into,
  placeholder,
}: Vertex): { type: PrimitiveType; cause: Cause } | undefined {
  const own = numberOf(heads[0]);
  const { declaration } = placeholder.site!;
  const start = declaration?.kind === "variable" ? declaration.initializer : undefined;
  const inflow = [
    ...lowers.map(({ type, cause }) => ({ type: numberOf(headsOf(type)[0]), cause })),
    ...into.map(({ from, cause }) => ({ type: numberOf(from.heads[0]), cause })),
  ];
  for (const { type, cause } of inflow) {
    const isZero = cause.node?.kind === "literal" && (cause.node === start || cause.node.value === 0);
    const isPassed = placeholder.site!.position === "parameter";
    if (own && type && cause.kind === "flow" && (isPassed || !isZero) && printsDifferently(type, own))
      return { type, cause };
  }
  return undefined;
}

/** The vertices that would be integral if the method's mixed parameters were, also through a call such as `Math.max`. */
function resultsOf({ sites }: SolverView, { graph }: Solution, vertex: Vertex): Vertex[] {
  const { method, position } = vertex.placeholder.site!;
  if (position !== "parameter") return holdersOf(vertex);
  const vertexOf = (site: Site | undefined): Vertex[] =>
    site && isPlaceholder(site.type) ? [graph.vertexOf(site.type)] : [];
  const mixed = method!.parameters.flatMap((each) => vertexOf(sites.siteOf(each))).filter((each) => each.mixesNumbers);
  const found = computedFrom(graph, [vertex, ...mixed]);
  const overloadsNumbers = ({ waiters }: Vertex): boolean =>
    waiters.some((each) => each.kind === "overload" && each.rows.flat().every(({ kind }) => kind === "primitive"));
  const result = vertexOf(sites.siteOf(method!)).filter(
    ({ heads, lowers }) => heads[0] === vertex.heads[0] && lowers.some(({ cause }) => cause.node?.kind === "call"),
  );
  return [...([...found].some(overloadsNumbers) ? computedFrom(graph, [...found, ...result]) : found)];
}

/** The parameter or field that can be a type parameter, as its own method or class only hands the values out again. */
function genericSubject(
  solver: SolverView,
  solution: Solution,
  site: Site,
  holders: readonly Vertex[],
  computations: readonly Cause[],
): Site | undefined {
  const held = holders.flatMap(({ placeholder }) => placeholder.site ?? []).filter(({ owner }) => owner === site.owner);
  const field = held.find(({ position }) => position === "field");
  if (field === undefined) {
    const isReturned = held.some(({ position, method }) => position === "result" && method === site.method);
    const computes = computations.some(({ body }) => body.node === site.method);
    return site.position === "parameter" && isReturned && !computes ? site : undefined;
  }
  // A `T extends Number` has `doubleValue()`.
  const needsPrimitive = (each: Cause): boolean => each.kind !== "demand" || each.demand.kind !== "member";
  const computes = computations.some((each) => each.body.owner === site.owner && needsPrimitive(each));
  return !isStatic(field.declaration!) && !computes && hasSeparateInstances(solver, solution, site, computations)
    ? field
    : undefined;
}

/**
 * Whether the instances of a class can have type arguments of their own: there are several, not all made from the same numbers, and those that meet in one variable
 * or collection were made from the same types.
 */
function hasSeparateInstances(
  { entries }: SolverView,
  { graph }: Solution,
  { owner }: Site,
  computations: readonly Cause[],
): boolean {
  // A method that does not compute with the numbers, such as `length(list)`, can take instances of any type.
  const mixesInstances = ({ placeholder: { site } }: Vertex): boolean =>
    site?.owner !== owner &&
    (site?.position !== "parameter" || computations.some(({ body }) => body.node === site.method));
  const madeFrom = new Map<Vertex, string>();
  const separate = new Set<unknown>();
  for (const { body, facts, generated } of entries.values()) {
    for (const [node, { method }] of body.owner === owner ? [] : facts.invocations) {
      if ((node.kind !== "new" && node.kind !== "call") || method?.owner !== owner) continue;
      const isFactory = isStatic(method) && headsOf(facts.types.get(node) ?? UNKNOWN)[0] === classType(owner);
      if (node.kind === "call" && !isFactory) continue;
      const types = node.arguments.map((each) => numberOf(headsOf(facts.types.get(each) ?? UNKNOWN)[0])?.name).join();
      const holders = generated.constraints.flatMap((each) =>
        each.kind === "flow" && each.node === node && isPlaceholder(each.to)
          ? holdersOf(graph.vertexOf(each.to)).filter(mixesInstances)
          : [],
      );
      const hasNumbers = /\w/.test(types);
      // `Result.failure("…")` has no number, and goes with any.
      if (!hasNumbers && node.kind === "call") continue;
      if (holders.some((each) => (madeFrom.get(each) ?? types) !== types)) return false;
      if (!holders.some((each) => madeFrom.has(each))) separate.add(hasNumbers ? types : node);
      for (const each of holders) madeFrom.set(each, types);
    }
  }
  return separate.size > 1;
}

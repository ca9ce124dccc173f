// The moves that give a placeholder near an error another class: one that is named, or the next one in its ranking.

import { distinct } from "../../../util/collections.ts";
import { originsOf, upstreamOf } from "../../graph/provenance.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import { predecessors, reach, successors, type Vertex } from "../../graph/vertex.ts";
import { canStayVar, KEPT_VAR } from "../../model/exclusion.ts";
import { ancestorsOfHead, type Head, headsOf, isBelow, isGenericClass, isUseful } from "../../model/head.ts";
import { exclude, INHERITED } from "../../model/overrides.ts";
import { isPlaceholder, type Placeholder } from "../../model/placeholder.ts";
import { isOpenToCallers } from "../../resolve/open-parameters.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { type Attempt, type ErrorContext, MISMATCHES } from "../error-context.ts";
import { dropInherited } from "../inherited-results.ts";
import type { RepairState } from "../protocol.ts";

/** Candidates after the first few are hardly ever meant, and each costs two rounds. */
const MAX_BANS = 3;

/** The code of the error for a `catch` of a checked exception that nothing throws. */
const NEVER_THROWN = "never-thrown";

function pinning(placeholders: readonly Placeholder[], head: Head): Attempt {
  return {
    subject: `${Math.min(...placeholders.map(({ id }) => id))} as ${head.kind === "array" ? "array" : head.id}`,
    overrides: placeholders.map((placeholder) => ({ kind: "pin", placeholder, head })),
  };
}

/** Gives a placeholder a class that the error suggests, and that its own uses allow. */
export function* pinClass(error: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  const { solution, touched, upstream } = error;
  const { types } = solution.graph;
  for (const vertex of distinct([...touched, ...upstream])) {
    if (vertex.exact !== undefined || vertex.chosen === undefined || solver.overrides.pinOf(vertex.placeholder))
      continue;
    const heads = [...otherOverloads(error, vertex), ...inferredTargets(error, vertex)];
    for (const head of distinct(heads))
      if (head !== vertex.chosen && failedUse(types, vertex, head) === undefined)
        yield pinning([vertex.placeholder], head);
  }
}

/**
 * The parameter types of the overloads that a value is passed to. One that is both a `FileFilter` and a `FilenameFilter` is
 * declared as one of them, for `listFiles(filter)`. One that nothing decides may mean `encode(String)`, not `encode(Object)`.
 */
function otherOverloads({ code, touched, upstream }: ErrorContext, vertex: Vertex): Head[] {
  const { placeholder, chosen, fallback } = vertex;
  const isAmbiguous = code === "ambiguous-call" && touched.includes(vertex);
  const isUndecided = fallback !== undefined && upstream.has(vertex) && !isUseful(chosen!);
  if (placeholder.site === undefined || !(isAmbiguous || isUndecided)) return [];
  return [...(isUndecided ? reach([vertex], successors) : [vertex])]
    .flatMap(({ demands }) => demands)
    .flatMap(({ demand }) => (demand.kind === "oneOf" && (isAmbiguous || demand.isOwn) ? demand.types : []))
    .flatMap(headsOf)
    .filter((head) => (isUndecided ? isUseful(head) : isBelow(chosen!, head)));
}

/** Gives an array that nothing fills the element type of an overload that it is passed to, as in `new String(day.clone())`. */
export function* pinElement({ solution: { graph }, touched, code }: ErrorContext): Generator<Attempt> {
  for (const { shapes, demands } of code === "no-applicable-method" ? touched : []) {
    const element = shapes.find((shape) => shape.kind === "array")?.element;
    if (element === undefined || !isPlaceholder(element)) continue;
    const vertex = graph.vertexOf(element);
    const offered = demands
      .flatMap(({ demand }) => (demand.kind === "oneOf" ? demand.types : []))
      .flatMap((type) => (type.kind === "array" ? headsOf(type.element) : []));
    for (const head of vertex.exact === undefined ? distinct(offered) : [])
      if (head !== vertex.chosen && failedUse(graph.types, vertex, head) === undefined) yield pinning([element], head);
  }
}

/** In `Stream.of(x).sorted()`, Java infers from `x` alone, so `x` must have the very type that the stream needs. */
function inferredTargets({ touched, failing, code }: ErrorContext, vertex: Vertex): Head[] {
  if (failing !== undefined || !MISMATCHES.has(code) || !touched.includes(vertex)) return [];
  if (vertex.placeholder.role === "element" || vertex.chosen!.kind !== "class") return [];
  const inferred = reach([vertex], (each) =>
    each.exact ? [] : successors(each).filter(({ placeholder }) => !placeholder.site),
  );
  return [...inferred]
    .flatMap(successors)
    .flatMap((to) => (to.isTypeArgument && (to.exact || !to.placeholder.site) ? (to.chosen ?? []) : []))
    .filter((head) => isUseful(head) && head !== vertex.chosen)
    .slice(0, 1);
}

/** Rules out a class that was one of several, so that the next one is taken. */
export function* banClass(error: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  const { solution, touched, upstream, receivers } = error;
  const abstractions = [...upstreamOf(solution.graph, [...touched, ...receivers()])].filter((each) =>
    isWiderThanItsEvidence(solution, each),
  );
  // In `action.apply(location)`, what is asked of `location` may come from a wrong guess for `action`.
  const doubtful = touched.filter((each) => each.heads.length > 1 || (each.fallback !== undefined && isCalled(each)));
  const guesses = [...upstream, ...doubtful].filter((each) => hasNextCandidate(error, solver, each));
  for (const { placeholder, chosen } of distinct([...abstractions, ...guesses]))
    yield { subject: placeholder, mode: "cumulative", overrides: [{ kind: "ban", placeholder, head: chosen! }] };
}

/** `read(in) { try { in.close(); } catch (IOException e) { … } }` needs a class whose `close()` throws. */
function hasNextCandidate(error: ErrorContext, { overrides }: SolverView, vertex: Vertex): boolean {
  const { placeholder, fallback, chosen, heads } = vertex;
  if (placeholder.site === undefined || chosen === undefined) return false;
  if (overrides.pinOf(placeholder) || overrides.on(placeholder).length >= MAX_BANS) return false;
  if (fallback !== undefined)
    return (
      fallback.rule !== "default" && (fallback.options.length > 1 || fallback.rule === "function" || isCalled(vertex))
    );
  if (error.failing !== undefined && error.upstream.has(vertex)) return false;
  const left = heads.filter((each) => isUseful(each) && !overrides.isBanned(placeholder, each));
  return left.length > 1 || (error.code === NEVER_THROWN && canWiden(error.solution, vertex));
}

function isCalled({ demands, fallback }: Vertex): boolean {
  return fallback?.rule === "members" || demands.some(({ demand }) => demand.kind === "member");
}

/** Whether a useful supertype would do for a vertex's own uses. Its methods may throw more than the overriding ones. */
function canWiden(solution: Solution, vertex: Vertex): boolean {
  const { types } = solution.graph;
  const supertypes = vertex.exact !== undefined ? [] : ancestorsOfHead(types, solution.headOf(vertex)!).slice(1);
  return isCalled(vertex) && supertypes.some((each) => isUseful(each) && failedUse(types, vertex, each) === undefined);
}

/**
 * Whether a public parameter has an abstraction that its own uses allow, though what comes of those uses may need more.
 *
 *     public owner(member) { return member.raw().getDeclaringClass(); }   // a `RawField`, whose `raw()` returns a `Field`
 */
function isWiderThanItsEvidence({ graph }: Solution, vertex: Vertex): boolean {
  const { placeholder, chosen, heads, into } = vertex;
  if (!isOpenToCallers(vertex) || chosen?.kind !== "class" || !isUseful(chosen) || heads.includes(chosen)) return false;
  return (
    graph.world.canName(placeholder.site!, heads[0]) &&
    isBelow(heads[0], chosen) &&
    into.every(({ from, substitution }) => substitution || from.chosen !== chosen)
  );
}

/** Lets an overriding method have a narrower result than the overridden one, as when a call on it finds no member. */
export function* narrowResults({ solution, upstream, touched, code, key }: ErrorContext): Generator<Attempt> {
  const isInherited = ({ weakBounds, heads }: Vertex): boolean =>
    weakBounds.includes(INHERITED) && heads[0]?.kind === "class";
  // In `builder.add(a).put(b).own()` each narrower result leads to the next overriding method.
  const chained = code === "unresolved-member" ? touched.filter(isInherited) : [];
  if (chained.length > 0) yield { subject: key, mode: "cumulative", overrides: dropInherited(solution, chained) };
  for (const vertex of [...upstream].filter(isInherited))
    yield { subject: vertex.placeholder.site ?? vertex.placeholder, overrides: dropInherited(solution, [vertex]) };
}

/**
 * Generic code takes the generic supertype of the one class that its callers bring, so that it can name its own variables.
 *
 *     class Reader<T> { parser;   T read(String text) { return parser.parse(text); } }   new Reader<>(new DateParser());
 */
export function* useGenericSupertypes({ solution, touched, receivers }: ErrorContext): Generator<Attempt> {
  const { types } = solution.graph;
  for (const vertex of distinct([...touched, ...receivers()])) {
    const { site, role } = vertex.placeholder;
    const [head] = vertex.heads;
    if (site?.opens !== "type" || role !== "value" || head?.kind !== "class" || isGenericClass(head)) continue;
    if (site.owner.typeParameters.length === 0 && !site.method?.typeParameters.length) continue;
    const isAlike = (each: Vertex): boolean =>
      each.heads[0] === head && each.exact === undefined && each.placeholder.site?.owner === site.owner;
    const holders = [...reach([vertex], (each) => [...predecessors(each), ...successors(each)].filter(isAlike))];
    const serves = (supertype: Head): boolean =>
      holders.every((each) => failedUse(types, each, supertype) === undefined);
    const generic = ancestorsOfHead(types, head).find((each) => isGenericClass(each) && isUseful(each) && serves(each));
    if (generic === undefined || generic === vertex.chosen || !holders.every(isAlike)) continue;
    yield pinning(
      holders.map(({ placeholder }) => placeholder),
      generic,
    );
  }
}

/** Java's own `var` can stand for an anonymous class, an intersection or a capture: `var o = new Object() { int n; };`. */
export function* keepVar({ solution, upstream, failing }: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  for (const vertex of upstream) {
    const { site } = vertex.placeholder;
    if (site === undefined || !solver.sites.isOpen(site) || !canStayVar(site)) continue;
    const isUnwritable = vertex.heads.length > 1 || solution.headOf(vertex) !== vertex.heads[0];
    if (failing !== undefined && (!isUnwritable || originsOf(vertex, 2).length > 1)) continue;
    if (!isUnwritable && !vertex.wild && !vertex.varies && !vertex.foreign) continue;
    yield { subject: site, overrides: [exclude(site, KEPT_VAR)] };
  }
}

// Repairs for an error in untyped code that try another class for a site.

import { distinct } from "../../util/collections.ts";
import { originsOf, upstreamOf } from "../graph/provenance.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { predecessors, reach, successors, type Vertex } from "../graph/vertex.ts";
import { canStayVar, KEPT_VAR } from "../model/exclusion.ts";
import { ancestorsOfHead, type Head, headsOf, isBelow, isGenericClass, isUseful } from "../model/head.ts";
import { exclude, INHERITED } from "../model/overrides.ts";
import { type Placeholder } from "../model/placeholder.ts";
import { isOpenToCallers } from "../resolve/open-parameters.ts";
import type { Solution } from "../resolve/solution.ts";
import { type Attempt, type ErrorContext, MISMATCHES } from "./error-context.ts";
import { dropInherited } from "./inherited-results.ts";
import type { RepairState } from "./protocol.ts";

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

/**
 * Rules out a type that was one of several, so that the next one is taken.
 *
 *     read(in) { try { in.close(); } catch (IOException e) { … } }   // not a class whose close() throws nothing
 */
export function* tryNextCandidate(error: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  const { solution } = error;
  for (const vertex of distinct([...error.upstream, ...error.touched.filter(({ heads }) => heads.length > 1)])) {
    const { placeholder, fallback } = vertex;
    const head = solution.headOf(vertex);
    if (placeholder.site === undefined || head === undefined || solver.overrides.pinOf(placeholder)) continue;
    const hasOthers =
      fallback === undefined
        ? (error.failing === undefined || !error.upstream.has(vertex)) &&
          (vertex.heads.filter((each) => isUseful(each) && !solver.overrides.isBanned(placeholder, each)).length > 1 ||
            (error.code === NEVER_THROWN && canWiden(solution, vertex)))
        : fallback.rule !== "default" &&
          (fallback.options.length > 1 || fallback.rule === "function" || isCalled(vertex));
    if (hasOthers && solver.overrides.on(placeholder).length < MAX_BANS)
      yield { subject: placeholder, mode: "cumulative", overrides: [{ kind: "ban", placeholder, head }] };
  }
}

function isCalled({ demands, fallback }: Vertex): boolean {
  return fallback?.rule === "members" || demands.some(({ demand }) => demand.kind === "member");
}

/** Whether a useful supertype would do for a vertex's own uses. Its methods may throw more than the overriding ones. */
function canWiden(solution: Solution, vertex: Vertex): boolean {
  const { types } = solution.graph;
  const above = vertex.exact !== undefined ? [] : ancestorsOfHead(types, solution.headOf(vertex)!).slice(1);
  return isCalled(vertex) && above.some((each) => isUseful(each) && failedUse(types, vertex, each) === undefined);
}

/**
 * A public parameter gives up an abstraction that its own uses allow, where what comes of those uses needs more.
 *
 *     public owner(member) { return member.raw().getDeclaringClass(); }   // a `RawField`, whose `raw()` gives a `Field`
 */
export function* narrowOpenParameters({ solution, touched, receivers }: ErrorContext): Generator<Attempt> {
  for (const vertex of upstreamOf(solution.graph, [...touched, ...receivers()])) {
    const { placeholder, chosen, heads, into } = vertex;
    if (!isOpenToCallers(vertex) || chosen?.kind !== "class" || !isUseful(chosen) || heads.includes(chosen)) continue;
    const isNamed = solution.graph.world.canName(placeholder.site!, heads[0]);
    if (
      isNamed &&
      isBelow(heads[0], chosen) &&
      into.every(({ from, substitution }) => substitution || from.chosen !== chosen)
    )
      yield { subject: placeholder, mode: "cumulative", overrides: [{ kind: "ban", placeholder, head: chosen }] };
  }
}

/** Lets an overriding method have a narrower result than the overridden one, as when a call on it finds no member. */
export function* narrowResults({ solution, upstream, touched, failing, code, key }: ErrorContext): Generator<Attempt> {
  const isInherited = ({ weakBounds, heads }: Vertex): boolean =>
    weakBounds.includes(INHERITED) && heads[0]?.kind === "class";
  // In `builder.add(a).add(b).own()` each narrower result leads to the next overriding method.
  const chained =
    code === "unresolved-member"
      ? [...upstreamOf(solution.graph, touched)].filter(
          (each) => isInherited(each) && each.heads[0] === failing?.heads[0],
        )
      : [];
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
    const serves = (above: Head): boolean => holders.every((each) => failedUse(types, each, above) === undefined);
    const above = ancestorsOfHead(types, head).find((each) => isGenericClass(each) && isUseful(each) && serves(each));
    if (above === undefined || !holders.every(isAlike)) continue;
    yield pinning(
      holders.map(({ placeholder }) => placeholder),
      above,
    );
  }
}

/** In `Stream.of(x).sorted()`, Java infers from `x` alone, so `x` must have the very type that the stream needs. */
export function* widenValues({ solution, touched, failing, code }: ErrorContext): Generator<Attempt> {
  for (const vertex of failing === undefined && MISMATCHES.has(code) ? touched : []) {
    const { placeholder } = vertex;
    const own = solution.headOf(vertex);
    if (placeholder.role === "element" || own?.kind !== "class" || vertex.exact !== undefined) continue;
    const inferred = reach([vertex], (each) =>
      each.exact ? [] : successors(each).filter(({ placeholder }) => !placeholder.site),
    );
    const head = [...inferred]
      .flatMap(successors)
      .flatMap((to) => (to.isTypeArgument && (to.exact || !to.placeholder.site) ? (solution.headOf(to) ?? []) : []))
      .find((each) => each !== own && isUseful(each) && failedUse(solution.graph.types, vertex, each) === undefined);
    if (head !== undefined)
      yield { subject: placeholder.site ?? placeholder, overrides: [{ kind: "pin", placeholder, head }] };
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

/** Lets a value that nothing decides mean another overload: `encode(x)` is `encode(String)`, not `encode(Object)`. */
export function* tryOtherOverloads({ solution, upstream }: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  for (const vertex of upstream) {
    const { placeholder, fallback, chosen } = vertex;
    if (placeholder.site === undefined || fallback === undefined || solver.overrides.pinOf(placeholder)) continue;
    const demands = [...reach([vertex], successors)].flatMap((each) => each.demands);
    const offered = demands.flatMap(({ demand }) => (demand.kind === "oneOf" && demand.isOwn ? demand.types : []));
    for (const head of chosen === undefined || isUseful(chosen) ? [] : distinct(offered.flatMap(headsOf))) {
      if (isUseful(head) && failedUse(solution.graph.types, vertex, head) === undefined)
        yield pinning([placeholder], head);
    }
  }
}

/** A value that is both a `FileFilter` and a `FilenameFilter` is declared as one of them, for `listFiles(filter)`. */
export function* settleAmbiguousCalls({ solution, touched, code }: ErrorContext): Generator<Attempt> {
  for (const vertex of code === "ambiguous-call" ? touched : []) {
    const { placeholder, chosen, demands, exact } = vertex;
    if (placeholder.site === undefined || chosen === undefined || exact !== undefined) continue;
    const offered = distinct(
      demands.flatMap(({ demand }) => (demand.kind === "oneOf" ? demand.types.flatMap(headsOf) : [])),
    );
    for (const head of offered.filter((each) => each !== chosen && isBelow(chosen, each))) {
      if (failedUse(solution.graph.types, vertex, head) === undefined) yield pinning([placeholder], head);
    }
  }
}

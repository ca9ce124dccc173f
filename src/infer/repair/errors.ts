// Repairs for an error that the checker finds in untyped code under the present types. Each proposes another typing,
// which search.ts tries and, if the error stays, retracts.

import { Flag } from "../../syntax/tree.ts";
import type { Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import { canStayVar, KEPT_VAR, type Reason } from "../model/exclusion.ts";
import { ancestorsOfHead, type Head, headsOf, isBelow, isUseful } from "../model/head.ts";
import { exclude, INHERITED, type Override } from "../model/overrides.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import { isOpenToCallers } from "../resolve/open-parameters.ts";
import type { Solution } from "../resolve/solution.ts";
import { originsOf, upstreamOf } from "../solve/provenance.ts";
import { failedUse } from "../solve/use-constraints.ts";
import { predecessors, reach, successors, type Vertex } from "../solve/vertex.ts";
import { dropInherited } from "./inherited-results.ts";
import type { Proposal, RepairState } from "./protocol.ts";

/** An error, and what it may be due to. */
export interface ErrorContext {
  readonly solution: Solution;
  /** Is the same for the same error in a later round. */
  readonly key: string;
  readonly code: string;
  /** The vertices of the sites in its statement. */
  readonly touched: readonly Vertex[];
  /** The vertex whose type fails a use there, if the solver sees that too. */
  readonly failing: Vertex | undefined;
  /** All that decides the sites in the statements which the evidence for the touched vertices comes from. */
  readonly receivers: () => readonly Vertex[];
  /** All that decides the failing vertex, or else the touched ones, the nearest first. */
  readonly upstream: ReadonlySet<Vertex>;
}

export interface Attempt {
  /** Two attempts that change the same thing have the same subject. */
  readonly subject: object | string;
  readonly overrides: Proposal;
  /**
   * A `cumulative` attempt stays when the error does, as the next one on its subject adds to it. A `far-reaching` one
   * is retracted if the program has more errors afterwards.
   */
  readonly mode?: "cumulative" | "far-reaching";
}

/** Candidates after the first few are hardly ever meant, and each costs two rounds. */
const MAX_BANS = 3;

/** The codes of the errors for a value that does not fit its target. */
const MISMATCHES = new Set(["incompatible-types", "no-applicable-method", "cannot-infer"]);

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

function isGenericClass(head: Head): boolean {
  return head.kind === "class" && head.symbol.typeParameters.length > 0;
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

/** Java may infer a capture where the solver sees only its bound. The variable that gets it needs `? extends`. */
export function* useExtendsWildcards({ solution, touched, failing, code }: ErrorContext): Generator<Attempt> {
  const placeholders = touched
    .filter((each) => each.placeholder.role === "argument" && !each.invariant && !each.wild && each.sources.length > 0)
    .map(({ placeholder }) => placeholder);
  if (code !== "incompatible-types") return;
  if (failing === undefined && placeholders.length > 0)
    yield {
      subject: placeholders[0],
      overrides: placeholders.map((placeholder) => ({ kind: "covariant", placeholder })),
    };
  // A result that gets a `Class<String>` and a `Class<Date>` needs one whatever its callers do.
  for (const { placeholder, invariant, sources } of touched) {
    const isTorn = distinct(sources.map(({ type }) => solution.resolve(type))).length > 1;
    const isOwn = placeholder.site?.position === "result" && sources.every(({ cause }) => !cause.overriding);
    if (invariant && isTorn && isOwn && placeholder.role === "argument")
      yield { subject: placeholder, mode: "far-reaching", overrides: [{ kind: "covariant", placeholder }] };
  }
}

/** Takes back the type parameters that the error involves, the newest first. */
export function* withdrawTypeParameters(
  { touched, upstream, code }: ErrorContext,
  { solver, gained }: RepairState,
): Generator<Attempt> {
  const heads = new Set([...touched, ...upstream].map((vertex) => vertex.heads[0]));
  for (const generalization of [...gained.made.values()].reverse()) {
    // Where a class has its parameters written, only a value that does not fit casts doubt on their places.
    if (generalization.node.kind === "class" && generalization.node.typeParameters.length > 0 && !MISMATCHES.has(code))
      continue;
    if (!generalization.placeholders.some((each) => heads.has(solver.overrides.pinOf(each)!))) continue;
    yield { subject: generalization.key, mode: "far-reaching", overrides: [{ kind: "withdraw", generalization }] };
  }
}

/** A static field that holds a `Cache<T>` for the `T` of each caller, and hands it back, can only be raw. */
export function* useRawTypes({ solution, touched, code }: ErrorContext): Generator<Attempt> {
  const isShared = ({ site }: Placeholder): boolean =>
    MISMATCHES.has(code) && site?.position === "field" && (site.declaration!.flags & Flag.Static) !== 0;
  const sites = distinct(
    touched.flatMap(({ placeholder, foreign, wild, invariant, rawSource }) =>
      foreign || rawSource || (wild === "extends" && invariant) || isShared(placeholder)
        ? (placeholder.site ?? [])
        : [],
    ),
  );
  const order = (site: Site): number => (site.position === "field" ? 0 : 1);
  const isGeneric = (shape: Type | undefined): boolean => shape?.kind === "class" && shape.arguments.length > 0;
  for (const site of sites.filter(({ opens }) => opens === "type").sort((a, b) => order(a) - order(b))) {
    const placeholder = [...solution.verticesOf(site.type)].findLast(
      (vertex) => vertex.placeholder.site === site && isGeneric(solution.shapeOf(vertex)),
    )?.placeholder;
    if (placeholder !== undefined) yield { subject: placeholder, overrides: [{ kind: "raw", placeholder }] };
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

/** A variable that gets a `Map<K, String>` and a `Map<K, Object>`, and is only put into, takes `? super`. */
export function* useSuperWildcardsAtError({ solution, touched, code }: ErrorContext): Generator<Attempt> {
  for (const { placeholder, invariant, sources, chosen } of MISMATCHES.has(code) ? touched : []) {
    const isExact = (type: Type): boolean => !isPlaceholder(type) || solution.graph.vertexOf(type).exact !== undefined;
    const isTorn = invariant && sources.length > 1 && sources.some(({ type }) => isExact(type));
    if (
      placeholder.role === "argument" &&
      sources.every(({ cause }) => cause.overriding === undefined) &&
      isTorn &&
      chosen !== undefined &&
      sources.some(({ type }) => solution.resolve(type) !== chosen)
    )
      yield { subject: placeholder, overrides: [{ kind: "write-only", placeholder }] };
  }
}

/** `Adapter<T> adapter = new ArrayAdapter(elements);` may only compile as an unchecked conversion. */
export function* keepRawCreations({ upstream, touched }: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  for (const site of distinct([...upstream].flatMap(({ placeholder }) => placeholder.site ?? []))) {
    if (
      site.position === "creation" &&
      site.input === "untyped" &&
      solver.sites.isOpen(site) &&
      !hasGainedParameters(site)
    ) {
      const holders = touched.filter(({ lowers }) => lowers.some(({ type }) => type === site.type));
      const raw = holders.map(({ placeholder }): Override => ({ kind: "raw", placeholder }));
      yield { subject: site, overrides: [exclude(site, UNCHECKED_CREATION), ...raw] };
    }
  }
}

const UNCHECKED_CREATION: Reason = { reason: "conflict", message: "no type arguments fit all its uses" };

/** `token(type) { return new Token<>(type); }` gives a `Token<?>`, and not what one of its callers puts it beside. */
export function* loosenFreeResults({ upstream, code }: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  for (const vertex of upstream) {
    const { placeholder } = vertex;
    if (placeholder.site === undefined || placeholder.role !== "argument") continue;
    const isCastFromNothing = code === "impossible-cast" && originsOf(vertex, 1).length === 0;
    const own = vertex.into
      .filter(({ cause }) => cause.body.node === placeholder.site!.declaration)
      .map(({ from }) => from);
    const isEmpty = (each: Vertex): boolean =>
      each.placeholder.role === "instance" &&
      each.exact === undefined &&
      each.lowers.length === 0 &&
      (each.fallback !== undefined || each.into.every(({ from }) => from === vertex));
    const isFreeResult = placeholder.site.position === "result" && own.length > 0 && own.every(isEmpty);
    if (!isFreeResult && !isCastFromNothing) continue;
    if (!solver.overrides.has(placeholder, "loosen"))
      yield {
        subject: placeholder,
        overrides: (["loosen", "covariant"] as const).map((kind) => ({ kind, placeholder })),
      };
  }
}

/** A parameter that is cast to a `Handler<Object, Object>` is a `Handler<?, ?>`, whatever its callers bring. */
export function* loosenCastOperands(
  { solution, touched, code }: ErrorContext,
  { solver }: RepairState,
): Generator<Attempt> {
  for (const vertex of code === "impossible-cast" ? touched : []) {
    const { placeholder, chosen, heads } = vertex;
    if (placeholder.site?.position !== "parameter" || placeholder.depth > 0 || !chosen || !isGenericClass(chosen))
      continue;
    const overrides: Override[] =
      chosen === heads[0]
        ? placeholdersIn(solution.shapeOf(vertex)!)
            .filter((each) => !solver.overrides.has(each, "loosen"))
            .flatMap((each) => (["loosen", "covariant"] as const).map((kind) => ({ kind, placeholder: each })))
        : // It has its arguments from the one subclass that it gets, and needs arguments of its own first.
          [{ kind: "pin", placeholder, head: chosen }];
    if (overrides.length > 0) yield { subject: placeholder.site, mode: "cumulative", overrides };
  }
}

// The moves that keep the class of a site near an error, and give it other type arguments, or none.

import { Flag } from "../../../syntax/tree.ts";
import type { Type } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { originsOf } from "../../graph/provenance.ts";
import { type Vertex } from "../../graph/vertex.ts";
import { type Reason } from "../../model/exclusion.ts";
import { isGenericClass } from "../../model/head.ts";
import { exclude, type Override } from "../../model/overrides.ts";
import { isPlaceholder, type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../../model/site.ts";
import { type Attempt, DISJOINT_TYPES, type ErrorContext, MISMATCHES } from "../error-context.ts";
import type { RepairState } from "../protocol.ts";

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
    const hasDifferentSources = distinct(sources.map(({ type }) => solution.resolve(type))).length > 1;
    const isOwn = placeholder.site?.position === "result" && sources.every(({ cause }) => !cause.overriding);
    if (invariant && hasDifferentSources && isOwn && placeholder.role === "argument")
      yield { subject: placeholder, mode: "far-reaching", overrides: [{ kind: "covariant", placeholder }] };
  }
}

/** A variable that gets a `Map<K, String>` and a `Map<K, Object>`, and is only put into, takes `? super`. */
export function* useSuperWildcardsAtError({ solution, touched, code }: ErrorContext): Generator<Attempt> {
  for (const { placeholder, invariant, sources, chosen } of MISMATCHES.has(code) ? touched : []) {
    const isExact = (type: Type): boolean => !isPlaceholder(type) || solution.graph.vertexOf(type).exact !== undefined;
    const hasExactRival = invariant && sources.length > 1 && sources.some(({ type }) => isExact(type));
    if (
      placeholder.role === "argument" &&
      sources.every(({ cause }) => cause.overriding === undefined) &&
      hasExactRival &&
      chosen !== undefined &&
      sources.some(({ type }) => solution.resolve(type) !== chosen)
    )
      yield { subject: placeholder, overrides: [{ kind: "write-only", placeholder }] };
  }
}

/** Makes a type argument `?`. */
export function* useAnyWildcards(error: ErrorContext, state: RepairState): Generator<Attempt> {
  yield* loosenFreeResults(error, state);
  yield* loosenCastOperands(error, state);
}

function anyWildcardAt(placeholder: Placeholder): Override[] {
  return (["loosen", "covariant"] as const).map((kind) => ({ kind, placeholder }));
}

/** `token(type) { return new Token<>(type); }` returns a `Token<?>`, and not what one of its callers puts it beside. */
function* loosenFreeResults({ upstream, code }: ErrorContext, { solver }: RepairState): Generator<Attempt> {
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
        overrides: anyWildcardAt(placeholder),
      };
  }
}

/** A variable that is cast to a `Handler<Object, Object>`, or compared with one, is a `Handler<?, ?>`, whatever it gets. */
function* loosenCastOperands({ solution, touched, code }: ErrorContext, { solver }: RepairState): Generator<Attempt> {
  for (const vertex of DISJOINT_TYPES.has(code) ? touched : []) {
    const { placeholder, chosen, heads } = vertex;
    const { site, depth } = placeholder;
    if (site?.declaration?.kind !== "variable" || depth > 0 || !chosen || !isGenericClass(chosen)) continue;
    const overrides: Override[] =
      chosen === heads[0]
        ? placeholdersIn(solution.shapeOf(vertex)!)
            .filter((each) => !solver.overrides.has(each, "loosen"))
            .flatMap(anyWildcardAt)
        : // It has its arguments from the one subclass that it gets, and needs arguments of its own first.
          [{ kind: "pin", placeholder, head: chosen }];
    if (overrides.length > 0) yield { subject: site, mode: "cumulative", overrides };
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

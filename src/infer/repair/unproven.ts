// Repairs that leave a public or protected signature raw where it is not proven, and the sites that share its values with it.

import { isTypeToken } from "../../jdk/typing.ts";
import { overlaps } from "../../source/source-file.ts";
import { cached } from "../../util/collections.ts";
import { followsAssumption } from "../graph/assumed.ts";
import { aliasesAfter, aliasesBefore, reach, type Vertex } from "../graph/vertex.ts";
import type { Reason } from "../model/exclusion.ts";
import { exclude, type Override, type Proposal } from "../model/overrides.ts";
import { placeholdersIn } from "../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import { isKept, isProven, proveSignature } from "../resolve/public-signatures.ts";
import type { Solution } from "../resolve/solution.ts";
import type { RepairState } from "./protocol.ts";
import { saysNothing, type SiteContext } from "./uninformative.ts";

const OTHER_PARAMETER: Reason = { reason: "raw-signature", message: "another parameter of its method stays raw" };

/** A type that the user has given is written without any further question. */
export function isAssumed({ site, solution }: SiteContext): Proposal[] {
  return solution.graph.overrides.isAssumed(site) ? [[]] : [];
}

export function lacksProof({ site, solution }: SiteContext, state: RepairState): Proposal[] {
  const proof = site.exposed ? proveSignature(solution, site) : [];
  if (isProven(proof)) return [];
  const others = otherParameters(site, state)
    .filter((each) => !solution.graph.overrides.isAssumed(each))
    .map((each) => exclude(each, OTHER_PARAMETER));
  // The maps in a map of maps await the proof too.
  const marks = aliasesOf(site, [...solution.verticesOf(site.type)], solution).map(({ placeholder }): Override => ({
    kind: "awaits-proof",
    placeholder,
  }));
  return [[exclude(site, proof), ...others, ...marks]];
}

/**
 * A method's parameters are typed together. An override in another project must repeat `put(List<String> keys, Map values)`
 * exactly, and would stop compiling when `values` is typed later.
 */
function otherParameters(site: Site, { solver: { sites, program } }: RepairState): Site[] {
  if (site.position !== "parameter" || site.nested || hasGainedParameters(site)) return [];
  const placeholders = sites.parameters(program.methodOf(site.method!)!).flatMap(placeholdersIn);
  if (placeholders.some((each) => sites.plans.has(each) || hasGainedParameters(each.site!))) return [];
  return placeholders.map((each) => each.site!).filter((each) => each !== site && each.opens === "arguments");
}

/**
 * The other names of the same collection. The parameter of a method that only reads any collection is no such name. For a `Class`,
 * `?` hides something only inside the method.
 */
function aliasesOf({ type, unit, method, span }: Site, vertices: readonly Vertex[], solution: Solution): Vertex[] {
  if (type.kind === "class" && isTypeToken(type.symbol))
    return [...reach(vertices, aliasesAfter)].filter(
      ({ placeholder: { site } }) => site?.unit === unit && overlaps(site.span, method ?? span),
    );
  const { before, after } = cached(searched, solution, () => ({ before: new Set<Vertex>(), after: new Set<Vertex>() }));
  const fresh = (seen: Set<Vertex>, some: Iterable<Vertex>): Vertex[] =>
    [...some].filter((each) => !seen.has(each) && seen.add(each));
  const onward = (vertex: Vertex): Vertex[] =>
    aliasesAfter(vertex).filter((next) => next.placeholder.site?.position !== "parameter" || isKept(next));
  const sources = reach(fresh(before, vertices), (vertex) => fresh(before, aliasesBefore(vertex)));
  const aliases = reach(fresh(after, sources), (vertex) => fresh(after, onward(vertex)));
  return [...aliases].filter(({ placeholder }) => placeholder.site !== undefined);
}

/** The vertices that `aliasesOf` has been through. They are marked already, and a thousand sites may share them. */
const searched = new WeakMap<Solution, { before: Set<Vertex>; after: Set<Vertex> }>();

/**
 * In `private List<?> all = shop.items()`, with `items()` left raw, the `?` would outlast a later run that types `items()`. And an
 * unchecked `(List<String>) value` would pass for the missing proof in that run.
 */
export function hidesUnprovenSite(context: SiteContext, { solver }: RepairState): Reason | undefined {
  const { vertices } = context;
  const awaitsProof = vertices.some(({ placeholder }) => solver.overrides.has(placeholder, "awaits-proof"));
  if (
    !awaitsProof ||
    (!saysNothing(context) && vertices.every((each) => followsAssumption(context.solution.graph, each)))
  )
    return undefined;
  return saysNothing(context) || [...reach(vertices, aliasesBefore)].some(({ rawSource }) => rawSource !== undefined)
    ? { reason: "raw-signature", message: "it shares its values with a public signature that stays raw" }
    : undefined;
}

// Decides whether the type arguments found for a public or protected signature are proven. A signature can be generified only
// once, and other projects compile against it, so one that is not proven stays raw.
//
//   public List names() { return names; }     `List<String>` if the class puts in strings, and nothing unknown fills `names`
//   public int sum(List sizes) { … }          `List<Integer>` if the method casts to `Integer`; `List<?>` if it only reads

import { describesItsArgument, makesInstances } from "../../jdk/typing.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import { Flag, type MethodDeclaration } from "../../syntax/tree.ts";
import { ANY_WILDCARD } from "../../types/construct.ts";
import { isObject, isParameterized, isStatic } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import { followsAssumption } from "../graph/assumed.ts";
import { aliasesAfter, type Bound, predecessors, reach, reachTest, successors, type Vertex } from "../graph/vertex.ts";
import type { Cause } from "../model/constraint.ts";
import type { Reason } from "../model/exclusion.ts";
import { headsOf, isUseful } from "../model/head.ts";
import { type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../model/site.ts";
import { isVisibleClass } from "../sites/exposure.ts";
import { goesToCastLocal } from "../sites/object-uses.ts";
import { type Evidence, OwnCode, requirementsOf } from "./evidence.ts";
import { mixesClasses } from "./mixed-values.ts";
import type { Solution } from "./solution.ts";

/** The evidence for a type, or the proof that is missing. */
export type Proof = readonly Evidence[] | Reason;

export function isProven(proof: Proof): proof is readonly Evidence[] {
  return Array.isArray(proof);
}

const MISSING = {
  unknownSource: { reason: "unknown-source", message: "not all that can fill it is known" },
  noEvidence: { reason: "no-evidence", message: "its own code does not show what it holds" },
  onlyUsers: { reason: "only-users", message: "only its users show what it holds, and other projects may differ" },
  oneImplementation: {
    reason: "one-implementation",
    message: "only one implementation shows what it holds, and other projects may have others",
  },
  wildcard: {
    reason: "needs-wildcard",
    message: "it would need a wildcard, which other projects could not use as before",
  },
  passedOn: { reason: "no-evidence", message: "it is kept or passed on, and its own code does not show what it holds" },
  someElements: {
    reason: "no-evidence",
    message: "its values are cast, but nothing shows that all of them have one class",
  },
  generic: {
    reason: "needs-type-parameter",
    message: "its method returns an instance of it, and has no type parameter",
  },
  turnsAway: { reason: "public-parameter", message: "type arguments would turn away callers in other projects" },
  nested: { reason: "nested-raw-type", message: "other projects name the type around it, which would no longer match" },
} as const satisfies Record<string, Reason>;

export function proveSignature(solution: Solution, site: Site): Proof {
  if (site.nested) return MISSING.nested;
  // The code of a class or method that gains type parameters has decided where they stand.
  if (placeholdersIn(site.type).some((each) => solution.graph.world.plans.has(each))) return [];
  if (site.position === "parameter" && mentions(solution.resolve(site.type), excludesLiterals))
    return MISSING.turnsAway;
  const evidence: Evidence[] = [];
  const unassumed = placeholdersIn(site.type).filter(
    (each) => !isSettledByUser(solution, site, solution.graph.vertexOf(each)),
  );
  for (const vertex of new Set(unassumed.flatMap((each) => verticesWritten(solution, each)))) {
    const proof = vertex.isTypeArgument && vertex.chosen ? proveArgument(solution, site, vertex) : [];
    if (!isProven(proof)) return proof;
    evidence.push(...proof.slice(0, 1));
  }
  return evidence;
}

/** Of `Run<?, ?>`, nothing is written that is inside the bounds of its arguments. */
function verticesWritten(solution: Solution, placeholder: Placeholder): Vertex[] {
  const vertex = solution.graph.vertexOf(placeholder);
  return vertex.isTypeArgument && solution.argumentOf(vertex) === ANY_WILDCARD
    ? [vertex]
    : [...solution.verticesOf(placeholder)];
}

/** What follows from the user's word needs no proof, if it names a class that other projects can use as before. */
function isSettledByUser(solution: Solution, { position }: Site, vertex: Vertex): boolean {
  if (solution.graph.overrides.assumed.has(vertex.placeholder)) return true;
  if (isEmptyConstant(solution, vertex)) return false;
  if (!followsAssumption(solution.graph, vertex) || !vertex.chosen || !isUseful(vertex.chosen)) return false;
  return position === "parameter" || solution.argumentOf(vertex).kind !== "wildcard";
}

/** `TreeMap.class` is no `Class<? extends Map<?, ?>>`. */
function excludesLiterals(type: Type): boolean {
  if (type.kind !== "class" || !describesItsArgument(type.symbol)) return false;
  return type.arguments.some((each) => isParameterized(each.kind === "wildcard" ? (each.bound ?? each) : each));
}

function proveArgument(solution: Solution, site: Site, vertex: Vertex): Proof {
  const argument = solution.argumentOf(vertex);
  const variance = argument.kind === "wildcard" ? argument.variance : undefined;
  const isParameter = site.position === "parameter";
  const isToken = isOfToken(solution, site, vertex);
  const isUnusable = variance !== undefined && !isParameter && !isToken;
  if (hasGainedParameters(site) || mentions(argument, ({ kind }) => kind === "variable"))
    return isUnusable ? MISSING.wildcard : [];
  if (variance === "any" && isToken) return isParameter && returnsInstance(site, vertex) ? MISSING.generic : [];
  if (variance === "any" && isParameter) return proveAnything(solution, vertex);
  const mixed = isObject(argument) && !isParameter ? plainStoresInMixture(solution, site, vertex) : [];
  if (mixed.length > 0) return mixed;
  if (isEmptyConstant(solution, vertex)) return MISSING.noEvidence;
  if (!isParameter && hasUnknownSource(vertex)) return MISSING.unknownSource;
  if (isUnusable) return variance === "any" ? MISSING.noEvidence : MISSING.wildcard;
  return hidesClass(solution, site, vertex) ?? proveClass(site, vertex, variance === "super");
}

/**
 * Whether it is the argument of a constant that is made from one of the JDK's empty collections. Each user may take that for
 * another type, and would pass its own on to the others: `static final Iterator NONE = Collections.EMPTY_LIST.iterator()`.
 */
export function isEmptyConstant({ graph }: Solution, vertex: Vertex): boolean {
  const { position, declaration } = vertex.placeholder.site ?? {};
  const field = position === "field" && declaration?.kind === "variable" && graph.world.program.fieldOf(declaration);
  if (!field || !isStatic(field) || !(field.flags & Flag.Final)) return false;
  const sourcesOf = ({ sources }: Vertex): Vertex[] =>
    sources.flatMap(({ type }) => placeholdersIn(type)).map((each) => graph.vertexOf(each));
  const sites = [...reach(sourcesOf(vertex), sourcesOf)].flatMap(({ placeholder }) => placeholder.site ?? []);
  return sites.length > 0 && sites.every((each) => each.position === "constant");
}

/** In a table of unrelated things, a plain `Object` that its own code puts in is no shrug, and no other source can make it untrue. */
function plainStoresInMixture(solution: Solution, site: Site, vertex: Vertex): Evidence[] {
  if (!placeholdersIn(site.type).some((each) => mixesClasses(solution, solution.graph.vertexOf(each)))) return [];
  const code = new OwnCode(site, undefined, NEARBY);
  return code.putInto(code.upstream(vertex)).filter(({ type }) => isObject(type));
}

/** The declaration's own code proves a class. Overriding methods do so only where a second one, or a reader, agrees. */
function proveClass(site: Site, vertex: Vertex, isWriteOnly: boolean): Proof {
  const isParameter = site.position === "parameter";
  const own = evidenceFor(site, vertex, undefined, isWriteOnly);
  if (own.length > 0) return own;
  const overriding = overridingMethods(site, vertex);
  const shown: Evidence[][] = [];
  for (const method of overriding) {
    const evidence = evidenceFor(site, vertex, method, isWriteOnly);
    if (evidence.length > 0 && shown.push(evidence) === 2) break;
  }
  if (shown.length > 1 || (shown.length > 0 && !isParameter && (overriding.length > 1 || isReliedOn(vertex))))
    return shown[0];
  if (shown.length > 0) return MISSING.oneImplementation;
  if (isUseful(vertex.chosen!)) return MISSING.onlyUsers;
  return isParameter ? MISSING.turnsAway : MISSING.noEvidence;
}

/** One map may be passed through a thousand methods. Evidence is mostly found within this many vertices of each. */
const NEARBY = 32;

function evidenceFor(
  site: Site,
  vertex: Vertex,
  method: MethodDeclaration | undefined,
  isWriteOnly: boolean,
): Evidence[] {
  const nearby = new OwnCode(site, method, NEARBY);
  const found = evidenceIn(site, vertex, nearby, isWriteOnly);
  return found.length > 0 || !nearby.isCutShort
    ? found
    : evidenceIn(site, vertex, new OwnCode(site, method), isWriteOnly);
}

/**
 * A parameter needs code that relies on its type, or that puts values in. A result or field needs either for one of its sources.
 * `Object` needs values that really mix.
 */
function evidenceIn(site: Site, vertex: Vertex, code: OwnCode, isWriteOnly: boolean): Evidence[] {
  const isParameter = site.position === "parameter";
  const sources = code.upstream(vertex);
  const put = isParameter && !vertex.invariant && !isWriteOnly ? [] : code.putInto(sources);
  if (isUseful(vertex.heads[0])) {
    const reliance = code.relianceOn(isParameter ? [vertex] : sources);
    // `addAll(Collection more)` adds to a list that the class fills with rules, and whose readers cast to `Rule`.
    const joins =
      isParameter && reliance.length === 0 && isReliedOn(vertex) ? code.putInto(code.downstream([vertex])) : [];
    return [...put, ...reliance, ...joins];
  }
  const classes = distinct(put.flatMap(({ type }) => (isObject(type) ? [] : headsOf(type).slice(0, 1))));
  // In `add(Object item)` the class takes anything. In `add(List items, Object item)` the item is of the caller's element type.
  return classes.length > 1
    ? put
    : put.filter(({ type, cause }) => isObject(type) && isPassedIn(cause) !== isParameter);
}

/** `?` is true of a parameter whose method takes anything and only reads it. */
function proveAnything(solution: Solution, vertex: Vertex): Proof {
  const aliases = [...reach([vertex], aliasesAfter)];
  if (isKept(vertex) || aliases.some(({ taint }) => taint?.by === "escape")) return MISSING.passedOn;
  const hasCode = ({ placeholder }: Vertex): boolean => Boolean(placeholder.site?.method?.body?.statements.length);
  if (!aliases.some(hasCode)) return MISSING.noEvidence;
  return hidesCast(solution, vertex) ? MISSING.someElements : [];
}

/**
 * Whether a raw value fills it, or its own code passes it to raw code, which may put in anything, while no reader relies on its
 * type. A user that keeps it raw is like one in another project.
 */
function hasUnknownSource(vertex: Vertex): boolean {
  return hasRawSource(vertex) || (hasEscapedSource(vertex) && !hasReliedOnEscape(vertex));
}

const isEscaped = ({ taint, placeholder }: Vertex): boolean =>
  taint?.by === "escape" && taint.cause.body.unit === placeholder.site?.unit;
const hasRawSource = reachTest(predecessors, ({ rawSource }) => rawSource !== undefined);
const hasEscapedSource = reachTest(predecessors, isEscaped);
const hasReliedOnEscape = reachTest(predecessors, (vertex) => isEscaped(vertex) && isReliedOn(vertex));

/** Whether a collection outlives the call, in a field or as a result. */
export const isKept = reachTest(
  aliasesAfter,
  ({ placeholder: { site } }) => site?.position === "field" || site?.position === "result",
);

const isReliedOn = reachTest(successors, (vertex) => requirementsOf(vertex).length > 0);

/** Whether some of the values are cast, directly or after they were stored in an `Object` local. */
function isCast(vertex: Vertex): boolean {
  const viaLocal = ({ cause: { body, node } }: Bound): boolean => node !== undefined && goesToCastLocal(body, node);
  return [...reach([vertex], successors)].some(
    ({ demands, uppers }) => demands.some(({ demand }) => demand.kind === "cast") || uppers.some(viaLocal),
  );
}

/** `?` or `Object` would hide the class that the values are cast to, unless one collection is seen to hold unrelated classes. */
function hidesCast(solution: Solution, vertex: Vertex): boolean {
  return isCast(vertex) && !mixesClasses(solution, vertex);
}

/** `static Object make(Class type)` returns an instance of `type`, and so wants a type parameter. `Class<?>` would hide that. */
function returnsInstance({ unit, method }: Site, vertex: Vertex): boolean {
  const isReturned = ({ cause: { body, node } }: Bound): boolean =>
    body.node === method && node !== undefined && ancestorsOf(unit, node)[0]?.kind === "return";
  const isFactory = ({ placeholder: { site } }: Vertex): boolean =>
    site?.declaration === method && site!.type.kind === "class" && makesInstances(site!.type.symbol);
  return (
    isStatic(method!) &&
    [...reach([vertex], successors)].some((each) => isFactory(each) || each.uppers.some(isReturned))
  );
}

/** Whether a vertex is the argument of a `Class` or the like, where `?` loses nothing that a user could put in or take out. */
function isOfToken(solution: Solution, { type }: Site, { placeholder: { parameter } }: Vertex): boolean {
  return mentions(
    solution.resolve(type),
    (part) => part.kind === "class" && describesItsArgument(part.symbol) && part.symbol.typeParameters[0] === parameter,
  );
}

function overridingMethods(site: Site, { into, out, lowers, exact }: Vertex): MethodDeclaration[] {
  const methods = [...into, ...out, ...lowers, ...(exact ? [exact] : [])].flatMap(
    ({ cause }) => cause.overriding ?? [],
  );
  return distinct(methods).filter((each) => each !== site.method);
}

/** Whether the value at a cause is a parameter of its method. */
function isPassedIn({ node, body }: Cause): boolean {
  return (
    node?.kind === "name" && body.node.kind === "method" && body.node.parameters.some(({ name }) => name === node.name)
  );
}

/**
 * `Object` hides what the code knows where the values are cast, or are all of a class that other projects cannot name. Keys of
 * such a class that are never read, as in `Map<Object, Method>`, hide nothing.
 */
function hidesClass(solution: Solution, site: Site, vertex: Vertex): Reason | undefined {
  if (isUseful(vertex.chosen!)) return undefined;
  const [head] = vertex.heads;
  if (head.kind !== "class" || isVisibleClass(head.symbol))
    return hidesCast(solution, vertex) ? MISSING.someElements : undefined;
  const isInformative = [...solution.verticesOf(site.type)].some(({ chosen }) => chosen && isUseful(chosen));
  return isInformative && !isCast(vertex)
    ? undefined
    : { reason: "less-visible-class", message: `it holds \`${head.symbol.name}\`, which other projects cannot name` };
}

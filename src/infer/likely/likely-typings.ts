// The types that a raw declaration probably has, where none is proven. They are offered as alternatives, and written only on the
// user's word.

import { containersAbove, isTypeToken } from "../../jdk/typing.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import { resolveType } from "../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import { javadocTagsOf } from "../../syntax/javadoc.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import { classType, PRIMITIVES, wildcard } from "../../types/construct.ts";
import { hasUnknown, isObject, isRaw, isStatic } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, ClassType, Type } from "../../types/type.ts";
import { cached, distinct, groupBy } from "../../util/collections.ts";
import { predecessors, reach, reachTest, successors, type Vertex } from "../graph/vertex.ts";
import type { Reason } from "../model/exclusion.ts";
import { type Head, headsOf, isBelow, isUseful, joinHeads } from "../model/head.ts";
import { hasPlaceholders, placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import { isEmptyConstant } from "../resolve/public-signatures.ts";
import type { Solution } from "../resolve/solution.ts";
import { isGivenObjects } from "../resolve/mixed-values.ts";
import { isExtensible, isHandedOut } from "../resolve/type-reader.ts";
import { parseTypeAt } from "../sites/comments.ts";
import { isVisibleClass } from "../sites/exposure.ts";
import { overridingResults } from "../sites/overriding-results.ts";
import { type ClassFinder, describedTypes, spelledType } from "./described-types.ts";

export interface LikelyTyping {
  readonly type: ClassType;
  /** What speaks for it, such as "its Javadoc says so". */
  readonly evidence: readonly string[];
  /** Of its best evidence, from 0 for the strongest. */
  readonly rank: number;
  /** `--likely` writes the typings of one turn before those of the next. */
  readonly turn: Turn;
}

/** What is written earlier often decides the rest: the supertype of an interface, those of its classes, and their members. */
const Turn = { OfInterface: 0, Supertype: 1, Member: 2, PlainObject: 3 } as const;
type Turn = (typeof Turn)[keyof typeof Turn];

/** The reasons which say that a proof is missing, and not that a type would do harm. */
const WANT_OF_PROOF = new Set([
  ...["no-evidence", "only-users", "one-implementation", "unknown-source", "needs-wildcard", "public-parameter"],
  ...["raw-signature", "raw-source", "escapes", "would-add-cast", "would-drop-cast", "accessors-differ"],
]);

/** The elements of annotations that give the class of a collection's elements, in JPA, JAXB and Jackson. */
const ELEMENT_CLASS = new Set(["targetEntity", "targetClass", "type", "contentAs"]);

/** One map may be passed through a thousand methods. Each site looks at no more vertices than these. */
const NEARBY = 64;

/** What one source says of each type argument. */
type Opinion = readonly (Type | undefined)[] | undefined;

/** The best first. `solution` is one in which the site was still open. */
export function likelyTypings(solution: Solution, site: Site, { reason }: Reason): LikelyTyping[] {
  const { type, declaration, position } = site;
  if (position === "supertype") return likelySupertypes(solution, site, reason);
  const isDeclared = declaration !== undefined && ["field", "parameter", "result", "local"].includes(position);
  if (!WANT_OF_PROOF.has(reason) || !isDeclared || site.nested || site.reifiable || type.kind !== "class") return [];
  // Such a local follows its signature.
  if (position === "local" && reason === "raw-signature") return [];
  const { program } = solution.graph.world;
  const vertices = type.arguments.flatMap(placeholdersIn).map((each) => solution.graph.vertexOf(each));
  if (vertices.length !== type.arguments.length || vertices.some((each) => isEmptyConstant(solution, each))) return [];
  // The methods that override each other would all take the type, and what one of them returns says nothing of the others.
  const overridden = ({ out }: Vertex): Vertex[] => out.flatMap(({ to, cause }) => (cause.overriding ? to : []));
  const above = position === "result" ? [...reach(vertices.flatMap(overridden), overridden)] : [];
  if (above.some((each) => !each.exact && getsPlainObjects(solution, each))) return [];
  // Beside plain `Object`s, one class that is put in is likely just one of many.
  const storedIn = (vertex: Vertex): Type | undefined =>
    getsPlainObjects(solution, vertex) ? undefined : commonType(solution, vertex, storesBefore(solution, vertex));
  const opinions: [string, Opinion][] = [
    ["the overridden method says so", vertices.map(inheritedBy)],
    ["an annotation says so", annotated(program, site)],
    ["its Javadoc says so", documented(program, site, classFinder(program, site))],
    ["its readers cast to it", vertices.map((vertex) => commonType(solution, vertex, castsAfter(vertex)))],
    ["the code here puts it in", vertices.map(storedIn)],
    [
      "the code looks up such keys",
      vertices.length === 2 ? [commonType(solution, vertices[0], lookUpsIn(vertices[0]))] : undefined,
    ],
    ["its uses here agree on it", vertices.map(({ placeholder }) => solution.resolve(placeholder))],
  ];
  const typings = typingsFrom(solution, site, vertices, opinions);
  return typings.length > 0 ? typings : plainTypings(solution, site, vertices, opinions.length);
}

/** The reasons of a supertype that waits for a later step, which a class of one element type need not take. */
const WAITS_FOR_STEP = new Set(["needs-type-parameter", "object-override"]);

/** `interface Nodes extends List { Node item(int i); }` is likely a `List<Node>`, and so is a list class whose `get` returns nodes. */
function likelySupertypes(solution: Solution, site: Site, reason: string): LikelyTyping[] {
  const { type, owner, nested } = site;
  const [placeholder, ...others] = placeholdersIn(type);
  const isLeft = WANT_OF_PROOF.has(reason) || WAITS_FOR_STEP.has(reason);
  if (!isLeft || nested || owner.nesting === "anonymous" || others.length > 0 || type.kind !== "class") return [];
  if (placeholder === undefined || containersAbove(type.symbol).length === 0) return [];
  const { program } = solution.graph.world;
  const vertex = solution.graph.vertexOf(placeholder);
  const isInterface = owner.form === "interface";
  const element = isInterface ? indexedResult(owner) : commonType(solution, vertex, returnedBy(program, vertex));
  const typings = typingsFrom(solution, site, [vertex], [["its methods return it", [element]]]);
  // A class can have the arguments only once its interface has them.
  const turn = isInterface ? Turn.OfInterface : Turn.Supertype;
  return typings.map((each) => ({ ...each, turn, rank: turn }));
}

/** The one class that the methods which take just an index return. */
function indexedResult({ methods }: ClassSymbol): Type | undefined {
  const indexed = [...methods.values()]
    .flat()
    .filter(
      ({ parameterTypes: [first, second], result }) => first === PRIMITIVES.int && !second && result.kind === "class",
    );
  return indexed.every(({ result }) => result === indexed[0].result) ? indexed.at(0)?.result : undefined;
}

/** `Vector<Object>`, where plain `Object`s are put in and no reader asks for more. */
function plainTypings(solution: Solution, site: Site, vertices: readonly Vertex[], rank: number): LikelyTyping[] {
  const { symbol, outer } = site.type as ClassType;
  const { object } = solution.graph.types;
  const takesObjects = (vertex: Vertex): boolean => {
    const sources = nearby(vertex, predecessors);
    return getsPlainObjects(solution, vertex) && sources.every(({ rawSource }) => rawSource === undefined);
  };
  const isCast = (vertex: Vertex): boolean =>
    nearby(vertex, successors).some(({ demands }) => demands.some(({ demand }) => demand.kind === "cast"));
  if (site.position === "parameter" || isTypeToken(symbol) || symbol.origin !== undefined) return [];
  if (!vertices.every((each) => takesObjects(each) && !isCast(each))) return [];
  const type = classType(
    symbol,
    vertices.map(() => object),
    outer,
  );
  return [
    { type, evidence: ["the code here puts in plain `Object`s, and casts none of them"], rank, turn: Turn.PlainObject },
  ];
}

/** Each opinion gives a typing. The others fill in the arguments that it says nothing of. */
function typingsFrom(
  solution: Solution,
  site: Site,
  vertices: readonly Vertex[],
  opinions: readonly [string, Opinion][],
): LikelyTyping[] {
  const type = site.type as ClassType;
  const useful = opinions.map(([, args]) =>
    vertices.map((_, i) =>
      args?.[i] && isOffered(solution, site, vertices[i], args[i]) && !isContradicted(vertices[i], args[i])
        ? args[i]
        : undefined,
    ),
  );
  const typings = useful.flatMap((own, rank) => {
    const args = own.map(
      (each, i) => each ?? useful.find((other) => other[i])?.[i] ?? unspecific(solution, site, vertices[i]),
    );
    const isWhole = own.some(Boolean) && args.every((each) => each !== undefined);
    return isWhole
      ? [
          {
            type: classType(
              type.symbol,
              args.map((each, i) => asArgument(site, vertices[i], each!)),
              type.outer,
            ),
            rank,
          },
        ]
      : [];
  });
  return [...groupBy(typings, (each) => each.type)].map(([same, all]) => ({
    type: same,
    evidence: all.map(({ rank }) => opinions[rank][0]).filter((text, i) => i === 0 || !text.startsWith("its uses")),
    rank: all[0].rank,
    turn: Turn.Member,
  }));
}

/**
 * A constructor that only reads its parameter takes a list of any subclass too. A method gets no wildcard, as the overrides and
 * getters that must agree with it are not typed yet.
 */
function asArgument({ position, method }: Site, vertex: Vertex, type: Type): Type {
  const onlyReads = position === "parameter" && method!.form !== "method" && !vertex.invariant && !isHandedOut(vertex);
  return onlyReads && type.kind === "class" && isExtensible(type) ? wildcard("extends", type) : type;
}

function isOffered({ graph }: Solution, site: Site, vertex: Vertex, type: Type): boolean {
  const isUnfit = (part: Type): boolean =>
    isRaw(part) ||
    (part.kind === "class" &&
      (!graph.world.canName(site, classType(part.symbol)) || (site.exposed && !isVisibleClass(part.symbol))));
  const [head] = headsOf(type);
  return (
    type.kind !== "wildcard" &&
    head !== undefined &&
    head.kind !== "primitive" &&
    isUseful(head) &&
    head !== graph.topOf(vertex) &&
    !hasUnknown(type) &&
    !mentions(type, isUnfit)
  );
}

/** A list whose reader tests for `Text` is no list of `Comment`s, whatever its Javadoc mentions. */
function isContradicted(vertex: Vertex, type: Type): boolean {
  const [head] = headsOf(type);
  const asked = [...reach([vertex], (each) => successors(each).filter(isOnlyReader))]
    .flatMap(({ demands }) => demands)
    .flatMap(({ demand }) => (demand.kind === "cast" || demand.kind === "test" ? headsOf(demand.type) : []));
  const isClass = (each: Head): boolean => each.kind === "class" && each.symbol.form !== "interface";
  return asked.some((other) => isClass(head) && isClass(other) && !isBelow(other, head) && !isBelow(head, other));
}

/** A signature, or an iterator that is used twice, also gets the values of other collections. */
function isOnlyReader({ placeholder: { site }, sources }: Vertex): boolean {
  return sources.length <= 1 && !["field", "result", "parameter", "supertype"].includes(site?.position ?? "");
}

/** The keys of a map whose values are known may be of any class, if the code shows that they mix. */
function unspecific(solution: Solution, { position }: Site, vertex: Vertex): Type | undefined {
  const argument = solution.argumentOf(vertex);
  return (isObject(argument) && storesBefore(solution, vertex).length > 0) ||
    (argument.kind === "wildcard" && position === "parameter")
    ? argument
    : undefined;
}

function nearby(start: Vertex, next: (vertex: Vertex) => Vertex[]): Vertex[] {
  let left = NEARBY;
  return [...reach([start], (vertex) => (left-- > 0 ? next(vertex) : []))];
}

/** An `instanceof` shows that other things come too. */
function castsAfter(vertex: Vertex): Type[] {
  const demands = nearby(vertex, successors).flatMap((each) => each.demands.map(({ demand }) => demand));
  return demands.some(({ kind }) => kind === "test")
    ? []
    : demands.flatMap((each) => (each.kind === "cast" ? each.type : []));
}

function lookUpsIn(vertex: Vertex): Type[] {
  const demands = nearby(vertex, successors).flatMap((each) => each.demands.map(({ demand }) => demand));
  return demands.flatMap((each) => (each.kind === "peer" && each.isAlike && !isObject(each.type) ? each.type : []));
}

/** What an overridden method has in this place, once its class is typed. */
function inheritedBy({ exact, uppers }: Vertex): Type | undefined {
  return [...(exact ? [exact] : []), ...uppers].find(({ type, cause }) => cause.overriding && !hasPlaceholders(type))
    ?.type;
}

/** A raw iterator's `Object next()` is no evidence by itself, but what it returns is. */
function getsPlainObjects({ graph }: Solution, vertex: Vertex): boolean {
  const { program } = graph.world;
  const isPlain = (each: Vertex): boolean =>
    each.placeholder.site?.position === "supertype"
      ? returnedBy(program, each).includes(graph.types.object)
      : isGivenObjects(each);
  return cached(plainTests, graph, () => reachTest(predecessors, isPlain))(vertex);
}

const plainTests = new WeakMap<object, (vertex: Vertex) => boolean>();

/** For the argument of a raw supertype, what its class returns as that argument. */
function returnedBy(program: Program, { placeholder: { site } }: Vertex): Type[] {
  return overridingResults(program, site!.owner).filter(({ kind }) => kind !== "null");
}

function storesBefore(solution: Solution, vertex: Vertex): Type[] {
  const sourcesOf = (each: Vertex): Vertex[] => predecessors(each).filter((from) => !isEmptyConstant(solution, from));
  const lowers = nearby(vertex, sourcesOf).flatMap((each) => each.lowers);
  return lowers.flatMap(({ type, cause }) => (cause.kind === "flow" && !isObject(type) ? type : []));
}

function commonType(solution: Solution, vertex: Vertex, all: readonly Type[]): Type | undefined {
  const { types } = solution.graph;
  const known = distinct(all.map((each) => (each.kind === "primitive" ? types.boxOf(each) : solution.resolve(each))));
  const head = known
    .reduce<readonly Head[]>((heads, each) => joinHeads(types, heads, headsOf(each)), [])
    .find(isUseful);
  // The solver has found the arguments too, and the usual interface.
  if (head === undefined || vertex.heads[0] === head) return head && solution.resolve(vertex.placeholder);
  return known.length === 1 ? known[0] : head.kind === "class" ? head : undefined;
}

function annotated(program: Program, { declaration, unit }: Site): Opinion {
  const elements = declaration!.annotations.flatMap((each) => each.elements);
  const value = elements.find(({ name }) => ELEMENT_CLASS.has(name))?.value;
  return value?.kind === "classLiteral"
    ? [resolveType(value.type, typeScopeAt(program, unit, value.start))]
    : undefined;
}

function documented(program: Program, site: Site, find: ClassFinder): Opinion {
  const { unit, method, declaration, position } = site;
  const { symbol } = site.type as ClassType;
  // What one implementation expects or returns says nothing of the others, which would have to take the same type.
  const overridden = method ? overriddenMethods(program.methodOf(method)!) : [];
  if (overridden.some(({ origin }) => origin !== undefined || position === "parameter")) return undefined;
  const tags = javadocTagsOf(unit.file.text, method ?? ancestorsOf(unit, declaration!)[0]);
  const own = tags.filter(({ name, parameter }) =>
    position === "parameter" ? parameter === declaration!.name : name === (method ? "return" : ""),
  );
  // The description of `void setRows(List rows)` is about its only collection.
  const isOnlyOne =
    position === "result" || (method?.parameters.length === 1 && program.methodOf(method)?.result.kind === "void");
  for (const tag of [...own, ...(isOnlyOne ? tags.slice(0, 1) : [])]) {
    const spelled = spelledType(tag.description, symbol.name);
    const type = spelled === undefined ? undefined : parseTypeAt(program, site, spelled);
    if (type?.kind === "class" && !hasUnknown(type)) return type.arguments;
    const described = describedTypes(tag.description, symbol.typeParameters.length, own.includes(tag), find);
    if (described !== undefined) return described;
  }
  return undefined;
}

const sourceNames = new WeakMap<Program, Map<string, ClassSymbol[]>>();

/** A word in lower case can mean a class of the sources that is in scope, or a string. "A list of files" may be one of their names. */
function classFinder(program: Program, { unit, span }: Site): ClassFinder {
  const byName = cached(sourceNames, program, () =>
    groupBy(
      program.units.flatMap((each) => each.classes.map((node) => program.classIn(each, node))),
      ({ name }) => name,
    ),
  );
  return (name, isPlainWord) => {
    const inScope = typeScopeAt(program, unit, span.start).findType(name);
    const declared = byName.get(name) ?? [];
    const symbol =
      typeof inScope === "object" && "qualifiedName" in inScope
        ? inScope
        : declared.length === 1 && !isPlainWord
          ? declared[0]
          : undefined;
    const isMeant =
      symbol !== undefined && (!isPlainWord || symbol.origin !== undefined || symbol === program.types.string.symbol);
    return isMeant && !holdsOnlyStatics(symbol) && symbol.typeParameters.length === 0 && !isObject(symbol.thisType)
      ? symbol.thisType
      : undefined;
  };
}

/** `Axis` in "an iterator over the axis" may be a class of constants, of which there are no instances. */
function holdsOnlyStatics({ origin, form, fields, methods, superclass, interfaces }: ClassSymbol): boolean {
  const members = [...fields.values(), ...[...methods.values()].flat()];
  const isPlain =
    origin !== undefined && form === "class" && interfaces.length === 0 && (!superclass || isObject(superclass));
  return isPlain && members.length > 0 && members.every(isStatic);
}

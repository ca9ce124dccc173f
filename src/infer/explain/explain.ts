// Puts into words why a site has its type, and why two uses cannot agree. No placeholder or capture reaches the reader.

import type { Diagnostic, Note } from "../../source/diagnostic.ts";
import { originalLineAt, type Place, placeOf } from "../../source/source-file.ts";
import { ANY_WILDCARD, NULL } from "../../types/construct.ts";
import { describe } from "../../types/describe.ts";
import type { Type, TypeVariable } from "../../types/type.ts";
import { groupBy } from "../../util/collections.ts";
import type { Conflict } from "../graph/graph.ts";
import { type Origin, originsOf, upstreamOf } from "../graph/provenance.ts";
import { type Bound, type Fallback, predecessors, reach, successors, type Vertex } from "../graph/vertex.ts";
import type { Cause, Demand, Operation } from "../model/constraint.ts";
import { headsOf, isUseful } from "../model/head.ts";
import { isPlaceholder, variablesIn } from "../model/placeholder.ts";
import { nameOfSite, type Site } from "../model/site.ts";
import { isProven, proveSignature } from "../resolve/public-signatures.ts";
import type { Solution } from "../resolve/solution.ts";

/** A longer path is shown by its ends. */
const MAX_PATH = 4;

/** An error has no more notes than these. `typeinsert explain` tells the rest. */
export const MAX_NOTES = 3;

function placeOfCause({ body, span }: Cause): Place {
  return placeOf(body.unit.file, span);
}

/** A vertex without a site, such as that of a call's type argument, is named after the site that it is near. */
function nameOfVertex(solution: Solution, vertex: Vertex, near: Site): string {
  const { site, depth, role } = vertex.placeholder;
  const [whole] = solution.verticesOf(near.type);
  const isPart =
    site === undefined ? solution.headOf(vertex) !== (whole && solution.headOf(whole)) : depth > 0 || role !== "value";
  return isPart ? `what ${nameOfSite(site ?? near)} holds` : nameOfSite(site ?? near);
}

/** Names that start with a vowel's sound: `Item` and `Update` but not `URL` or `User`, and initials such as `SSL` or `E`. */
const TAKES_AN = /^([AEIOaeio]|U(?!ni[^n]|[st][ei])[a-z]|Http|Html|Xml|[FHLMNRSX](?![a-z]))/;

function withArticle(solution: Solution, type: Type): string {
  if (type.kind === "void") return "no value";
  const text = describe(solution.resolve(type));
  return `${TAKES_AN.test(text) ? "an" : "a"} \`${text}\``;
}

/** "line 4", with its file if that is not the one of `from`. */
function lineOf(cause: Cause, from: Cause): string {
  const { file } = cause.body.unit;
  const line = `line ${originalLineAt(file, cause.span.start)}`;
  return file === from.body.unit.file ? line : `${line} of ${file.path.replace(/.*[\\/]/, "")}`;
}

function listOf(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** The way of one piece of evidence to a vertex: a note for each line on which it goes into a declaration. */
function notesOf(solution: Solution, vertex: Vertex, { type, cause, path }: Origin): Note[] {
  const stops = [{ cause, site: declaredSiteOf(path[0]?.from ?? vertex) }];
  for (const edge of path) {
    const [last, site] = [stops[stops.length - 1], declaredSiteOf(edge.to)];
    if (site === undefined || site === last.site) continue;
    if (lineOf(edge.cause, cause) === lineOf(last.cause, cause)) last.site = site;
    else stops.push({ cause: edge.cause, site });
  }
  const [first, ...rest] = stops;
  const shown = rest.length > MAX_PATH ? [...rest.slice(0, 2), ...rest.slice(-2)] : rest;
  const value = withArticle(solution, type);
  return [
    {
      message: first.site ? `${nameOfSite(first.site)} gets ${value} here` : `${value} comes from here`,
      place: placeOfCause(cause),
    },
    ...shown.map((stop) => ({ message: `it goes into ${nameOfSite(stop.site!)}`, place: placeOfCause(stop.cause) })),
  ];
}

function declaredSiteOf({ placeholder: { site } }: Vertex): Site | undefined {
  return site?.declaration === undefined || site.position === "creation" ? undefined : site;
}

function describeDemand(demand: Demand): string | undefined {
  switch (demand.kind) {
    case "member":
      return demand.arguments === undefined ? `reads its field \`${demand.name}\`` : `calls \`${demand.name}()\` on it`;
    case "operand":
      return demand.accepts === "addable" ? "adds to it" : "computes with it as a number";
    case "oneOf":
      return `passes it where one of ${demand.types.map((type) => `\`${describe(type)}\``).join(", ")} is needed`;
    case "function":
      return `gives it a function of ${demand.arity} parameter${demand.arity === 1 ? "" : "s"}`;
    case "array":
      return "uses it as an array";
    case "iterable":
      return "loops over it";
    case "reference":
      return "needs it to be an object";
    case "cast":
      return `casts it to \`${describe(demand.type)}\``;
    case "label":
      return `switches on it with a \`${describe(demand.type)}\` label`;
    case "downcast":
      return `tests whether it is a \`${describe(demand.type)}\``;
    case "read":
    case "test":
    case "peer":
      return undefined;
  }
}

function passingsOf({ uppers, out }: Vertex): Bound[] {
  return [...uppers, ...out.flatMap(({ to, cause }) => (to.exact ? [{ type: to.exact.type, cause }] : []))];
}

/** What each use of a vertex does with it, such as "calls `length()` on it". */
function usesOf(solution: Solution, vertex: Vertex): { text: string; cause: Cause }[] {
  return [
    ...passingsOf(vertex)
      .filter(({ type }) => type !== solution.graph.types.object)
      .map(({ type, cause }) => ({ text: `needs it to be ${withArticle(solution, type)}`, cause })),
    ...vertex.demands.flatMap(({ demand, cause }) => {
      const text = describeDemand(demand);
      return text === undefined ? [] : [{ text, cause }];
    }),
  ];
}

const FALLBACKS: Readonly<Record<Fallback["rule"], string>> = {
  demand: "nothing flows in, so it takes the type that this use asks for",
  neighbour: "nothing flows in, so it takes the type of the values that it meets here",
  members: "nothing flows in, so it takes a class that has all the members used on it",
  operator: "nothing flows in, so it takes the first type for which its operators and overloads work",
  function: "it takes the plain functional interface that fits its lambda and the calls on it",
  cast: "nothing is seen to be put in, so it takes the type that it is cast to here",
  outside: "code outside this run may pass anything, and the method asks for nothing",
  default: "nothing flows in, and no use asks for anything",
};

/** The chain of uses that decided a site's type. */
export function explainSite(solution: Solution, site: Site): Note[] {
  return distinct([...solution.verticesOf(site.type)].flatMap((vertex) => explainVertex(solution, vertex, site)));
}

/** The evidence for a public signature, one note for each of its type arguments. */
export function explainProof(solution: Solution, site: Site): Note[] {
  const type = solution.resolve(site.type);
  if (site.input === "valid-java" && variablesIn(type).length > 0)
    return [{ message: `its own code passes values of the type \`${describe(type)}\` through ${nameOfSite(site)}` }];
  const proof = site.exposed && site.opens === "arguments" ? proveSignature(solution, site) : [];
  const notes = (isProven(proof) ? proof : []).map(({ kind, type: shown, cause }) => ({
    message: `for ${nameOfSite(site)}, the code ${kind === "put" ? "puts in" : "relies on"} ${withArticle(solution, shown)}`,
    place: placeOfCause(cause),
  }));
  if (notes.length > 0) return notes;
  const isAny = type.kind === "class" && type.arguments.includes(ANY_WILDCARD);
  return isAny ? [{ message: `for ${nameOfSite(site)}, the code relies on no type` }] : explainSite(solution, site);
}

function explainVertex(solution: Solution, vertex: Vertex, site: Site): Note[] {
  const { graph } = solution;
  const upstream = [...upstreamOf(graph, [vertex])];
  const picked = upstream.find(({ placeholder }) => graph.overrides.pinOf(placeholder)?.kind === "variable");
  if (picked !== undefined && solution.headOf(picked) === solution.headOf(vertex))
    return explainVariable(solution, picked, site);
  const origins = originsOf(vertex, 3);
  const guessed = upstream.find(({ fallback }) => fallback !== undefined);
  // An operator's result is evidence only as far as its operands are.
  const isComputed = origins.every(({ cause }) => cause.kind === "operation");
  const steps: Note[] = [];
  if (guessed !== undefined && (isComputed || guessed === vertex)) {
    const { rule, cause } = guessed.fallback!;
    steps.push({
      message: `${nameOfVertex(solution, guessed, site)}: ${FALLBACKS[rule]}`,
      place: cause && placeOfCause(cause),
    });
  }
  if (guessed !== vertex) steps.push(...origins.flatMap((origin) => notesOf(solution, vertex, origin)));
  const widening = guessed === vertex ? undefined : whyWider(solution, vertex, origins);
  if (widening !== undefined) steps.push({ message: widening });
  if (vertex.taint !== undefined && !isUseful(vertex.heads[0] ?? graph.types.object)) {
    steps.push({ message: "code without type arguments may put anything in", place: placeOfCause(vertex.taint.cause) });
  }
  return steps;
}

function explainVariable(solution: Solution, vertex: Vertex, site: Site): Note[] {
  const name = describe(solution.resolve(vertex.placeholder));
  const message = `${nameOfVertex(solution, vertex, site)} is the type parameter \`${name}\`, so that each user has a type of its own`;
  const uses = usesOf(solution, vertex).filter(({ text }) => !text.endsWith(`\`${name}\``));
  return [{ message }, ...uses.map(({ text, cause }) => ({ message: `this ${text}`, place: placeOfCause(cause) }))];
}

/** Why a vertex's type is not just that of its evidence. */
function whyWider(solution: Solution, vertex: Vertex, origins: readonly Origin[]): string | undefined {
  const head = solution.headOf(vertex);
  if (head === undefined || head.kind === "array" || head.kind === "void" || origins.length === 0) return undefined;
  if (origins.length > 1) return `\`${describe(head)}\` takes all of these`;
  const [given] = headsOf(origins[0].type);
  if (given.kind === "primitive" && head.kind === "class" && vertex.nullable && !vertex.isTypeArgument) {
    return `it may be \`null\`, so it is ${withArticle(solution, head)}`;
  }
  const isWider = given.kind === "class" && head.kind === "class" && given !== head && isUseful(head);
  return isWider ? `the code needs no more than ${withArticle(solution, head)}` : undefined;
}

function keyOf({ message, place }: Note): string {
  return `${message}@${place?.file.path}:${place?.start}`;
}

function distinct(notes: readonly Note[]): Note[] {
  return [...new Map(notes.map((note) => [keyOf(note), note])).values()];
}

/** An error for a use that a vertex's evidence fails. One of the sites `near` it names a vertex that has none. */
export function conflictError(solution: Solution, vertex: Vertex, use: Cause, near: readonly Site[]): Diagnostic {
  const named = declaredSourceOf(vertex, near);
  const site = named.placeholder.site ?? near[0];
  const name = nameOfVertex(solution, named, site);
  const uses = usesOf(solution, vertex);
  const origins = vertex.fallback === undefined ? originsOf(vertex, 4) : [];
  const help = `Change one of these uses, or write the type of ${nameOfSite(site)} by hand.`;
  if (origins.length === 0) {
    const all = [
      ...reach([vertex], (each) =>
        [...predecessors(each), ...each.out.map(({ to }) => to)].filter((c) => c.lowers.length === 0),
      ),
    ];
    const asked = all.flatMap((each) => usesOf(solution, each)).slice(0, 8);
    const message = `no type allows all the uses of ${name}`;
    const notes = distinct(asked.map(({ text, cause }) => ({ message: `this ${text}`, place: placeOfCause(cause) })));
    return {
      code: "no-type",
      severity: "error",
      message,
      place: placeOfCause(use),
      notes: notes.slice(0, MAX_NOTES),
      help,
    };
  }
  const operation = vertex.waiters.find((waiter): waiter is Operation => waiter === use && waiter.kind === "operation");
  const needed = neededAt(vertex, use);
  const [wanted, ...values] = distinctNames(solution, [needed ?? { type: NULL, cause: use }, ...origins]);
  const does =
    (needed && `needs it to be ${wanted}`) ??
    uses.find(({ cause }) => cause === use)?.text ??
    (operation ? `applies \`${operation.operator}\` to it and a value that does not go with that` : "cannot use that");
  const message = `${name} ${describeEvidence(origins, values, use)}, but ${lineOf(use, use)} ${does}`;
  // The mistake may as well be in what the other operand gets.
  const operands = operation ? [operation.left, operation.right].filter(isPlaceholder) : [];
  const ways = [vertex, ...operands.map((placeholder) => solution.graph.vertexOf(placeholder))].flatMap((each) =>
    originsOf(each, 4).map((origin) => notesOf(solution, each, origin)),
  );
  // Where each value starts matters more than the declarations on its way.
  const kept = distinct([...ways.map(([first]) => first), ...ways.flatMap((way) => way.slice(1).reverse())]);
  const notes = distinct(ways.flat()).filter((note) =>
    kept.slice(0, MAX_NOTES).some((each) => keyOf(each) === keyOf(note)),
  );
  return { code: "conflict", severity: "error", message, place: placeOfCause(use), notes, help };
}

/** The type that a use passes a vertex's values as. */
function neededAt(vertex: Vertex, use: Cause): Bound | undefined {
  return passingsOf(vertex).find(({ type, cause }) => cause === use && headsOf(type).some(isUseful));
}

/** Types in words. Where two would read the same, as the `T` of a list and the `T` of its node do, each says whose it is. */
function distinctNames(solution: Solution, bounds: readonly Bound[]): string[] {
  const names = bounds.map(({ type }) => withArticle(solution, type));
  const { program } = solution.graph.world;
  const declarerOf = (variable: TypeVariable): string | undefined => {
    for (const { placeholder } of solution.graph.vertices.values()) {
      const { method, owner } = placeholder.site ?? {};
      if (method && program.methodOf(method)?.typeParameters.includes(variable)) return method.name;
      if (owner?.typeParameters.includes(variable)) return owner.name;
    }
    return undefined;
  };
  return bounds.map(({ type }, i) => {
    if (names.indexOf(names[i]) === names.lastIndexOf(names[i])) return names[i];
    const resolved = solution.resolve(type);
    const [variable] = variablesIn(resolved);
    const declarer = variable && declarerOf(variable);
    if (declarer !== undefined)
      return resolved === variable
        ? `the \`${variable.name}\` of \`${declarer}\``
        : `${names[i]} with the \`${variable.name}\` of \`${declarer}\``;
    if (variable === undefined && resolved.kind === "class") return `a \`${resolved.symbol.qualifiedName}\``;
    return names.indexOf(names[i]) === i ? names[i] : `another ${names[i].replace(/^an? /, "")}`;
  });
}

/** The uses of a raw type that no one argument satisfies: where each type comes from, and the one that fails. */
export function clashingUses(solution: Solution, { cause, vertex }: Conflict): Note[] {
  const asked = [vertex ?? [], vertex ? successors(vertex) : []].flat().flatMap(({ exact }) => exact ?? []);
  const given = vertex === undefined ? [] : [...originsOf(vertex, 2), ...vertex.lowers.slice(0, 2)];
  const uses = vertex === undefined ? [] : usesOf(solution, vertex).filter((use) => use.cause === cause);
  const notes = [
    ...asked
      .slice(0, 2)
      .map((each) => ({ ...each, message: `this needs it to hold ${withArticle(solution, each.type)}` })),
    ...given.map((each) => ({ ...each, message: `this gives it ${withArticle(solution, each.type)}` })),
    ...uses.map((each) => ({ ...each, message: `this ${each.text}` })),
    { cause, message: "this does not fit its other uses" },
  ];
  return [...groupBy(notes, (each) => each.cause).values()].map(([first]) => ({
    message: first.message,
    place: placeOfCause(first.cause),
  }));
}

/** The declaration that the value of an expression is read from: `first` for `pair.first`, if that is used here. */
function declaredSourceOf(vertex: Vertex, near: readonly Site[]): Vertex {
  const hasName = ({ placeholder }: Vertex): boolean => placeholder.site?.declaration !== undefined;
  const sources = [...reach([vertex], (each) => (hasName(each) ? [] : predecessors(each)))].filter(hasName);
  return sources.find(({ placeholder }) => near.includes(placeholder.site!)) ?? sources[0] ?? vertex;
}

/** "is an `int` because of line 4", or "gets an `int` on line 4 and a `String` on line 6". */
function describeEvidence(origins: readonly Origin[], values: readonly string[], use: Cause): string {
  const lines = origins.map(({ cause }) => lineOf(cause, use));
  if (origins.length === 1)
    return `${origins[0].type.kind === "void" ? "has" : "is"} ${values[0]} because of ${lines[0]}`;
  if (new Set(lines).size === 1) return `gets ${listOf(values)} on ${lines[0]}`;
  return `gets ${listOf(values.map((value, i) => `${value} on ${lines[i]}`))}`;
}

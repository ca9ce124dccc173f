// Type parameters that interfaces and abstract classes gain for their abstract methods, and that subclasses pass on.

import type { MethodDeclaration, Node } from "../../../syntax/tree.ts";
import { classType } from "../../../types/construct.ts";
import { isSubclass } from "../../../types/supertypes.ts";
import type { ClassSymbol, ClassType, Type } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { isWithin, originsOf } from "../../graph/provenance.ts";
import { predecessors, reach, successors, type Vertex } from "../../graph/vertex.ts";
import type { Cause } from "../../model/constraint.ts";
import { boxHeads, headsOf, isBelow, isUseful, joinHeads, type Head } from "../../model/head.ts";
import type { Override, Proposal } from "../../model/overrides.ts";
import { placeholdersIn } from "../../model/placeholder.ts";
import { hasGainedParameters, type Site } from "../../model/site.ts";
import { orderInSignature } from "../group.ts";
import { classScope, declarationOf } from "../scope.ts";
import { gainOf, hasGivenParameters, isFree, openVerticesOf, useVariable, type Survey } from "./candidate.ts";
import { canGain } from "./class-parameters.ts";
import { isMixed, isMixture } from "./failures.ts";
import { LocalComponent } from "./local-component.ts";
import { isPerCall } from "./method-parameters.ts";
import { evidenceAt, usersAgreeOn } from "./users.ts";

/**
 * An abstract method has no code of its own, so its implementations tell where its class needs a type parameter.
 *
 *     interface Maker { make(); }   // `Words` makes a `String` and `Counts` an `int`, so `T make();`
 *
 * A class gains one at a time, as only then can its implementations show whether the next place is the same parameter.
 */
export function* generalizeAbstractMethods(survey: Survey): Generator<Proposal> {
  const done = new Set<ClassSymbol>();
  const sites = survey.sites.filter(({ method }) => method !== undefined && !method.hasBody);
  for (const site of sites.sort((a, b) => orderInSignature(a) - orderInSignature(b))) {
    const { owner } = site;
    for (const vertex of done.has(owner) ? [] : openVerticesOf(survey, site)) {
      const isFailing = survey.failures.has(vertex);
      const isOpen =
        isMixed(vertex) || survey.failures.get(vertex)?.includes(vertex) || hasGivenParameters(survey, owner);
      if (!(isOpen || isFailing) || isPerCall(survey, vertex)) continue;
      const variable = owner.typeParameters.find((each) =>
        usersAgreeOn(survey, vertex, each, isOpen ? "any" : "implementation"),
      );
      const override = variable ? useVariable(survey, declarationOf(owner), variable, [vertex]) : undefined;
      const chosen = override ?? (isFailing ? parameterFor(survey, vertex) : undefined);
      if (chosen === undefined) continue;
      yield [chosen];
      done.add(owner);
      break;
    }
  }
}

function parameterFor(survey: Survey, vertex: Vertex): Override | undefined {
  const { owner } = vertex.placeholder.site!;
  if (!(survey.isLastResort ? isWhereValuesMeet(survey, vertex) : dependsOnImplementation(survey, vertex)))
    return undefined;
  const declaration = declarationOf(owner);
  if (hasGivenParameters(survey, owner) || !canGain(survey, owner)) return undefined;
  return { kind: "add-variable", gains: [gainOf(declaration, undefined, [vertex])], supertypes: [] };
}

function isAbstract({ placeholder: { site } }: Vertex): boolean {
  return site?.method?.hasBody === false;
}

/** What an abstract method hands on may depend on another implementation. A parameter that has one useful type does not. */
function mayVary(vertex: Vertex): boolean {
  return isAbstract(vertex) && (vertex.placeholder.site!.position === "result" || isMixed(vertex));
}

/** Of a chain of abstract methods that hand mixed values on, only the one nearest to the code that differs gains. */
function isWhereValuesMeet(survey: Survey, vertex: Vertex): boolean {
  if (!isMixture(vertex)) return false;
  if (vertex.placeholder.site!.position === "result") {
    const sources = reach([vertex], (each) => predecessors(each).filter((from) => !mayVary(from)));
    return distinct([...sources].flatMap(({ lowers }) => lowers.flatMap(({ type }) => headsOf(type)))).length > 1;
  }
  const users = reach([vertex], (each) => successors(each).filter((next) => !isAbstract(next)));
  return survey.failures.get(vertex)!.some((failing) => users.has(failing));
}

/** Whether implementations put different classes in, or one puts in a type parameter of its own class. */
function dependsOnImplementation(survey: Survey, vertex: Vertex): boolean {
  const { types } = survey.solution.graph;
  const { owner, method } = vertex.placeholder.site!;
  const subclasses = distinct(survey.sites.map((site) => site.owner)).filter(
    (each) => each !== owner && isSubclass(each, owner),
  );
  const isTheirs = (type: Type): boolean => subclasses.some((each) => each.typeParameters.some((own) => own === type));
  if (isMixed(vertex) && originsOf(vertex, 8).some(({ type }) => isTheirs(type))) return true;
  const implementing = ({ cause }: { cause: Cause }): boolean => isInImplementation(survey, cause, method!);
  const proxies = vertex.into.filter(({ substitution }) => substitution !== undefined).map(({ from }) => from);
  const brought = [vertex, ...proxies]
    .flatMap(({ lowers, into }) => [
      ...lowers.filter(implementing).map(({ type }) => headsOf(type)),
      ...into
        .filter((edge) => edge.substitution === undefined && implementing(edge))
        .map(({ from }) =>
          evidenceAt(survey, from, mayVary).reduce<readonly Head[]>((a, b) => joinHeads(types, a, [b]), []),
        ),
    ])
    .filter((heads) => heads.length > 0 && isUseful(heads[0]));
  return distinct(brought.map((heads) => boxHeads(types, heads)[0])).length > 1;
}

function isInImplementation({ solver }: Survey, cause: Cause, method: MethodDeclaration): boolean {
  if (cause.overriding !== undefined) return true;
  const functions = [...(solver.entries.get(cause.body.node)?.facts.functions ?? [])];
  return functions.some(
    ([node, type]) => type.method.origin?.node === method && isWithin(cause, cause.body.unit, node),
  );
}

/** A subclass whose own code does not decide an argument of its supertype passes it on: `class Nil<T> implements Seq<T>`. */
export function* passParametersOn(survey: Survey): Generator<Proposal> {
  const { solver, solution, gained } = survey;
  const done = new Set<ClassSymbol>();
  const isHeader = (site: Site): boolean =>
    site.position === "supertype" && site.input === "untyped" && solver.sites.isOpen(site) && hasGainedParameters(site);
  for (const site of solver.sites.all.filter(isHeader)) {
    const { owner } = site;
    for (const placeholder of owner.nesting === "anonymous" ? [] : placeholdersIn(site.type)) {
      const vertex = solution.graph.vertexOf(placeholder);
      const isDecided = vertex.heads[0]?.kind === "variable" || solver.overrides.pinOf(placeholder) !== undefined;
      if (isDecided || done.has(owner) || gained.refused.has(placeholder)) continue;
      const component = new LocalComponent(solution, vertex, classScope(owner));
      const top = solution.graph.topOf(vertex);
      const bound =
        isFree(survey, component) && !component.inheritsType && (component.variables[0] ?? component.bound());
      if (!bound || (bound.kind !== "variable" && !isBelow(top, bound))) {
        const head =
          survey.failures.has(vertex) && isMixture(vertex) ? onlyUsableOrigin(survey, vertex, component) : undefined;
        if (head !== undefined) yield [{ kind: "pin", placeholder, head }];
        continue;
      }
      const declaration = declarationOf(owner);
      const index = placeholdersIn(site.type).indexOf(placeholder);
      const given = hasGivenParameters(survey, owner) ? owner.typeParameters[index] : undefined;
      const variable = bound.kind === "variable" ? bound : given;
      const override = variable && useVariable(survey, declaration, variable, [vertex]);
      if (override) yield [override];
      else if (!variable && !hasGivenParameters(survey, owner) && canGain(survey, owner))
        yield [{ kind: "add-variable", gains: [gainOf(declaration, top, [vertex])], supertypes: [] }];
      else continue;
      done.add(owner);
    }
  }
}

/** Users that are not generic yet mix the arguments of several subclasses. Each keeps the one that its code can use. */
function onlyUsableOrigin({ solution }: Survey, vertex: Vertex, component: LocalComponent): Head | undefined {
  const heads = originsOf(vertex, 8).map(({ type }) => boxHeads(solution.graph.types, headsOf(type))[0]);
  const usable = distinct(heads).filter(component.usesTest());
  return usable.length === 1 ? usable[0] : undefined;
}

/**
 * A supertype carries the argument of a subclass that patterns or casts get back out of it.
 *
 *     if (option instanceof Some some) some.value().length();   // `Some<T> implements Option<T>`
 */
export function* carryArgumentsInSupertypes(survey: Survey): Generator<Proposal> {
  const { solver, failures } = survey;
  const lost = new Set([...failures.keys()].map(({ placeholder }) => placeholder.parameter));
  for (const [symbol, above] of lost.size === 0 ? [] : downcasts(survey)) {
    const header = (): ClassType | undefined => solver.sites.supertypes(symbol)?.find((each) => each.symbol === above);
    const carried = placeholdersIn(header() ?? classType(above)).map(
      (each) => survey.solution.graph.vertexOf(each).heads[0],
    );
    const variable = symbol.typeParameters.find((each) => lost.has(each) && !carried.includes(each));
    if (variable === undefined || hasGivenParameters(survey, above) || !canGain(survey, above)) continue;
    if (above.typeParameters.length >= MAX_CARRIED) continue;
    const gain = gainOf(declarationOf(above), headsOf(variable.upper)[0], []);
    yield [{ kind: "add-variable", gains: [gain], supertypes: [] }];
    const places = placeholdersIn(header() ?? classType(above)).filter(({ parameter }) => parameter === gain.variable);
    if (places.length > 0) yield [{ kind: "use-variable", declaration: declarationOf(symbol), variable, places }];
    return;
  }
}

/** An `Either` carries two arguments. A hierarchy that needs many more is not typed by its patterns. */
const MAX_CARRIED = 3;

/** The generic source classes that patterns and casts narrow to, each with the direct supertype that they start from. */
function downcasts({ solver }: Survey): [ClassSymbol, ClassSymbol][] {
  const found: [ClassSymbol, ClassSymbol][] = [];
  for (const { facts } of solver.entries.values()) {
    const note = (node: Node | undefined, from: Type | undefined): void => {
      const to = node?.kind === "classType" ? facts.types.get(node) : undefined;
      if (to?.kind !== "class" || from?.kind !== "class" || !to.symbol.origin || !from.symbol.origin) return;
      if (to.symbol.typeParameters.length > 0 && to.symbol.superSymbols.includes(from.symbol))
        found.push([to.symbol, from.symbol]);
    };
    for (const [node, from] of facts.matched) note(node.kind === "typePattern" ? node.variable.type : node.type, from);
    for (const node of facts.types.keys()) if (node.kind === "cast") note(node.type, facts.types.get(node.operand));
  }
  return found;
}

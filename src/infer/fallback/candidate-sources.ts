// Where to look for the type of a value that nothing flows into and no use names a type for: among functional interfaces,
// arrays, the operands of its operators, and the classes that have its members.

import { containersAbove, FUNCTION_METHODS, ITERABLE_TYPES } from "../../jdk/typing.ts";
import { classType } from "../../types/construct.ts";
import { allParameters } from "../../types/substitute.ts";
import type { ClassType } from "../../types/type.ts";
import type { Graph } from "../graph/graph.ts";
import { operatorRanking } from "../graph/operators.ts";
import { hasInstanceMember, meets } from "../graph/use-constraints.ts";
import type { Fallback, Vertex } from "../graph/vertex.ts";
import type { Demand } from "../model/constraint.ts";
import { ARRAY, headsOf, isBelow, isUseful, type Head } from "../model/head.ts";
import { dialectInterfaces, plainInterfaces } from "./functional-interfaces.ts";
import { type MemberSearch } from "./member-search.ts";
import { demandsOfKind, type Needs } from "./upper-bounds.ts";

export interface SearchContext {
  readonly graph: Graph;
  readonly search: MemberSearch;
  /** Whether a head does all that is asked of the vertex. */
  readonly accepts: (head: Head) => boolean;
  /** Whether an earlier search for the vertex has run out of steps. */
  readonly isGivenUp: () => boolean;
  readonly mayUseLibraries: () => boolean;
}

/** In the order in which they are asked. */
export function candidateSources(
  context: SearchContext,
  vertex: Vertex,
  needs: Needs,
): [Fallback["rule"], () => readonly Head[]][] {
  const { graph, search, accepts, isGivenUp, mayUseLibraries } = context;
  const { types, world } = graph;
  const { body } = (needs.demands[0] ?? needs.uppers[0] ?? needs.anchors[0] ?? needs.remote[0]).cause;
  const has = (kind: "operand" | "function" | "array" | "iterable"): boolean => demandsOfKind(needs, kind).length > 0;
  const members = demandsOfKind(needs, "member");
  const isFunction = has("function");
  const classes = (wide: boolean): Head[] =>
    members.length === 0 || isGivenUp()
      ? []
      : search.find({
          unit: vertex.placeholder.site?.unit ?? body.unit,
          from: vertex.placeholder.site?.owner ?? body.owner,
          members: members.map((member) => member.name),
          accepts: (type) =>
            accepts(type) &&
            members.every((m) => hasInstanceMember(type, m)) &&
            !inheritsFromBanned(graph, vertex, type, members),
          wide,
        });
  const isApplied = members.some(({ name }) => name === "apply");
  const isCalled = isApplied || (members.length > 0 && members.every(({ name }) => FUNCTION_METHODS.has(name)));
  const isOverloaded = demandsOfKind(needs, "oneOf").length > 0;
  const isMeasured = members.some((member) => member.name === (member.arguments === undefined ? "length" : "clone"));
  const { site } = vertex.placeholder;
  const nearInterfaces = (): ClassType[] => search.functionalInterfacesNear(site?.unit ?? body.unit);
  // A class with an `apply` method is not what its own methods take functions as.
  const sourceClasses = (): Head[] =>
    classes(false).filter(
      (head) => head.kind === "class" && head.symbol.origin && !(isApplied && head.symbol === site?.owner),
    );
  // An interface whose other methods are called on the value, or that the code around the site makes for other projects.
  const ownInterfaces = (): Head[] => {
    const isCombined = members.some((member) => !FUNCTION_METHODS.has(member.name));
    const found = isCombined ? classes(false).filter((head) => head.kind === "class" && head.symbol.origin) : [];
    const around = site?.position === "result" && site.exposed ? site.owner.enclosing : undefined;
    const made = around ? nearInterfaces().filter(({ symbol }) => symbol.enclosing === around) : [];
    return [...found, ...made, ...(site?.owner.form === "interface" ? [classType(site.owner)] : [])];
  };
  return [
    ["function", () => (isFunction ? ownInterfaces() : [])],
    ["members", () => (members.length > 0 && !isFunction ? declaredVariables(graph, vertex, members) : [])],
    ["members", () => (isCalled && !isFunction ? sourceClasses() : [])],
    ["function", () => (isFunction || isCalled ? plainInterfaces(world.program, isOverloaded) : [])],
    ["demand", () => (has("array") || isMeasured ? [ARRAY] : [])],
    [
      "demand",
      () =>
        has("iterable")
          ? [...ITERABLE_TYPES.map((name) => types.named(name)), ARRAY].filter((h) => accepts(h)).slice(0, 1)
          : [],
    ],
    ["demand", () => demandsOfKind(needs, "label").flatMap(({ type }) => (type.kind === "primitive" ? [type] : []))],
    ["operator", () => overloadOptions(graph, needs, has("operand"))],
    ["members", () => classes(false)],
    ["function", () => (members.length > 0 ? plainInterfaces(world.program, false) : [])],
    ["function", () => (isFunction ? nearInterfaces() : [])],
    ["function", () => (isFunction || isApplied ? dialectInterfaces(world.program, body.owner.packageName) : [])],
    ["members", () => (mayUseLibraries() ? classes(true) : [])],
  ];
}

/** Whether a class has the members only from one that has been ruled out, and so would fail in the same way. */
function inheritsFromBanned(
  { overrides }: Graph,
  { placeholder }: Vertex,
  type: ClassType,
  members: readonly { name: string }[],
): boolean {
  const { methods, fields } = type.symbol;
  const hasBannedSupertype = overrides.on(placeholder).some((each) => each.kind === "ban" && isBelow(type, each.head));
  return hasBannedSupertype && !members.some(({ name }) => methods.has(name) || fields.has(name));
}

/** The type parameters around a site whose bounds have the members: the `T extends Comparable<T>` for `value.compareTo(…)`. */
function declaredVariables(
  { types, world }: Graph,
  { placeholder: { site } }: Vertex,
  members: readonly Demand[],
): Head[] {
  if (site === undefined) return [];
  const method = site.method && world.program.methodOf(site.method);
  const variables = [...(method?.typeParameters ?? []), ...allParameters(site.owner.thisType)];
  return variables.filter(
    (each) => !world.gainedVariables.has(each) && members.every((member) => meets(types, each, member)),
  );
}

function overloadOptions(graph: Graph, needs: Needs, isOperand: boolean): Head[] {
  const ranking = operatorRanking(graph.types);
  const offered = [...new Set(demandsOfKind(needs, "oneOf").flatMap(({ types }) => types.flatMap(headsOf)))];
  const ranked = ranking.filter((head) => isOperand || offered.includes(head));
  const rest = offered.filter((head) => !ranking.includes(head) && isUseful(head));
  rest.sort((a, b) => Number(isBelow(b, a)) - Number(isBelow(a, b)));
  const isCopied = (head: Head): boolean =>
    !isOperand &&
    head.kind === "class" &&
    head.symbol.form === "interface" &&
    containersAbove(head.symbol).includes(head.symbol) &&
    ranked.every((each) => each.kind === "primitive");
  return [...rest.filter(isCopied), ...ranked, ...rest];
}

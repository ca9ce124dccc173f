// Where to look for the type of a value that nothing flows into and no use names a type for: among functional interfaces,
// arrays, the operands of its operators, and the classes that have its members.

import { FUNCTION_METHODS, ITERABLE_TYPES } from "../../jdk/typing.ts";
import { classType } from "../../types/construct.ts";
import type { ClassType } from "../../types/type.ts";
import type { Graph } from "../graph/graph.ts";
import { operatorRanking } from "../graph/operators.ts";
import { hasInstanceMember } from "../graph/use-constraints.ts";
import type { Fallback, Vertex } from "../graph/vertex.ts";
import { ARRAY, headsOf, isBelow, isUseful, type Head } from "../model/head.ts";
import { dialectInterfaces, plainInterfaces } from "./functional-interfaces.ts";
import { likeness, type MemberSearch } from "./member-search.ts";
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
          hint: vertex.placeholder.depth === 0 ? vertex.placeholder.site?.declaration?.name : undefined,
          accepts: (type) => accepts(type) && members.every((m) => hasInstanceMember(type, m)),
          wide,
        });
  const isCalled = members.some(({ name }) => name === "apply");
  const isOverloaded = demandsOfKind(needs, "oneOf").length > 0;
  const isMeasured = members.some((member) => member.name === (member.arguments === undefined ? "length" : "clone"));
  const { site, depth } = vertex.placeholder;
  const nearInterfaces = (): ClassType[] => search.functionalInterfacesNear(site?.unit ?? body.unit);
  // An interface that the variable is named after, whose other methods are called on it, or that makes it for itself.
  const ownInterfaces = (): Head[] => {
    const name = depth === 0 && site?.position !== "result" ? site?.declaration?.name : undefined;
    const named = nearInterfaces().filter(({ symbol }) => symbol.origin && likeness(symbol, name) === 2);
    const isCombined = members.some((member) => !FUNCTION_METHODS.has(member.name));
    const found = isCombined ? classes(false).filter((head) => head.kind === "class" && head.symbol.origin) : [];
    // The factories of `Filter` are in `Filters`.
    const made =
      site?.position === "result" ? nearInterfaces().filter(({ symbol }) => `${symbol.name}s` === site.owner.name) : [];
    return [...named, ...found, ...made, ...(site?.owner.form === "interface" ? [classType(site.owner)] : [])];
  };
  return [
    ["function", () => (isFunction ? ownInterfaces() : [])],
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
    ["operator", () => overloadOptions(graph, vertex, needs, has("operand"))],
    ["members", () => classes(false)],
    ["function", () => (members.length > 0 ? plainInterfaces(world.program, false) : [])],
    ["function", () => (isFunction ? nearInterfaces() : [])],
    ["function", () => (isFunction || isCalled ? dialectInterfaces(world.program, body.owner.packageName) : [])],
    ["members", () => (mayUseLibraries() ? classes(true) : [])],
  ];
}

function overloadOptions(graph: Graph, { placeholder: { site } }: Vertex, needs: Needs, isOperand: boolean): Head[] {
  const ranking = operatorRanking(graph.types);
  const offered = [...new Set(demandsOfKind(needs, "oneOf").flatMap(({ types }) => types.flatMap(headsOf)))];
  const ranked = ranking.filter((head) => isOperand || offered.includes(head));
  const rest = offered.filter((head) => !ranking.includes(head) && isUseful(head));
  const isNamesake = (head: Head): boolean =>
    head.kind === "class" && likeness(head.symbol, site?.declaration?.name) > 0;
  rest.sort((a, b) => Number(isBelow(b, a)) - Number(isBelow(a, b)));
  return [...rest.filter(isNamesake), ...ranked, ...rest];
}

// The other typings that a declaration could have, as the overrides that would bring each about.

import { isSkeletalClass, OPERATOR_INTERFACES } from "../jdk/typing.ts";
import { classType, PRIMITIVES } from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { allParameters } from "../types/substitute.ts";
import { isPrimitiveSubtype } from "../types/subtyping.ts";
import { distinct } from "../util/collections.ts";
import { originsOf } from "./graph/provenance.ts";
import { failedUse } from "./graph/use-constraints.ts";
import type { Vertex } from "./graph/vertex.ts";
import { ancestorsOfHead, isUseful, primitiveOfHead, type Head } from "./model/head.ts";
import type { Proposal } from "./model/overrides.ts";
import { placeholdersIn } from "./model/placeholder.ts";
import { nameOfSite, type Site } from "./model/site.ts";
import type { RepairState } from "./repair/protocol.ts";
import type { Solution } from "./resolve/solution.ts";

const MAX_CANDIDATES = 12;

/** A typing that may work. Only solving and checking again with it tells. */
export interface Candidate {
  /** The names by which a pick can mean it. */
  readonly names: readonly string[];
  readonly reason: string;
  readonly overrides: Proposal;
}

/** The vertices of a site for which several operand types, or several classes with the members used, would work. */
export function choicesIn(solution: Solution, site: Site): Vertex[] {
  return [...solution.verticesOf(site.type)].filter(
    ({ placeholder, fallback }) =>
      placeholder.site === site &&
      fallback !== undefined &&
      fallback.options.length > 1 &&
      (fallback.rule === "operator" || fallback.rule === "members"),
  );
}

export function candidatesFor(state: RepairState, solution: Solution, sites: readonly Site[]): Candidate[] {
  const [choice] = sites.flatMap((site) => choicesIn(solution, site));
  if (choice !== undefined) {
    const { options, rule } = choice.fallback!;
    const why = rule === "operator" ? "its operators and overloads work on" : "the members used on it are all in";
    const [first, ...others] = options.map((head) => pinning(choice, head, `${why} ${nameOf(head)}`));
    return [{ ...first, overrides: [] }, ...others];
  }
  const vertices = sites.flatMap((site) => placeholdersIn(site.type).map((each) => solution.graph.vertexOf(each)));
  const taken = vertices.flatMap((vertex) => solution.headOf(vertex) ?? []).flatMap(namesOf);
  const first = { names: taken, reason: "what the ranking rules give", overrides: [] };
  const wider = vertices.flatMap((vertex) => widerTypesFor(solution, vertex));
  const usual = vertices.flatMap((vertex) => otherUsualTypes(solution, vertex));
  return [first, ...otherGenerics(state, sites), ...usual, ...wider].slice(0, MAX_CANDIDATES);
}

function widerTypesFor(solution: Solution, vertex: Vertex): Candidate[] {
  const { types, world } = solution.graph;
  const taken = solution.headOf(vertex);
  if (taken === undefined || vertex.exact !== undefined || taken.kind === "void") return [];
  const wider = (head: Head): Head[] =>
    head.kind === "primitive"
      ? [...[PRIMITIVES.long, PRIMITIVES.double].filter((each) => isPrimitiveSubtype(head, each)), types.boxOf(head)]
      : ancestorsOfHead(types, head).filter(
          (each) => isUseful(each) && !(each.kind === "class" && isSkeletalClass(each.symbol)),
        );
  const { site } = vertex.placeholder;
  const subject = site?.declaration?.kind === "variable" ? `\`${site.declaration.name}\`` : "the result";
  return distinct(vertex.heads.flatMap(wider))
    .filter((head) => head !== taken && failedUse(types, vertex, head) === undefined && world.canName(site!, head))
    .map((head) => {
      const how = vertex.heads.includes(head) ? "just what flows in" : "wider than what flows in";
      return pinning(vertex, head, `${subject} is ${nameOf(head)}, ${how}`);
    });
}

/** What a person may write that is no supertype: the primitive for a box, `UnaryOperator`, a declared type parameter. */
function otherUsualTypes(solution: Solution, vertex: Vertex): Candidate[] {
  const { types, world } = solution.graph;
  const { placeholder, chosen, nullable, exact } = vertex;
  const { site } = placeholder;
  if (site?.opens !== "type" || placeholder.role !== "value" || chosen?.kind !== "class" || exact) return [];
  const primitive = nullable ? undefined : primitiveOfHead(chosen);
  const type = solution.resolve(placeholder);
  const isUniform = type.kind === "class" && distinct(type.arguments).length === 1;
  const operator = isUniform ? OPERATOR_INTERFACES.get(chosen.symbol.qualifiedName) : undefined;
  const method = site.method && world.program.methodOf(site.method);
  const variables = [...(method?.typeParameters ?? []), ...allParameters(site.owner.thisType)].filter(
    (each) => world.canName(site, each) && originsOf(vertex, 1).length === 0,
  );
  const offers: [Head | undefined, string][] = [
    [primitive, "the primitive for its box"],
    [operator === undefined ? undefined : classType(types.named(operator).symbol), "as it returns what it takes"],
    ...variables.map((each): [Head, string] => [each, "a type parameter that is declared already"]),
  ];
  return offers.flatMap(([head, why]) =>
    head && !failedUse(types, vertex, head)
      ? pinning(vertex, head, `${nameOfSite(site)} is ${nameOf(head)}, ${why}`)
      : [],
  );
}

/** With a type parameter if the declaration has gained none, and without if it has. */
function otherGenerics({ gained }: RepairState, sites: readonly Site[]): Candidate[] {
  const [{ method, owner, position, opens }] = sites;
  const node = method ?? (position === "field" ? owner.origin!.node : undefined);
  if (node === undefined || opens !== "type") return [];
  const generalization = gained.made.get(node);
  return generalization === undefined
    ? [
        {
          names: ["T", "<T>"],
          reason: "a type parameter serves any caller",
          overrides: sites.map((subject) => ({ kind: "force-generic", subject })),
        },
      ]
    : [{ names: ["Object"], reason: "it has no type parameter", overrides: [{ kind: "withdraw", generalization }] }];
}

function pinning({ placeholder }: Vertex, head: Head, reason: string): Candidate {
  return { names: namesOf(head), reason, overrides: [{ kind: "pin", placeholder, head }] };
}

function nameOf(head: Head): string {
  return head.kind === "array" ? "an array" : describe(head);
}

function namesOf(head: Head): string[] {
  return head.kind === "class" ? [head.symbol.name, head.symbol.qualifiedName] : [nameOf(head)];
}

// Finds a function that is used in the place of its result, as the call of its method is missing.
//
//     serve(path) { if (known) return routes.get(path); return new Response(404); }   // routes.get(path).apply(path)

import type { Diagnostic } from "../../source/diagnostic.ts";
import { placeOf } from "../../source/source-file.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import { findMethods } from "../../symbols/members.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { describe } from "../../types/describe.ts";
import { plainInterfaces } from "../fallback/functional-interfaces.ts";
import { reach, successors, type Vertex } from "../graph/vertex.ts";
import type { Cause } from "../model/constraint.ts";
import { type Head, headsOf, isUseful } from "../model/head.ts";
import type { Solution } from "../resolve/solution.ts";
import type { SolverView } from "../solve/rounds.ts";

export interface ForgottenCall {
  readonly error: Diagnostic;
  /** The vertices that the function reaches. */
  readonly vertices: readonly Vertex[];
}

/** Call it only for a solution that no repair can improve. */
export function forgottenCalls(solver: SolverView, solution: Solution): ForgottenCall[] {
  const failing = new Set(solution.conflicts().map(({ vertex }) => vertex));
  return [...solution.graph.vertices.values()].flatMap((start) => {
    const given = start.demands.find(({ demand }) => demand.kind === "function");
    if (given === undefined || !lacksTypes(given.cause.body.unit)) return [];
    if (start.isValued ? failing.size === 0 : start.placeholder.site?.opens !== "type") return [];
    const reached = reach([start], (each) => successors(each).filter(({ exact }) => exact === undefined));
    const vertices = [...reached];
    const isBroken = !start.isValued || vertices.some((each) => failing.has(each));
    const misuse = isBroken ? vertices.map((each) => misuseOf(solver, each, reached)).find(Boolean) : undefined;
    if (misuse === undefined) return [];
    const method = start.chosen?.kind === "class" ? functionalMethod(start.chosen.symbol) : undefined;
    const isBare = given.demand.kind === "function" && given.demand.arity === 0;
    const call = isBare ? `${method?.name ?? "get"}()` : `${method?.name ?? "apply"}(…)`;
    const error: Diagnostic = {
      code: "forgotten-call",
      severity: "error",
      message: `this is a function, but ${misuse.wanted} is needed: \`.${call}\` seems to be missing`,
      place: placeOf(misuse.cause.body.unit.file, misuse.cause.span),
      notes: [
        { message: "the function comes from here", place: placeOf(given.cause.body.unit.file, given.cause.span) },
      ],
      help: `Call it with \`.${call}\` to get its result.`,
    };
    return [{ error, vertices }];
  });
}

function isNoFunction(head: Head | undefined): head is Exclude<Head, { kind: "array" }> {
  return head?.kind === "primitive" || (head?.kind === "class" && isUseful(head) && !functionalMethod(head.symbol));
}

/** Where a vertex that gets a function is computed with, is passed as something else, or also gets something else. */
function misuseOf(
  { program, search }: SolverView,
  vertex: Vertex,
  reached: ReadonlySet<Vertex>,
): { cause: Cause; wanted: string } | undefined {
  const entry = vertex.into.find(({ from }) => reached.has(from))?.cause;
  const others = [
    ...vertex.uppers.map(({ type, cause }) => ({ head: headsOf(type)[0], cause })),
    ...vertex.lowers.map(({ type }) => ({ head: headsOf(type)[0], cause: entry })),
    ...vertex.into.flatMap(({ from }) => (reached.has(from) ? [] : { head: from.heads[0], cause: entry })),
  ];
  for (const { head, cause } of others)
    if (cause && isNoFunction(head)) return { cause, wanted: `a value of type \`${describe(head)}\`` };
  const operand = vertex.demands.find(({ demand }) => demand.kind === "operand");
  if (operand !== undefined) return { cause: operand.cause, wanted: "a number" };
  const isOfFunction = (name: string, { body }: Cause): boolean => {
    const [head] = vertex.heads;
    const near = (): Head[] => [...plainInterfaces(program, false), ...search.functionalInterfacesNear(body.unit)];
    const interfaces = head === undefined || isNoFunction(head) ? near() : [head];
    return interfaces.some((each) => each.kind !== "class" || !isUseful(each) || findMethods(each, name).length > 0);
  };
  const member = vertex.demands.find(
    ({ demand, cause }) => demand.kind === "member" && !isOfFunction(demand.name, cause),
  );
  return member?.demand.kind === "member"
    ? { cause: member.cause, wanted: `a value with the member \`${member.demand.name}\`` }
    : undefined;
}

// Finds a call that passes two arguments in each other's place. The conflict that it causes shows up far from it.

import type { Invoking } from "../../check/facts.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { placeOf, type Span } from "../../source/source-file.ts";
import type { Expression, MethodDeclaration } from "../../syntax/tree.ts";
import { describe } from "../../types/describe.ts";
import { upwardProjection } from "../../types/projection.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import type { Entry } from "../generate/entry.ts";
import { failedUse } from "../graph/use-constraints.ts";
import { reach, successors, type Vertex } from "../graph/vertex.ts";
import { headsOf, isUseful, joinHeads } from "../model/head.ts";
import { isPlaceholder } from "../model/placeholder.ts";
import { placeOfSite } from "../model/site.ts";
import type { SwappedCall } from "../model/swapped-call.ts";
import type { Solution } from "../resolve/solution.ts";
import type { SolverView } from "../solve/rounds.ts";

interface Call {
  readonly entry: Entry;
  readonly span: Span;
  readonly method: MethodSymbol;
  readonly nodes: readonly Expression[];
  readonly types: readonly Type[];
}

/** How many of the methods nearest to a conflict are looked at. */
const MAX_METHODS = 6;

/** Such a call to one of the methods whose parameters are among the `upstream` of a conflict. */
export function swappedArguments(
  solver: SolverView,
  solution: Solution,
  upstream: Iterable<Vertex>,
): SwappedCall | undefined {
  const sites = [...upstream].flatMap(({ placeholder: { site } }) => (site?.position === "parameter" ? [site] : []));
  for (const node of distinct(sites.map(({ method }) => method!)).slice(0, MAX_METHODS)) {
    const calls = callsOf(solver, node);
    for (const call of calls) {
      const others = calls.filter((each) => each !== call);
      const fits = (from: number, to: number): boolean => fitsParameter(solver, solution, call, others, from, to);
      const indices = call.types.map((_, i) => i);
      for (const i of indices.filter((each) => !fits(each, each))) {
        const j = indices.find((other) => other !== i && fits(i, other) && fits(other, i));
        if (j === undefined) continue;
        return swapOf(solver, call, Math.min(i, j), Math.max(i, j));
      }
    }
  }
  return undefined;
}

/**
 * The calls of some methods that pass two arguments the other way round from another call: `new Edge(0, "a")` beside
 * `new Edge("b", 1.5)`. Those that more calls contradict come first. Only solving again tells which one is wrong.
 */
export function possibleSwaps(solver: SolverView, methods: readonly MethodDeclaration[]): SwappedCall[] {
  const { types } = solver.program;
  const areAlike = (a: Type, b: Type): boolean => {
    const heads = [a, b].map(headsOf);
    return heads.every(({ length }) => length > 0) && isUseful(joinHeads(types, heads[0], heads[1])[0]);
  };
  const found = methods.flatMap((node) => {
    const calls = callsOf(solver, node);
    const pairs = node.parameters.flatMap((_, j) => node.parameters.slice(0, j).map((_, i) => [i, j] as const));
    return calls.flatMap((call) =>
      pairs.flatMap(([i, j]) => {
        const [a, b] = [call.types[i], call.types[j]];
        const opposed = calls.filter((other) => areAlike(a, other.types[j]) && areAlike(b, other.types[i]));
        const isOpposed = opposed.length > 0 && !areAlike(a, b);
        return isOpposed ? { swap: swapOf(solver, call, i, j), votes: opposed.length } : [];
      }),
    );
  });
  return found.sort((a, b) => b.votes - a.votes).map(({ swap }) => swap);
}

function swapOf(solver: SolverView, call: Call, i: number, j: number): SwappedCall {
  const { entry, span, nodes } = call;
  return { member: entry.body.node, span, arguments: nodes, pair: [i, j], error: errorAt(solver, call, i, j) };
}

function callsOf(solver: SolverView, node: MethodDeclaration): Call[] {
  const readers = node.parameters.flatMap((parameter) => [...solver.readersOf(parameter)]);
  return distinct(readers).flatMap((entry) =>
    [...entry.facts.invocations].flatMap(([call, { method }]): Call[] => {
      if (method?.origin?.node !== node || method.varargs) return [];
      const nodes = argumentsOf(call);
      const types = nodes.flatMap((each) => entry.facts.types.get(each) ?? []);
      return types.length === node.parameters.length ? [{ entry, span: call, method, nodes, types }] : [];
    }),
  );
}

function argumentsOf(call: Invoking): readonly Expression[] {
  return call.kind === "methodReference" ? [] : call.arguments;
}

/** Whether an argument goes with what the other calls pass for a parameter, and with all that is done with that. */
function fitsParameter(
  solver: SolverView,
  { graph }: Solution,
  call: Call,
  others: readonly Call[],
  from: number,
  to: number,
): boolean {
  const { types } = graph;
  const parameter = solver.sites.parameters(call.method)[to];
  const heads = headsOf(call.types[from]);
  if (!isPlaceholder(parameter) || heads.length === 0 || !isUseful(heads[0])) return from === to;
  const rest = others.map((each) => headsOf(each.types[to])).filter((each) => each.length > 0 && isUseful(each[0]));
  if (rest.length > 0) return isUseful(rest.reduce((a, b) => joinHeads(types, a, b), heads)[0]);
  return [...reach([graph.vertexOf(parameter)], successors)].every((each) => !failedUse(types, each, heads[0]));
}

function errorAt(solver: SolverView, { entry, method, nodes, types }: Call, i: number, j: number): Diagnostic {
  const { parameters, name } = method.origin!.node;
  const gets = (at: number): string => `\`${parameters[at].name}\` gets \`${describe(upwardProjection(types[at]))}\``;
  const sites = [i, j].flatMap((at) => solver.sites.siteOf(parameters[at]) ?? []);
  return {
    code: "swapped-arguments",
    severity: "error",
    message: `arguments ${i + 1} and ${j + 1} of \`${name}\` seem to be swapped: ${gets(i)}, and ${gets(j)}`,
    place: placeOf(entry.body.unit.file, { start: nodes[i].start, end: nodes[j].end }),
    notes: sites.map((site) => ({
      message: `\`${site.declaration!.name}\` is declared here`,
      place: placeOfSite(site),
    })),
    help: "Swap them. As they are, no types fit all the uses of these parameters.",
  };
}

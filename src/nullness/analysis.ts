// Finds the fields, parameters and results that can be null. Each body is gone through once, callees first, which
// yields a graph of flows. Null then spreads over the graph from the places where the code shows it.

import type { Body, Facts } from "../check/facts.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { overriddenMethods } from "../symbols/overriding.ts";
import type { Program } from "../symbols/program.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import type { MethodSymbol } from "../types/type.ts";
import { Code, type Shared } from "./bodies/frame.ts";
import { analyzeMember } from "./bodies/members.ts";
import { addEvidence } from "./evidence.ts";
import { Graph } from "./graph.ts";
import type { Slot } from "./model.ts";
import { spread } from "./spread.ts";
import { dereferenceWarnings } from "./warnings.ts";

export interface Sources {
  readonly program: Program;
  /** All bodies of the program, in the order of their paths, so that the result does not depend on which are edited. */
  readonly bodies: readonly Body[];
  /** Absent if the checker has failed. */
  check(body: Body): Facts | undefined;
  /** Runs work on a body, and reports a bug of ours in it. */
  guard(body: Body, work: () => void): void;
}

export interface Nullability {
  /** Those that have a declaration. One with a cause is nullable, or would be if a container did not supply it. */
  readonly slots: readonly Slot[];
  readonly filesWithErrors: ReadonlySet<CompilationUnit>;
  readonly warnings: readonly Diagnostic[];
}

export function analyzeNullness(sources: Sources): Nullability {
  const { program, bodies } = sources;
  const bodyOf = new Map<MethodSymbol, Body>();
  for (const body of bodies) {
    const method = body.node.kind === "method" ? program.methodOf(body.node) : undefined;
    if (method !== undefined) bodyOf.set(method, body);
  }
  const overridden = new Set([...bodyOf.keys()].flatMap(overriddenMethods));
  const shared: Shared = {
    graph: new Graph(program),
    summaries: new Map(),
    methods: new Set(),
    dereferences: [],
    isOverridden: (method) => overridden.has(method),
  };
  const filesWithErrors = new Set<CompilationUnit>();
  calleesFirst(sources, bodyOf, (body, facts) => {
    const hasErrors = facts.diagnostics.some(
      ({ severity, code }) => severity === "error" && !code.startsWith("unresolved"),
    );
    if (hasErrors) filesWithErrors.add(body.unit);
    const code = new Code(shared, body.unit, facts, hasErrors);
    analyzeMember(body.node, body.owner, code);
    code.finish();
  });
  addEvidence(shared);
  spread(shared.graph);
  return {
    slots: shared.graph.slots.filter(({ site }) => site !== undefined),
    filesWithErrors,
    warnings: dereferenceWarnings(shared.dereferences),
  };
}

/** In a cycle of calls, the body that is reached last goes first, and knows nothing of the call that closes the cycle. */
function calleesFirst(
  sources: Sources,
  bodyOf: ReadonlyMap<MethodSymbol, Body>,
  analyze: (body: Body, facts: Facts) => void,
): void {
  const seen = new Set<Body>();
  const stack: { body: Body; facts: Facts; calls: Iterator<{ readonly method: MethodSymbol | undefined }> }[] = [];
  const enter = (body: Body | undefined): void => {
    if (body === undefined || seen.has(body)) return;
    seen.add(body);
    const facts = sources.check(body);
    if (facts !== undefined) stack.push({ body, facts, calls: facts.invocations.values() });
  };
  for (const body of sources.bodies) {
    for (enter(body); stack.length > 0;) {
      const top = stack[stack.length - 1];
      const call = top.calls.next();
      if (!call.done) enter(call.value.method && bodyOf.get(call.value.method));
      else sources.guard(stack.pop()!.body, () => analyze(top.body, top.facts));
    }
  }
}

// The nullness analysis of one body by itself, for those who ask about a single expression.
//
//     if (ages.containsKey(name)) use(ages.get(name));     this argument is not null, and it may be without the test

import type { Body, Facts } from "../check/facts.ts";
import type { Program } from "../symbols/program.ts";
import type { Node } from "../syntax/tree.ts";
import { Code, type Shared } from "./bodies/frame.ts";
import { analyzeMember } from "./bodies/members.ts";
import { Graph } from "./graph.ts";
import type { Value } from "./model.ts";

/** For each expression, the sources from which it may get null. Nothing is known of other bodies, so a call has its callee's slot. */
export function valuesIn(program: Program, body: Body, facts: Facts): ReadonlyMap<Node, Value> {
  const shared: Shared = {
    graph: new Graph(program),
    summaries: new Map(),
    methods: new Set(),
    dereferences: [],
    isOverridden: () => true,
  };
  const code = new Code(shared, body.unit, facts, false);
  const values = (code.values = new Map<Node, Value>());
  analyzeMember(body.node, body.owner, code);
  return values;
}

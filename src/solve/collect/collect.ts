// Turns one checked body into constraints.

import type { Body, Facts } from "../../check/facts.ts";
import type { ClassDeclaration, Expression, Statement } from "../../syntax/tree.ts";
import type { Type } from "../../types/type.ts";
import type { FlowManner } from "../model/constraint.ts";
import { applyPlans } from "../plan/apply.ts";
import { rivalSites } from "../relevance.ts";
import type { Code, Destination } from "./code.ts";
import { type Collected, Collector, type Session } from "./collector.ts";
import { header, localClass, member } from "./declarations.ts";
import { flowInto, typeOf } from "./expressions.ts";
import { statement } from "./statements.ts";

const NOWHERE = { start: -1, end: -1 };

class BodyCollector extends Collector implements Code {
  typeOf(expression: Expression, destination: Destination = "alone"): Type {
    return typeOf(this, expression, destination);
  }

  flowInto(expression: Expression, target: Type, destination: Destination, manner?: FlowManner): void {
    flowInto(this, expression, target, destination, manner);
  }

  statement(node: Statement): void {
    statement(this, node);
  }

  localClass(declaration: ClassDeclaration): void {
    localClass(this, declaration);
  }
}

export function collect(session: Session, body: Body, facts: Facts): Collected {
  const collector = new BodyCollector(session, body, facts);
  if (body.node.kind === "class") header(collector, body.node);
  else member(collector, body.node);
  const { constraints, touches, casts } = collector;
  // The parameters of an overload that is not called decide too whether the call stays unambiguous.
  for (const site of rivalSites(session.sites, facts.invocations.values())) touches.push({ site, span: NOWHERE });
  return applyPlans({ constraints, touches, casts }, session.sites.plans, session.sites.erased, collector.types.object);
}

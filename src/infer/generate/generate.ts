// Turns one checked body into constraints.

import type { Body, Facts } from "../../check/facts.ts";
import type { ClassDeclaration, Expression, Statement } from "../../syntax/tree.ts";
import type { Type } from "../../types/type.ts";
import type { FlowManner } from "../model/constraint.ts";
import { rivalSites } from "../sites/relevance.ts";
import type { Code, Destination } from "./code.ts";
import { header, localClass, member } from "./declarations.ts";
import { flowInto, typeOf } from "./expressions.ts";
import { ConstraintGenerator, type Generated, type GeneratorState } from "./generator.ts";
import { applyPlans } from "./planned.ts";
import { statement } from "./statements.ts";

const NOWHERE = { start: -1, end: -1 };

class BodyGenerator extends ConstraintGenerator implements Code {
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

export function generate(state: GeneratorState, body: Body, facts: Facts): Generated {
  const generator = new BodyGenerator(state, body, facts);
  if (body.node.kind === "class") header(generator, body.node);
  else member(generator, body.node);
  const { constraints, touches, casts } = generator;
  // The parameters of an overload that is not called decide too whether the call stays unambiguous.
  for (const site of rivalSites(state.sites, facts.invocations.values())) touches.push({ site, span: NOWHERE });
  return applyPlans({ constraints, touches, casts }, state.sites.plans, state.sites.erased, generator.types.object);
}

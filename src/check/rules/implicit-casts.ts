// The casts that erasure adds must name classes that the code may use.
//
//     shelf.put(crates.get(0));   // compiled as `(Crate) crates.get(0)`, an error where `Crate` is not accessible

import type { Span } from "../../source/source-file.ts";
import { isClassAccessible } from "../../symbols/access.ts";
import type { Expression, Node } from "../../syntax/tree.ts";
import { skipParentheses } from "../../syntax/walk.ts";
import { erasure } from "../../types/erasure.ts";
import { isSubtype } from "../../types/subtyping.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { parameterAt } from "../application.ts";
import { TARGET_TYPING_RELEASE } from "../arguments.ts";
import { quote, type RuleContext } from "./context.ts";

/** Looks at the direct operands of a node that stands in the class `from`. */
export function checkImplicitCasts(context: RuleContext, node: Node, from: ClassSymbol): void {
  const { facts, program } = context;
  switch (node.kind) {
    case "call":
    case "new":
    case "constructorCall":
    case "enumConstant": {
      const invocation = facts.invocations.get(node);
      if (invocation?.method === undefined) return;
      // Since Java 8 an argument is cast to the parameter's type at this call, and not to its declared one.
      const { parameterTypes } = program.release < TARGET_TYPING_RELEASE ? invocation.method : invocation;
      for (let i = 0; i < node.arguments.length; i++)
        checkValue(context, from, node.arguments[i], parameterAt(parameterTypes, i, invocation.spreads));
      return;
    }
    case "variable":
      return node.initializer && checkValue(context, from, node.initializer, facts.variables.get(node)?.type);
    case "assign":
      return node.operator === undefined
        ? checkValue(context, from, node.value, context.typeOf(node.target))
        : undefined;
    case "conditional":
      checkValue(context, from, node.whenTrue, context.typeOf(node));
      return checkValue(context, from, node.whenFalse, context.typeOf(node));
    case "forEach": {
      const element = facts.variables.get(node.variable)?.type;
      if (element && node.variable.type?.kind === "varType" && context.typeOf(node.iterable).kind !== "array") {
        checkCast(context, node.variable, program.types.object, element, from);
      }
      return checkValue(context, from, node.iterable);
    }
    case "synchronized":
      return checkValue(context, from, node.lock);
    case "throw":
      return checkValue(context, from, node.value);
    case "switch":
    case "switchExpression":
      return checkValue(context, from, node.selector);
    default:
  }
}

function checkValue(context: RuleContext, from: ClassSymbol, value: Expression, type = context.typeOf(value)): void {
  checkCast(context, value, declaredTypeOf(context, skipParentheses(value)), type, from);
}

function checkCast(
  context: RuleContext,
  span: Span,
  declared: Type | undefined,
  target: Type,
  from: ClassSymbol,
): void {
  const erased = erasure(target);
  if (erased.kind !== "class" || isClassAccessible(erased.symbol, from)) return;
  if (declared === undefined || declared.kind === "primitive" || isSubtype(erasure(declared), erased)) return;
  context.report(span, "inaccessible", `this value needs a cast to ${quote(erased)}, which cannot be used from here`);
}

/** The type in the declaration of the method or variable that gives the value. */
function declaredTypeOf({ facts }: RuleContext, node: Expression): Type | undefined {
  if (node.kind === "call") return facts.invocations.get(node)?.method?.result;
  return node.kind === "name" || node.kind === "select" ? facts.variables.get(node)?.type : undefined;
}

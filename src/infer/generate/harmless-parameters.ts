// Finds the parameters of the program's own methods through which nothing can be put into what is passed:
//
//   static void trace(String format, Object... values) { System.err.printf(format, values); }
//   static int total(List<? extends Line> lines) { for (Line line : lines) … }
//
// Only a method that cannot be overridden counts, as an override may be in a file that the run has not read.

import { checkBody } from "../../check/check.ts";
import type { Facts } from "../../check/facts.ts";
import type { Program } from "../../symbols/program.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { type Call, type Expression, Flag, type New, type Node, type Variable } from "../../syntax/tree.ts";
import { forEachChild, walk } from "../../syntax/walk.ts";
import { hasWildcardArguments, isStatic } from "../../types/predicates.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { isCoreClass, isJdkLogger, onlyInspects } from "../jdk-model.ts";
import { isFilledByOverride } from "./jdk-overrides.ts";

/** These give no view through which their receiver could be filled. `iterator()` may: that of a `LinkedList` has `add`. */
const READING = /^(toString|hashCode|getClass|size|isEmpty|stream|get|contains(Key)?)$/;

const answers = new WeakMap<Program, Map<Variable, boolean>>();

/** Whether the method only prints, compares or reads its parameter at an index. */
export function isHarmlessParameter(program: Program, method: MethodSymbol, index: number): boolean {
  const parameter = method.origin?.node.parameters[index];
  if (parameter === undefined) return false;
  if (!answers.has(program)) answers.set(program, new Map());
  const known = answers.get(program)!;
  if (!known.has(parameter)) {
    // A parameter that is passed to itself is not followed.
    known.set(parameter, false);
    known.set(parameter, hasOnlyHarmlessUses(program, method, parameter));
  }
  return known.get(parameter)!;
}

function hasOnlyHarmlessUses(program: Program, method: MethodSymbol, { name }: Variable): boolean {
  const { owner, flags, isConstructor } = method;
  const { unit, node } = method.origin!;
  const isFixed = isConstructor || isStatic(method) || (flags & (Flag.Private | Flag.Final)) !== 0;
  if (!isFixed || node.body === undefined || node.form === "compactConstructor") return false;
  if (lacksTypes(unit) || isInBody(owner)) return false;
  // Checking a body again would give its local classes new supertypes.
  let hasClasses = false;
  walk(node, ({ kind }) => void (hasClasses ||= kind === "class"));
  if (hasClasses) return false;
  const facts = checkBody(program, { unit, owner, node });
  let isHarmless = true;
  walk(node, (parent) =>
    forEachChild(parent, (use) => {
      if (use.kind === "name" && use.name === name) isHarmless &&= isHarmlessUse(program, facts, use, parent);
    }),
  );
  return isHarmless;
}

function isInBody({ nesting, enclosing }: ClassSymbol): boolean {
  return nesting === "local" || nesting === "anonymous" || (enclosing !== undefined && isInBody(enclosing));
}

function isHarmlessUse(program: Program, facts: Facts, use: Expression, parent: Node): boolean {
  const isArray = facts.types.get(use)?.kind === "array";
  switch (parent.kind) {
    case "binary":
      return true;
    case "select":
      return isArray;
    case "forEach":
      return !isArray;
    case "call":
    case "new": {
      const callee = facts.invocations.get(parent)?.method;
      if (callee === undefined) return false;
      const isReceiver = parent.kind === "call" && parent.target === use;
      return isReceiver
        ? isCoreClass(callee.owner) && READING.test(callee.name)
        : isPassedHarmlessly(program, callee, parent, use);
    }
    default:
      return false;
  }
}

function isPassedHarmlessly(program: Program, callee: MethodSymbol, call: Call | New, use: Expression): boolean {
  const position = call.arguments.indexOf(use);
  const index = Math.min(position, callee.parameterTypes.length - 1);
  if (position < 0) return false;
  if (callee.origin !== undefined) return isHarmlessParameter(program, callee, index);
  if (isJdkLogger(callee.owner) || isFilledByOverride(program, callee, position)) return false;
  const declared = callee.parameterTypes[index];
  const isObjects = (type: Type): boolean => (type.kind === "array" ? type.element : type) === program.types.object;
  return isObjects(declared) ? onlyInspects(callee) : isCoreClass(callee.owner) && hasWildcardArguments(declared);
}

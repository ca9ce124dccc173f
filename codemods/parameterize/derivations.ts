// Follows a parameter through a method's locals: a `Class` to its constructors and to the instances that they make, and an object
// to its clones.

import type { CheckedBody } from "../../src/check/checked-body.ts";
import { JDK, listsConstructors, makesInstances } from "../../src/jdk/typing.ts";
import type { Call, Expression, Variable } from "../../src/syntax/tree.ts";
import { skipParentheses } from "../../src/syntax/walk.ts";
import { ANY_WILDCARD } from "../../src/types/construct.ts";
import { isObject } from "../../src/types/predicates.ts";
import type { MethodSymbol, Type, VariableSymbol } from "../../src/types/type.ts";

/** What a value would be of the type variable `T`: a `Class<T>`, a `Constructor<T>`, an array of those, or a `T`. */
export type Role = "class" | "constructor" | "constructors" | "instance";

/** For a type that has no argument yet, or has `variable` in its place. */
export function roleOf(type: Type, variable?: Type): Role | undefined {
  if (variable === undefined ? isObject(type) : type === variable) return "instance";
  if (type.kind !== "class" || (type.arguments.at(0) ?? ANY_WILDCARD) !== (variable ?? ANY_WILDCARD)) return undefined;
  return type.symbol.qualifiedName === JDK.class ? "class" : makesInstances(type.symbol) ? "constructor" : undefined;
}

/** `null`, and a local while its own values are followed, fit every role. */
type Found = Role | "any" | undefined;

export class Derivations {
  private readonly source: VariableSymbol;
  private readonly following = new Set<VariableSymbol>();

  constructor(
    private readonly code: CheckedBody,
    parameter: Variable,
  ) {
    this.source = code.variableOf(parameter)!;
  }

  /** Absent unless they all have the same. */
  roleOfAll(values: readonly (Expression | undefined)[]): Found {
    const roles = new Set(values.map((each) => each && this.roleOfValue(each)).filter((role) => role !== "any"));
    return roles.size === 0 ? "any" : roles.size === 1 ? [...roles][0] : undefined;
  }

  /** Whether javac gives a value its type once the parameter has one: it is the parameter, or comes from it by generic calls alone. */
  isTyped(value: Expression): boolean {
    const node = skipParentheses(value);
    if (node.kind !== "call") return this.code.variableOf(node) === this.source;
    return this.inputsOf(node).some(({ input }) => this.isTyped(input));
  }

  private roleOfValue(value: Expression): Found {
    const node = skipParentheses(value);
    switch (node.kind) {
      case "literal":
        return node.type === "null" ? "any" : undefined;
      case "cast":
        return this.roleOfValue(node.operand);
      case "conditional":
        return this.roleOfAll([node.whenTrue, node.whenFalse]);
      case "index":
        return this.roleOfValue(node.array) === "constructors" ? "constructor" : undefined;
      case "name":
        return this.roleOfVariable(this.code.variableOf(node));
      case "call": {
        const method = this.code.methodOf(node);
        if (method && node.target && isAnyClone(method))
          return this.roleOfValue(node.target) === "instance" ? "instance" : undefined;
        if (method && listsConstructors(method))
          return node.target && this.roleOfValue(node.target) === "class" ? "constructors" : undefined;
        return this.inputsOf(node).find(({ input, takes }) => this.roleOfValue(input) === takes)?.returns;
      }
      default:
        return undefined;
    }
  }

  private roleOfVariable(variable: VariableSymbol | undefined): Found {
    const { code } = this;
    if (variable === this.source) return roleOf(variable.type);
    const declaration = variable?.origin?.node;
    if (variable === undefined || declaration?.kind !== "variable") return undefined;
    const parent = code.parentOf(declaration);
    if (parent?.kind === "forEach")
      return this.roleOfValue(parent.iterable) === "constructors" ? "constructor" : undefined;
    if (parent?.kind !== "variables") return undefined;
    if (this.following.has(variable)) return "any";
    const assigned = code.usesOf(variable).flatMap((use) => {
      const assignment = code.isWritten(use) ? code.parentOf(code.withParentheses(use)) : undefined;
      return assignment === undefined ? [] : [assignment.kind === "assign" ? assignment.value : undefined];
    });
    this.following.add(variable);
    const role = this.roleOfAll([...(declaration.initializer ? [declaration.initializer] : []), ...assigned]);
    this.following.delete(variable);
    return role;
  }

  /** The receiver and the arguments whose type variable a call's result has, as the signature of its method says. */
  private inputsOf(call: Call): { input: Expression; takes: Role; returns: Role }[] {
    const method: MethodSymbol | undefined = this.code.methodOf(call);
    if (method === undefined) return [];
    const inputs = [
      ...(call.target ? [[call.target, method.owner.thisType] as const] : []),
      ...call.arguments
        .slice(0, method.parameterTypes.length)
        .map((each, i) => [each, method.parameterTypes[i]] as const),
    ];
    return [...method.owner.typeParameters, ...method.typeParameters].flatMap((variable) => {
      const returns = roleOf(method.result, variable);
      return inputs.flatMap(([input, type]) => {
        const takes = roleOf(type, variable);
        return returns && takes ? { input, takes, returns } : [];
      });
    });
  }
}

/** `Object.clone()`, an array's, or an override with any result. */
function isAnyClone({ name, parameterTypes }: MethodSymbol): boolean {
  return name === "clone" && parameterTypes.length === 0;
}

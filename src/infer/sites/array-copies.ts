// Finds the static methods whose `Object[]` result is always of the same class at run time as an array that they are
// given. That is the reason why a cast to `T[]` is true there.
//
//   static Object[] head(Object[] all) { return Arrays.copyOf(all, 1); }

import type { Block, Call, Expression } from "../../syntax/tree.ts";
import { skipParentheses, walk } from "../../syntax/walk.ts";
import { arrayOf } from "../../types/construct.ts";
import { isStatic } from "../../types/predicates.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { append } from "../../util/collections.ts";

const answers = new WeakMap<MethodSymbol, boolean>();

export function returnsLikeArray(method: MethodSymbol): boolean {
  const array = arrayOf(method.owner.types.object);
  const isCandidate =
    method.result === array && isStatic(method) && !method.varargs && method.origin?.node.typeParameters.length === 0;
  return isCandidate && method.parameterTypes.includes(array) && copiesItsArray(method, array);
}

function copiesItsArray(method: MethodSymbol, type: Type): boolean {
  let answer = answers.get(method);
  if (answer === undefined) {
    answers.set(method, false);
    const node = method.origin?.node;
    const given = node?.parameters.filter((_, i) => method.parameterTypes[i] === type).map(({ name }) => name) ?? [];
    answer =
      node?.body !== undefined &&
      (type.kind === "array" || given.length === 1) &&
      new Copies(method, node.body, given).areAllReturned();
    answers.set(method, answer);
  }
  return answer;
}

class Copies {
  private readonly values = new Map<string, Expression[]>();
  private readonly returned: Expression[] = [];
  private readonly visiting = new Set<string>();

  constructor(
    private readonly method: MethodSymbol,
    body: Block,
    private readonly given: readonly string[],
  ) {
    walk(body, (node) => {
      if (node.kind === "variable" && node.initializer) append(this.values, node.name, node.initializer);
      else if (node.kind === "assign" && node.target.kind === "name") append(this.values, node.target.name, node.value);
      else if (node.kind === "return" && node.value) this.returned.push(node.value);
      return node.kind !== "lambda" && node.kind !== "class";
    });
  }

  areAllReturned(): boolean {
    return this.returned.length > 0 && this.returned.every((each) => this.isAlike(each));
  }

  private isAlike(expression: Expression): boolean {
    const node = skipParentheses(expression);
    switch (node.kind) {
      case "literal":
        return node.type === "null";
      case "cast":
        return this.isAlike(node.operand);
      case "conditional":
        return this.isAlike(node.whenTrue) && this.isAlike(node.whenFalse);
      case "name":
        return this.holds(node.name, this.given.includes(node.name), (each) => this.isAlike(each));
      case "call":
        return this.copies(node);
      default:
        return false;
    }
  }

  private holds(name: string, isGiven: boolean, test: (value: Expression) => boolean): boolean {
    if (this.visiting.has(name)) return true;
    const values = this.values.get(name) ?? [];
    const isOtherParameter = !isGiven && this.method.origin!.node.parameters.some((each) => each.name === name);
    this.visiting.add(name);
    const holds = !isOtherParameter && (isGiven || values.length > 0) && values.every(test);
    this.visiting.delete(name);
    return holds;
  }

  private copies({ name, target, arguments: args }: Call): boolean {
    const qualifier = target?.kind === "name" || target?.kind === "select" ? target.name : undefined;
    if (name === "clone" && target !== undefined && args.length === 0) return this.isAlike(target);
    if (qualifier === "Arrays")
      return args.length === (name === "copyOf" ? 2 : name === "copyOfRange" ? 3 : -1) && this.isAlike(args[0]);
    if (qualifier === "Array") return name === "newInstance" && args.length === 2 && this.isComponent(args[0]);
    if (target !== undefined || args.length === 0 || !this.isAlike(args[0])) return false;
    // The overloads for arrays of primitives cannot be meant.
    const { object } = this.method.owner.types;
    const wanted = args[0].kind === "cast" && args[0].type.kind === "classType" ? object : arrayOf(object);
    const helpers = (this.method.owner.methods.get(name) ?? []).filter(
      ({ parameterTypes }) => parameterTypes.length === args.length && parameterTypes[0] === wanted,
    );
    return (
      helpers.length > 0 &&
      helpers.every((each) => each.parameterTypes.lastIndexOf(wanted) === 0 && copiesItsArray(each, wanted))
    );
  }

  /** `array.getClass().getComponentType()` */
  private isComponent(node: Expression): boolean {
    if (node.kind === "name") return this.holds(node.name, false, (each) => this.isComponent(each));
    const holder = node.kind === "call" && node.name === "getComponentType" ? node.target : undefined;
    return (
      holder?.kind === "call" &&
      holder.name === "getClass" &&
      holder.target !== undefined &&
      this.isAlike(holder.target)
    );
  }
}

// Lists the casts that a body makes at run time: the written ones, and those that erasure adds. It follows javac's
// `TransTypes`, which casts a value wherever its context needs more than its erased declaration gives.
//
//     List<String> names;
//     names.get(0).toString();       // casts to String
//     Object first = names.get(0);   // casts nothing

import { overriddenMethods } from "../symbols/overriding.ts";
import type { Program } from "../symbols/program.ts";
import type { Assign, Binary, Expression, ForEach, Lambda, MethodDeclaration } from "../syntax/tree.ts";
import type { MethodReference, Node, Variable } from "../syntax/tree.ts";
import { forEachChild, skipParentheses } from "../syntax/walk.ts";
import { PRIMITIVES, UNKNOWN } from "../types/construct.ts";
import { erasure } from "../types/erasure.ts";
import { componentsOf, isString, upperBound } from "../types/predicates.ts";
import { isSubtype } from "../types/subtyping.ts";
import { asSuper } from "../types/supertypes.ts";
import type { ClassSymbol, Type } from "../types/type.ts";
import { unboxed, upperOf } from "../types/types.ts";
import { parameterAt } from "./application.ts";
import { TARGET_TYPING_RELEASE } from "./arguments.ts";
import type { Body, Facts, Invoking } from "./facts.ts";

export interface RuntimeCast {
  /**
   * What is cast: an expression without its parentheses and casts, a parameter or pattern variable, or the elements of a
   * for-each loop. A cast of a conditional counts for each branch.
   */
  readonly value: Expression | Variable | ForEach;
  /** For a method reference, the index of the argument that is cast. */
  readonly argument?: number;
  /** An erased class or array type. */
  readonly type: Type;
  /** False where some versions of javac make the cast and others do not. */
  readonly isCertain: boolean;
}

export function castsOf(program: Program, body: Body, facts: Facts): RuntimeCast[] {
  const lister = new CastLister(program, facts);
  if (body.node.kind !== "class") lister.visit(body.node);
  return lister.casts;
}

/** The class that the JVM knows a value to have before any cast: the erasure of what its method or variable declares. */
export function erasedTypeOf(facts: Facts, node: Expression | Variable): Type {
  switch (node.kind) {
    case "parenthesized":
      return erasedTypeOf(facts, node.expression);
    case "assign":
      return erasedTypeOf(facts, node.target);
    case "variable":
      return erasure(facts.variables.get(node)?.type ?? UNKNOWN);
    case "call":
      return erasure(facts.invocations.get(node)?.method?.result ?? UNKNOWN);
    case "name":
    case "select":
      return erasure(facts.variables.get(node)?.type ?? facts.types.get(node) ?? UNKNOWN);
    default:
      return erasure(facts.types.get(node) ?? UNKNOWN);
  }
}

class CastLister {
  readonly casts: RuntimeCast[] = [];
  /** The types that `return` and `yield` convert to. */
  private returned: Type | undefined = undefined;
  private yielded: Type | undefined = undefined;

  constructor(
    private readonly program: Program,
    private readonly facts: Facts,
  ) {}

  readonly visit = (node: Node): void => {
    if (node.kind === "annotation" || node.kind === "name" || node.kind === "classType") return;
    const { returned, yielded } = this;
    this.enter(node);
    forEachChild(node, this.visit);
    this.returned = returned;
    this.yielded = yielded;
  };

  private enter(node: Node): void {
    const { facts } = this;
    switch (node.kind) {
      case "method":
        return this.enterMethod(node);
      case "lambda":
        return this.enterLambda(node);
      case "methodReference":
        return this.enterReference(node);
      case "variable":
        return this.convert(node.initializer, facts.variables.get(node)?.type);
      case "return":
        return this.convert(node.value, this.returned);
      case "yield":
        return this.convert(node.value, this.yielded);
      case "call":
        this.select(node.target, facts.invocations.get(node)?.method?.owner);
        return this.pass(node, node.arguments);
      case "new":
      case "constructorCall":
        this.use(node.outer);
        return this.pass(node, node.arguments);
      case "enumConstant":
        return this.pass(node, node.arguments);
      case "select":
        return this.select(node.target, facts.variables.get(node)?.owner);
      case "index":
        this.use(node.array);
        return this.use(node.index);
      case "newArray":
        node.lengths.forEach((length) => this.use(length));
        return node.initializer && this.fill(node.initializer.elements, this.typeOf(node));
      case "arrayInitializer":
        return this.fill(node.elements, this.typeOf(node));
      case "cast":
        for (const part of componentsOf(this.typeOf(node))) this.convert(node.operand, part);
        return;
      case "unary":
        return this.use(node.operand);
      case "binary":
        return this.operate(node);
      case "assign":
        return this.assign(node);
      case "conditional":
        this.use(node.condition);
        this.convert(node.whenTrue, this.typeOf(node));
        return this.convert(node.whenFalse, this.typeOf(node));
      case "switchExpression":
        this.yielded = this.typeOf(node);
        return this.use(node.selector);
      case "switch":
        return this.use(node.selector);
      case "case":
        return this.use(node.guard);
      case "if":
        return node.branches.forEach(({ condition }) => this.use(condition));
      case "while":
      case "do":
      case "for":
        return this.use(node.condition);
      case "forEach":
        return this.loop(node);
      case "assert":
        this.use(node.condition);
        return this.use(node.detail);
      case "synchronized":
        return this.use(node.lock);
      case "throw":
        return this.use(node.value);
      case "try":
        return node.resources.forEach((each) => each.kind === "variable" || this.use(each));
      case "typePattern":
        return this.bind(node.variable, this.program.types.object);
      default:
    }
  }

  private typeOf(node: Parameters<Facts["types"]["get"]>[0]): Type {
    return this.facts.types.get(node) ?? UNKNOWN;
  }

  /** A bridge casts the arguments of an overridden method that erases to other parameters. */
  private enterMethod(node: MethodDeclaration): void {
    const method = this.program.methodOf(node);
    this.returned = method?.result;
    if (method === undefined || node.parameters.length === 0) return;
    for (const { parameterTypes } of overriddenMethods(method))
      node.parameters.forEach((parameter, i) => this.bind(parameter, erasure(parameterTypes[i])));
  }

  private enterLambda(node: Lambda): void {
    const implemented = this.facts.functions.get(node);
    this.returned = implemented?.result;
    const declared = implemented?.method.parameterTypes ?? [];
    node.parameters.forEach((parameter, i) => this.bind(parameter, erasure(declared[i] ?? UNKNOWN)));
    if (node.body.kind !== "block") this.convert(node.body, this.returned);
  }

  private enterReference(node: MethodReference): void {
    const [implemented, invocation] = [this.facts.functions.get(node), this.facts.invocations.get(node)];
    if (node.target.kind === "name" || node.target.kind === "select" || node.target.kind === "call")
      this.use(node.target);
    if (implemented === undefined) return;
    implemented.parameterTypes.forEach((type, argument) => {
      if (needsCast(erasure(implemented.method.parameterTypes[argument]), erasure(type)))
        this.casts.push({ value: node, argument, type: erasure(type), isCertain: true });
    });
    // Where javac writes a lambda for the reference, as it does for variable arity, it casts the result too.
    const method = invocation?.method;
    if (method !== undefined && !method.isConstructor && needsCast(erasure(method.result), erasure(implemented.result)))
      this.casts.push({ value: node, argument: -1, type: erasure(implemented.result), isCertain: false });
  }

  private loop(node: ForEach): void {
    this.use(node.iterable);
    const { types } = this.program;
    const iterable = asSuper(this.typeOf(node.iterable), types.named("java.lang.Iterable").symbol);
    if (iterable === undefined) return;
    const declared = erasedTypeOf(this.facts, node.variable);
    const type = declared.kind === "primitive" ? upperOf(iterable.arguments[0] ?? UNKNOWN, types) : declared;
    this.add(node, types.object, erasure(type), true);
  }

  private pass(node: Invoking, args: readonly Expression[]): void {
    const invocation = this.facts.invocations.get(node);
    if (invocation?.method === undefined) return;
    // Since Java 8 an argument is cast to the parameter's type at this call, and not to its declared one.
    const isOld = this.program.release < TARGET_TYPING_RELEASE;
    const { method, parameterTypes, spreads } = invocation;
    args.forEach((value, i) => {
      if (isOld) this.convert(value, parameterAt(method.parameterTypes, i, spreads));
      this.convert(value, parameterAt(parameterTypes, i, spreads), !isOld);
    });
  }

  private fill(elements: readonly Expression[], array: Type): void {
    if (array.kind === "array") for (const element of elements) this.convert(element, array.element);
  }

  private assign(node: Assign): void {
    if (node.operator === undefined) return this.convert(node.value, erasedTypeOf(this.facts, node.target));
    this.use(node.target);
    if (unboxed(this.typeOf(node.target)) || this.typeOf(node.target).kind === "primitive") this.use(node.value);
    else this.concatenate(node.value);
  }

  private operate(node: Binary): void {
    const steps = this.facts.steps.get(node) ?? [this.typeOf(node)];
    node.operands.forEach((operand, i) => {
      const step = Math.max(i - 1, 0);
      const other = i > 1 ? steps[i - 2] : this.typeOf(node.operands[1 - i]);
      const comparesReferences = /^[=!]=$/.test(node.operators[step]) && other.kind !== "primitive";
      if (isString(steps[step])) this.concatenate(operand);
      else if (!comparesReferences) this.convert(operand, other.kind === "primitive" ? other : PRIMITIVES.int);
    });
  }

  private concatenate(operand: Expression): void {
    const type = this.typeOf(operand);
    if (isString(erasure(type)) || unboxed(type)) this.convert(operand, type, isString(type));
  }

  /** The receiver of a member. Of an intersection, javac also casts to the part that has the member. */
  private select(target: Expression | undefined, owner: ClassSymbol | undefined): void {
    this.use(target);
    if (target && owner && upperBound(this.typeOf(target)).kind === "intersection")
      this.convert(target, owner.thisType);
  }

  /** A value whose context needs just its own type. */
  private use(node: Expression | undefined): void {
    if (node !== undefined) this.convert(node, this.typeOf(node));
  }

  private bind(variable: Variable, given: Type): void {
    this.add(variable, given, this.program.types.boxed(erasedTypeOf(this.facts, variable)), true);
  }

  private convert(node: Expression | undefined, target: Type | undefined, isCertain = true): void {
    if (node === undefined || target === undefined) return;
    const given = erasedTypeOf(this.facts, node);
    if (given.kind !== "class" && given.kind !== "array") return;
    const own = this.typeOf(node);
    const type = target.kind === "primitive" && unboxed(own) ? own : this.program.types.boxed(target);
    if (needsCast(given, erasure(type))) this.castBranches(node, erasure(type), isCertain);
  }

  private castBranches(whole: Expression, type: Type, isCertain: boolean): void {
    const node = skipParentheses(whole);
    if (node.kind === "cast") return this.castBranches(node.operand, type, isCertain);
    if (node.kind !== "conditional")
      return this.add(node, this.program.types.boxed(erasedTypeOf(this.facts, node)), type, isCertain);
    this.castBranches(node.whenTrue, type, isCertain);
    this.castBranches(node.whenFalse, type, isCertain);
  }

  private add(value: RuntimeCast["value"], given: Type, type: Type, isCertain: boolean): void {
    if (needsCast(given, type)) this.casts.push({ value, type, isCertain });
  }
}

function needsCast(from: Type, to: Type): boolean {
  const areReferences =
    (from.kind === "class" || from.kind === "array") && (to.kind === "class" || to.kind === "array");
  return areReferences && from !== to && !isSubtype(from, to);
}

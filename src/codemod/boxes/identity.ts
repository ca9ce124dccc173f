// Whether the program may tell a new box from an equal one. `new Integer(1)` is a new object, and autoboxing gives a
// shared one.
//
//     static final Integer NONE = new Integer(-1);   …   if (found == NONE) …
//
// Expressions and variables between which a value may pass form one group, and a collection or array is in the group of
// its elements. A field is one variable for all objects, and a parameter one for all methods of that name and arity.

import { bodiesOf, checkBody } from "../../check/check.ts";
import { CheckedBody, keyOf } from "../../check/checked-body.ts";
import type { Invoking } from "../../check/facts.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import {
  type Binary,
  type CompilationUnit,
  type Expression,
  Flag,
  type Node,
  type TypePattern,
} from "../../syntax/tree.ts";
import { skipParentheses, walk } from "../../syntax/walk.ts";
import { erasure } from "../../types/erasure.ts";
import { isStatic } from "../../types/predicates.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { distinct, groupBy } from "../../util/collections.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { VisitContext } from "../api.ts";
import { holdsByIdentity, holdsNothing, isBox, isCommonBase, looksAtIdentity, onlyInspects } from "../jdk-classes.ts";
import type { BoxingCall } from "./calls.ts";

/** An expression, a declaration, a class (for what its library superclass holds), or the name of a parameter or result. */
type Holder = object | string;

/** A place that looks at the identity of a value which has all these types. */
interface Observation {
  readonly value: Holder;
  readonly types: readonly Type[];
}

const flowsByProgram = new WeakMap<Program, Flows>();

export function identityMayMatter({ code, allUnits }: VisitContext, { node, box }: BoxingCall): boolean {
  // `Double.valueOf` and `Float.valueOf` make a new object too.
  if (node.kind !== "new" || box.name === "Double" || box.name === "Float") return false;
  if ((code.targetOf(node)?.type.kind ?? "primitive") === "primitive") return false;
  if (!flowsByProgram.has(code.program)) flowsByProgram.set(code.program, new Flows(code.program, allUnits()));
  return flowsByProgram.get(code.program)!.isObserved(node, box);
}

/** Whether a value of this type may be a box, or a library object or array that holds one. */
function mayCarry(type: Type): boolean {
  switch (type.kind) {
    case "primitive":
    case "void":
    case "null":
      return false;
    case "array":
      return mayCarry(type.element);
    case "class": {
      const { symbol } = type;
      if (symbol.origin === undefined)
        return !holdsNothing(symbol) && (type.arguments.length === 0 || type.arguments.some(mayCarry));
      return symbol.incomplete || [...supertypesOf(symbol).keys()].some(isLibraryHolder);
    }
    default:
      return true;
  }
}

function isLibraryHolder(symbol: ClassSymbol): boolean {
  return symbol.origin === undefined && symbol.methods.size > 0 && !isCommonBase(symbol);
}

function slotOf(method: MethodSymbol, index: number | "result"): string {
  const isOverridable = !method.isConstructor && !(method.flags & (Flag.Static | Flag.Private));
  const last = method.parameterTypes.length - 1;
  const owner = isOverridable ? "" : method.owner.qualifiedName;
  return `${owner}.${method.name}/${last} ${index === "result" ? index : Math.min(index, last)}`;
}

/** Those of its parameters and result that may carry a box. */
function slotsOf(method: MethodSymbol): string[] {
  const parameters = method.parameterTypes.flatMap((type, i) => (mayCarry(type) ? slotOf(method, i) : []));
  return mayCarry(method.result) ? [...parameters, slotOf(method, "result")] : parameters;
}

class Flows {
  private readonly groups = new DisjointSets<Holder>();
  private readonly observations: Observation[] = [];
  /** Library objects that are handed an instance of the program's, and so may pass their values to its `equals`. */
  private readonly searched: Holder[] = [];
  private readonly observed: ReadonlyMap<Holder, readonly Observation[]>;

  constructor(program: Program, units: readonly CompilationUnit[]) {
    for (const body of units.flatMap((unit) => bodiesOf(program, unit))) {
      if (body.node.kind === "class") continue;
      const code = new CheckedBody(program, body, checkBody(program, body));
      walk(body.node, (node) => this.enter(code, node));
    }
    const groupOf = ({ value }: Observation): Holder => this.groups.find(value);
    const argument = this.groups.find(slotOf(program.types.object.symbol.methods.get("equals")![0], 0));
    const inEquals = this.observations.filter((each) => groupOf(each) === argument);
    const searched = distinct(this.searched.map((each) => this.groups.find(each)));
    const passedOn = searched.flatMap((value) => inEquals.map((each) => ({ ...each, value })));
    this.observed = groupBy([...this.observations, ...passedOn], groupOf);
  }

  isObserved(value: Expression, box: ClassSymbol): boolean {
    const found = this.observed.get(this.groups.find(value)) ?? [];
    return found.some(({ types }) => types.every((type) => isSubtype(box.thisType, erasure(type))));
  }

  private join(holder: Holder | undefined, ...others: (Holder | undefined)[]): void {
    for (const other of others) if (holder !== undefined && other !== undefined) this.groups.union(holder, other);
  }

  private enter(code: CheckedBody, node: Node): void {
    const value = (each: Expression | undefined): Holder | undefined =>
      each && mayCarry(code.typeOf(each)) ? each : undefined;
    const variable = (each: Node): Holder | undefined => {
      const symbol = code.variableOf(each);
      const isLibraryConstant =
        symbol?.origin === undefined && symbol?.owner !== undefined && symbol.flags & Flag.Final;
      return symbol && mayCarry(symbol.type) && !isLibraryConstant ? keyOf(symbol) : undefined;
    };
    const enclosing = (...kinds: Node["kind"][]): Node | undefined =>
      code.ancestorsOf(node).find(({ kind }) => kinds.includes(kind));
    this.enterType(node, code.facts.types.get(node as Expression));
    switch (node.kind) {
      case "name":
      case "select":
        return this.join(variable(node), node);
      case "variable":
        return this.join(variable(node), value(node.initializer));
      case "parenthesized":
        return this.join(value(node.expression), node);
      case "cast":
        return this.join(value(node), value(node.operand));
      case "conditional":
        return this.join(value(node), value(node.whenTrue), value(node.whenFalse));
      case "assign":
        return node.operator ? undefined : this.join(value(node.target), value(node.value), node);
      case "index":
        return this.join(value(node), node.array);
      case "newArray":
        return this.join(node, node.initializer);
      case "arrayInitializer":
        return this.join(node, ...node.elements.map(value));
      case "forEach":
        return this.join(variable(node.variable), value(node.iterable));
      case "typePattern":
        return this.join(variable(node.variable), matchedBy(code, node));
      case "yield":
        return this.join(value(node.value), enclosing("switchExpression"));
      case "return": {
        const owner = enclosing("lambda", "method");
        const method = owner?.kind === "method" ? code.program.methodOf(owner) : undefined;
        return this.join(value(node.value), method ? slotOf(method, "result") : owner);
      }
      case "method": {
        const method = code.program.methodOf(node);
        if (method === undefined) return;
        const parameters =
          node.form === "compactConstructor" ? method.owner.components.map(keyOf) : node.parameters.map(variable);
        parameters.forEach((each, i) => this.join(each, slotOf(method, i)));
        const isCalledByLibrary =
          method.owner.incomplete || overriddenMethods(method).some(({ owner }) => isLibraryHolder(owner));
        return isCalledByLibrary ? this.join(method.owner, ...slotsOf(method)) : undefined;
      }
      case "lambda":
      case "methodReference": {
        const implemented = code.facts.functions.get(node)?.method;
        if (implemented?.origin) this.join(node, ...slotsOf(implemented));
        if (node.kind === "methodReference") return this.enterCall(code, node, value(node.target as Expression), []);
        return this.join(
          node,
          ...node.parameters.map(variable),
          node.body.kind === "block" ? undefined : value(node.body),
        );
      }
      case "call":
        return this.enterCall(
          code,
          node,
          node.target ? value(node.target) : ownInstanceAt(code, node),
          node.arguments.map(value),
        );
      case "new":
        return this.enterCall(code, node, node, node.arguments.map(value));
      case "constructorCall":
      case "enumConstant":
        return this.enterCall(code, node, ownInstanceAt(code, node), node.arguments.map(value));
      case "synchronized":
        return void this.observations.push({ value: node.lock, types: [code.typeOf(node.lock)] });
      case "binary":
        return void this.observations.push(...comparedIn(code, node));
      default:
    }
  }

  /** All instances of a class that extends `ArrayList`, say, are one holder. */
  private enterType(node: Node, type: Type | undefined): void {
    if (type?.kind !== "class" || node.kind === "classType" || !mayCarry(type)) return;
    for (const symbol of supertypesOf(type.symbol).keys()) {
      if (holdsByIdentity(symbol)) this.observations.push({ value: node, types: [] });
      if (symbol.origin && mayCarry(symbol.thisType)) this.join(node, symbol);
    }
  }

  private enterCall(
    code: CheckedBody,
    node: Invoking,
    receiver: Holder | undefined,
    args: readonly (Holder | undefined)[],
  ): void {
    const method = code.methodOf(node);
    if (looksAtIdentity(method?.name ?? ("name" in node ? node.name : ""))) {
      for (const value of [node, receiver, ...args]) if (value) this.observations.push({ value, types: [] });
    }
    if (method?.origin !== undefined) {
      args.forEach((each, i) => this.join(each, slotOf(method, i)));
      if (node.kind === "methodReference") return this.join(node, ...slotsOf(method));
      return mayCarry(method.result) ? this.join(node, slotOf(method, "result")) : undefined;
    }
    if (method !== undefined && (onlyInspects(method) || method.name === "equals")) return;
    const given = "arguments" in node ? node.arguments.map((each) => code.typeOf(each)) : [];
    if (
      receiver &&
      given.some((type) => type.kind === "class" && type.symbol.origin && type.symbol.methods.has("equals"))
    ) {
      this.searched.push(receiver);
    }
    // What a library is given, it may keep in the receiver, put into another argument, or give back.
    const givesNothing =
      method !== undefined && !method.isConstructor && !mayCarry(method.result) && node.kind === "call";
    const fields = method?.owner.origin ? [...method.owner.fields.values()].filter(({ type }) => mayCarry(type)) : [];
    this.join(
      givesNothing ? {} : node,
      method && isStatic(method) ? undefined : receiver,
      ...args,
      ...fields.map(keyOf),
    );
  }
}

function ownInstanceAt(code: CheckedBody, node: Invoking): Holder | undefined {
  const site = node.kind === "call" ? code.facts.invocations.get(node)?.site : undefined;
  const inner = code.ancestorsOf(node).find((each) => each.kind === "class");
  return site?.kind === "class" ? site.symbol : inner ? code.program.classOf(inner) : code.body.owner;
}

function matchedBy(code: CheckedBody, pattern: TypePattern): Holder | undefined {
  const [parent, above] = code.ancestorsOf(pattern);
  if (parent.kind === "instanceOf") return parent.operand;
  if (parent.kind !== "recordPattern") return "selector" in above ? above.selector : undefined;
  const type = code.typeOf(parent.type);
  const component = type.kind === "class" ? type.symbol.components[parent.components.indexOf(pattern)] : undefined;
  return component && keyOf(component);
}

function comparedIn(code: CheckedBody, node: Binary): Observation[] {
  if (node.operators[0] !== "==" && node.operators[0] !== "!=") return [];
  const sides = node.operands.slice(0, 2);
  const types = sides.map((side) => code.typeOf(side));
  if (!types.every(mayCarry) || sides.some((side) => isOtherObject(code, side)) || isShortcut(code, node)) return [];
  return sides.map((value) => ({ value, types }));
}

/** A marker such as `static final Object NONE = new Object()` equals no box, new or shared. */
function isOtherObject(code: CheckedBody, side: Expression): boolean {
  const variable = code.variableOf(skipParentheses(side));
  const value = variable?.origin?.node.kind === "variable" ? variable.origin.node.initializer : undefined;
  if (value?.kind !== "new" || !(variable!.flags & Flag.Final)) return false;
  const namesake = code.program.types.find(`java.lang.${value.type.name}`);
  return namesake === undefined || !isBox(namesake);
}

/** In `a == b || a.equals(b)`, equal boxes give the same answer whether they are one object or two. */
function isShortcut(code: CheckedBody, node: Binary): boolean {
  const parent = code.parentOf(code.withParentheses(node));
  if (parent?.kind !== "binary" || parent.operators[0] !== "||" || node.operators.join() !== "==") return false;
  const namesOf = (sides: readonly (Expression | undefined)[]): string =>
    sides
      .map((side) => (side?.kind === "name" ? side.name : side?.start))
      .sort()
      .join();
  const isNullTest = (each: Expression): boolean =>
    each.kind === "binary" &&
    each.operators.join() === "!=" &&
    code.typeOf(each.operands[1]).kind === "null" &&
    node.operands.some((side) => namesOf([side]) === namesOf([each.operands[0]]));
  const isEquals = (test: Expression): boolean => {
    const each = skipParentheses(test);
    if (each.kind === "call")
      return each.name === "equals" && namesOf([each.target, ...each.arguments]) === namesOf(node.operands);
    if (each.kind !== "binary" || each.operators[0] !== "&&") return false;
    return isEquals(each.operands.at(-1)!) && each.operands.slice(0, -1).map(skipParentheses).every(isNullTest);
  };
  return parent.operands.some(isEquals);
}

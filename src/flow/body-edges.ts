// Adds the edges of one body to the graph. It reads erased types only: a `List<String>` is a list like any other.

import { erasedTypeOf } from "../check/casts.ts";
import { partsOf } from "../check/declarations.ts";
import type { Body, Facts, Invocation, Invoking } from "../check/facts.ts";
import { testedType } from "../check/guards.ts";
import { emptyMethodFor } from "../jdk/collections.ts";
import { isContainer, isPlainBase, summaryOf } from "../jdk/summaries.ts";
import { placeOf } from "../source/source-file.ts";
import { overriddenMethods } from "../symbols/overriding.ts";
import type { Program } from "../symbols/program.ts";
import { Flag } from "../syntax/tree.ts";
import type * as Tree from "../syntax/tree.ts";
import { forEachChild, isExpression, skipParentheses } from "../syntax/walk.ts";
import { UNKNOWN, VOID } from "../types/construct.ts";
import { isStatic, isString } from "../types/predicates.ts";
import { isSubclass, supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, VariableSymbol } from "../types/type.ts";
import { primitiveOf } from "../types/types.ts";
import { append, cached } from "../util/collections.ts";
import { callLibrary, callUnknown } from "./library-calls.ts";
import {
  access,
  type Call,
  connect,
  copy,
  escape,
  expose,
  Frame,
  holdsObjects,
  maySerialize,
  originate,
  Pointer,
} from "./model.ts";
import type { Pointers } from "./pointers.ts";
import { isIdentityShortcut } from "./shortcuts.ts";
import { isSameOrNestedIn } from "../types/predicates.ts";

type Maybe = Pointer | undefined;

/** Where the code stands. */
interface Scope {
  readonly frame: Frame;
  /** That of the nearest method or initializer, which a lambda shares. */
  readonly self: Pointer;
  /** What a lambda returns, with its type arguments. */
  readonly returned?: Type | undefined;
  /** Where `yield` sends its value. */
  readonly yielded?: Maybe;
  /** What the patterns of a `case` or an `instanceof` are matched against. */
  readonly matched?: Maybe;
}

/** The operands of a call. `isSuper` is for `super.m()`, which no subclass overrides. */
interface Operands {
  readonly receiver: Maybe;
  readonly arguments: readonly Maybe[];
  readonly isSuper?: boolean;
}

function overridesLibrary(method: MethodSymbol): boolean {
  return overriddenMethods(method).some(({ owner }) => owner.origin === undefined);
}

/** Whether an interface of the program overrides a library's method, as a default `close()` does, which may call its lambdas. */
function isCalledByLibrary(type: Type): boolean {
  if (type.kind === "intersection") return type.types.some(isCalledByLibrary);
  const interfaces = type.kind === "class" ? [...supertypesOf(type.symbol).keys()] : [];
  return interfaces.some(({ origin, methods }) => origin && [...methods.values()].flat().some(overridesLibrary));
}

/** What an implicit `super()` calls in `class Jobs extends PriorityQueue {}`. */
function containerConstructorOf(symbol: ClassSymbol): MethodSymbol | undefined {
  const containers = [...supertypesOf(symbol).keys()].filter(isContainer);
  return containers
    .flatMap(({ constructors }) => constructors)
    .find(({ parameterTypes }) => parameterTypes.length === 0);
}

export class BodyEdges {
  private scope!: Scope;
  /** The types of the lambdas and local classes around the code. */
  private readonly capturers: Type[] = [];
  /** The locals that an `instanceof` has tested so far. */
  private readonly tested = new Set<VariableSymbol | undefined>();

  constructor(
    private readonly program: Program,
    private readonly pointers: Pointers,
    private readonly body: Body,
    private readonly facts: Facts,
  ) {}

  add(): void {
    this.member(this.body.owner, this.body.node);
  }

  private within(scope: Scope, work: () => void): void {
    const outer = this.scope;
    this.scope = scope;
    work();
    this.scope = outer;
  }

  private member(owner: ClassSymbol, node: Body["node"]): void {
    if (node.kind === "class") return;
    if (node.kind === "method") return this.method(node);
    const field = node.kind === "initializer" ? undefined : this.program.fieldOf(node);
    const isOfInstance = node.kind === "initializer" ? !node.static : field !== undefined && !isStatic(field);
    const frame = isOfInstance ? this.pointers.initializerOf(owner) : new Frame(owner, undefined, VOID);
    this.within({ frame, self: frame.self }, () => {
      if (node.kind === "initializer") this.visit(node.body);
      else if (node.kind === "enumConstant") escape(this.create(node, owner.thisType));
      else if (field && node.initializer) this.storeField(field, frame.self, this.boxed(node.initializer));
    });
  }

  private method(node: Tree.MethodDeclaration): void {
    const method = this.program.methodOf(node);
    if (method === undefined) return;
    const frame = this.pointers.frameOf(method);
    const declared = node.form === "compactConstructor" ? method.owner.origin!.node.components : node.parameters;
    declared.forEach((parameter, i) => this.pointers.byNode.set(parameter, frame.parameters[i]));
    // Java stores a compact constructor's parameters, and a native method has no body.
    if (node.form === "compactConstructor" || node.flags & Flag.Native) {
      callUnknown({ receiver: undefined, arguments: frame.parameters, result: frame.result });
    }
    // The JDK calls `toString()` and its kin on any object that it prints.
    if (overridesLibrary(method)) this.pointers.instancesOf(method.owner).uses.push({ kind: "copy", to: frame.self });
    this.within({ frame, self: frame.self }, () => node.body && this.visit(node.body));
  }

  private localClass(node: Tree.ClassDeclaration): ClassSymbol | undefined {
    const symbol = this.program.classOf(node);
    if (symbol === undefined) return undefined;
    this.capturers.push(symbol.thisType);
    for (const part of partsOf(node)) this.member(symbol, part);
    for (const member of node.members) if (member.kind === "class") this.localClass(member);
    this.capturers.pop();
    return symbol;
  }

  // Statements

  private readonly visit = (node: Tree.Node): void => {
    switch (node.kind) {
      case "annotation":
        return;
      case "class":
        return void this.localClass(node);
      case "variable":
        return copy(node.initializer && this.boxed(node.initializer), this.local(node));
      case "return":
        return copy(node.value && this.boxed(node.value, this.scope.returned), this.scope.frame.result);
      case "yield":
        return copy(this.boxed(node.value), this.scope.yielded);
      case "throw":
        return escape(this.value(node.value));
      case "catch":
        originate(this.local(node.parameter), "unknown");
        return this.visit(node.body);
      case "try":
        // Java calls `close()`, which overrides a method of the JDK.
        for (const each of node.resources) if (each.kind === "variable") escape(this.local(each));
        return forEachChild(node, this.visit);
      case "synchronized":
        this.value(node.lock)?.uses.push({
          kind: "identity",
          other: undefined,
          at: placeOf(this.body.unit.file, node.lock),
        });
        return this.visit(node.body);
      case "forEach": {
        const element = this.pointer(this.program.types.object);
        this.pointers.byNode.set(node, element);
        access("load", this.value(node.iterable), "element", element);
        const source = this.typeOf(node.iterable);
        if (source.kind === "array" && source.element.kind === "primitive")
          copy(this.unknown(this.program.types.boxOf(source.element)), element);
        copy(element, this.local(node.variable));
        return this.visit(node.body);
      }
      case "switch":
        return this.cases(node, this.scope.yielded);
      case "typePattern":
        return copy(this.scope.matched, this.local(node.variable));
      case "recordPattern": {
        const matched = this.unknown(this.program.types.object);
        return this.within({ ...this.scope, matched }, () => node.components.forEach(this.visit));
      }
      default:
        return isExpression(node) ? void this.value(node) : forEachChild(node, this.visit);
    }
  };

  private cases({ selector, cases }: Tree.Switch | Tree.SwitchExpression, yielded: Maybe): void {
    this.within({ ...this.scope, yielded, matched: this.boxed(selector) }, () => cases.forEach(this.visit));
  }

  // Expressions

  private typeOf(node: Tree.Expression | Tree.TypeNode): Type {
    return this.facts.types.get(node) ?? UNKNOWN;
  }

  private pointer(type: Type): Pointer {
    return new Pointer(type, this.scope.frame);
  }

  private created(type: Type): Pointer {
    return originate(this.pointer(type), "created", { isExact: true });
  }

  private unknown(type: Type): Pointer {
    return originate(this.pointer(type), "unknown");
  }

  private local(node: Tree.Variable): Pointer {
    return cached(this.pointers.byNode, node, () => this.pointer(this.facts.variables.get(node)?.type ?? UNKNOWN));
  }

  /** The value where a reference is wanted. The `target` counts as a constant narrows: `Supplier<Short> one = () -> 1`. */
  private boxed(node: Tree.Expression, target?: Type): Maybe {
    const [value, type] = [this.value(node), this.typeOf(node)];
    if (type.kind !== "primitive") return value;
    return this.unknown(this.program.types.boxOf((target && primitiveOf(target)) ?? type));
  }

  /** Absent for a primitive, for null, and for a name that is no variable. */
  private value(node: Tree.Expression): Maybe {
    const pointer = this.evaluate(node);
    if (pointer === undefined || !holdsObjects(pointer.type)) return undefined;
    this.pointers.byNode.set(node, pointer);
    return pointer;
  }

  private evaluate(node: Tree.Expression): Maybe {
    const type = this.typeOf(node);
    switch (node.kind) {
      case "literal":
      case "classLiteral":
        return this.created(type);
      case "parenthesized":
        return this.value(node.expression);
      case "this":
      case "super":
        return node.qualifier ? this.selfAs(this.typeOf(node.qualifier), true) : this.scope.self;
      case "name":
      case "select":
        return this.read(node);
      case "index": {
        const element = this.pointer(type);
        access("load", this.value(node.array), "element", element);
        this.value(node.index);
        return element;
      }
      case "newArray":
      case "arrayInitializer":
        return this.newArray(node, type);
      case "cast":
        return Object.assign(this.joined(type, [this.boxed(node.operand)]), { isUnchecked: true });
      case "conditional":
        this.value(node.condition);
        return this.joined(type, [this.boxed(node.whenTrue), this.boxed(node.whenFalse)]);
      case "switchExpression": {
        const result = this.pointer(type);
        this.cases(node, result);
        return result;
      }
      case "instanceOf": {
        const { operand, test } = node;
        if (operand.kind === "name") this.tested.add(this.facts.variables.get(operand));
        return void this.within({ ...this.scope, matched: this.value(operand) }, () => this.visit(test));
      }
      case "unary": {
        const changes = node.operator === "++" || node.operator === "--";
        const old = this.value(node.operand);
        const updated = changes ? this.update(node.operand, type) : undefined;
        return changes && node.postfix ? old : updated;
      }
      case "binary":
        return this.operate(node, type);
      case "assign": {
        const value = this.boxed(node.value, type);
        if (node.operator === undefined) return this.assign(node.target, value);
        return this.update(node.target, primitiveOf(type) ? type : this.program.types.string);
      }
      case "call":
        return this.call(node);
      case "new":
        if (node.outer) this.value(node.outer);
        return this.create(node, this.typeOf(node.type));
      case "constructorCall":
        if (node.outer) this.value(node.outer);
        return this.invoke(node, { receiver: this.scope.self, arguments: this.argumentsOf(node) });
      case "lambda":
      case "methodReference":
        return this.newFunction(node);
    }
  }

  private joined(type: Type, values: readonly Maybe[]): Pointer {
    const result = this.pointer(type);
    for (const value of values) copy(value, result);
    return result;
  }

  private operate(node: Tree.Binary, type: Type): Maybe {
    const [left, right] = node.operands.map((operand) => this.value(operand));
    const isComparison = node.operators[0] === "==" || node.operators[0] === "!=";
    if (isComparison && left && right && !isIdentityShortcut(this.body, this.facts, node)) {
      const at = placeOf(this.body.unit.file, node);
      left.uses.push({ kind: "identity", other: right, at });
      right.uses.push({ kind: "identity", other: left, at });
    }
    return isString(type) ? this.created(type) : this.unknown(type);
  }

  private newArray(node: Tree.NewArray | Tree.ArrayInitializer, type: Type): Pointer {
    const initializer = node.kind === "newArray" ? node.initializer : node;
    const array = this.created(type);
    const target = type.kind === "array" ? type.element : undefined;
    for (const element of initializer?.elements ?? []) access("fill", array, "element", this.boxed(element, target));
    let outer = array;
    (node.kind === "newArray" ? node.lengths : []).forEach((length, i) => {
      this.value(length);
      if (i === 0 || outer.type.kind !== "array") return;
      const inner = this.created(outer.type.element);
      access("fill", outer, "element", inner);
      outer = inner;
    });
    return array;
  }

  // Variables

  /** `this`, or the enclosing instance that is of this class. */
  private selfAs(type: Type, isQualified = false): Pointer {
    const { self } = this.scope;
    const own = self.frame!.owner;
    if (type.kind !== "class") return this.unknown(type);
    // `List.super.size()` names an interface of this class.
    const isOwn =
      type.symbol === own ||
      (isQualified && own.superSymbols.includes(type.symbol) && !isSameOrNestedIn(own, type.symbol));
    return isOwn ? self : this.pointers.instancesOf(type.symbol);
  }

  /** The object whose field a name or a field access means. */
  private holderOf(node: Tree.Name | Tree.Select, field: VariableSymbol): Maybe {
    if (node.kind === "select") return this.value(node.target);
    const hasIt = (symbol: ClassSymbol): boolean =>
      field.flags & Flag.Private ? symbol === field.owner : isSubclass(symbol, field.owner!);
    let owner: ClassSymbol | undefined = this.scope.self.frame!.owner;
    while (owner !== undefined && !hasIt(owner)) owner = owner.enclosing;
    return isStatic(field) ? undefined : this.selfAs(owner?.thisType ?? UNKNOWN);
  }

  private read(node: Tree.Name | Tree.Select): Maybe {
    const variable = this.facts.variables.get(node);
    if (variable === undefined) {
      const target = node.kind === "select" ? this.value(node.target) : undefined;
      if (this.facts.qualifiers.has(node) || !holdsObjects(this.typeOf(node))) return undefined;
      escape(target);
      return this.unknown(this.typeOf(node));
    }
    const declaration = variable.origin?.node;
    if (variable.owner === undefined && declaration?.kind === "variable") {
      const { frame, self } = this.scope;
      if (this.local(declaration).frame !== frame)
        this.local(declaration).uses.push({
          kind: "captured",
          by: frame.function ? undefined : self.frame!.owner,
          isSerializable: this.capturers.some(maySerialize),
        });
      const guard = this.tested.has(variable) ? testedType(this.body, this.facts, node) : undefined;
      return guard ? this.joined(guard, [this.local(declaration)]) : this.local(declaration);
    }
    const holder = this.holderOf(node, variable);
    if (!holdsObjects(variable.type)) return undefined;
    if (variable.owner?.origin === undefined) {
      escape(holder);
      return emptyMethodFor(variable) ? originate(this.pointer(variable.type), "created") : this.unknown(variable.type);
    }
    const [field, value] = [this.pointers.field(variable), this.pointer(variable.type)];
    if (isStatic(variable)) copy(field, value);
    else access("load", holder, field, value);
    return value;
  }

  private assign(whole: Tree.Expression, value: Maybe): Maybe {
    const target = skipParentheses(whole);
    if (target.kind === "index") {
      access("store", this.value(target.array), "element", value);
      this.value(target.index);
    } else if (target.kind === "name" || target.kind === "select") {
      const variable = this.facts.variables.get(target);
      const declaration = variable?.origin?.node;
      if (variable === undefined) [this.value(target), value].forEach((each) => escape(each));
      else if (variable.owner) this.storeField(variable, this.holderOf(target, variable), value);
      else if (declaration?.kind === "variable") copy(value, this.local(declaration));
    }
    return this.joined(erasedTypeOf(this.facts, target), [value]);
  }

  /** `count++` and `label += "*"` store a new value of a type. */
  private update(target: Tree.Expression, type: Type): Maybe {
    return this.assign(target, holdsObjects(type) ? this.unknown(type) : undefined);
  }

  private storeField(field: VariableSymbol, holder: Maybe, value: Maybe): void {
    const { frame } = this.scope;
    const initializes = frame.owner === field.owner && !frame.function && (frame.method?.isConstructor ?? true);
    const isOwn = isStatic(field)
      ? !frame.method && frame !== this.pointers.initializerOf(frame.owner)
      : holder === frame.self;
    if (!initializes || !isOwn) this.pointers.assignedLater.add(field);
    if (!holdsObjects(field.type)) return;
    if (field.owner?.origin === undefined) [holder, value].forEach((each) => escape(each));
    else if (isStatic(field)) copy(value, this.pointers.field(field));
    else access("store", holder, this.pointers.field(field), value);
  }

  // Calls

  private argumentsOf(node: Exclude<Invoking, Tree.MethodReference>): Maybe[] {
    return node.arguments.map((argument) => this.boxed(argument));
  }

  private call(node: Tree.Call): Maybe {
    const { target } = node;
    const invocation = this.facts.invocations.get(node);
    const hasOwnReceiver = target === undefined && !(invocation?.method && isStatic(invocation.method));
    const receiver = hasOwnReceiver ? this.selfAs(invocation?.site ?? UNKNOWN) : target && this.value(target);
    return this.invoke(node, { receiver, arguments: this.argumentsOf(node), isSuper: target?.kind === "super" });
  }

  private create(node: Tree.New | Tree.EnumConstant, type: Type): Pointer {
    const args = this.argumentsOf(node);
    const symbol = node.body && this.localClass(node.body);
    return this.construct(node, symbol?.thisType ?? type, args);
  }

  private construct(node: Invoking, type: Type, args: readonly Maybe[]): Pointer {
    const maker = this.facts.invocations.get(node)?.method;
    const object = this.pointer(type);
    const symbol = type.kind === "class" ? type.symbol : undefined;
    const isFollowed = symbol?.origin !== undefined || (maker && (summaryOf(maker) || isPlainBase(maker.owner)));
    originate(object, isFollowed ? "created" : "unknown", { isExact: true, maker });
    if (symbol?.origin !== undefined) this.pointers.addInstance(symbol, object);
    this.invoke(node, { receiver: object, arguments: args });
    // Initializers, and the constructors that an implicit `super()` calls.
    if (symbol?.origin === undefined) return object;
    const implicit = { frame: this.scope.frame, receiver: object, arguments: [], result: undefined };
    connect({ ...implicit, method: undefined, dispatch: "creation" });
    const inherited = containerConstructorOf(symbol);
    if (inherited !== undefined) callLibrary({ ...implicit, method: inherited, dispatch: "exact" });
    return object;
  }

  private invoke(node: Invoking, operands: Operands): Maybe {
    const invocation = this.facts.invocations.get(node);
    const method = invocation?.method;
    const type = method?.result ?? UNKNOWN;
    const result = holdsObjects(type) ? this.pointer(type) : undefined;
    const isExact = !method || method.isConstructor || operands.isSuper || method.flags & (Flag.Static | Flag.Private);
    const call: Call = {
      frame: this.scope.frame,
      method,
      dispatch: isExact ? "exact" : "virtual",
      receiver: method && isStatic(method) ? undefined : operands.receiver,
      arguments:
        invocation?.spreads && method ? this.packed(method, invocation, operands.arguments) : operands.arguments,
      result,
    };
    if (method === undefined) {
      callUnknown(call);
      const created = invocation?.site.kind === "class" ? `new ${invocation.site.symbol.name}` : "new";
      const isNamed = node.kind === "call" || (node.kind === "methodReference" && node.name !== "new");
      append(this.pointers.calls, isNamed ? node.name : created, call);
    } else if (method.origin !== undefined) {
      append(this.pointers.calls, method.isConstructor ? method.owner : method.name, connect(call));
      // The JDK implements an annotation's methods.
      if (result && method.flags & Flag.Abstract)
        originate(result, method.owner.form === "annotation" ? "unknown" : "outside");
    } else if (
      method.isConstructor &&
      method.parameterTypes.length === 0 &&
      (method.owner.origin || isPlainBase(method.owner))
    ) {
      return undefined;
    } else callLibrary({ ...call, method });
    return result;
  }

  /** Puts variable arguments into the array that Java makes for them. */
  private packed(method: MethodSymbol, { parameterTypes }: Invocation, args: readonly Maybe[]): Maybe[] {
    const last = method.parameterTypes.length - 1;
    const array = this.created(parameterTypes[last]);
    for (const each of args.slice(last)) access("fill", array, "element", each);
    return [...args.slice(0, last), array];
  }

  private newFunction(node: Tree.Lambda | Tree.MethodReference): Pointer {
    const implemented = this.facts.functions.get(node);
    const frame = new Frame(this.scope.frame.owner, undefined, implemented?.method.result ?? UNKNOWN);
    const pointer = this.pointer(this.typeOf(node));
    frame.function = { origin: "created", type: pointer.type, isExact: false, pointer, frame };
    pointer.sources.push({ kind: "object", object: frame.function });
    const bound = node.kind === "methodReference" && isExpression(node.target) ? this.value(node.target) : undefined;
    this.capturers.push(this.typeOf(node));
    this.within({ frame, self: this.scope.self, returned: implemented?.result }, () => {
      if (node.kind === "methodReference") return this.forward(node, bound);
      for (const parameter of node.parameters) frame.addParameter(this.local(parameter));
      if (node.body.kind === "block") this.visit(node.body);
      else copy(this.boxed(node.body, implemented?.result), frame.result);
    });
    this.capturers.pop();
    if (implemented === undefined) [...frame.parameters, frame.result].forEach(expose);
    // A summary stands for each call of `iterator()` or `compareTo`, so no call leads here.
    else if (summaryOf(implemented.method) !== undefined || isCalledByLibrary(this.typeOf(node))) escape(pointer);
    return pointer;
  }

  /** A method reference is a lambda that passes its parameters on. */
  private forward(node: Tree.MethodReference, bound: Maybe): void {
    const { frame } = this.scope;
    const { types } = this.program;
    for (const type of this.facts.functions.get(node)?.parameterTypes ?? [])
      frame.addParameter(this.pointer(types.boxed(type)));
    const args = frame.parameters;
    const invocation = this.facts.invocations.get(node);
    const made = node.name === "new" ? this.typeOf(node.target) : undefined;
    if (made !== undefined)
      return copy(made.kind === "array" ? this.created(made) : this.construct(node, made, args), frame.result);
    const operands = invocation?.unbound
      ? { receiver: args[0], arguments: args.slice(1) }
      : { receiver: bound, arguments: args };
    const returned = invocation?.method?.result;
    const result = this.invoke(node, { ...operands, isSuper: node.target.kind === "super" });
    copy(returned?.kind === "primitive" ? this.unknown(types.boxOf(returned)) : result, frame.result);
  }
}

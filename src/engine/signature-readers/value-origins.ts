// Follows a value that a reader gets back to the classes that it may be, hold or stand for.
//
//     static String json(Object value) { return gson.toJson(value); }
//     List rows = new ArrayList();  rows.add(new Order());  json(rows);      // `Gson` reads `Order`
//
// It goes by static types as far as they name classes, and through variables, calls and collections where they do not.
// The order of statements does not count, and a collection is not told from its elements.

import { type CheckedBody, keyOf } from "../../check/checked-body.ts";
import type { Invoking } from "../../check/facts.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { CompilationUnit, Expression, Node, Variable } from "../../syntax/tree.ts";
import { forEachChild, walk } from "../../syntax/walk.ts";
import { isObject, isStatic, isString } from "../../types/predicates.ts";
import type { MethodSymbol, Type, VariableSymbol } from "../../types/type.ts";
import type { BodyIndex, Found } from "./body-index.ts";
import { hidesClasses } from "./carried-classes.ts";
import { isDataChannel, loadsClass } from "./jdk-readers.ts";
import { argumentsOf } from "./reader-calls.ts";
import { Part, type Reader } from "./reader.ts";

export interface OriginListener {
  /** `isExact`: no subclass can be meant, as in `Order.class` and `new Order()`. */
  type(type: Type, reader: Reader, isExact: boolean): void;
  /** A class is found by a name that the code holds as a string. */
  className(name: string | undefined, reader: Reader): void;
  /** A value comes from a caller that is not in the sources, such as a test runner. */
  unknownCaller(unit: CompilationUnit, reader: Reader): void;
}

type Step = "value" | "stores" | "inputs";

export class ValueOrigins {
  /** For each kind of step: the parts for which it has been taken from a node or a symbol. */
  private readonly done: Record<Step, Map<object, number>> = { value: new Map(), stores: new Map(), inputs: new Map() };
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly bodies: BodyIndex,
    private readonly listener: OriginListener,
  ) {}

  /** Takes the steps that are waiting. Returns whether there were any. */
  run(): boolean {
    const hasSteps = this.pending.length > 0;
    for (let step; (step = this.pending.pop());) step();
    return hasSteps;
  }

  private once(kind: Step, key: object, { parts }: Reader, step: () => void): void {
    const known = this.done[kind].get(key) ?? 0;
    if ((known | parts) === known) return;
    this.done[kind].set(key, known | parts);
    this.pending.push(step);
  }

  /** The receiver and the arguments of a call. */
  operands(code: CheckedBody, node: Invoking, reader: Reader): void {
    this.arguments(code, node, reader);
    this.receiver(code, node, reader);
  }

  arguments(code: CheckedBody, node: Invoking, reader: Reader): void {
    const declared = code.methodOf(node)?.parameterTypes;
    argumentsOf(node).forEach((argument, i) => isDataChannel(declared?.[i]) || this.value(code, argument, reader));
  }

  receiver(code: CheckedBody, node: Invoking, reader: Reader): void {
    if (node.kind !== "call" && node.kind !== "methodReference") return;
    const invocation = code.facts.invocations.get(node);
    if (invocation?.method && isStatic(invocation.method)) return;
    if (node.target === undefined) {
      if (invocation?.method && !(reader.parts & Part.Name)) this.listener.type(invocation.site, reader, false);
    } else if (invocation?.unbound) this.functionInputs(code, node, reader);
    else this.value(code, node.target as Expression, reader);
  }

  /**
   * What a lambda, a method reference or a callback object is called with: what the call that takes it has, as in
   * `fields.forEach(f -> …)`, and the arguments of the calls on it, wherever it is kept.
   */
  functionInputs(code: CheckedBody, node: Expression, reader: Reader): void {
    this.once("inputs", node, reader, () => {
      const parent = code.parentOf(code.withParentheses(node));
      const isTaken = (parent?.kind === "call" || parent?.kind === "new") && !code.methodOf(parent)?.origin;
      if (isTaken) {
        for (const other of parent.arguments) if (other !== node) this.value(code, other, reader);
        this.receiver(code, parent, reader);
      }
      const implemented =
        node.kind === "lambda" || node.kind === "methodReference" ? code.facts.functions.get(node)?.method : undefined;
      if (implemented?.origin) implemented.parameterTypes.forEach((_, i) => this.passedTo(implemented, i, reader));
      else this.storesThrough(code, node, reader);
    });
  }

  /** A library calls a method that overrides one of its own, on the objects that the sources hand to it. */
  private callbackInputs(code: CheckedBody, method: MethodSymbol, reader: Reader): void {
    if (overriddenMethods(method).every(({ origin }) => origin) || method.name === "equals") return;
    const { constructors, nesting, origin } = method.owner;
    const creations =
      nesting === "anonymous"
        ? [[code, code.parentOf(origin!.node)!] as const]
        : constructors.flatMap((each) => this.callsOf(each));
    for (const [creator, node] of creations) if (node.kind === "new") this.functionInputs(creator, node, reader);
  }

  value(code: CheckedBody, node: Expression, reader: Reader): void {
    if ((node.kind === "name" || node.kind === "select") && code.facts.qualifiers.has(node)) return;
    this.once("value", node, reader, () => {
      if (reader.parts & Part.Name) return this.name(code, node, reader);
      const type = code.typeOf(node);
      const isExact = node.kind === "new" || node.kind === "classLiteral";
      this.listener.type(
        type,
        reader,
        isExact && (type.kind !== "class" || node.kind !== "new" || type.arguments.length === 0),
      );
      if (node.kind === "lambda" || (hidesClasses(type) && node.kind !== "classLiteral"))
        this.follow(code, node, reader);
    });
  }

  /** Follows a string back to `Order.class.getName()`. */
  private name(code: CheckedBody, node: Expression, reader: Reader): void {
    if (!isString(code.typeOf(node))) return;
    if (node.kind === "call" && code.methodOf(node)?.owner.qualifiedName === "java.lang.Class")
      this.receiver(code, node, { ...reader, parts: reader.parts & ~Part.Name });
    else this.follow(code, node, reader);
  }

  private follow(code: CheckedBody, node: Expression, reader: Reader): void {
    switch (node.kind) {
      case "name":
      case "select": {
        const variable = code.variableOf(node);
        return variable && this.variable(variable, reader, code);
      }
      case "call":
      case "new":
      case "methodReference": {
        const method = code.methodOf(node);
        if (method?.resultField) return this.variable(method.resultField, reader);
        if (method?.origin && !method.isConstructor) return this.result(method, reader);
        if (method && loadsClass(method.owner.qualifiedName, method.name))
          this.className(code, argumentsOf(node)[0], reader);
        return this.operands(code, node, reader);
      }
      case "lambda":
        return node.body.kind === "block"
          ? this.returned(code, node.body, reader)
          : this.value(code, node.body, reader);
      default:
        // A cast, a conditional, an array and the rest pass on what is in them.
        forEachChild(node, (child) =>
          walk(child, (part) => {
            if (part.kind.endsWith("Type")) return false;
            if (!code.facts.types.has(part as Expression)) return true;
            this.value(code, part as Expression, reader);
            return false;
          }),
        );
    }
  }

  private className(code: CheckedBody, name: Expression | undefined, reader: Reader): void {
    const constant = name?.kind === "literal" ? name.value : name && code.facts.constants.get(name);
    this.listener.className(typeof constant === "string" ? constant : undefined, reader);
    if (name !== undefined) this.value(code, name, { ...reader, parts: reader.parts | Part.Name });
  }

  /** What a method, or one that overrides it, returns. */
  result(method: MethodSymbol, reader: Reader): void {
    this.once("value", method, reader, () => {
      for (const [code, node] of this.bodies.implementationsOf(method)) {
        if (node.kind === "block") this.returned(code, node, reader);
        else this.follow(code, node, reader);
      }
    });
  }

  private returned(code: CheckedBody, body: Node, reader: Reader): void {
    walk(body, (node) => {
      if (node.kind === "return" && node.value) this.value(code, node.value, reader);
      return node.kind !== "lambda" && node.kind !== "class";
    });
  }

  /** What is assigned to a variable, and what is stored in the object that it holds. */
  variable(variable: VariableSymbol, reader: Reader, within?: CheckedBody): void {
    const { origin, owner } = variable;
    if (origin?.node.kind !== "variable") return;
    const { unit, node } = origin;
    this.stores(variable, reader, within);
    this.once("value", node, reader, () => {
      const home = owner ? this.bodies.around(unit, node) : within;
      if (home !== undefined) this.declared(home, node, reader);
      for (const [code, use] of this.usesOf(variable, within)) {
        const parent = code.parentOf(code.withParentheses(use));
        if (parent?.kind === "assign" && code.isWritten(use)) this.value(code, parent.value, reader);
      }
      // A record's constructor, and the setters that Lombok generates, have no body.
      for (const method of owner ? [...owner.constructors, ...[...owner.methods.values()].flat()] : []) {
        const fields = owner!.form === "record" && method.isConstructor ? owner!.components : method.parameterFields;
        if (fields?.includes(variable)) this.passedTo(method, fields.indexOf(variable), reader);
      }
    });
  }

  private declared(code: CheckedBody, node: Variable, reader: Reader): void {
    if (node.initializer) this.value(code, node.initializer, reader);
    const parent = code.parentOf(node);
    if (parent?.kind === "forEach") this.value(code, parent.iterable, reader);
    else if (parent?.kind === "lambda") this.functionInputs(code, parent, reader);
    else if (parent?.kind === "typePattern") {
      const test = code.ancestorsOf(parent).find((each) => each.kind === "instanceOf" || "selector" in each);
      if (test)
        this.value(
          code,
          test.kind === "instanceOf" ? test.operand : (test as { selector: Expression }).selector,
          reader,
        );
    } else if (parent?.kind === "method") {
      const method = code.program.methodOf(parent);
      if (method) this.callbackInputs(code, method, reader);
      if (method && !this.passedTo(method, parent.parameters.indexOf(node), reader))
        this.listener.unknownCaller(code.body.unit, reader);
    }
  }

  /** Returns whether the method has any caller. */
  private passedTo(method: MethodSymbol, index: number, reader: Reader): boolean {
    const calls = this.callsOf(method);
    const isRest = method.varargs && index === method.parameterTypes.length - 1;
    for (const [code, call] of calls) {
      if (call.kind === "methodReference") this.functionInputs(code, call, reader);
      for (const argument of argumentsOf(call).slice(index, isRest ? undefined : index + 1))
        this.value(code, argument, reader);
    }
    return calls.length > 0;
  }

  /** A call of the JDK's `add` or `equals` is not taken for a call of each method that overrides it. */
  private callsOf(method: MethodSymbol): Found<Invoking>[] {
    return [method, ...overriddenMethods(method).filter(({ origin }) => origin)].flatMap((each) =>
      this.bodies.callsOf(each),
    );
  }

  private usesOf(variable: VariableSymbol, within: CheckedBody | undefined): readonly Found<Expression>[] {
    if (variable.owner) return this.bodies.usesOf(variable);
    return within?.usesOf(variable).map((use) => [within, use]) ?? [];
  }

  private stores(variable: VariableSymbol | undefined, reader: Reader, within: CheckedBody | undefined): void {
    if (variable?.origin === undefined || !canBeFilled(variable.type)) return;
    this.once("stores", keyOf(variable), reader, () => {
      for (const [code, use] of this.usesOf(variable, within)) this.storesThrough(code, use, reader);
    });
  }

  /** What is put into the collection or array that `node` evaluates to, here or where it goes next. */
  private storesThrough(code: CheckedBody, node: Expression, reader: Reader): void {
    const parent = code.parentOf(node);
    switch (parent?.kind) {
      case "parenthesized":
      case "cast":
      case "conditional":
        return this.storesThrough(code, parent, reader);
      case "index":
        if (parent.array === node) this.storesThrough(code, parent, reader);
        return;
      case "variable":
        return this.stores(code.variableOf(parent), reader, code);
      case "assign":
        if (parent.value === node) this.stores(code.variableOf(parent.target), reader, code);
        else if (node.kind === "index") this.value(code, parent.value, reader);
        return;
      case "return": {
        const around = code.ancestorsOf(parent).find(({ kind }) => kind === "method" || kind === "lambda");
        const method = around?.kind === "method" ? code.program.methodOf(around) : undefined;
        return (
          method &&
          this.once("stores", method, reader, () => {
            for (const [caller, call] of this.callsOf(method))
              if (call.kind === "call") this.storesThrough(caller, call, reader);
          })
        );
      }
      case "call":
      case "new":
      case "constructorCall":
        return this.storesByCall(code, parent, node, reader);
      default:
    }
  }

  private storesByCall(code: CheckedBody, call: Invoking, operand: Expression, reader: Reader): void {
    const method = code.methodOf(call);
    const index = argumentsOf(call).indexOf(operand);
    if (method?.origin && index >= 0) {
      const callee = this.bodies.around(method.origin.unit, method.origin.node);
      return this.stores(callee?.variableOf(method.origin.node.parameters[index]), reader, callee);
    }
    // `rows.add(row)` and `Collections.addAll(rows, row)`; and `rows.get(0).add(cell)` fills `rows` too.
    if (index > 0 || (index === 0 && method?.owner.qualifiedName !== "java.util.Collections")) return;
    argumentsOf(call).forEach((argument, i) => {
      // `contains(Object)` and `get(Object)` keep nothing.
      const declared = method?.parameterTypes.at(i);
      if (isDataChannel(declared)) return;
      if (!declared || !isObject(declared) || !method!.owner.packageName.startsWith("java."))
        this.value(code, argument, reader);
    });
    if (call.kind === "call" && hidesClasses(code.typeOf(call))) this.storesThrough(code, call, reader);
  }
}

function canBeFilled(type: Type): boolean {
  const name = type.kind === "class" ? type.symbol.qualifiedName : "";
  return name !== "java.lang.Class" && !name.startsWith("java.lang.reflect.");
}

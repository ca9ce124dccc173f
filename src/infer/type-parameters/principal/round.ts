// One round of the inference: each method gets its most general signature, from its body and its callees alone. A callee
// is inferred when it is first called. The methods on a cycle of calls use each other's signatures as they stand.

import { parameterAt } from "../../../check/application.ts";
import type { Body } from "../../../check/facts.ts";
import { lookedUpArgument } from "../../../jdk/typing.ts";
import { overriddenMethods } from "../../../symbols/overriding.ts";
import { isWritten } from "../../../symbols/source-members.ts";
import type { Call, Node, Variable as VariableNode } from "../../../syntax/tree.ts";
import { isObject, isStatic } from "../../../types/predicates.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../../../types/type.ts";
import { cached } from "../../../util/collections.ts";
import { BodyTerms } from "./body-terms.ts";
import { type Bindings, Classes, type Knowledge } from "./classes.ts";
import { Deferred } from "./deferred.ts";
import type { Hierarchies } from "./hierarchies.ts";
import { spreadsArguments } from "./members.ts";
import { Applied, leavesOf, resolve, SHARED, type Term, Variable } from "./terms.ts";
import { Unifier } from "./unifier.ts";

/** The types of the parameters, and then of the result. */
export type Signature = readonly Term[];

/** A method of an anonymous class. */
interface Implementation {
  /** The signature of the abstract method, in the parameters of its class, and as this code has it. */
  readonly declared: readonly Term[];
  readonly own: readonly Term[];
  /** The types of the variables around the class. */
  readonly captured: readonly Term[];
}

export class Round {
  readonly classes: Classes;
  readonly unifier: Unifier;
  readonly signatures = new Map<MethodSymbol, Signature>();
  /** The types of the casts and patterns that name a class without arguments. */
  readonly mentions = new Map<Node, Term>();
  /** What each call of a generic method of the sources has for its type variables. */
  readonly genericCalls = new Map<Call, { method: MethodSymbol; copies: ReadonlyMap<Variable, Term> }>();
  readonly implementations: Implementation[] = [];
  /** The uses that wait for a type which all calls share. */
  readonly shared: Deferred;
  private readonly staticFields = new Map<VariableSymbol, Term>();

  constructor(
    readonly sources: Hierarchies,
    knowledge: Knowledge,
  ) {
    this.classes = new Classes(sources, knowledge);
    this.unifier = new Unifier(this.classes, (instance, method) => this.implemented(method, instance));
    this.shared = new Deferred(this);
  }

  run(): void {
    // A class's own code goes before its users.
    const isOfInstance = ({ node }: { node: Node }): number => Number("flags" in node && !isStatic(node));
    for (const body of this.sources.bodies.toSorted((a, b) => isOfInstance(b) - isOfInstance(a))) {
      const method = body.node.kind === "method" ? this.sources.program.methodOf(body.node) : undefined;
      if (method !== undefined) this.signatureOf(method);
      else this.initialize(body, isOfInstance(body));
    }
    this.shared.finish();
  }

  /** What is unknown in the initializer of an instance field may yet become a type parameter of the class. */
  private initialize({ node, owner }: Body, level: number): void {
    const deferred = new Deferred(this);
    this.classes.level = level;
    new BodyTerms(this, deferred, node, this.classes.bindingsIn(owner)).initializer();
    deferred.finish();
    this.classes.level = SHARED;
  }

  /** In the parameters of its class. */
  typeOfField(field: VariableSymbol): Term {
    const { owner, origin, type } = field;
    const isOpen = origin?.node.kind === "variable" && !isWritten(origin.node.type) && this.sources.of(owner!);
    if (!isOpen) return this.classes.termOf(type, this.classes.bindingsIn(owner));
    return isStatic(field)
      ? cached(this.staticFields, field, () => new Variable(SHARED))
      : this.classes.typeOfHolder(owner!, origin.node);
  }

  signatureOf(method: MethodSymbol): Signature {
    const known = this.signatures.get(method);
    if (known !== undefined) return known;
    const { classes, sources } = this;
    if (sources.isFunctionField(method))
      return cached(this.signatures, method, () => this.unifier.functionOf(classes.selfOf(method.owner), method));
    const [outer, family] = [classes.level, sources.familyOf(method)];
    const level = (classes.level = outer + 1);
    const signature = [...method.parameterTypes, method.result].map(() => classes.variable());
    const deferred = new Deferred(this);
    const written = family.filter(({ origin }) => origin !== undefined);
    const scopes = written.map((member) => this.declare(member, signature));
    // A record's accessor may implement a method without being written.
    for (const accessor of family.filter((each) => !written.includes(each)))
      this.unifier.flow(this.callOfRecord(accessor, classes.selfOf(accessor.owner)).at(-1)!, signature.at(-1)!);
    written.forEach((member, i) => new BodyTerms(this, deferred, member.origin!.node, scopes[i]).method(signature));
    deferred.finish();
    for (const leaf of leavesOf(signature)) if (leaf.kind === "variable" && leaf.level >= level) leaf.isGeneric = true;
    classes.level = outer;
    return signature;
  }

  /** Ties a signature to the types that are written in a method, and to those of the library's methods that it overrides. */
  private declare(method: MethodSymbol, signature: Signature): Bindings {
    const { classes, unifier } = this;
    this.signatures.set(method, signature);
    const bindings = classes.bindingsIn(method.owner);
    for (const each of method.typeParameters) bindings.set(each, new Variable(classes.level, each));
    const { parameters, result } = method.origin!.node;
    [...method.parameterTypes, method.result].forEach((type, i) => {
      const written = i < parameters.length ? parameters[i].type : result;
      if (isWritten(written)) unifier.flow(classes.termOf(type, bindings), signature[i]);
    });
    for (const above of overriddenMethods(method).filter(({ owner }) => !this.sources.areTogether(owner, method.owner)))
      this.implemented(above, classes.selfOf(method.owner)).forEach((type, i) => unifier.flow(type, signature[i]));
    return bindings;
  }

  /** A method's signature for one call. A constructor's receiver is the new object. */
  call(method: MethodSymbol, receiver: Applied | undefined, copies = new Map<Variable, Term>()): Signature {
    const { classes, sources } = this;
    const { owner, origin } = method;
    const instance = receiver?.via
      ? new Applied(receiver.via, classes.argumentsOfFunction(receiver, receiver.via), "declared")
      : receiver;
    const seen = instance && classes.viewAs(instance, owner);
    if (origin !== undefined && sources.checked(origin.node) && origin.node.form !== "compactConstructor") {
      const copy = (leaf: Variable): Term =>
        !leaf.isGeneric
          ? leaf
          : cached(copies, leaf, () => {
              leaf.instances.push(Object.assign(classes.variable(), { isComparable: leaf.isComparable }));
              return leaf.instances.at(-1)!;
            });
      return this.signatureOf(method).map((term) => classes.memberOf(seen ?? classes.selfOf(owner), term, copy));
    }
    if (seen && sources.of(owner) && owner.form === "record") return this.callOfRecord(method, seen);
    const bindings: Bindings = new Map(seen ? owner.typeParameters.map((each, i) => [each, seen.args[i]]) : []);
    const signature = [...method.parameterTypes, method.result].map((type) => classes.termOf(type, bindings));
    for (const each of method.typeParameters) {
      const value = bindings.get(each);
      if (value && each.upper.kind === "class") this.unifier.flow(value, classes.termOf(each.upper, bindings));
    }
    return signature;
  }

  /** The signature for code that implements a method and had no say in it. If that has become generic, the code may be less general. */
  implemented(method: MethodSymbol, instance: Applied): Signature {
    const copies = new Map<Variable, Term>();
    const signature = this.call(method, instance, copies);
    if ([...copies.keys()].some(({ written }) => !written)) this.unifier.clashes++;
    return signature;
  }

  /** The constructor and the accessors that Java writes. */
  private callOfRecord({ owner, name, isConstructor, parameterTypes }: MethodSymbol, instance: Applied): Signature {
    const typeOf = (field: VariableSymbol): Term => this.classes.memberOf(instance, this.typeOfField(field));
    if (isConstructor) return [...owner.components.map(typeOf), instance];
    const component = owner.components.find((each) => each.name === name);
    return [
      ...parameterTypes.map(() => this.classes.variable()),
      component ? typeOf(component) : this.classes.variable(),
    ];
  }

  /** Passes the arguments, and returns the result. */
  invoke(method: MethodSymbol, receiver: Applied | undefined, args: readonly Term[], node?: Node): Term {
    const copies = new Map<Variable, Term>();
    const signature = this.call(method, receiver, copies);
    if (node?.kind === "call" && copies.size > 0) this.genericCalls.set(node, { method, copies });
    if (receiver) this.linkLookup(method, receiver, args[0]);
    const last = method.parameterTypes.length - 1;
    const spreads = spreadsArguments(method, args);
    args.forEach((argument, i) => {
      const parameter = resolve(signature[Math.min(i, last)]);
      const isElement = spreads && i >= last && parameter.kind === "applied" && parameter.head === "array";
      // Any number does for a primitive, and a library says nothing of what it takes as an `Object`.
      if (parameterAt(method.parameterTypes, i, spreads).kind !== "primitive" || resolve(argument).kind !== "applied")
        this.unifier.flow(argument, isElement ? parameter.args[0] : parameter);
    });
    return signature[signature.length - 1];
  }

  /** A key that is not known yet has the type of what it is looked up among, though `get` takes any `Object`. */
  private linkLookup(method: MethodSymbol, receiver: Applied, key: Term): void {
    const index = lookedUpArgument(method);
    if (index === undefined || method.parameterTypes.length === 0 || !isObject(method.parameterTypes[0])) return;
    const among = this.classes.viewAs(receiver, method.owner)?.args.at(index);
    if (among && [key, among].every((each) => resolve(each).kind !== "applied")) this.unifier.flow(key, among);
  }

  /** The type of a parameter `... names` is an array. */
  declareParameter(node: VariableNode, type: Term): void {
    if (node.varargs) this.unifier.flow(new Applied("array", [this.classes.variable()], "values"), type);
  }

  /** The class that a value of a variant is declared as: `Result` for `new Ok(…)`. */
  rootOf(symbol: ClassSymbol): ClassSymbol {
    const above = this.sources.of(symbol)?.canGain
      ? symbol.superSymbols.find((each) => this.sources.areTogether(each, symbol))
      : undefined;
    return above ? this.rootOf(above) : symbol;
  }
}

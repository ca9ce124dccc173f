// Turns a call of a library's method into edges, by its summary.
//
//     names.addAll(more);   // boolean addAll(Collection<? extends E>): loads from `more`, and stores into `names`
//     library.keep(names);  // no summary: `names` escapes

import {
  comparedPart,
  comparesValues,
  delegatesOf,
  isContainer,
  type Part,
  partsOf,
  revealedBy,
  summaryOf,
} from "../jdk/summaries.ts";
import { functionalMethod } from "../symbols/functional.ts";
import { signatureAt } from "../symbols/member-type.ts";
import { Flag } from "../syntax/tree.ts";
import { classType, UNKNOWN } from "../types/construct.ts";
import { isClassNamed, isObject, isStatic } from "../types/predicates.ts";
import { mentions } from "../types/substitute.ts";
import type { ClassType, MethodSymbol, Type, TypeVariable } from "../types/type.ts";
import { access, type Call, connect, copy, escape, holdsObjects, originate, Pointer } from "./model.ts";

type Maybe = Pointer | undefined;

/** For a constructor, the receiver is the new object. */
export interface LibraryCall extends Call {
  readonly method: MethodSymbol;
}

export function callLibrary(call: LibraryCall): void {
  const { method, receiver, arguments: args, result } = call;
  const edges = new CallEdges(call);
  const isVirtual = call.dispatch === "virtual" && !(method.owner.flags & Flag.Final);
  switch (summaryOf(method)) {
    case "reads":
      // `println(names)` may be that of the program's own stream.
      if (isVirtual && args.some((each) => each !== undefined))
        for (const each of [method, ...delegatesOf(method)])
          connect({ ...call, method: each, dispatch: "overrides", result: undefined });
      return void (result && originate(result, "unknown"));
    case "compares":
      return edges.compare(receiver, args[0]);
    case "follows-signature":
      return edges.followSignature();
    case "returns-receiver":
      // The program's own `clone()` may return anything.
      if (isVirtual && receiver?.type.kind !== "array") connect({ ...call, dispatch: "overrides" });
      // A subclass of `LinkedHashMap` is not found from `HashMap` by name.
      if (isVirtual && receiver && isContainer(method.owner))
        result?.sources.push({ kind: "unknown", guard: receiver });
      return copy(receiver, result);
    case "returns-argument":
      return copy(args[0], result);
    case "copies-to-array":
      return edges.copyToArray();
    case "copies-array":
      return access("store", args[2], "element", edges.load(args[0], "element"));
    case "fills-array":
      return access("store", args[0], "element", args.at(-1));
    case undefined:
      return isVirtual && functionalMethod(method.owner) === method ? void connect(call) : edges.callUnknown();
  }
}

/** All that goes in escapes, and anything may come out. */
export function callUnknown({
  receiver,
  arguments: args,
  result,
}: Pick<Call, "receiver" | "arguments" | "result">): void {
  for (const operand of [receiver, ...args]) escape(operand);
  if (result !== undefined) originate(result, "unknown");
}

/** The values of one type variable during one call. */
interface Values {
  /** Those that the call brings, and may store. */
  readonly given: Pointer;
  /** Those, and the ones that its containers hold already. It may return any of them. */
  readonly held: Pointer;
}

function isVariable({ kind }: Type): boolean {
  return kind === "variable";
}

function isContainerType(type: Type): type is ClassType {
  return type.kind === "class" && isContainer(type.symbol);
}

/** What is inside an array or a container, with the part that holds it. */
function contentsOf(type: Type): (readonly [Part, Type])[] {
  if (type.kind === "array") return [["element", type.element]];
  return isContainerType(type) ? partsOf(type.symbol).map((part, i) => [part, type.arguments[i] ?? UNKNOWN]) : [];
}

function boundOf(type: Type): Type {
  return type.kind === "wildcard" ? (type.bound ?? UNKNOWN) : type;
}

class CallEdges {
  private readonly variables = new Map<TypeVariable, Values>();
  /** The receiver and the containers among the arguments. */
  private readonly containers: Pointer;

  constructor(private readonly call: LibraryCall) {
    this.containers = this.pointer();
  }

  private pointer(type: Type = this.call.frame.owner.types.object): Pointer {
    return new Pointer(type, this.call.frame);
  }

  load(base: Maybe, part: Part): Pointer {
    const value = this.pointer();
    access("load", base, part, value);
    return value;
  }

  /** `Files.readAllLines` has no summary, but makes a new list, which holds what its signature says. */
  callUnknown(): void {
    const { method, result } = this.call;
    const isTyped = ([, type]: readonly [Part, Type]): boolean => type.kind === "class" && type.arguments.length === 0;
    const isJdk = method.owner.packageName.startsWith("java.");
    const isTrusted =
      isJdk && isStatic(method) && isContainerType(method.result) && contentsOf(method.result).every(isTyped);
    callUnknown({ ...this.call, result: isTrusted ? undefined : result });
    if (isTrusted) copy(this.give(method.result), result);
  }

  /** Each side may be passed to the `equals` or `compareTo` of the other, and so may their contents at any depth. */
  compare(a: Maybe, b: Maybe): void {
    if (a === undefined || b === undefined) return;
    const insideA = this.contentsAtAnyDepth(a);
    const insideB = a === b ? insideA : this.contentsAtAnyDepth(b);
    escape(a, b);
    escape(insideA, insideB);
    if (a === b) return;
    escape(b, a);
    escape(insideB, insideA);
  }

  private contentsAtAnyDepth(value: Pointer): Pointer {
    const all = this.pointer();
    for (const base of [value, all]) for (const part of ["key", "element"] as const) access("load", base, part, all);
    return all;
  }

  copyToArray(): void {
    const { receiver, arguments: args, result, method } = this.call;
    const elements = this.load(receiver, "element");
    access("store", args[0], "element", elements);
    escape(args[0], receiver);
    if (result === undefined) return;
    // The array that it makes is of the class of the one that it is given.
    copy(args[0], result);
    if (args.length > 0) return;
    const made = originate(this.pointer(method.result), "created", { maker: method });
    access("fill", made, "element", elements);
    copy(made, result);
    if (receiver !== undefined) result.sources.push({ kind: "unknown", guard: receiver });
  }

  followSignature(): void {
    const { method, receiver, arguments: args, result } = this.call;
    const { owner, isConstructor } = method;
    const isFollowed = (type: Type): boolean =>
      type.kind === "variable" || contentsOf(type).length > 0 || (!isObject(type) && !mentions(type, isVariable));
    // `Collections.reverseOrder(order)` returns a function that keeps its argument.
    // `Arrays.copyOf(U[], int, Class<? extends T[]>)` returns its `U`s as `T`s.
    const hasToken = method.parameterTypes.some((type) => isClassNamed(type, "java.lang.Class"));
    if (!isFollowed(method.result) || (hasToken && !isConstructor)) return callUnknown(this.call);
    copy(receiver, this.containers);
    if (receiver !== undefined) {
      partsOf(owner).forEach((part, i) => {
        const { given, held } = this.valuesOf(owner.typeParameters[i]);
        access("load", receiver, part, held);
        access(isConstructor ? "fill" : "store", receiver, part, given);
      });
    }
    method.parameterTypes.forEach((type, i) => {
      // The receiver may be of a class that overrides the method.
      if (receiver !== undefined && !isConstructor) escape(args[i], receiver);
      if (isObject(type) || (type.kind === "array" && isObject(type.element))) this.lookUp(i);
      else this.take(args[i], type, isConstructor);
    });
    if (result !== undefined) copy(this.keepReceiverIn(this.give(method.result)), result);
    if (result !== undefined && contentsOf(method.result).length > 0)
      result.sources.push({ kind: "unknown", guard: this.containers });
    if (comparesValues(method)) this.compare(args[1], this.load(receiver, "element"));
    // What a new container holds, it may compare at any time. A map compares its values only when asked to.
    if (!isConstructor && receiver !== undefined && owner.packageName !== "java.util.stream") return;
    const values = partsOf(owner).length === 2 ? owner.typeParameters[1] : undefined;
    for (const [variable, { held }] of this.variables) if (variable !== values) this.compare(held, held);
  }

  /** A key set may hand its map to unknown code. The map is kept as its "key" part, which a set has no other use for. */
  private keepReceiverIn(view: Maybe): Maybe {
    const type = revealedBy(this.call.method);
    if (type === undefined) return view;
    const map = this.pointer(type);
    copy(this.call.receiver, map);
    access("fill", view, "key", map);
    return view;
  }

  /** A plain `Object` is compared with the receiver's contents, and with the other arguments. */
  private lookUp(index: number): void {
    const { method, receiver, arguments: args } = this.call;
    const others = receiver === undefined ? args.filter((_, i) => i !== index) : [];
    if (method.name === "equals") others.push(receiver);
    else if (receiver !== undefined) others.push(this.load(receiver, comparedPart(method, index)));
    for (const other of args.length === 1 && receiver === undefined ? args : others) this.compare(args[index], other);
  }

  private valuesOf(variable: TypeVariable): Values {
    let values = this.variables.get(variable);
    if (values === undefined) {
      this.variables.set(variable, (values = { given: this.pointer(), held: this.pointer() }));
      copy(values.given, values.held);
    }
    return values;
  }

  /** A value goes into the call at a declared type. `isCopied` says that the call stores all that is in it. */
  private take(value: Maybe, type: Type, isCopied: boolean): void {
    if (value === undefined || !holdsObjects(type)) return;
    if (type.kind === "variable") {
      copy(value, this.valuesOf(type).given);
      // `<T extends Collection<E>>` would let the method look inside.
      return mentions(type.upper, isContainerType) ? escape(value) : undefined;
    }
    const contents = contentsOf(type);
    if (contents.length > 0) {
      if (type.kind === "class") copy(value, this.containers);
      return contents.forEach(([part, inner]) => this.takePart(value, part, inner, isCopied));
    }
    const implemented = type.kind === "class" ? functionalMethod(type.symbol) : undefined;
    // A constructor keeps a comparator, and `comparator()` hands it out again.
    if (implemented && type.kind === "class" && !this.call.method.isConstructor)
      return this.callBack(value, type, implemented);
    if (type.kind !== "class" || !(type.symbol.flags & Flag.Final)) escape(value);
    this.exposeVariablesOf(type);
  }

  /** An object that is not followed, such as a `Consumer<R>`, may take and bring any value of its type's variables. */
  private exposeVariablesOf(type: Type): void {
    mentions(type, (part) => {
      if (part.kind !== "variable") return false;
      const { given, held } = this.valuesOf(part);
      originate(given, "unknown");
      escape(held);
      return false;
    });
  }

  private takePart(container: Pointer, part: Part, type: Type, isCopied: boolean): void {
    const inside = this.load(container, part);
    if (type.kind === "wildcard" && type.variance === "super")
      return access("store", container, part, this.give(type.bound!));
    // `removeAll(Collection<?>)` compares, and `Collections.shuffle(List<?>)` only moves elements within their list.
    if (boundOf(type) === UNKNOWN) {
      const { receiver, arguments: args } = this.call;
      for (const other of [receiver, ...args]) if (other !== container) this.compare(container, other);
    } else if (type.kind === "wildcard" || isCopied) this.take(inside, boundOf(type), true);
    else if (type.kind === "variable") {
      const { given, held } = this.valuesOf(type);
      copy(inside, this.call.receiver === undefined ? held : given);
      access("store", container, part, given);
    } else {
      this.take(inside, type, false);
      access("store", container, part, this.give(type));
    }
  }

  /** `names.forEach(action)` calls `action.accept` with each element. */
  private callBack(value: Pointer, type: ClassType, method: MethodSymbol): void {
    const { parameterTypes, result } = signatureAt(classType(type.symbol, type.arguments.map(boundOf)), method);
    const returned = holdsObjects(result) ? this.pointer() : undefined;
    const args = parameterTypes.map((each) => this.give(each));
    connect({
      frame: this.call.frame,
      method,
      dispatch: "virtual",
      receiver: value,
      arguments: args,
      result: returned,
    });
    if (boundOf(result) !== UNKNOWN) this.take(returned, result, true);
  }

  /** A value comes out of the call at a declared type. A container is a view, whose stores go back into the call. */
  private give(declared: Type): Maybe {
    const type = boundOf(declared);
    if (!holdsObjects(type)) return undefined;
    if (type.kind === "variable") return this.valuesOf(type).held;
    const contents = contentsOf(type);
    if (contents.length === 0) {
      this.exposeVariablesOf(type);
      return originate(this.pointer(type), "unknown");
    }
    const view = originate(this.pointer(type), "created", { maker: this.call.method });
    for (const [part, inner] of contents) {
      const stored = this.pointer();
      access("fill", view, part, this.give(inner));
      access("load-stored", view, part, stored);
      this.take(stored, boundOf(inner), true);
    }
    return view;
  }
}

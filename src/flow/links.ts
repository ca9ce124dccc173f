// The edges between bodies: who calls a method, what a call may run, and who uses a field. Each answer first brings the
// bodies that bear on it into the graph, and charges the search for them.

import type { Body } from "../check/facts.ts";
import { isFoundByJdk, isManagementInterface } from "../jdk/reflection.ts";
import { isPlainOverride, revealingViewOf } from "../jdk/summaries.ts";
import { functionalMethod } from "../symbols/functional.ts";
import { Flag } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { erasure } from "../types/erasure.ts";
import { isInterface, isStatic } from "../types/predicates.ts";
import { isSubclass, supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, VariableSymbol } from "../types/type.ts";
import { cached, distinct } from "../util/collections.ts";
import type { Bodies, Mention } from "./bodies.ts";
import { type Call, type Frame, type HeapObject, maySerialize, originate, Pointer } from "./model.ts";
import type { Reflection } from "./reflection.ts";

/** Some code of the program, and whether unknown code may be among it too. */
export interface Linked<T> {
  readonly known: readonly T[];
  readonly hasUnknown: boolean;
}

/** Checking a body and adding its edges takes about as long as this many steps of a search. */
const BODY_STEPS = 50;

export class Links {
  private readonly charged = new Set<Body["node"]>();
  private readonly subclasses = new Map<ClassSymbol, Linked<ClassSymbol>>();
  private readonly callees = new Map<Call, Linked<Frame>>();
  private readonly callers = new Map<Frame, Linked<Call>>();
  private readonly completed = new Map<Pointer, boolean>();
  private anything: Pointer | undefined = undefined;
  private readonly revealed = new Map<ClassSymbol, boolean>();
  private readonly irregular = new Map<ClassSymbol, boolean>();

  /** @param spend throws once the search has used its steps up */
  constructor(
    private readonly bodies: Bodies,
    private readonly reflection: () => Reflection,
    private readonly spend: (steps: number) => void,
  ) {}

  /** A body costs each search the same, whether or not an earlier one has entered it, so answers do not depend on their order. */
  private enter(bodies: readonly Body[]): void {
    const fresh = bodies.filter(({ node }) => node.kind !== "class" && !this.charged.has(node));
    this.spend(fresh.length * BODY_STEPS);
    for (const body of fresh) {
      this.charged.add(body.node);
      this.bodies.enter(body);
    }
  }

  /** Returns whether code that cannot be read may use the name too. */
  private enterUsers(
    name: string,
    mention: Mention,
    { flags, origin }: ClassSymbol | MethodSymbol | VariableSymbol,
  ): boolean {
    const { bodies, isIncomplete } = this.bodies.usersOf(
      name,
      mention,
      flags & Flag.Private ? origin?.unit : undefined,
    );
    this.enter(bodies);
    return isIncomplete;
  }

  private enterClass({ origin }: ClassSymbol, test: (node: Body["node"]) => boolean = () => true): void {
    this.enter(this.bodies.at(origin!.unit, origin!.node).filter(({ node }) => test(node)));
  }

  /** Adds all the edges of a shared pointer. Returns whether unknown code may read and write it too. */
  complete(pointer: Pointer): boolean {
    const { shared } = pointer;
    if (shared === undefined) return false;
    return cached(this.completed, pointer, () => {
      if (shared.kind === "field") return this.completeField(shared.field);
      const { known, hasUnknown } = this.subclassesOf(shared.symbol);
      for (const symbol of known.filter(({ name }) => name !== "")) this.enterUsers(symbol.name, "class", symbol);
      this.enterClass(shared.symbol);
      return hasUnknown;
    });
  }

  private completeField(field: VariableSymbol): boolean {
    if (this.enterUsers(field.name, "variable", field) || this.reflection().finds(field)) return true;
    const only = field.flags & Flag.Private ? field.origin?.unit : undefined;
    // `order.lines` does not resolve where the type of `order` is missing.
    return this.bodies.usersOf(field.name, "variable", only).bodies.some((body) => {
      const { variables, qualifiers } = this.bodies.factsOf(body);
      let isUnresolved = false;
      walk(body.node, (node) => {
        if (node.kind === "select" && node.name === field.name)
          isUnresolved ||= !variables.has(node) && !qualifiers.has(node);
      });
      return isUnresolved;
    });
  }

  /** The class itself, and the program's classes that extend or implement it. */
  subclassesOf(symbol: ClassSymbol): Linked<ClassSymbol> {
    return cached(this.subclasses, symbol, () => {
      if (symbol.flags & Flag.Final || symbol.nesting === "anonymous") return { known: [symbol], hasUnknown: false };
      const { program } = this.bodies.sources;
      const only = symbol.flags & Flag.Private || symbol.nesting === "local" ? symbol.origin?.unit : undefined;
      const { bodies, isIncomplete } = this.bodies.subclassing(symbol.name, only);
      const constants =
        symbol.form === "enum" && symbol.origin ? this.bodies.at(symbol.origin.unit, symbol.origin.node) : [];
      const found: (ClassSymbol | undefined)[] = [];
      for (const body of [...bodies, ...constants.filter(({ node }) => node.kind === "enumConstant")]) {
        this.spend(1);
        if (body.node.kind === "class") found.push(body.owner);
        else
          walk(body.node, (node) => {
            if (node.kind !== "class") return;
            this.enter([body]);
            found.push(program.classOf(node));
          });
      }
      const direct = found.filter((each): each is ClassSymbol => each?.superSymbols.includes(symbol) === true);
      const below = distinct(direct).map((each) => this.subclassesOf(each));
      return {
        known: distinct([symbol, ...below.flatMap(({ known }) => known)]),
        hasUnknown: isIncomplete || below.some(({ hasUnknown }) => hasUnknown),
      };
    });
  }

  /** Whether a class of the program overrides methods of a library, which may then call it with anything that it has. */
  overridesLibrary(symbol: ClassSymbol): boolean {
    return cached(this.irregular, symbol, () => {
      const ancestors = [...supertypesOf(symbol).keys()];
      const own = ancestors.filter(({ origin }) => origin).flatMap(({ methods }) => [...methods.values()].flat());
      return (
        symbol.incomplete ||
        own.some((method) => !isPlainOverride(method) && inheritedAs(symbol, method).some(isOfLibrary))
      );
    });
  }

  /** Whether the program may get a container of this class back from one of its views. */
  isRevealedByView(symbol: ClassSymbol): boolean {
    return cached(this.revealed, symbol, () =>
      [...supertypesOf(symbol).keys()].some((ancestor) => {
        const view = revealingViewOf(ancestor);
        return (
          view !== undefined && this.bodies.sources.mentioning(new Set([view])).some(({ text }) => text.includes(view))
        );
      }),
    );
  }

  /** The results of the `writeReplace` and `readResolve` methods that serialization may call on an object. A jar's are unknown. */
  replacementsOf({ type, isExact, frame }: HeapObject): Pointer[] {
    if (type.kind !== "class" || frame !== undefined) return [];
    const { program } = this.bodies.sources;
    const isOfJar = ({ origin, enclosing, qualifiedName }: ClassSymbol): boolean =>
      !origin && (enclosing ? isOfJar(enclosing) : program.library.isOfClassPath(qualifiedName.replaceAll(".", "/")));
    const classes = [...supertypesOf(type.symbol).keys()].filter((each) => each === type.symbol || !isInterface(each));
    if ((!isExact || maySerialize(type)) && classes.some(isOfJar))
      return [(this.anything ??= originate(new Pointer(program.types.object, undefined), "unknown"))];
    const mayHave = ({ owner }: MethodSymbol): boolean =>
      isSubclass(type.symbol, owner) ||
      (!isExact && this.subclassesOf(owner).known.some((each) => isSubclass(each, type.symbol)));
    return this.reflection()
      .replacers.filter(mayHave)
      .map((method) => {
        this.enter(this.bodies.at(method.origin!.unit, method.origin!.node));
        return this.bodies.pointers.frameOf(method).result;
      });
  }

  /** The methods that a call may run. Lambdas are not among them: the search finds those by the receiver. */
  calleesOf(call: Call): Linked<Frame> {
    return cached(this.callees, call, () => {
      if (call.dispatch === "creation") return { known: this.initializersOf(call.receiver!.type), hasUnknown: false };
      const { known, hasUnknown } = this.targetsOf(call);
      for (const { origin } of known) this.enter(this.bodies.at(origin!.unit, origin!.node));
      return { known: known.map((method) => this.bodies.pointers.frameOf(method)), hasUnknown };
    });
  }

  /** Whether the call is of a functional interface's method, or a subinterface makes it one. */
  mayRunLambda({ method, dispatch, receiver }: Call): boolean {
    if (dispatch !== "virtual" || receiver === undefined || !isInterface(method!.owner)) return false;
    const { owner, name } = method!;
    const interfaces = owner.origin === undefined ? [owner] : this.subclassesOf(owner).known;
    return interfaces.some((symbol) => functionalMethod(symbol)?.name === name);
  }

  private targetsOf({ method, dispatch, receiver }: Call): Linked<MethodSymbol> {
    if (dispatch === "exact") return { known: [method!], hasUnknown: false };
    const { owner } = method!;
    // The search follows the objects behind a library's functional interface.
    if (dispatch === "virtual" && owner.origin === undefined) return { known: [], hasUnknown: false };
    const type = receiver?.type;
    const classes = this.subclassesOf(type?.kind === "class" && isSubclass(type.symbol, owner) ? type.symbol : owner);
    const all = distinct(classes.known.flatMap((symbol) => implementationsIn(symbol, method!)));
    const runsUnseen =
      all.some((each) => each.origin === undefined) || classes.known.some(({ incomplete }) => incomplete);
    const mayBeProxy = isInterface(owner) && this.reflection().hasProxies;
    return {
      known: all.filter(({ origin }) => origin),
      hasUnknown: classes.hasUnknown || (dispatch === "virtual" && (runsUnseen || mayBeProxy)),
    };
  }

  private initializersOf(type: Type): Frame[] {
    const { pointers } = this.bodies;
    const classes = type.kind === "class" ? [...supertypesOf(type.symbol).keys()] : [];
    return classes
      .filter((symbol) => symbol.origin !== undefined && !isInterface(symbol))
      .flatMap((symbol) => {
        this.enterClass(symbol, (node) => node.kind !== "method" || node.form !== "method");
        const implicit = symbol.constructors.filter(
          ({ origin, parameterTypes, varargs }) => origin && parameterTypes.length === Number(varargs),
        );
        return [pointers.initializerOf(symbol), ...implicit.map((each) => pointers.frameOf(each))];
      });
  }

  /** The calls that may run a method or a constructor. */
  callersOf(frame: Frame): Linked<Call> {
    return cached(this.callers, frame, () => {
      const method = frame.method!;
      const { owner, name, isConstructor } = method;
      const isVirtual = !isConstructor && !(method.flags & (Flag.Static | Flag.Private));
      const classes = isConstructor || isVirtual ? this.subclassesOf(owner).known : [];
      const isUnread = this.enterUsers(isConstructor ? owner.name : name, isConstructor ? "class" : "call", method);
      for (const symbol of isConstructor ? classes : [])
        this.enterClass(
          symbol,
          (node) => node.kind === "enumConstant" || (node.kind === "method" && node.form !== "method"),
        );
      const callsOf = (key: string | ClassSymbol): Call[] => this.bodies.pointers.calls.get(key) ?? [];
      const named = callsOf(isConstructor ? owner : name);
      const family = new Set([method, ...(isVirtual ? classes.flatMap((symbol) => inheritedAs(symbol, method)) : [])]);
      const isUnresolved = (call: Call): boolean => call.method === undefined;
      const known = named.filter(
        (call) => call.method === method || (call.dispatch === "virtual" && family.has(call.method!)),
      );
      // A private method that no other calls is there for code that finds it by name, as `readObject` is.
      const isUncalled =
        !isConstructor && (method.flags & Flag.Private) !== 0 && known.every((call) => call.frame === frame);
      const isManaged = (symbol: ClassSymbol): boolean =>
        isManagementInterface(symbol) && inheritedAs(symbol, method).length > 0;
      return {
        known,
        hasUnknown:
          isUnread ||
          (isVirtual && [owner, ...classes].some((symbol) => [...supertypesOf(symbol).keys()].some(isManaged))) ||
          isUncalled ||
          (isConstructor ? callsOf(`new ${owner.name}`) : named).some(isUnresolved) ||
          [...family].some((each) => each.origin === undefined || isFoundByJdk(each)) ||
          (isVirtual && classes.some(({ incomplete }) => incomplete)) ||
          this.reflection().finds(method),
      };
    });
  }
}

function isOfLibrary({ owner }: MethodSymbol): boolean {
  return owner.origin === undefined;
}

/** The methods of a class and its supertypes that may be one method with this one. It errs towards more. */
function inheritedAs(symbol: ClassSymbol, method: MethodSymbol): MethodSymbol[] {
  // A subclass can change the erasure of a `T` or a `T[]`, but not that of a `List<T>`.
  const isGeneric = (type: Type): boolean =>
    type.kind === "array" ? isGeneric(type.element) : type.kind === "variable" || type.kind === "unknown";
  const isAlike = ({ parameterTypes }: MethodSymbol): boolean =>
    parameterTypes.length === method.parameterTypes.length &&
    parameterTypes.every((type, i) => {
      const other = method.parameterTypes[i];
      return erasure(type) === erasure(other) || isGeneric(type) || isGeneric(other);
    });
  return [...supertypesOf(symbol).keys()]
    .flatMap(({ methods }) => methods.get(method.name) ?? [])
    .filter((each) => !isStatic(each) && !(each.flags & Flag.Private) && isAlike(each));
}

/** What an instance of just this class runs for a method. A supertype's method counts unless one below has its erasure. */
function implementationsIn(symbol: ClassSymbol, method: MethodSymbol): MethodSymbol[] {
  const all = inheritedAs(symbol, method);
  const hides = (lower: MethodSymbol, upper: MethodSymbol): boolean =>
    lower.owner !== upper.owner &&
    isSubclass(lower.owner, upper.owner) &&
    (upper.flags & (Flag.Public | Flag.Protected)) !== 0 &&
    lower.parameterTypes.every((type, i) => erasure(type) === erasure(upper.parameterTypes[i]));
  return all.filter((each) => !(each.flags & Flag.Abstract) && !all.some((other) => hides(other, each)));
}

// The type parameters and fields of the program's classes in one round, and how Java's types become terms.

import { USUAL_FUNCTIONS } from "../../../jdk/typing.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { signatureAt } from "../../../symbols/member-type.ts";
import { isWritten } from "../../../symbols/source-members.ts";
import type { Node } from "../../../syntax/tree.ts";
import { isObject, isRaw, isStatic } from "../../../types/predicates.ts";
import { supertypesOf } from "../../../types/supertypes.ts";
import type { ClassSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { cached, distinct } from "../../../util/collections.ts";
import type { Hierarchies, Hierarchy } from "./hierarchies.ts";
import { Applied, copyOf, replaceLeaves, resolve, SHARED, Slot, type Term, Variable } from "./terms.ts";

/** What lasts from round to round. */
export class Knowledge {
  /** By the declaration of a field, of a raw supertype, or of a part of a method that lambdas implement. */
  readonly slots = new Map<Node | TypeVariable, Slot>();
  /** The class of a lambda, or of a value that was known only by a member, as its users have shown it. */
  readonly heads = new Map<Node, ClassSymbol | "function">();
}

export type Bindings = Map<TypeVariable, Term>;

export class Classes {
  /** The depth of the method that is being inferred. */
  level = SHARED;
  private readonly parameters = new Map<Hierarchy, readonly Slot[] | "pending">();
  private readonly terms = new Map<Slot, Term>();
  /** The hierarchy whose fields each open slot is in. */
  readonly owners = new Map<Slot, Hierarchy>();

  /** The slots that have become type parameters of a method, by their variables. */
  readonly perCall = new Map<Term, Slot>();

  constructor(
    readonly sources: Hierarchies,
    readonly knowledge: Knowledge,
  ) {
    for (const hierarchy of sources.all) for (const slot of this.gainedBy(hierarchy)) slot.instances = [];
  }

  variable(): Variable {
    return new Variable(this.level);
  }

  named(name: string): Applied {
    return new Applied(this.sources.program.types.named(name).symbol, [], "values");
  }

  /** The declarations whose types a class's parameters may be part of. */
  private holdersIn(symbol: ClassSymbol): Node[] {
    const { node } = symbol.origin!;
    const fields = [...symbol.fields.values()].flatMap((field) => (isStatic(field) ? [] : (field.origin?.node ?? [])));
    const functions = [...symbol.methods.values()]
      .flat()
      .flatMap((method) => (this.sources.isFunctionField(method) ? method.origin!.node : []));
    return [
      ...[node.superclass ?? [], node.interfaces].flat().filter((each) => this.rawSupertypeAt(symbol, each)),
      ...fields.filter((each) => each.kind === "variable" && !isWritten(each.type)),
      ...functions.flatMap((each) => [
        ...each.parameters.filter(({ type }) => !isWritten(type)),
        ...(each.result ? [] : [each]),
      ]),
    ];
  }

  /** The class in `implements Iterable`, if it is of a library or of another hierarchy. */
  rawSupertypeAt(owner: ClassSymbol, node: Node): ClassSymbol | undefined {
    const { superclass, interfaces } = owner;
    const isIt = ({ symbol }: { symbol: ClassSymbol }): boolean => "name" in node && symbol.name === node.name;
    const type = [superclass ?? [], interfaces].flat().find(isIt);
    if (type === undefined || this.sources.areTogether(type.symbol, owner)) return undefined;
    return isRaw(type) || this.sources.of(type.symbol)?.canGain ? type.symbol : undefined;
  }

  private slotOf(owner: ClassSymbol, holder: Node): Slot {
    return cached(this.knowledge.slots, holder, () => {
      const slot = new Slot();
      slot.isWholeField = holder.kind === "variable" && owner.fields.get(holder.name)?.origin?.node === holder;
      const supertype = holder.kind === "classType" ? this.rawSupertypeAt(owner, holder) : undefined;
      if (supertype)
        slot.shape = {
          kind: "applied",
          like: new Applied(
            supertype,
            supertype.typeParameters.map(() => slot),
            "declared",
          ),
        };
      return slot;
    });
  }

  /** The type parameters that a hierarchy has gained so far. */
  gainedBy(hierarchy: Hierarchy): readonly Slot[] {
    const known = this.parameters.get(hierarchy);
    if (known !== undefined || !hierarchy.canGain) return known === "pending" ? [] : (known ?? []);
    this.parameters.set(hierarchy, "pending");
    const openIn = (slot: Slot): Slot[] => {
      const { shape } = slot;
      if (shape?.kind === "applied") return this.partsOf(slot, shape.like, hierarchy).flatMap(openIn);
      return shape === undefined ? [slot] : shape.kind === "same" ? openIn(shape.slot) : [];
    };
    const slots = hierarchy.classes.flatMap((symbol) =>
      this.holdersIn(symbol).map((each) => this.slotOf(symbol, each)),
    );
    const open = distinct(slots.flatMap(openIn));
    for (const slot of open) this.owners.set(slot, hierarchy);
    this.parameters.set(hierarchy, open);
    return open;
  }

  /** A field of its own hierarchy, such as the `next` of a node, has the same arguments as `this`, and so no parts. */
  partsOf(slot: Slot, { head, args }: Applied, owner: Hierarchy | undefined): Slot[] {
    const other = typeof head === "string" ? undefined : this.sources.of(head);
    if (other === undefined || !other.canGain) return args.map((_, i) => slot.partFor(i));
    return other === owner ? [] : this.gainedBy(other).map((key) => slot.partFor(key));
  }

  /** The type of a declaration that has none, in the parameters of its class. */
  typeOfHolder(owner: ClassSymbol, holder: Node): Term {
    const hierarchy = this.sources.of(owner);
    const termOf = (slot: Slot): Term =>
      cached(this.terms, slot, (): Term => {
        const { shape } = slot;
        if (shape === undefined) return this.owners.has(slot) ? slot : new Variable(SHARED);
        if (shape.kind === "per-call") {
          const variable = Object.assign(new Variable(Infinity), { isGeneric: true });
          this.perCall.set(variable, slot);
          return variable;
        }
        if (shape.kind !== "applied") return shape.kind === "same" ? termOf(shape.slot) : new Variable(SHARED);
        const isOwn =
          typeof shape.like.head !== "string" && hierarchy?.canGain && this.sources.of(shape.like.head) === hierarchy;
        const args = isOwn ? this.gainedBy(hierarchy) : this.partsOf(slot, shape.like, hierarchy).map(termOf);
        return copyOf(shape.like, args, shape.like.source);
      });
    return termOf(this.slotOf(owner, holder));
  }

  /** The parameters of a class, gained or written. */
  parametersOf(symbol: ClassSymbol): readonly Slot[] {
    const hierarchy = this.sources.of(symbol);
    if (hierarchy?.canGain) return this.gainedBy(hierarchy);
    const outer =
      symbol.isInner && symbol.typeParameters.length === 0 && hierarchy ? this.parametersOf(symbol.enclosing!) : [];
    return [...symbol.typeParameters.map((each) => this.slotFor(symbol, each)), ...outer];
  }

  /** The `T` of `class Just<T> extends Maybe<T>` is that of `Maybe`, so that their methods can share a signature. */
  private slotFor(symbol: ClassSymbol, parameter: TypeVariable): Slot {
    return cached(this.knowledge.slots, parameter, () => {
      const above = [symbol.superclass ?? [], symbol.interfaces].flat();
      const passed = above.find((each) => this.sources.of(each.symbol) && each.arguments.includes(parameter));
      return passed ? this.parametersOf(passed.symbol)[passed.arguments.indexOf(parameter)] : new Slot(0, parameter);
    });
  }

  selfOf(symbol: ClassSymbol): Applied {
    return new Applied(symbol, this.parametersOf(symbol), "declared");
  }

  /** A class with new variables for its arguments. */
  instanceOf(symbol: ClassSymbol, source: Applied["source"]): Applied {
    if (!this.sources.of(symbol)) return this.termOf(symbol.thisType, new Map(), source) as Applied;
    const args = this.parametersOf(symbol).map((slot) => {
      slot.instances.push(this.variable());
      return slot.instances.at(-1)!;
    });
    return new Applied(symbol, args, source);
  }

  /** A term in the parameters of a class, as a member of an instance. */
  memberOf(instance: Applied, term: Term, others: (leaf: Variable) => Term = (leaf) => leaf): Term {
    const own = this.parametersOf(instance.head as ClassSymbol);
    return replaceLeaves(term, (leaf) =>
      leaf.kind === "slot" ? (instance.args[own.indexOf(leaf)] ?? leaf) : others(leaf),
    );
  }

  /** What the type parameters of a class and of those around it stand for inside it. */
  bindingsIn(symbol: ClassSymbol | undefined): Bindings {
    if (symbol === undefined) return new Map();
    const own = symbol.typeParameters.map((each) => [each, this.slotFor(symbol, each)] as const);
    return new Map([...this.bindingsIn(symbol.enclosing), ...own]);
  }

  /** A type variable that has no binding gets a new variable. */
  termOf(type: Type, bindings: Bindings, source: Applied["source"] = "declared"): Term {
    const inner = (each: Type): Term => this.termOf(each, bindings);
    switch (type.kind) {
      case "void":
        return new Applied("void", [], source);
      case "primitive":
        return new Applied(this.sources.program.types.boxOf(type).symbol, [], source);
      case "array":
        return new Applied("array", [inner(type.element)], source);
      case "variable":
        return cached(bindings, type, () => this.variable());
      case "wildcard":
        return type.bound ? inner(type.bound) : this.variable();
      case "class": {
        const { symbol } = type;
        if (isObject(type)) return new Applied("any", [], source);
        const own = type.arguments.length > 0 ? type : symbol.thisType;
        if (this.sources.of(symbol) && type.arguments.length === 0) return this.instanceOf(symbol, source);
        const scope = type.arguments.length > 0 ? bindings : new Map();
        const args = own.arguments.map((each) => this.termOf(each, scope));
        return this.asFunction(new Applied(symbol, args, source));
      }
      default:
        return this.variable();
    }
  }

  /** `Predicate<A>` is a function from `A` to `Boolean`. */
  private asFunction(term: Applied): Applied {
    const symbol = term.head as ClassSymbol;
    const method = USUAL_FUNCTIONS.test(symbol.qualifiedName) ? functionalMethod(symbol) : undefined;
    if (method === undefined) return term;
    const bindings: Bindings = new Map(symbol.typeParameters.map((each, i) => [each, term.args[i]]));
    const { parameterTypes, result } = signatureAt(symbol.thisType, method);
    const args = [...parameterTypes, result].map((type) => this.termOf(type, bindings));
    return Object.assign(new Applied("function", args, term.source), { via: symbol });
  }

  /** The arguments that a function has as an instance of one of the JDK's interfaces. */
  argumentsOfFunction({ args }: Applied, via: ClassSymbol): Term[] {
    const { parameterTypes, result } = signatureAt(via.thisType, functionalMethod(via)!);
    return via.typeParameters.map((each) => args[[...parameterTypes, result].indexOf(each)] ?? this.variable());
  }

  /** A class's term as that of one of its supertypes. */
  viewAs(term: Applied, ancestor: ClassSymbol): Applied | undefined {
    const { head, args } = term;
    if (typeof head === "string" || head === ancestor) return head === ancestor ? term : undefined;
    const hierarchy = this.sources.of(head);
    if (hierarchy?.canGain && hierarchy === this.sources.of(ancestor)) return new Applied(ancestor, args, "declared");
    const supertypes = supertypesOf(head);
    if (!supertypes.has(ancestor)) return undefined;
    for (const symbol of hierarchy ? [...supertypes.keys()].filter((each) => this.sources.of(each)) : []) {
      const { superclass, interfaces } = symbol.origin!.node;
      for (const node of [superclass ?? [], interfaces].flat()) {
        const raw = this.rawSupertypeAt(symbol, node);
        if (raw && supertypesOf(raw).has(ancestor))
          return this.viewAs(resolve(this.memberOf(term, this.typeOfHolder(symbol, node))) as Applied, ancestor);
      }
    }
    const bindings: Bindings = new Map(head.typeParameters.map((each, i) => [each, args[i]]));
    const seen = supertypes.get(ancestor)!;
    const own = seen.arguments.length > 0 ? seen.arguments.map((each) => this.termOf(each, bindings)) : undefined;
    return new Applied(ancestor, own ?? ancestor.typeParameters.map(() => this.variable()), "declared");
  }
}

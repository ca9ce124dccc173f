// Decides which free groups become type parameters of which classes of one scope.
//
// A class passes on what its supertypes hold: `class Bag<E> extends ArrayList<E>`. It also gains a parameter for what it carries
// from a parameter through a field to a result: `class Box<T> { T value; void set(T x) { … } T get() { … } }`. A nested
// class gets those of the scope's parameters that it mentions.

import { isAbstract } from "../../../check/rules/signatures.ts";
import { isComparable, isComparator } from "../../../jdk/typing.ts";
import { Flag } from "../../../syntax/tree.ts";
import { mentions } from "../../../types/substitute.ts";
import type { ClassSymbol, VariableSymbol } from "../../../types/type.ts";
import { distinct, reach } from "../../../util/collections.ts";
import { type Placeholder } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import { isContainer } from "../choose.ts";
import { inDeclarationOrder } from "../naming.ts";
import { ofOuterClasses } from "../scope.ts";
import { describeGroup, freeGroupsIn, isSignature, MAX_PARAMETERS } from "./free-groups.ts";
import type { ScopeConstraints } from "./scope-constraints.ts";
import type { EquivalenceClass } from "./unify.ts";

/** The rules by which a class gains more or fewer parameters than its fields alone suggest. Each is explained where it applies. */
export const PLANNING_RULES = [
  "keys-beside-values",
  "containers-only",
  "made-by-class",
  "no-way-in",
  "helper-fed-raw",
  "helper-shares-parameters",
] as const;

type Groups = readonly EquivalenceClass[];

export class ParameterSelection {
  private readonly signatures: readonly Site[];
  private readonly headers: readonly Site[];
  private readonly fields: readonly Site[];
  /** The scope's outermost class, and the groups in its supertypes. */
  private readonly outer: ClassSymbol;
  private readonly inherited: Groups;
  /** The groups in the fields of all the classes. */
  private readonly stored: Groups;

  /**
   * @param classes the outer ones first
   * @param areNamed says that the user has asked for these classes, so that no rule spares one its parameters
   */
  constructor(
    private readonly equations: ScopeConstraints,
    private readonly classes: readonly ClassSymbol[],
    sites: readonly Site[],
    private readonly areNamed: boolean,
    private readonly applies: (rule: (typeof PLANNING_RULES)[number]) => boolean,
  ) {
    this.signatures = sites.filter(isSignature);
    this.headers = this.signatures.filter((site) => site.position === "supertype" && !names(site, isComparable));
    this.fields = this.signatures.filter(({ position }) => position === "field");
    this.outer = classes[0];
    this.inherited = this.groupsAt(this.headers.filter(({ owner }) => owner === this.outer));
    const elements = [...equations.stores.values()].flatMap((each) => freeGroupsIn(equations, each));
    this.stored = [...this.groupsAt(this.fields), ...elements];
  }

  /** Returns the groups that each class declares, in order. An inner class declares none that a class around it has. */
  select(): Map<ClassSymbol, EquivalenceClass[]> {
    const { equations, signatures, outer, inherited, areNamed, applies } = this;
    const all = inDeclarationOrder(
      distinct([...this.passedOn(), ...this.carried()]).filter(
        (group) => areNamed || !(this.hasNoWayIn(group) && applies("no-way-in")),
      ),
      (group) => describeGroup(equations, group, signatures).places,
    );
    const mentioned = this.mentionedByEach();
    const chosen = new Map<ClassSymbol, EquivalenceClass[]>();
    const isKept = (symbol: ClassSymbol, group: EquivalenceClass): boolean =>
      symbol === outer
        ? inherited.includes(group) || (this.stored.includes(group) && (areNamed || this.holdsMostly(outer, all)))
        : chosen.get(outer)!.includes(group) || !this.getsOuterObjects(group);
    for (const symbol of this.classes) {
      const own = all.filter((group) => mentioned.get(symbol)!.has(group) && isKept(symbol, group));
      // The nodes and iterators of a `Bag<E> extends AbstractList<E>` get its `E`, and no parameter for anything else.
      const shared = own.filter((group) => inherited.includes(group));
      const hasHeader = this.headers.some(({ owner }) => owner === outer);
      const sharesOnly = hasHeader && !areNamed && shared.length < own.length && applies("helper-shares-parameters");
      const groups = (sharesOnly ? shared : own).filter((group) => !ofOuterClasses(chosen, symbol).includes(group));
      chosen.set(symbol, groups.slice(0, MAX_PARAMETERS));
    }
    return chosen;
  }

  /** The groups in the supertypes, but for those that the class casts to one type: `((String) next()).trim()`. */
  private passedOn(): Groups {
    const isOfOneType = (group: EquivalenceClass, site: Site): boolean =>
      group.isCast && (!group.isErased || names(site, isComparator));
    // A private `class Tokens implements Iterator` that is given no values makes them itself, so no user could choose their type.
    const isMadeByClass = (group: EquivalenceClass): boolean =>
      !this.areNamed &&
      group.takesObjects &&
      !isAt(group, ({ position, exposed }) => exposed || position === "parameter" || position === "field") &&
      this.applies("made-by-class");
    return this.headers
      .filter(({ owner }) => this.classes.includes(owner))
      .flatMap((site) => this.groupsAt([site]).filter((group) => !isOfOneType(group, site) && !isMadeByClass(group)));
  }

  /** The groups whose values a container takes as a parameter, keeps in a field, and lets others read. */
  private carried(): Groups {
    const { areNamed, applies } = this;
    const isReadable = ({ position, declaration }: Site): boolean =>
      position === "result" ||
      (position === "field" &&
        (declaration!.flags & Flag.Private) === 0 &&
        (areNamed || (declaration!.flags & Flag.Final) !== 0));
    const taken = this.stored.filter(
      (group) =>
        isAt(group, ({ position }) => position === "parameter") &&
        (areNamed || (group.isErased && !group.isCast && this.inherited.length === 0)),
    );
    const read = taken.filter((group) => isAt(group, isReadable));
    // The keys of a map whose values are read are worth a parameter too: `class Cache<K, V> { V get(K key) { … } }`.
    const beside = this.fields
      .map((site) => this.groupsAt([site]))
      .filter((some) => some.some((each) => read.includes(each)))
      .flat();
    const carried = taken.filter(
      (group) => read.includes(group) || (group.isErased && beside.includes(group) && applies("keys-beside-values")),
    );
    const containers = this.classes.filter((symbol) => this.holdsMostly(symbol, carried));
    const held = containers.flatMap(({ fields }) => [...fields.values()].flatMap((field) => this.groupsIn(field)));
    return carried.filter((group) => areNamed || held.includes(group) || !applies("containers-only"));
  }

  /** For each class, the groups in its signatures. A nested class also has those of the static classes that it keeps or extends. */
  private mentionedByEach(): Map<ClassSymbol, Set<EquivalenceClass>> {
    const usedBy = (symbol: ClassSymbol): ClassSymbol[] => {
      const types = [
        symbol.superclass ?? [],
        symbol.interfaces,
        [...symbol.fields.values()].map(({ type }) => type),
        symbol.constructors.flatMap(({ parameterTypes }) => parameterTypes),
      ].flat();
      const isUsed = (other: ClassSymbol): boolean =>
        types.some((type) => mentions(type, (part) => part.kind === "class" && part.symbol === other));
      return symbol === this.outer ? [] : this.classes.filter((other) => !other.isInner && isUsed(other));
    };
    return new Map(
      this.classes.map((symbol) => {
        const used = reach([symbol], usedBy);
        return [symbol, new Set(this.groupsAt(this.signatures.filter(({ owner }) => used.has(owner))))];
      }),
    );
  }

  /** Whether a nested class gets the values from an `Object` parameter of the outer one. Its only use would be `Node<Object>`. */
  private getsOuterObjects(group: EquivalenceClass): boolean {
    const isPlain = ({ owner, position, opens }: Site): boolean =>
      owner === this.outer && position === "parameter" && opens === "object";
    return !this.areNamed && isAt(group, isPlain) && this.applies("helper-fed-raw");
  }

  /**
   * Whether the outer class keeps values that no user can pass in as that type. A parameter would then be the user's free choice,
   * and false: `new Row<String>(new Object[] {1})`.
   */
  private hasNoWayIn(group: EquivalenceClass): boolean {
    const { outer, equations } = this;
    const isPassedOn = isAt(group, ({ position, owner }) => position === "supertype" && owner === outer);
    const isNested = ({ type }: VariableSymbol): boolean => type.kind === "class" && type.symbol.enclosing === outer;
    const holders = [...outer.fields.values()].filter(
      (field) => (!isPassedOn && isNested(field)) || this.groupsIn(field).includes(group),
    );
    const base = outer.superclass?.symbol;
    const inheritsWayIn =
      base !== undefined && base.typeParameters.length > 0 && (base.origin !== undefined || !isAbstract(base));
    const isWayIn = (each: Placeholder): boolean =>
      each.site?.position === "parameter" && each.site.owner === outer && (isPassedOn || !equations.pinned.has(each));
    return (
      holders.length > 0 &&
      holders.every(({ flags }) => (flags & (Flag.Public | Flag.Protected)) === 0) &&
      !inheritsWayIn &&
      !group.placeholders.some(isWayIn)
    );
  }

  private holdsMostly(symbol: ClassSymbol, groups: Groups): boolean {
    return isContainer(symbol, (field) => this.groupsIn(field).filter((group) => groups.includes(group)));
  }

  /** The free groups in a field's type or, for an `Object[]`, that of its elements. */
  private groupsIn(field: VariableSymbol): Groups {
    const element = this.equations.stores.get(field);
    const own = this.fields.filter(({ declaration }) => declaration === field.origin?.node);
    return [...(element ? freeGroupsIn(this.equations, element) : []), ...this.groupsAt(own)];
  }

  private groupsAt(sites: readonly Site[]): Groups {
    return sites.flatMap(({ type }) => freeGroupsIn(this.equations, type));
  }
}

function names({ type }: Site, test: (symbol: ClassSymbol) => boolean): boolean {
  return type.kind === "class" && test(type.symbol);
}

function isAt(group: EquivalenceClass, test: (site: Site) => boolean): boolean {
  return group.placeholders.some(({ site }) => site !== undefined && test(site));
}

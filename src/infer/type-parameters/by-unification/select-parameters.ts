// Which groups of placeholders that have no type yet become type parameters, and of which classes or method.

import { isAbstract } from "../../../check/rules/signatures.ts";
import { isComparable, isComparator } from "../../../jdk/typing.ts";
import { Flag } from "../../../syntax/tree.ts";
import { mentions } from "../../../types/substitute.ts";
import type { ClassSymbol, Type, VariableSymbol } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { type Placeholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import { isContainer, suitsMethod } from "../choose.ts";
import { type GroupPlace, type ParameterGroup, placeFor } from "../group.ts";
import { inDeclarationOrder } from "../naming.ts";
import type { ScopeConstraints } from "./scope-constraints.ts";
import type { EquivalenceClass } from "./unify.ts";

/** A declaration with more than these reads worse than its raw self. */
const MAX_PARAMETERS = 3;

/** The rules by which a class gains more or fewer parameters than its fields alone suggest. Each is explained where it applies. */
export const PLANNING_RULES = [
  "keys-beside-values",
  "containers-only",
  "made-by-class",
  "no-way-in",
  "helper-fed-raw",
  "helper-shares-parameters",
] as const;

export function isSignature({ position, owner }: Site): boolean {
  return ["supertype", "field", "parameter", "result"].includes(position) && owner.nesting !== "anonymous";
}

/** The placeholders in a type whose groups have no type, from left to right. A group that has one counts as that type. */
function freePlaceholdersIn(equations: ScopeConstraints, type: Type): Placeholder[] {
  return placeholdersIn(type).flatMap((placeholder) => {
    const group = equations.groupOf(placeholder);
    if (equations.staysObject(placeholder) || equations.wild.get(placeholder) === "any") return [];
    return group.type !== undefined ? freePlaceholdersIn(equations, group.type) : group.isMixed ? [] : [placeholder];
  });
}

function freeGroupsIn(equations: ScopeConstraints, type: Type): EquivalenceClass[] {
  return freePlaceholdersIn(equations, type).map((each) => equations.groupOf(each));
}

function names({ type }: Site, test: (symbol: ClassSymbol) => boolean): boolean {
  return type.kind === "class" && test(type.symbol);
}

function has(group: EquivalenceClass, test: (site: Site) => boolean): boolean {
  return group.placeholders.some(({ site }) => site !== undefined && test(site));
}

/**
 * A class passes on what its supertypes hold, and gains a parameter for what it carries from a parameter through a field
 * to a result. A nested class has those that it, or a class that it refers to, mentions.
 */
export function classVariables(
  equations: ScopeConstraints,
  classes: readonly ClassSymbol[],
  sites: readonly Site[],
  areNamed: boolean,
  applies: (rule: (typeof PLANNING_RULES)[number]) => boolean,
): Map<ClassSymbol, EquivalenceClass[]> {
  const signatures = sites.filter(isSignature);
  const groupsOf = (some: readonly Site[]): EquivalenceClass[] =>
    some.flatMap(({ type }) => freeGroupsIn(equations, type));
  const headers = signatures.filter((site) => site.position === "supertype" && !names(site, isComparable));
  const passedOn = classes.flatMap((symbol) =>
    headers
      .filter(({ owner }) => owner === symbol)
      .flatMap((site) =>
        groupsOf([site]).filter((group) => !(group.isCast && (!group.isErased || names(site, isComparator)))),
      ),
  );
  const fields = signatures.filter(({ position }) => position === "field").sort((a, b) => a.span.start - b.span.start);
  const stored = [
    ...groupsOf(fields),
    ...[...equations.stores.values()].flatMap((placeholder) => freeGroupsIn(equations, placeholder)),
  ];
  const outermost = groupsOf(headers.filter(({ owner }) => owner === classes[0]));
  const isReadable = ({ position, declaration }: Site): boolean =>
    position === "result" ||
    (position === "field" &&
      (declaration!.flags & Flag.Private) === 0 &&
      (areNamed || (declaration!.flags & Flag.Final) !== 0));
  const taken = stored.filter(
    (group) =>
      has(group, ({ position }) => position === "parameter") &&
      (areNamed || (group.isErased && !group.isCast && outermost.length === 0)),
  );
  const given = taken.filter((group) => has(group, isReadable));
  // The keys of a map whose values are carried are worth a parameter too.
  const beside = fields
    .map((site) => groupsOf([site]))
    .filter((groups) => groups.some((group) => given.includes(group)))
    .flat();
  const carried = taken.filter(
    (group) => given.includes(group) || (group.isErased && beside.includes(group) && applies("keys-beside-values")),
  );
  const isWanted = (group: EquivalenceClass): boolean =>
    areNamed ||
    classes.some(
      (symbol) => holdsMostly(equations, symbol, fields, carried) && holds(equations, symbol, fields, group),
    ) ||
    !applies("containers-only");
  // A private `class Tokens implements Iterator` that is given no values makes them itself, so no user could choose their type.
  const isMadeByClass = (group: EquivalenceClass): boolean =>
    !areNamed &&
    group.takesObjects &&
    !has(group, ({ position, exposed }) => exposed || position === "parameter" || position === "field") &&
    applies("made-by-class");
  const all = [...new Set([...passedOn.filter((group) => !isMadeByClass(group)), ...carried.filter(isWanted)])].filter(
    (group) => areNamed || !(isPhantom(equations, classes[0], fields, group) && applies("no-way-in")),
  );

  const own = new Map(
    classes.map((symbol) => [symbol, new Set(groupsOf(signatures.filter(({ owner }) => owner === symbol)))]),
  );
  // Each round follows the references one class further.
  for (let round = 0; round < classes.length; round++) {
    for (const symbol of classes.slice(1)) {
      const held = [
        symbol.superclass,
        ...symbol.interfaces,
        ...[...symbol.fields.values()].map(({ type }) => type),
        ...symbol.constructors.flatMap(({ parameterTypes }) => parameterTypes),
      ];
      for (const other of classes) {
        if (!held.some((type) => type && mentions(type, (part) => part.kind === "class" && part.symbol === other)))
          continue;
        if (!other.isInner) for (const group of own.get(other)!) own.get(symbol)!.add(group);
      }
    }
  }
  const chosen = new Map<ClassSymbol, EquivalenceClass[]>();
  const around = (symbol: ClassSymbol): EquivalenceClass[] =>
    symbol.isInner ? [...(chosen.get(symbol.enclosing!) ?? []), ...around(symbol.enclosing!)] : [];
  for (const symbol of classes) {
    // A helper that only gets the `Object`s of a class that stays as it is would be used at `Object` alone.
    const isFedRaw = (group: EquivalenceClass): boolean =>
      !areNamed &&
      !chosen.get(classes[0])!.includes(group) &&
      has(
        group,
        ({ owner, position, opens }) => owner === classes[0] && position === "parameter" && opens === "object",
      ) &&
      applies("helper-fed-raw");
    const isKept = (group: EquivalenceClass): boolean =>
      symbol !== classes[0]
        ? !isFedRaw(group)
        : outermost.includes(group) ||
          (stored.includes(group) && (areNamed || holdsMostly(equations, symbol, fields, all)));
    const mentioned = all.filter((group) => own.get(symbol)!.has(group) && isKept(group));
    // What a collection's helpers hold beyond its own parameters is not worth one more.
    const shared = mentioned.filter((group) => outermost.includes(group));
    const isHelper = headers.some(({ owner }) => owner === classes[0]);
    const sharesOnly = isHelper && !areNamed && shared.length < mentioned.length && applies("helper-shares-parameters");
    const groups = (sharesOnly ? shared : mentioned).filter((group) => !around(symbol).includes(group));
    // All classes have the order of the outermost: `Values<K, V> extends AbstractCollection<V>` in a `Table<K, V>`.
    const placesOf = (group: EquivalenceClass): readonly GroupPlace[] =>
      describeGroup(equations, group, signatures).places;
    chosen.set(symbol, inDeclarationOrder(groups, placesOf).slice(0, MAX_PARAMETERS));
  }
  return chosen;
}

/**
 * Whether a class keeps values that no user can hand in as that type. A parameter would then be the user's free choice,
 * and false: `new Row<String>(new Object[] {1})`.
 */
function isPhantom(
  equations: ScopeConstraints,
  symbol: ClassSymbol,
  fields: readonly Site[],
  group: EquivalenceClass,
): boolean {
  const isPassedOn = has(group, ({ position, owner }) => position === "supertype" && owner === symbol);
  const isNested = ({ type }: VariableSymbol): boolean => type.kind === "class" && type.symbol.enclosing === symbol;
  const holders = [...symbol.fields.values()].filter(
    (field) => (!isPassedOn && isNested(field)) || groupsInField(equations, field, fields).includes(group),
  );
  const above = symbol.superclass?.symbol;
  const inheritsWayIn =
    above !== undefined && above.typeParameters.length > 0 && (above.origin !== undefined || !isAbstract(above));
  const isWayIn = (each: Placeholder): boolean =>
    each.site?.position === "parameter" && each.site.owner === symbol && (isPassedOn || !equations.pinned.has(each));
  return (
    holders.length > 0 &&
    holders.every(({ flags }) => (flags & (Flag.Public | Flag.Protected)) === 0) &&
    !inheritsWayIn &&
    !group.placeholders.some(isWayIn)
  );
}

function holds(
  equations: ScopeConstraints,
  symbol: ClassSymbol,
  fields: readonly Site[],
  group: EquivalenceClass,
): boolean {
  return [...symbol.fields.values()].some((field) => groupsInField(equations, field, fields).includes(group));
}

function groupsInField(
  equations: ScopeConstraints,
  field: VariableSymbol,
  fields: readonly Site[],
): EquivalenceClass[] {
  const types = [
    equations.stores.get(field),
    ...fields.filter(({ declaration }) => declaration === field.origin?.node).map(({ type }) => type),
  ];
  return types.flatMap((type) => (type === undefined ? [] : freeGroupsIn(equations, type)));
}

/** Whether the fields of a class mostly hold some of these groups. */
function holdsMostly(
  equations: ScopeConstraints,
  symbol: ClassSymbol,
  fields: readonly Site[],
  groups: readonly EquivalenceClass[],
): boolean {
  return isContainer(symbol, (field) =>
    groupsInField(equations, field, fields).filter((group) => groups.includes(group)),
  );
}

/** The groups that become the type parameters of a static method, whose signature has these sites. */
export function methodVariables(equations: ScopeConstraints, sites: readonly Site[]): EquivalenceClass[] {
  const free = distinct(sites.flatMap(({ type }) => freeGroupsIn(equations, type)));
  const chosen = free.filter((each) => suitsMethod(describeGroup(equations, each, sites)));
  return inDeclarationOrder(chosen, (each) => describeGroup(equations, each, sites).places).slice(0, MAX_PARAMETERS);
}

/** A group as the rules for choosing and naming see it, with its places among some sites. */
export function describeGroup(
  equations: ScopeConstraints,
  group: EquivalenceClass,
  sites: readonly Site[],
): ParameterGroup {
  const { name, isCast, takesObjects, isUnchecked, placeholders } = group;
  const isOwn = (each: Placeholder): boolean => equations.groupOf(each) === equations.groupOf(placeholders[0]);
  const inSites = sites.flatMap((site) =>
    freePlaceholdersIn(equations, site.type).flatMap((each, i) => (isOwn(each) ? placeFor(each, site, i) : [])),
  );
  const inArrays = [...equations.stores].flatMap(([{ origin }, element]): GroupPlace[] =>
    isOwn(element) && origin?.node.kind === "variable"
      ? [{ position: "field", declaration: origin.node, start: origin.node.start, index: 0 }]
      : [],
  );
  return {
    places: [...inSites, ...inArrays],
    name,
    isCast,
    takesObjects: takesObjects || isUnchecked,
    isPutBack: placeholders.some((each) => each.site?.position === "parameter" && equations.filled.has(each)),
    isMadeInside: placeholders.length > 1,
  };
}

// Which free kinds of a sketch become type parameters, and of which classes or method.

import { Flag } from "../../syntax/tree.ts";
import { mentions } from "../../types/substitute.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, Type, VariableSymbol } from "../../types/type.ts";
import { type Hole, holesIn, isHole, type Site } from "../model/hole.ts";
import type { Sketch } from "./sketch.ts";
import type { Kind } from "./unifier.ts";

/** A declaration with more than these reads worse than its raw self. */
const MAX_PARAMETERS = 3;

export function isSignature({ position, owner }: Site): boolean {
  return ["supertype", "field", "parameter", "result"].includes(position) && owner.nesting !== "anonymous";
}

/** The free kinds in a type, from left to right. */
function freeKindsIn(sketch: Sketch, type: Type): Kind[] {
  return holesIn(type).flatMap((hole) => {
    const kind = sketch.kindOf(hole);
    if (sketch.isPlain(hole) || sketch.wild.get(hole) === "any") return [];
    return kind.type !== undefined ? freeKindsIn(sketch, kind.type) : kind.isMixed ? [] : [kind];
  });
}

function has(kind: Kind, test: (site: Site) => boolean): boolean {
  return kind.holes.some(({ site }) => site !== undefined && test(site));
}

/**
 * A class passes on what its supertypes hold, and gains a parameter for what it carries from a parameter through a field
 * to a result. A nested class has those that it, or a class that it refers to, mentions.
 */
export function classVariables(
  sketch: Sketch,
  classes: readonly ClassSymbol[],
  sites: readonly Site[],
  areNamed: boolean,
): Map<ClassSymbol, Kind[]> {
  const signatures = sites.filter(isSignature);
  const kindsOf = (some: readonly Site[]): Kind[] => some.flatMap(({ type }) => freeKindsIn(sketch, type));
  const headers = signatures.filter(({ position, node }) => position === "supertype" && node!.name !== "Comparable");
  const passedOn = classes.flatMap((symbol) =>
    headers
      .filter(({ owner }) => owner === symbol)
      .flatMap((site) =>
        kindsOf([site]).filter((kind) => !(kind.isCast && (!kind.isErased || site.node!.name === "Comparator"))),
      ),
  );
  const fields = signatures.filter(({ position }) => position === "field").sort((a, b) => a.span.start - b.span.start);
  const stored = [...kindsOf(fields), ...[...sketch.stores.values()].flatMap((hole) => freeKindsIn(sketch, hole))];
  const outermost = kindsOf(headers.filter(({ owner }) => owner === classes[0]));
  const isReadable = ({ position, declaration }: Site): boolean =>
    position === "result" ||
    (position === "field" &&
      (declaration!.flags & Flag.Private) === 0 &&
      (areNamed || (declaration!.flags & Flag.Final) !== 0));
  const taken = stored.filter(
    (kind) =>
      has(kind, ({ position }) => position === "parameter") &&
      (areNamed || (kind.isErased && !kind.isCast && outermost.length === 0)),
  );
  const given = taken.filter((kind) => has(kind, isReadable));
  // The keys of a map whose values are carried are worth a parameter too.
  const beside = fields
    .map((site) => kindsOf([site]))
    .filter((kinds) => kinds.some((kind) => given.includes(kind)))
    .flat();
  const carried = taken.filter((kind) => given.includes(kind) || (kind.isErased && beside.includes(kind)));
  const isWanted = (kind: Kind): boolean =>
    areNamed ||
    classes.some(
      (symbol) => isContainer(sketch, symbol, fields, classes, carried) && holds(sketch, symbol, fields, kind),
    );
  // A class for the run's own use that takes nothing in can only make things of one type.
  const isMadeUp = (kind: Kind): boolean =>
    !areNamed &&
    kind.takesObjects &&
    !has(kind, ({ position, exposed }) => exposed || position === "parameter" || position === "field");
  const all = [...new Set([...passedOn.filter((kind) => !isMadeUp(kind)), ...carried.filter(isWanted)])];
  const own = new Map(
    classes.map((symbol) => [symbol, new Set(kindsOf(signatures.filter(({ owner }) => owner === symbol)))]),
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
        if (!other.isInner) for (const kind of own.get(other)!) own.get(symbol)!.add(kind);
      }
    }
  }
  const chosen = new Map<ClassSymbol, Kind[]>();
  const around = (symbol: ClassSymbol): Kind[] =>
    symbol.isInner ? [...(chosen.get(symbol.enclosing!) ?? []), ...around(symbol.enclosing!)] : [];
  for (const symbol of classes) {
    // A helper that only gets the `Object`s of a class that stays as it is would be used at `Object` alone.
    const isFedRaw = (kind: Kind): boolean =>
      !areNamed &&
      !chosen.get(classes[0])!.includes(kind) &&
      has(kind, ({ owner, position, opens }) => owner === classes[0] && position === "parameter" && opens === "object");
    const isKept = (kind: Kind): boolean =>
      symbol !== classes[0]
        ? !isFedRaw(kind)
        : outermost.includes(kind) ||
          (stored.includes(kind) && (areNamed || isContainer(sketch, symbol, fields, classes, all)));
    const mentioned = all.filter((kind) => own.get(symbol)!.has(kind) && isKept(kind));
    // What a collection's helpers hold beyond its own parameters is not worth one more.
    const shared = mentioned.filter((kind) => outermost.includes(kind));
    const isHelper = headers.some(({ owner }) => owner === classes[0]);
    const kinds = (isHelper && !areNamed ? shared : mentioned).filter((kind) => !around(symbol).includes(kind));
    chosen.set(symbol, kinds.slice(0, MAX_PARAMETERS));
  }
  return chosen;
}

function holds(sketch: Sketch, symbol: ClassSymbol, fields: readonly Site[], kind: Kind): boolean {
  return [...symbol.fields.values()].some((field) => kindsInField(sketch, field, fields).includes(kind));
}

function kindsInField(sketch: Sketch, field: VariableSymbol, fields: readonly Site[]): Kind[] {
  const types = [
    sketch.stores.get(field),
    ...fields.filter(({ declaration }) => declaration === field.origin?.node).map(({ type }) => type),
  ];
  return types.flatMap((type) => (type === undefined ? [] : freeKindsIn(sketch, type)));
}

/** Whether holding such things is the main job of a class: an attachment among many other fields is not. */
function isContainer(
  sketch: Sketch,
  symbol: ClassSymbol,
  fields: readonly Site[],
  neighbours: readonly ClassSymbol[],
  kinds: readonly Kind[],
): boolean {
  const state = [...supertypesOf(symbol).keys()]
    .flatMap((each) => [...each.fields.values()])
    .filter(({ flags, type }) => (flags & Flag.Static) === 0 && type.kind !== "primitive");
  const holding = state.filter(
    (field) =>
      mentions(field.type, (part) => part.kind === "class" && neighbours.includes(part.symbol)) ||
      kindsInField(sketch, field, fields).some((kind) => kinds.includes(kind)),
  );
  return holding.length > 0 && 2 * holding.length >= state.length;
}

/** An interface has no code to go by, but one that names its methods as `Map.Entry` does has a key and a value. */
export function entryRoles(
  sketch: Sketch,
  symbol: ClassSymbol,
  sites: readonly Site[],
  known: readonly Kind[],
): Kind[] | undefined {
  const roles = [/^getKey$/, /^[gs]etValue$/].map((names) =>
    sites
      .filter(({ owner, opens, method }) => owner === symbol && opens === "object" && names.test(method?.name ?? ""))
      .flatMap(({ type }) => holesIn(type)),
  );
  if (symbol.form !== "interface" || known.length > 1 || roles.some(({ length }) => length === 0)) return undefined;
  return roles.map((holes, i) => {
    const first = known[i]?.holes[0] ?? holes[0];
    for (const hole of holes) sketch.require(hole, first);
    return sketch.kindOf(first);
  });
}

/** A static method gains a parameter for each kind that links two places in its signature, or that it puts back. */
export function methodVariables(sketch: Sketch, sites: readonly Site[]): Kind[] {
  const inOrder = [...sites].sort(
    (a, b) => Number(a.position === "result") - Number(b.position === "result") || a.span.start - b.span.start,
  );
  const places = inOrder.map((site) => ({ site, kinds: freeKindsIn(sketch, site.type) }));
  const isWorthIt = (kind: Kind): boolean => {
    const own = places.filter(({ kinds }) => kinds.includes(kind)).map(({ site }) => site);
    if (!own.some(({ opens }) => opens === "arguments")) return false;
    // The argument of a `Class` or a `Comparable` is worth a parameter only where it tells about something else.
    const isToken = ({ type }: Site): boolean =>
      type.kind === "class" && /^java\.lang\.(Class|Comparable|reflect\..*)$/.test(type.symbol.qualifiedName);
    if (own.every(isToken)) return false;
    const isWritten = own.some(({ type }) =>
      holesIn(type).some((hole) => sketch.kindOf(hole) === kind && sketch.rigid.has(hole)),
    );
    if (own.every(({ position }) => position === "result"))
      return !kind.takesObjects && !kind.isCast && kind.holes.length > 1;
    return own.length > 1 || (isWritten && !kind.isCast);
  };
  return [...new Set(places.flatMap(({ kinds }) => kinds))].filter(isWorthIt).slice(0, MAX_PARAMETERS);
}

/** The names that suit a kind, the best first. */
export function namesFor(kind: Kind, isMethod: boolean): string[] {
  const inHeader = (hole: Hole): boolean => hole.site?.position === "supertype";
  const bySpan = (a: Hole, b: Hole): number => a.site!.span.start - b.site!.span.start;
  const holes = kind.holes.filter((hole) => isHole(hole) && hole.site !== undefined).sort(bySpan);
  const names = [...holes.filter(inHeader), ...holes].flatMap(({ parameter }) => parameter?.name ?? []);
  const fields = holes.flatMap(({ site }) => (site!.position === "field" ? [site!.declaration!.name] : []));
  const roles = names.filter((name) => /^[KV]$/.test(name));
  if (holes.some(({ site }) => site!.method?.name === "getKey" && !site!.method.hasBody)) return ["K"];
  if (isMethod) return roles.slice(0, 1);
  return names.length > 0 ? names.slice(0, 1) : fields.includes("key") ? ["K"] : [];
}

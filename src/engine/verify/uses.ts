// The declarations that the check of a body has relied on.
//
// A check reads the body's own text, the signatures of the members that it names or overrides, and the headers of the
// classes in the types that it meets. If an edit changes none of these, the check would give the same facts again.

import type { Body, Facts } from "../../check/facts.ts";
import { overlaps, type Span } from "../../source/source-file.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import type { Program } from "../../symbols/program.ts";
import { walk } from "../../syntax/walk.ts";
import { mentions } from "../../types/substitute.ts";
import { isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { cached, groupBy } from "../../util/collections.ts";
import { CONSTRUCTOR, type ChangedDeclaration } from "./changed-declarations.ts";

export interface Uses {
  /** The classes in the types of its expressions and in the signatures that it uses. */
  readonly classes: readonly ClassSymbol[];
  /** The members of the sources that it calls, implements or reads, and the overloads that it has passed over. */
  readonly members: readonly { readonly owner: ClassSymbol; readonly name: string }[];
  /** The classes that it declares. Each is checked against all that it inherits. */
  readonly declared: readonly ClassSymbol[];
}

/** Adds the classes that a type mentions, also through the bounds of its variables. */
function classCollector(classes: Set<ClassSymbol>): (type: Type) => void {
  const seen = new Set<Type>();
  const addPart = (part: Type): boolean => {
    if (part.kind === "class") classes.add(part.symbol);
    else if (part.kind === "variable") for (const bound of [part.upper, part.lower]) if (bound) add(bound);
    return false;
  };
  const add = (type: Type): void => {
    if (type.kind === "class" && type.arguments.length === 0 && type.outer === undefined) classes.add(type.symbol);
    else if (type.kind !== "primitive" && !seen.has(type) && seen.add(type)) mentions(type, addPart);
  };
  return add;
}

const WHOLE_USES = new WeakMap<Facts, Uses>();

export function usesOf(program: Program, body: Body, facts: Facts): Uses {
  return cached(WHOLE_USES, facts, () => usesWithin(program, body, facts, body.node));
}

/** Returns the uses of the code in a body that overlaps a span. */
export function usesWithin(program: Program, body: Body, facts: Facts, within: Span): Uses {
  const isIn = (node: Span): boolean => within === body.node || overlaps(node, within);
  const classes = new Set([body.owner]);
  const members = new Map<object, Uses["members"][number]>();
  const declared = body.node.kind === "class" ? [body.owner] : [];
  const addType = classCollector(classes);
  const addMethod = (method: MethodSymbol): void => {
    if (method.owner.origin === undefined || members.has(method)) return;
    members.set(method, method.isConstructor ? { owner: method.owner, name: CONSTRUCTOR } : method);
    addType(method.result);
    method.parameterTypes.forEach(addType);
    method.typeParameters.forEach(addType);
  };
  // Which overload a lambda goes to depends on the interfaces of those that it does not go to, and of their results.
  const targeted = new Set<MethodSymbol>();
  const addTarget = (part: Type): boolean => {
    const method = part.kind === "class" && part.symbol.origin ? functionalMethod(part.symbol) : undefined;
    if (method === undefined || targeted.has(method)) return false;
    targeted.add(method);
    addMethod(method);
    return mentions(method.result, addTarget);
  };
  const addTargets = ({ parameterTypes }: MethodSymbol): void =>
    parameterTypes.forEach((type) => mentions(type, addTarget));
  // This runs on every body, and `for … of` would make a pair for each entry.
  facts.types.forEach((type, node) => isIn(node) && addType(type));
  facts.invocations.forEach(({ candidates, method, site, parameterTypes }, node) => {
    if (!isIn(node)) return;
    if (method) addMethod(method);
    candidates.forEach(addMethod);
    addType(site);
    parameterTypes.forEach(addType);
    if (candidates.length > 1) candidates.forEach(addTargets);
  });
  facts.functions.forEach(({ method }, node) => isIn(node) && addMethod(method));
  facts.variables.forEach((variable, node) => {
    if (!isIn(node)) return;
    const { type, owner, name } = variable;
    addType(type);
    if (owner?.origin !== undefined && !members.has(variable)) members.set(variable, { owner, name });
  });
  if (body.node.kind === "method") {
    for (const { methods } of supertypesOf(body.owner).keys()) methods.get(body.node.name)?.forEach(addMethod);
  }
  if (body.node.kind !== "class") {
    walk(body.node, (node) => {
      const symbol = node.kind === "class" ? program.classOf(node) : undefined;
      if (symbol !== undefined) declared.push(symbol);
    });
  }
  return { classes: [...classes, ...declared], members: [...members.values()], declared };
}

/** Finds, among some changed declarations, those that a body relies on. */
export class ChangeIndex {
  private readonly byOwner: Map<ClassSymbol, ChangedDeclaration[]>;
  private readonly headers: ChangedDeclaration[];
  private readonly reached = new Map<ClassSymbol, ChangedDeclaration[]>();

  constructor(changes: readonly ChangedDeclaration[]) {
    this.byOwner = groupBy(changes, ({ owner }) => owner);
    this.headers = changes.filter(({ member }) => member === undefined);
  }

  usedBy({ classes, members, declared }: Uses): ChangedDeclaration[] {
    const changesIn = (owner: ClassSymbol): ChangedDeclaration[] => this.byOwner.get(owner) ?? [];
    return [
      ...members.flatMap(({ owner, name }) => changesIn(owner).filter(({ member }) => member === name)),
      ...declared.flatMap((symbol) => [...supertypesOf(symbol).keys()].flatMap(changesIn)),
      ...(this.headers.length === 0 ? [] : classes.flatMap((symbol) => this.headersBehind(symbol))),
    ];
  }

  /** Whether `usedBy` would find any. */
  isUsedBy({ classes, members, declared }: Uses): boolean {
    const { byOwner } = this;
    return (
      members.some(({ owner, name }) => byOwner.get(owner)?.some(({ member }) => member === name)) ||
      declared.some((symbol) => [...supertypesOf(symbol).keys()].some((each) => byOwner.has(each))) ||
      (this.headers.length > 0 && classes.some((symbol) => this.headersBehind(symbol).length > 0))
    );
  }

  /** Subtyping and casts read a class's header, and from there the headers of the classes that it names. */
  private headersBehind(start: ClassSymbol): ChangedDeclaration[] {
    let found = this.reached.get(start);
    if (found !== undefined) return found;
    const classes = new Set([start]);
    const addType = classCollector(classes);
    for (const symbol of classes) {
      const { thisType, superclass, interfaces, components, permitted, enclosing } = symbol;
      for (const type of [thisType, superclass ?? thisType, ...interfaces]) addType(type);
      for (const { type } of components) addType(type);
      for (const other of permitted) if (isSubclass(other, symbol)) classes.add(other);
      if (enclosing !== undefined) classes.add(enclosing);
    }
    found = this.headers.filter(({ owner }) => classes.has(owner));
    this.reached.set(start, found);
    return found;
  }
}

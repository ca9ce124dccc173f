// What a `clone()` that is declared to give an `Object` really gives.
//
//   copy.rows.add(row.clone());   // only rows go in

import { bodiesOf } from "../../check/check.ts";
import type { Program } from "../../symbols/program.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { Expression, Node, MethodDeclaration } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isParameterized } from "../../types/predicates.ts";
import { supertypesOf, isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import { isClone, isCoreClass } from "../jdk-model.ts";
import type { ConstraintGenerator } from "./generator.ts";

/** A `clone()` that may give something else than what `super.clone()` gave it. */
interface Copier {
  readonly owner: ClassSymbol | undefined;
  /** Whether the something else is always a new instance of its own class. */
  readonly makesOwnClass: boolean;
}

const copiers = new WeakMap<Program, readonly Copier[]>();

/** The class of the receiver of `clone()`, if every implementation that the call may run gives an instance of it. */
export function clonedClass(c: ConstraintGenerator, node: Expression): Type | undefined {
  if (node.kind !== "call" || node.target === undefined || lacksTypes(c.body.unit)) return undefined;
  const method = c.facts.invocations.get(node)?.method;
  if (method?.origin === undefined || !isClone(method)) return undefined;
  const type = c.plain(node.target);
  if (type.kind !== "class" || type.symbol.form !== "class" || type.symbol.nesting === "anonymous") return undefined;
  const { symbol } = type;
  const isKnown = (each: ClassSymbol): boolean => !each.incomplete && (each.origin !== undefined || isCoreClass(each));
  if (
    isParameterized(symbol.thisType) ||
    ![...supertypesOf(symbol).keys()].every((each) => each.form === "interface" || isKnown(each))
  )
    return undefined;
  const isTrue = ({ owner, makesOwnClass }: Copier): boolean =>
    owner !== undefined && (isSubclass(owner, symbol) ? makesOwnClass : !isSubclass(symbol, owner));
  return copiersIn(c.sites.program).every(isTrue) ? type : undefined;
}

function copiersIn(program: Program): readonly Copier[] {
  let found = copiers.get(program);
  if (found === undefined) {
    const all: Copier[] = [];
    for (const unit of program.units.filter(({ file }) => file.text.includes("clone"))) {
      // The classes inside bodies have no symbols until those are checked.
      const owners = new Map(bodiesOf(program, unit).map(({ node, owner }) => [node as Node, owner]));
      walk(unit, (node) => {
        if (node.kind !== "method" || node.name !== "clone" || node.parameters.length > 0) return;
        const owner = owners.get(node);
        const others = returnedBy(node).filter((value) => !isOwnClone(value));
        const isNewOwner = (value: Expression): boolean => value.kind === "new" && value.type.name === owner?.name;
        if (others.length > 0) all.push({ owner, makesOwnClass: others.every(isNewOwner) });
      });
    }
    copiers.set(program, (found = all));
  }
  return found;
}

/** The expressions that a method's results come from, through casts and locals. */
function returnedBy(method: MethodDeclaration): Expression[] {
  const values = new Set<Expression>();
  const assigned = new Map<string, Expression[]>();
  const locals = new Set<string>();
  walk(method, (node) => {
    if (node.kind === "return" && node.value) values.add(node.value);
    else if (node.kind === "assign" && node.target.kind === "name") append(assigned, node.target.name, node.value);
    else if (node.kind === "variables")
      for (const { name, initializer } of node.variables) {
        locals.add(name);
        if (initializer) append(assigned, name, initializer);
      }
  });
  const origins: Expression[] = [];
  for (const value of values) {
    if (value.kind === "parenthesized") values.add(value.expression);
    else if (value.kind === "cast") values.add(value.operand);
    else if (value.kind === "name" && locals.has(value.name))
      assigned.get(value.name)?.forEach((each) => values.add(each));
    else origins.push(value);
  }
  return origins;
}

function isOwnClone(value: Expression): boolean {
  if (value.kind === "call") return value.name === "clone" && value.target?.kind === "super";
  return (value.kind === "this" && !value.qualifier) || (value.kind === "literal" && value.type === "null");
}

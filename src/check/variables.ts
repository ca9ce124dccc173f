// Declarations of locals and parameters (JLS §14.4).

import type { Note } from "../source/diagnostic.ts";
import { placeOf } from "../source/source-file.ts";
import { isWritten, withBracketsOf } from "../symbols/source-members.ts";
import { Flag, type Named, type Variable } from "../syntax/tree.ts";
import { UNKNOWN } from "../types/construct.ts";
import { upwardProjection } from "../types/projection.ts";
import type { Constant, Type, VariableSymbol } from "../types/type.ts";
import { checkAnnotations } from "./annotations.ts";
import { checkAssigned, checkExpression } from "./arguments.ts";
import { convertConstant } from "./constants.ts";
import { type Environment, nameSpan } from "./environment.ts";

interface Local extends VariableSymbol {
  constant: Constant | undefined;
}

/** The variable must have a written type. Declarators that share one resolve it once. */
export function writtenTypeOf(variable: Variable, env: Environment): Type {
  let type = env.facts.types.get(variable.type!);
  if (type === undefined) {
    checkAnnotations(variable.annotations, env);
    type = env.resolveType(variable.type!);
  }
  return withBracketsOf(variable, type);
}

export function reportDuplicate(what: string, node: Named, first: Named | undefined, env: Environment): void {
  const notes: Note[] | undefined = first && [
    { message: "the first one is here", place: placeOf(env.scope.unit.file, nameSpan(first)) },
  ];
  env.report(nameSpan(node), "duplicate-declaration", `there is already ${what} \`${node.name}\``, {
    notes,
    help: "Rename or remove one of them.",
  });
}

/** Makes the symbol. The caller puts it in scope. */
export function declareLocal(node: Variable, type: Type, env: Environment): Local {
  const rival = node.name === "_" ? undefined : env.findLocal(node.name);
  if (rival !== undefined) reportDuplicate("a variable", node, rival.origin?.node, env);
  const origin = { unit: env.scope.unit, node };
  const symbol = { name: node.name, owner: undefined, flags: node.flags, type, constant: undefined, origin };
  env.facts.variables.set(node, symbol);
  return symbol;
}

/** The written or assumed type. Absent for a `var` that keeps Java's meaning. */
export function declaredTypeOf(node: Variable, env: Environment): Type | undefined {
  if (isWritten(node.type)) return writtenTypeOf(node, env);
  checkAnnotations(node.annotations, env);
  const assumed = env.program.assumptions?.typeOf(node);
  if (node.type === undefined) return assumed ?? withBracketsOf(node, UNKNOWN);
  if (assumed !== undefined) env.facts.types.set(node.type, assumed);
  return assumed;
}

/** The type of a `var` that is given a value of this type. */
export function inferVar(node: Variable, value: Type, env: Environment): Type {
  const type = upwardProjection(value);
  env.facts.types.set(node.type!, type);
  return type;
}

/** Checks a local with its initializer, and returns the environment after it. */
export function checkLocal(node: Variable, outer: Environment): Environment {
  const { initializer } = node;
  const declared = declaredTypeOf(node, outer);
  const symbol = declareLocal(node, declared ?? inferVar(node, checkVarInitializer(node, outer), outer), outer);
  const env = outer.withLocal(symbol);
  if (initializer === undefined) return env;
  if (declared !== undefined) checkAssigned(initializer, declared, env);
  if (node.flags & Flag.Final) symbol.constant = convertConstant(env.facts.constantOf(initializer), symbol.type);
  return env;
}

function checkVarInitializer(node: Variable, env: Environment): Type {
  const type = node.initializer && checkExpression(node.initializer, env);
  if (type !== undefined && type.kind !== "null" && type.kind !== "void") return type;
  const reason =
    type === undefined
      ? "it has no initializer"
      : type.kind === "null"
        ? "it starts as `null`"
        : "its initializer gives no value";
  env.report(nameSpan(node), "cannot-infer", `\`var\` cannot tell the type of \`${node.name}\`: ${reason}`, {
    help: "Write its type.",
  });
  return UNKNOWN;
}

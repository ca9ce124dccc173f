// Finds where a wrong use of an untyped variable can go, and writes it there on a line of its own.

import type { SourceFile } from "../../src/source/source-file.ts";
import { positionAt } from "../../src/source/source-file.ts";
import { nodesAround } from "../../src/syntax/ancestors.ts";
import { type CompilationUnit, Flag, type Node, type Variable } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import type { Random } from "../../test/support/random.ts";

export interface Plant {
  readonly file: SourceFile;
  readonly line: number;
  /** Such as "member of a local". */
  readonly kind: string;
}

interface Spot {
  readonly name: string;
  readonly role: "local" | "parameter" | "field";
  /** The type that its author wrote. */
  readonly type: string;
  /** Where a statement can use it. */
  readonly offset: number;
  /** Whether the code assigns to it, so that one more assignment breaks no rule but that of types. */
  readonly isAssigned: boolean;
}

const NUMBER = /^(byte|short|char|int|long|float|double|Byte|Short|Character|Integer|Long|Float|Double)$/;
const TEXT = /^(String|CharSequence)$/;
const BOOLEAN = /^[bB]oolean$/;
/** With these types, what flows in may allow any use. */
const VAGUE = /^(Object|Comparable.*|Number|[A-Z]\d?)$/;

/** Absent if the erased file has no untyped variable to misuse. */
export function plant(erased: CompilationUnit, original: CompilationUnit, random: Random): Plant | undefined {
  const spots = spotsOf(erased, original);
  if (spots.length === 0) return undefined;
  const spot = random.pick(spots);
  const [use, statement] = random.pick(Object.entries(wrongUses(spot)));
  const { path, text } = erased.file;
  const file = { path, text: `${text.slice(0, spot.offset)}\n${statement}\n${text.slice(spot.offset)}` };
  return { file, line: positionAt(file, spot.offset + 1).line, kind: `${use} of a ${spot.role}` };
}

function wrongUses({ name, type, isAssigned }: Spot): Record<string, string> {
  return {
    member: TEXT.test(type) ? `${name}.intValue();` : `${name}.toUpperCase();`,
    argument: TEXT.test(type) ? `Integer.toHexString(${name});` : `Integer.parseInt(${name});`,
    operand: NUMBER.test(type) ? `boolean planted = !${name};` : `double planted = ${name} * 2;`,
    value: BOOLEAN.test(type) ? `String planted = ${name};` : `boolean planted = ${name};`,
    ...(isAssigned && NUMBER.test(type) && { assignment: `${name} = "planted";` }),
  };
}

function nodesOf<K extends Node["kind"]>(root: Node, kind: K): (Node & { kind: K })[] {
  const found: (Node & { kind: K })[] = [];
  walk(root, (node) => void (node.kind === kind && found.push(node as Node & { kind: K })));
  return found;
}

function spotsOf(erased: CompilationUnit, original: CompilationUnit): Spot[] {
  const authored = nodesOf(original, "variable");
  return nodesOf(erased, "variable").flatMap((variable, i) => {
    const { type: written, dimensions, varargs } = authored[i];
    if (written === undefined || written.kind === "varType" || dimensions > 0 || varargs) return [];
    if (variable.type !== undefined && variable.type.kind !== "varType") return [];
    const type = original.file.text.slice(written.start, written.end);
    const where = VAGUE.test(type) ? undefined : whereToUse(erased, variable);
    if (where === undefined) return [];
    const isAssigned = nodesOf(where.scope, "assign").some(
      ({ target }) => target.kind === "name" && target.name === variable.name,
    );
    return { ...where, name: variable.name, type, isAssigned: isAssigned && !(variable.flags & Flag.Final) };
  });
}

/** After a local's declaration, or at the start of a method that has the parameter or mentions the field. */
function whereToUse(
  unit: CompilationUnit,
  variable: Variable,
): (Pick<Spot, "role" | "offset"> & { scope: Node }) | undefined {
  const around = nodesAround(unit, variable);
  const [parent, holder] = around.slice(around.indexOf(variable) + 1);
  if (parent.kind === "method") {
    return parent.form === "method" && parent.body
      ? { role: "parameter", offset: parent.body.start + 1, scope: parent }
      : undefined;
  }
  if (parent.kind !== "variables") return undefined;
  if (holder.kind === "block") return variable.initializer && { role: "local", offset: parent.end, scope: holder };
  if (holder.kind !== "class") return undefined;
  const isNamesake = ({ name }: { name: string }): boolean => name === variable.name;
  const user = holder.members
    .filter((member) => member.kind === "method")
    .find(
      (method) =>
        method.form === "method" &&
        nodesOf(method, "name").some(isNamesake) &&
        !nodesOf(method, "variable").some(isNamesake),
    );
  return user?.body && { role: "field", offset: user.body.start + 1, scope: user };
}

// What the names in an untyped file mean under the inferred types: for hover, for going to a definition, and for completion.

import { bodiesOf, checkBody } from "../../check/check.ts";
import type { Body, Facts } from "../../check/facts.ts";
import { offsetAfter } from "../../rewrite/edits.ts";
import { type Place, placeOf, type Span } from "../../source/source-file.ts";
import { isMemberAccessible } from "../../symbols/access.ts";
import { fieldTypeAt, signatureAt } from "../../symbols/member-type.ts";
import { findFields, findMethods, memberNames } from "../../symbols/members.ts";
import type { Program } from "../../symbols/program.ts";
import { nodesAround } from "../../syntax/ancestors.ts";
import type { Named, Node } from "../../syntax/tree.ts";
import { describe } from "../../types/describe.ts";
import { isStatic, isUnknown } from "../../types/predicates.ts";
import { upwardProjection } from "../../types/projection.ts";
import type { MethodSymbol, Origin, Type } from "../../types/type.ts";
import type { Outcome } from "../passes/pipeline.ts";
import type { Snapshot } from "../snapshot.ts";

export interface Meaning {
  /** The name, in the original. */
  readonly span: Span;
  /** Its declaration as Java: `List<String> names`, `int size()`. */
  readonly declaration: string;
  /** Absent for what a library declares. */
  readonly definition: Place | undefined;
}

export interface Member {
  readonly name: string;
  readonly kind: "field" | "method";
  readonly declaration: string;
}

interface Found {
  readonly snapshot: Snapshot;
  readonly program: Program;
  readonly body: Body;
  readonly facts: Facts;
  /** The innermost node there. */
  readonly node: Node;
}

/** The solver's view has types also for the declarations that an error keeps from being written. */
function find({ solved, after }: Outcome, path: string, originalOffset: number): Found | undefined {
  const snapshot = solved?.pass.before ?? after;
  const [program, unit] = [solved?.types.program ?? after.program(), snapshot.unitAt(path)];
  // Text that is inserted right before a character does not count as that character.
  const start = offsetAfter(snapshot.files.get(path)?.edits ?? [], originalOffset + 1) - 1;
  const around = unit ? nodesAround(unit, { start, end: start + 1 }) : [];
  const bodies = unit ? bodiesOf(program, unit) : [];
  // A field's written type stands before its variable.
  const isIt =
    (node: Node) =>
    (body: Body): boolean =>
      body.node === (node.kind === "variables" ? node.variables[0] : node);
  const body = around.map((node) => bodies.find(isIt(node))).find((each) => each !== undefined);
  if (body === undefined) return undefined;
  const node = around[0];
  const isOnName = !("nameStart" in node) || (node.nameStart <= start && start < node.nameEnd);
  return isOnName ? { snapshot, program, body, facts: checkBody(program, body), node } : undefined;
}

const text = (type: Type): string => (isUnknown(type) ? "?" : describe(upwardProjection(type)));

function declarationOf(method: MethodSymbol, parameterTypes = method.parameterTypes, result = method.result): string {
  const parameters = parameterTypes.map((type, i) =>
    [text(type), method.origin?.node.parameters[i]?.name ?? []].flat().join(" "),
  );
  return `${method.isConstructor ? method.owner.name : `${text(result)} ${method.name}`}(${parameters.join(", ")})`;
}

export function meaningAt(outcome: Outcome, path: string, offset: number): Meaning | undefined {
  const found = find(outcome, path, offset);
  if (found === undefined) return undefined;
  const { snapshot, program, body, facts, node } = found;
  const original = (unit: Body["unit"], name: Named | Span): Place =>
    snapshot.originalPlace(
      placeOf(unit.file, "nameStart" in name ? { start: name.nameStart, end: name.nameEnd } : name),
    );
  const meaning = (declaration: string, origin: Origin<Named> | undefined): Meaning => ({
    span: original(body.unit, node),
    declaration,
    definition: origin && original(origin.unit, origin.node),
  });
  const ofClass = (type: Type | undefined): Meaning | undefined =>
    type?.kind === "class"
      ? meaning(`${type.symbol.form} ${text(type.symbol.thisType)}`, type.symbol.origin)
      : undefined;
  switch (node.kind) {
    case "name":
    case "select":
    case "variable": {
      const variable = facts.variables.get(node);
      const type = (node.kind === "variable" ? undefined : facts.types.get(node)) ?? variable?.type;
      if (node.kind !== "variable" && facts.qualifiers.has(node)) return ofClass(type);
      return type && meaning(`${text(type)} ${node.name}`, variable?.origin);
    }
    case "call":
    case "methodReference": {
      const { method, parameterTypes, result } = facts.invocations.get(node) ?? {};
      return method && meaning(declarationOf(method, parameterTypes, result), method.origin);
    }
    case "method": {
      const method = program.methodOf(node);
      return method && meaning(declarationOf(method), method.origin);
    }
    case "classType":
      return ofClass(facts.types.get(node));
    case "class":
      return ofClass(program.classOf(node)?.thisType);
    default:
      return undefined;
  }
}

/** The members that could stand in place of the one whose name is at an offset, as in `names.size()`. */
export function membersAt(outcome: Outcome, path: string, offset: number): Member[] {
  const found = find(outcome, path, offset);
  const target = found?.node.kind === "call" ? found.node.target : undefined;
  const site = target && found!.facts.types.get(target);
  if (found === undefined || target === undefined || site === undefined) return [];
  const isClass = (target.kind === "name" || target.kind === "select") && found.facts.qualifiers.has(target);
  const isUsable = (member: Parameters<typeof isMemberAccessible>[0]): boolean =>
    isStatic(member) === isClass && isMemberAccessible(member, site, found.body.owner);
  const fields = memberNames(site, "fields").flatMap((name) => findFields(site, name).filter(isUsable));
  const methods = memberNames(site, "methods").flatMap((name) => findMethods(site, name).filter(isUsable));
  return [
    ...(site.kind === "array" ? [{ name: "length", kind: "field", declaration: "int length" } as const] : []),
    ...fields.map((field): Member => ({
      name: field.name,
      kind: "field",
      declaration: `${text(fieldTypeAt(site, field))} ${field.name}`,
    })),
    ...methods.map((method): Member => {
      const { parameterTypes, result } = signatureAt(site, method);
      return { name: method.name, kind: "method", declaration: declarationOf(method, parameterTypes, result) };
    }),
  ];
}

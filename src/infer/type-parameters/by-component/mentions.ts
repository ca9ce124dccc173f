// How the written types of a program name its classes, which decides whether a class can gain type parameters.

import type { Facts } from "../../../check/facts.ts";
import { isDialectFile } from "../../../source/source-file.ts";
import { resolveClassName } from "../../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../../symbols/scope-at.ts";
import { nodesAround } from "../../../syntax/ancestors.ts";
import type { Node } from "../../../syntax/tree.ts";
import { walk } from "../../../syntax/walk.ts";
import type { ClassSymbol } from "../../../types/type.ts";
import type { SolverView } from "../../solve/rounds.ts";
import { canBeGeneric } from "../choose.ts";

/** The code of the error for type arguments that a class has no parameters for. */
const ARGUMENT_COUNT = "type-argument-count";

export function hasSurplusArguments({ diagnostics }: Facts): boolean {
  return diagnostics.some(({ code }) => code === ARGUMENT_COUNT);
}

/** `plain` would become a raw type. `filled` gets arguments, as the `Visitor` of `class Show implements Visitor` does. */
type Mention = "plain" | "filled";

export class Mentions {
  private known: Map<ClassSymbol, Mention> | undefined;

  constructor(private readonly solver: SolverView) {}

  /** Whether Java allows a class type parameters, and no written type would become raw by them. */
  allowParameters(symbol: ClassSymbol): boolean {
    return symbol.origin !== undefined && canBeGeneric(symbol) && this.all.get(symbol) !== "plain";
  }

  /** Whether some supertype, cast or pattern would need arguments. */
  needArguments(symbol: ClassSymbol): boolean {
    return this.all.has(symbol);
  }

  /** For each class that is written with arguments it does not take, their number, or 0 if all are diamonds. */
  surplusArguments(): Map<ClassSymbol, number> {
    const counts = new Map<ClassSymbol, number>();
    for (const { body, facts } of this.solver.entries.values()) {
      for (const { code, place } of facts.diagnostics) {
        const node = code === ARGUMENT_COUNT && nodesAround(body.node, place).find(({ kind }) => kind === "classType");
        if (!node || node.kind !== "classType") continue;
        const symbol = resolveClassName(node, typeScopeAt(this.solver.program, body.unit, node.start));
        if (symbol?.origin?.unit.lacksTypes && symbol.typeParameters.length === 0)
          counts.set(symbol, counts.get(symbol) || node.arguments!.length);
      }
    }
    return counts;
  }

  private get all(): Map<ClassSymbol, Mention> {
    if (this.known !== undefined) return this.known;
    const known = (this.known = new Map<ClassSymbol, Mention>());
    const harmless = new Set<Node | undefined>([...this.solver.current.inferred].map(({ type }) => type));
    const filled = new Set<Node | undefined>();
    for (const unit of new Set([...this.solver.entries.values()].map(({ body }) => body.unit))) {
      walk(unit, (node) => {
        for (const each of needsNoArguments(node)) harmless.add(each);
        if (isDialectFile(unit.file)) for (const each of getsArguments(node)) filled.add(each);
      });
    }
    for (const { facts } of this.solver.entries.values()) {
      for (const [node, type] of facts.types) {
        if (node.kind !== "classType" || node.arguments || type.kind !== "class" || harmless.has(node)) continue;
        if (known.get(type.symbol) !== "plain") known.set(type.symbol, filled.has(node) ? "filled" : "plain");
      }
    }
    return known;
  }
}

function needsNoArguments(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "classType":
      return [node.qualifier];
    case "class":
      return node.permits;
    case "classLiteral":
      return [node.type];
    case "instanceOf":
      return [node.test];
    case "methodReference":
      return [node.target];
    default:
      return [];
  }
}

function getsArguments(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case "class":
      return [node.superclass, ...node.interfaces];
    case "cast":
    case "recordPattern":
      return [node.type];
    case "typePattern":
      return [node.variable.type];
    case "newArray":
      return [node.element];
    default:
      return [];
  }
}

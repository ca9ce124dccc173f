// What every rule works with: the facts of one body, and a way to report.

import type { Diagnostic, Note } from "../../source/diagnostic.ts";
import { placeOf, type Span } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import type { CompilationUnit, Expression, TypeNode } from "../../syntax/tree.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { describe, describeClass, describeMethod } from "../../types/describe.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { nameSpan } from "../environment.ts";
import type { Facts } from "../facts.ts";

export class RuleContext {
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly program: Program,
    readonly unit: CompilationUnit,
    readonly facts: Facts,
  ) {}

  /** `unknown` where the checker has found none. */
  typeOf(node: Expression | TypeNode): Type {
    return this.facts.types.get(node) ?? UNKNOWN;
  }

  report(span: Span, code: string, message: string, more?: Pick<Diagnostic, "notes" | "help">): void {
    this.diagnostics.push({ code, severity: "error", message, place: placeOf(this.unit.file, span), ...more });
  }
}

/** A type as code in a message. */
export function quote(type: Type): string {
  return `\`${describe(type)}\``;
}

/** `` `List.add(E)` ``, or `` `Label(String)` `` for a constructor. */
export function quoteMethod(method: MethodSymbol): string {
  const named = !method.isConstructor && method.owner.name !== "";
  return `\`${named ? `${describeClass(method.owner)}.` : ""}${describeMethod(method)}\``;
}

/** Points at those of the methods that are in the sources. */
export function declarationNotes(...methods: MethodSymbol[]): Note[] {
  return methods.flatMap((method) => {
    if (method.origin === undefined) return [];
    const { unit, node } = method.origin;
    return { message: `${quoteMethod(method)} is declared here`, place: placeOf(unit.file, nameSpan(node)) };
  });
}

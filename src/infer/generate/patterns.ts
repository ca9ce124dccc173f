// Constraints of patterns and of the labels of a switch.

import { isDialectFile, type Span } from "../../source/source-file.ts";
import { isWritten } from "../../symbols/source-members.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { Case, Expression, Pattern, RecordPattern, TypePattern } from "../../syntax/tree.ts";
import { ANY_WILDCARD, classType, UNKNOWN } from "../../types/construct.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { headsOf, joinHeads, type Head } from "../model/head.ts";
import { hasPlaceholders, isPlaceholder, isTypeArgument, isValue, placeholdersIn } from "../model/placeholder.ts";
import type { Code } from "./code.ts";
import { bindingsOf, memberType, withNewPlaceholders } from "./members.ts";
import { declare } from "./statements.ts";

/** Before this release, the pattern of an `instanceof` must be able to fail. */
export const UNCONDITIONAL_PATTERN_RELEASE = 21;

export function isPattern(node: { readonly kind: string }): node is Pattern {
  return node.kind === "typePattern" || node.kind === "recordPattern";
}

/** States what the labels of a switch ask of its selector. */
export function labels(c: Code, cases: readonly Case[], selector: Type): void {
  const patterns = cases.flatMap((each) => each.labels.filter(isPattern));
  const hasDefault = cases.some(({ isDefault }) => isDefault);
  for (const { labels: all, guard } of cases) {
    for (const label of all) {
      if (!isPattern(label)) constant(c, label, selector);
      else pattern(c, label, selector, guard === undefined && (hasDefault || label !== patterns.at(-1)));
    }
  }
  if (!isValue(selector)) return;
  // The selector is at least what all its patterns are: the sealed interface of `case Heads h` and `case Tails t`.
  const heads = patterns.map((each) => headsOf(testedType(c, each)));
  const [common] = heads.reduce<readonly Head[]>((a, b) => joinHeads(c.types, a, b), []);
  if (common?.kind === "class" && (patterns.length > 1 || !hasDefault))
    c.flow(patterns[0], withNewPlaceholders(common.symbol, "argument"), selector);
}

function constant(c: Code, label: Expression, selector: Type): void {
  const type = c.typeOf(label);
  const isEnumConstant =
    label.kind === "name" && (type === UNKNOWN || (type.kind === "class" && type.symbol.form === "enum"));
  if (isEnumConstant) return c.demandMember(label, selector, label.name, undefined);
  c.demand(label, selector, { kind: "peer", type });
  if (isValue(selector)) c.demand(label, selector, { kind: "label", type: c.plain(label) });
}

function testedType(c: Code, node: Pattern): Type {
  const written = node.kind === "recordPattern" ? node.type : node.variable.type;
  return (isWritten(written) && c.facts.types.get(written)) || UNKNOWN;
}

/** A value that lacks its type must be one that can be cast to `type`. If the test `mustFail`, not always with success. */
export function demandDowncast(c: Code, span: Span, operand: Type, type: Type, mustFail: boolean): void {
  if (isValue(operand) && (type.kind === "class" || type.kind === "array"))
    c.demand(span, operand, { kind: "downcast", type, mustFail });
  else if (isValue(operand) && type.kind === "variable") c.demand(span, operand, { kind: "reference" });
}

/** `mustFail` is for a pattern that Java does not allow to match every value. */
export function pattern(c: Code, node: Pattern, operand: Type, mustFail: boolean): void {
  if (node.kind === "typePattern" && !isWritten(node.variable.type)) {
    if (isTypeArgument(operand)) c.demand(node, operand, { kind: "read" });
    if (hasPlaceholders(operand)) c.declareLocal(node.variable, operand);
    return;
  }
  const type = node.kind === "recordPattern" ? recordPattern(c, node, operand) : typePattern(c, node, operand);
  c.demand(node, operand, { kind: "test", type });
  // The binding is the operand under another name.
  if (!lacksTypes(c.body.unit)) c.flow(node, operand, c.types.object);
  if (isValue(operand)) c.demand(node, operand, { kind: "reference" });
  demandDowncast(c, node, operand, testedType(c, node), mustFail && node.kind === "typePattern");
}

function typePattern(c: Code, node: TypePattern, operand: Type): Type {
  const tested = testedType(c, node);
  const hasGained = tested.kind === "class" && tested.symbol.origin?.node.typeParameters.length === 0;
  const takesArguments = hasGained && isDialectFile(c.body.unit.file);
  const type = declare(c, node.variable, takesArguments ? "inferred-pattern" : "pattern") ?? UNKNOWN;
  if (takesArguments && type.kind === "class") inferArguments(c, node, operand, type);
  return type;
}

function recordPattern(c: Code, node: RecordPattern, operand: Type): Type {
  const tested = testedType(c, node);
  const isOpen = tested.kind === "class" && tested.symbol.form === "record";
  const seen = isOpen && !node.type.arguments ? withNewPlaceholders(tested.symbol, "argument") : tested;
  if (seen !== tested && seen.kind === "class") inferArguments(c, node, operand, seen);
  node.components.forEach((component, i) => {
    const field = isOpen ? tested.symbol.components[i] : undefined;
    const type = field && memberType(c, component, c.sites.field(field), bindingsOf(c, component, seen, field.owner!));
    pattern(c, component, type ?? UNKNOWN, false);
  });
  return tested;
}

/** A pattern has the type arguments that it shares with its operand, and `?` for the others (JLS §18.5.5). */
function inferArguments(c: Code, node: Pattern, operand: Type, type: ClassType): void {
  const matched = c.facts.matched.get(node) ?? UNKNOWN;
  if (matched === UNKNOWN) return c.flow(node, UNKNOWN, type);
  const above = matched.kind === "class" ? c.sites.asSuper(type, matched.symbol) : undefined;
  const shared = placeholdersIn(above ?? classType(type.symbol));
  for (const placeholder of placeholdersIn(type))
    if (!shared.includes(placeholder)) c.same(node, placeholder, ANY_WILDCARD);
  if (above === undefined || shared.length === 0) return;
  if (isPlaceholder(operand)) c.emit(node, { kind: "view", placeholder: operand, as: above });
  else c.flow(node, operand, above);
}

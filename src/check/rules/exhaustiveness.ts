// A switch expression, and a switch statement with patterns, must cover every value of its selector (JLS §14.11.1.1).

import type { Library } from "../../classpath/library.ts";
import { fieldTypeAt } from "../../symbols/member-type.ts";
import { Flag, type Expression, type Pattern, type Switch, type SwitchExpression } from "../../syntax/tree.ts";
import { capture } from "../../types/capture.ts";
import { isCastable } from "../../types/casting.ts";
import { classType, UNKNOWN } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { componentsOf, isRaw, isString, upperBound } from "../../types/predicates.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isIncomplete } from "../../types/supertypes.ts";
import type { ClassSymbol, ClassType, Type } from "../../types/type.ts";
import { primitiveOf } from "../../types/types.ts";
import { isEnhanced } from "./completion.ts";
import { quote, type RuleContext } from "./context.ts";
import { checkDominance, isPattern, isUnguarded } from "./dominance.ts";
import { checkPattern, typeOfPattern } from "./reification.ts";
import { isAbstract } from "./signatures.ts";

/** Covering is exponential in the worst case. Beyond this many steps a switch counts as exhaustive. */
const MAX_STEPS = 20_000;
const PATTERN_SWITCH_RELEASE = 21;
const ACC_ENUM = 0x4000;

/** What one case asks of each of several values. `undefined` matches anything. */
type Row = readonly (Pattern | Expression | undefined)[];

export function checkSwitch(context: RuleContext, node: Switch | SwitchExpression): void {
  const type = context.typeOf(node.selector);
  const labels = node.cases.flatMap((each) => each.labels);
  for (const label of labels) if (isPattern(label)) checkPattern(context, label, type);
  checkDominance(context, node);
  if (node.cases.some((each) => each.isDefault)) return;
  if (node.kind === "switch" && !node.cases.some(isEnhanced) && !needsEnhancedSwitch(context, type)) return;
  const rows = node.cases
    .filter((each) => isUnguarded(context, each))
    .flatMap((each) => each.labels.map((label) => [label]));
  if (new Coverage(context).covers(rows, [type])) return;
  context.report(node.selector, "not-exhaustive", `the switch does not cover every value of ${quote(type)}`, {
    help: "Add the missing cases, or a `default`.",
  });
}

/** Whether a switch could not select on the type before Java 21. */
function needsEnhancedSwitch({ program }: RuleContext, selector: Type): boolean {
  const type = upperBound(selector);
  if (program.release < PATTERN_SWITCH_RELEASE || isIncomplete(type) || isString(type) || primitiveOf(type))
    return false;
  return type.kind !== "class" || type.symbol.form !== "enum";
}

class Coverage {
  private steps = 0;

  constructor(private readonly context: RuleContext) {}

  /** Whether some row matches, whichever values of these types are given. */
  covers(rows: readonly Row[], columns: readonly Type[]): boolean {
    if (rows.length === 0) return false;
    if (columns.length === 0 || ++this.steps > MAX_STEPS) return true;
    const [type, ...rest] = columns;
    const total = rows.filter(([first]) => this.matchesAll(first, type));
    if (
      this.covers(
        total.map((row) => row.slice(1)),
        rest,
      )
    )
      return true;
    if (total.length === rows.length) return false;
    return componentsOf(upperBound(type)).some((part) => this.coversInParts(rows, part, rest));
  }

  private matchesAll(label: Row[number], type: Type): boolean {
    if (label === undefined || isIncomplete(type)) return true;
    if (!isPattern(label)) return false;
    const tested = typeOfPattern(this.context, label);
    if (tested === undefined || isIncomplete(tested)) return true;
    if (label.kind === "recordPattern") return false;
    return isSubtype(type, erasure(tested)) || isSubtype(this.context.program.types.boxed(type), erasure(tested));
  }

  private coversInParts(rows: readonly Row[], type: Type, rest: readonly Type[]): boolean {
    if (type.kind !== "class") return false;
    const { symbol } = type;
    if (symbol.form === "record") return this.coversRecord(rows, type, rest);
    if (symbol.form === "enum") {
      return constantsOf(this.context.program.library, symbol).every((name) => {
        const matching = rows.filter(
          ([first]) => this.matchesAll(first, type) || (first && "name" in first && first.name === name),
        );
        return this.covers(
          matching.map((row) => row.slice(1)),
          rest,
        );
      });
    }
    if ((symbol.flags & Flag.Sealed) === 0 || !isAbstract(symbol)) return false;
    return symbol.permitted
      .filter((subclass) => isCastable(symbol.types, type, classType(subclass)))
      .every((subclass) => this.covers(rows, [classType(subclass), ...rest]));
  }

  /** Replaces the first column by one for each component. */
  private coversRecord(rows: readonly Row[], type: ClassType, rest: readonly Type[]): boolean {
    const { components } = type.symbol;
    let site: Type | undefined;
    const expanded = rows.flatMap(([first, ...others]): Row[] => {
      if (this.matchesAll(first, type)) return [[...components.map(() => undefined), ...others]];
      if (first?.kind !== "recordPattern") return [];
      const matched = this.context.typeOf(first.type);
      if (erasure(matched) !== erasure(type)) return [];
      site ??= capture(isRaw(type) ? matched : type);
      return [[...components.map((_, index) => first.components[index]), ...others]];
    });
    if (site === undefined) return false;
    const known = site;
    const columns = components.map((field) =>
      isRaw(known) && field.type !== erasure(field.type) ? UNKNOWN : fieldTypeAt(known, field),
    );
    return this.covers(expanded, [...columns, ...rest]);
  }
}

function constantsOf(library: Library, symbol: ClassSymbol): string[] {
  if (symbol.origin)
    return symbol.origin.node.members.flatMap((member) => (member.kind === "enumConstant" ? member.name : []));
  const fields = library.findClass(internalNameOf(symbol))?.fields ?? [];
  return fields.filter(({ flags }) => flags & ACC_ENUM).map(({ name }) => name);
}

function internalNameOf({ enclosing, name, qualifiedName }: ClassSymbol): string {
  return enclosing ? `${internalNameOf(enclosing)}$${name}` : qualifiedName.replaceAll(".", "/");
}

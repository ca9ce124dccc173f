// Whether a value of a type such as `List` may be an instance of one of the program's own classes, and so behave in its
// own way. Classes are matched by simple name, as a local class has no symbol until its code is checked.

import type { CheckedBody } from "../../check/checked-body.ts";
import type { Program } from "../../symbols/program.ts";
import type { Expression } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { VisitContext } from "../api.ts";
import { isUtilClass } from "../jdk-classes.ts";
import { onlyValueOf } from "./confinement.ts";
import { neverChanges } from "./fields.ts";

interface OwnClass {
  readonly name: string;
  readonly base: string | undefined;
  readonly methods: readonly string[];
}

interface Survey {
  readonly hasIterator: boolean;
  readonly hasIrregularList: boolean;
}

const surveys = new WeakMap<Program, Survey>();

function surveyOf({ code: { program }, allUnits }: VisitContext): Survey {
  if (surveys.has(program)) return surveys.get(program)!;
  const classes: OwnClass[] = [];
  for (const unit of allUnits().filter(({ file }) => /\b(extends|iterator|next)\b|List|Vector|Stack/.test(file.text))) {
    walk(unit, (node) => {
      const [declaration, base] =
        node.kind === "new" ? [node.body, node.type] : node.kind === "class" ? [node, node.superclass] : [];
      const methods = declaration?.members.flatMap((each) =>
        each.kind === "method" ? `${each.name}/${each.parameters.length}` : [],
      );
      if (methods !== undefined) classes.push({ name: declaration!.name, base: base?.name, methods });
    });
  }
  const lists = new Set(["ArrayList", "LinkedList", "Vector", "Stack", "CopyOnWriteArrayList"]);
  for (const list of lists) for (const { name, base } of classes) if (base === list) lists.add(name);
  const declares = ({ methods }: OwnClass, ...wanted: string[]): boolean =>
    wanted.some((each) => methods.includes(each));
  const survey = {
    hasIterator: classes.some((each) => declares(each, "next/0", "iterator/0")),
    hasIrregularList: classes.some((each) => lists.has(each.base!) && declares(each, "get/1", "size/0", "iterator/0")),
  };
  surveys.set(program, survey);
  return survey;
}

/** Whether the value is known to be made by `new`, of a class in `java.util`, or is a view of such a map. */
function isJdkInstance(code: CheckedBody, source: Expression | undefined): boolean {
  if (source?.kind === "call")
    return /^(keySet|values|entrySet)$/.test(source.name) && isJdkInstance(code, source.target);
  const variable = code.variableOf(source);
  if (variable === undefined || (variable.owner && !neverChanges(variable))) return false;
  const value = onlyValueOf(code, variable);
  if (value?.kind !== "new" || value.body) return false;
  // A field's initializer is in another body, so only its text is at hand.
  const created = variable.owner
    ? code.program.types.find(`java.util.${value.type.name}`)
    : code.methodOf(value)?.owner;
  return created !== undefined && isUtilClass(created);
}

/** Whether getting and stepping the source's iterator may run code of the program, which may write fields. */
export function mayHaveOwnIterator(context: VisitContext, source: Expression | undefined): boolean {
  const type = source && context.code.typeOf(source);
  if (type?.kind !== "class" || !isUtilClass(type.symbol)) return true;
  return !isJdkInstance(context.code, source) && surveyOf(context).hasIterator;
}

/** Whether the list may be of a subclass of `ArrayList` or the like in which `get` and the iterator disagree. */
export function mayBeIrregularList(context: VisitContext, source: Expression): boolean {
  return !isJdkInstance(context.code, source) && surveyOf(context).hasIrregularList;
}

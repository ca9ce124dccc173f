// The rules between a declared method and those beside and above it: duplicates, overriding, hiding and name clashes
// (JLS §8.4.2, §8.4.8.3, §9.4.1, §9.6.4.4).

import type { Span } from "../../source/source-file.ts";
import { accessName } from "../../symbols/access.ts";
import { isSubsignature } from "../../symbols/overriding.ts";
import { Flag, type Annotation, type MethodDeclaration } from "../../syntax/tree.ts";
import { describeMethod } from "../../types/describe.ts";
import { erasure } from "../../types/erasure.ts";
import { isClassNamed, isStatic } from "../../types/predicates.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { nameSpan } from "../environment.ts";
import { declarationNotes, quote, quoteMethod, type RuleContext } from "./context.ts";
import { alignedSignatures, haveSameErasure, isResultSubstitutable, isSettled, reaches } from "./signatures.ts";
import { isChecked, isCoveredBy } from "./throwables.ts";

const ACCESS_ORDER = ["private", "package-private", "protected", "public"];

export function checkMethod(context: RuleContext, node: MethodDeclaration, method: MethodSymbol): void {
  if (!isSettled(method) || !checkUnique(context, node, method) || method.isConstructor) return;
  const { owner } = method;
  const above = namesakesAbove(method);
  const settled = above.filter(isSettled);
  const overridden = settled.filter((other) => isSubsignature(method, other, owner.thisType));
  const isSound =
    overridden.every((other) => checkOverride(context, owner.thisType, method, other, node)) &&
    (above.length === 0 || checkClashes(context, node, method, overridden, settled));
  if (!isSound || owner.incomplete || settled.length < above.length) return;
  if (overridden.length === 0 || isStatic(method)) checkOverrideAnnotation(context, node, method, settled);
}

/** The methods of the supertypes that have this one's name and arity, and that it could override or hide. */
export function namesakesAbove(method: MethodSymbol): MethodSymbol[] {
  const { owner, name } = method;
  const arity = method.parameterTypes.length;
  const found: MethodSymbol[] = [];
  for (const ancestor of supertypesOf(owner).keys()) {
    if (ancestor === owner) continue;
    for (const other of ancestor.methods.get(name) ?? []) {
      // A package-private method is overridden from its package even where it is not inherited.
      const isNeighbour = ancestor.packageName === owner.packageName && accessName(other.flags) === "package-private";
      if (other.parameterTypes.length === arity && (isNeighbour || reaches(other, owner))) found.push(other);
    }
  }
  return found;
}

/** The later of two methods with one erasure gets the error. */
function checkUnique(context: RuleContext, node: MethodDeclaration, method: MethodSymbol): boolean {
  const { owner } = method;
  for (const other of method.isConstructor ? owner.constructors : (owner.methods.get(method.name) ?? [])) {
    const isEarlier = other.origin ? other.origin.node.start < node.start : owner.form === "enum";
    if (!isEarlier || !haveSameErasure(method, other) || !isSettled(other)) continue;
    if (isSubsignature(method, other, owner.thisType) && isSubsignature(other, method, owner.thisType)) {
      context.report(nameSpan(node), "duplicate-method", `${quoteMethod(method)} is declared twice`, {
        notes: declarationNotes(other),
        help: "Remove or rename one of them, or give them different parameter types.",
      });
    } else reportClash(context, nameSpan(node), method, other);
    return false;
  }
  return true;
}

/** A method also takes the erasure of each that it overrides, as a bridge. No other member may have one of those. */
function checkClashes(
  context: RuleContext,
  node: MethodDeclaration,
  method: MethodSymbol,
  overridden: readonly MethodSymbol[],
  above: readonly MethodSymbol[],
): boolean {
  const { owner } = method;
  const inherited = above.filter((other) => !overridden.includes(other) && reaches(other, owner));
  const beside = owner.methods.get(method.name)?.filter((other) => other !== method && isSettled(other)) ?? [];
  const direct = inherited.find((other) => haveSameErasure(method, other));
  if (direct) {
    reportClash(context, nameSpan(node), method, direct);
    return false;
  }
  for (const bridged of isStatic(method) ? [] : overridden) {
    // A method beside this one that itself overrides or clashes with the bridged one is judged on its own.
    const rival = inherited.find((other) => haveSameErasure(bridged, other));
    if (rival === undefined || beside.some((other) => haveSameErasure(bridged, other))) continue;
    const message = `${quoteMethod(method)} overrides ${quoteMethod(bridged)}, which has the same erasure as ${quoteMethod(rival)}`;
    context.report(nameSpan(node), "name-clash", message, {
      notes: declarationNotes(bridged, rival),
      help: CLASH_HELP,
    });
    return false;
  }
  return true;
}

const CLASH_HELP = "Give both the same parameter types, or rename one of them.";

export function reportClash(context: RuleContext, span: Span, method: MethodSymbol, other: MethodSymbol): void {
  const erased = describeMethod(method, method.parameterTypes.map(erasure));
  const neither = method.owner === other.owner ? "" : ", yet neither overrides the other";
  context.report(
    span,
    "name-clash",
    `${quoteMethod(method)} and ${quoteMethod(other)} both erase to \`${erased}\`${neither}`,
    {
      notes: declarationNotes(other),
      help: CLASH_HELP,
    },
  );
}

/**
 * Whether `method` may override, hide or implement `other` in `site`. `at` is the method's declaration, or the header of
 * a class that inherits both.
 */
export function checkOverride(
  context: RuleContext,
  site: Type,
  method: MethodSymbol,
  other: MethodSymbol,
  at: MethodDeclaration | Span,
): boolean {
  const node = "kind" in at ? at : undefined;
  const fail = (part: Span | undefined, code: string, reason: string, help: string): false => {
    const verb = isStatic(method) && isStatic(other) ? "hide" : "override";
    const message = `${quoteMethod(method)} cannot ${verb} ${quoteMethod(other)}: ${reason}`;
    const notes = node ? declarationNotes(other) : declarationNotes(method, other);
    context.report(part ?? (node ? nameSpan(node) : at), code, message, { notes, help });
    return false;
  };

  if (isStatic(method) !== isStatic(other)) {
    return fail(
      undefined,
      "override-static",
      "only one of them is static",
      "Make both static or neither, or rename one.",
    );
  }
  if (other.flags & Flag.Final) {
    return fail(undefined, "override-final", "that method is final", "Rename the method, or change its parameters.");
  }
  const access = accessName(other.flags);
  if (ACCESS_ORDER.indexOf(accessName(method.flags)) < ACCESS_ORDER.indexOf(access)) {
    const reason = `it is ${accessName(method.flags)}, and that method is ${access}`;
    return fail(undefined, "override-access", reason, `Make it ${access}.`);
  }
  const [own, theirs] = alignedSignatures(site, method, other);
  if (!isResultSubstitutable(own, theirs)) {
    const reason = `it returns ${quote(own.result)}, where ${quote(theirs.result)} is needed`;
    return fail(node?.result, "override-result", reason, `Make its result ${quote(theirs.result)}.`);
  }
  // Like javac, this takes the erasure of what may be thrown.
  const allowed = theirs.throws.map(erasure);
  const index = own.throws.findIndex((type) => isChecked(context.program.types, type) && !isCoveredBy(type, allowed));
  if (index >= 0) {
    const thrown = quote(own.throws[index]);
    const help = `Catch ${thrown} inside the method, or declare it on both.`;
    return fail(node?.throws[index], "override-throws", `it throws ${thrown}, and that method does not`, help);
  }
  return true;
}

function checkOverrideAnnotation(
  context: RuleContext,
  node: MethodDeclaration,
  method: MethodSymbol,
  namesakes: readonly MethodSymbol[],
): void {
  const isOverride = ({ type }: Annotation): boolean => isClassNamed(context.typeOf(type), "java.lang.Override");
  if (!node.annotations.some(isOverride)) return;
  const isAccessor = node.parameters.length === 0 && method.owner.components.some(({ name }) => name === method.name);
  if (isAccessor) return;
  context.report(
    nameSpan(node),
    "overrides-nothing",
    `${quoteMethod(method)} has \`@Override\`, but overrides nothing`,
    {
      notes: namesakes.map((other) => ({ message: `it does not override ${quoteMethod(other)}` })),
      help: "Give it the name and the parameter types of the method above it, or remove `@Override`.",
    },
  );
}

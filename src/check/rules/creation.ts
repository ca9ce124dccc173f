// The rules on `new` beyond choosing its constructor: wildcards, and where a diamond may stand (JLS §15.9.1, §15.9.3).

import { isTypeAccessible } from "../../symbols/access.ts";
import { isSubsignature } from "../../symbols/overriding.ts";
import { Flag, type ClassDeclaration, type New } from "../../syntax/tree.ts";
import { Trait, traitsOf } from "../../types/construct.ts";
import { mentions } from "../../types/substitute.ts";
import { nameSpan } from "../environment.ts";
import { quote, quoteMethod, type RuleContext } from "./context.ts";
import { namesakesAbove } from "./overriding.ts";
import { checkNoWildcards } from "./written-types.ts";

const DIAMOND_RELEASE = 7;
const ANONYMOUS_DIAMOND_RELEASE = 9;
const WRITE_ARGUMENTS = "Write the type arguments.";

export function checkCreation(context: RuleContext, node: New): void {
  checkNoWildcards(context, node.type, "a class after `new`");
  if (node.type.arguments?.length !== 0) return;
  const needed = node.body ? ANONYMOUS_DIAMOND_RELEASE : DIAMOND_RELEASE;
  const { release } = context.program;
  if (release < needed) {
    const message = `\`<>\`${node.body ? " with a class body" : ""} needs Java ${needed}, and the release is ${release}`;
    context.report(node.type, "language-level", message, { help: "Write the type arguments, or raise --release." });
  } else if (node.typeArguments.length > 0) {
    const message = "`<>` cannot stand where the constructor has type arguments of its own";
    context.report(node.type, "malformed-type", message, { help: WRITE_ARGUMENTS });
  } else if (node.body) checkAnonymousDiamond(context, node, node.body);
}

/** The inferred supertype goes into a class file, and the class must not depend on exactly which it is. */
function checkAnonymousDiamond(context: RuleContext, node: New, body: ClassDeclaration): void {
  const symbol = context.program.classOf(body);
  const base = symbol?.interfaces[0] ?? symbol?.superclass;
  if (symbol === undefined || base === undefined || symbol.incomplete) return;
  const isUnwritable =
    (traitsOf(base) & (Trait.Capture | Trait.Intersection)) !== 0 ||
    mentions(base, (part) => part.kind === "class" && !isTypeAccessible(part, symbol));
  if (isUnwritable) {
    const message = `\`<>\` stands for ${quote(base)} here, which an anonymous class cannot extend`;
    return context.report(node.type, "anonymous-diamond", message, { help: WRITE_ARGUMENTS });
  }
  for (const method of [...symbol.methods.values()].flat()) {
    if (method.origin === undefined || method.flags & (Flag.Private | Flag.Static)) continue;
    if (namesakesAbove(method).some((other) => isSubsignature(method, other, symbol.thisType))) continue;
    const message = `${quoteMethod(method)} overrides nothing in ${quote(base)}, which \`<>\` does not allow`;
    const help = `${WRITE_ARGUMENTS} Or make the method private.`;
    return context.report(nameSpan(method.origin.node), "anonymous-diamond", message, { help });
  }
}

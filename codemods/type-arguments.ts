import { defineCodemod, type VisitContext } from "../src/codemod-api/api.ts";
import { insert } from "../src/rewrite/edits.ts";
import type { Write } from "../src/rewrite/type-printer.ts";
import type { Call } from "../src/syntax/tree.ts";
import { classType } from "../src/types/construct.ts";
import { isStatic } from "../src/types/predicates.ts";
import type { Type } from "../src/types/type.ts";

/**
 * Writes the arguments that Java infers for diamonds and generic calls. A call without a receiver gets one, as Java
 * asks.
 *
 * Before: List<String> names = new ArrayList<>(emptyList());
 * After:  List<String> names = new ArrayList<String>(Collections.<String>emptyList());
 */
export default defineCodemod({
  name: "type-arguments",
  summary: "Writes the type arguments that Java infers for diamonds and generic calls.",
  *visit(node, context) {
    const list = (types: readonly Type[], write: Write): string => types.map(write).join(", ");
    if (node.kind === "new" && node.type.arguments?.length === 0) {
      const created = context.facts.types.get(node);
      if (created?.kind !== "class") return;
      const { symbol } = created;
      const type = node.body === undefined ? created : (symbol.interfaces[0] ?? symbol.superclass);
      if (type === undefined || type.arguments.length === 0) return;
      yield context.fix(node.type, (write) => [insert(node.type.end - 1, list(type.arguments, write))]);
    } else if (node.kind === "call" && node.typeArguments.length === 0) {
      const inferred = context.facts.invocations.get(node)?.typeArguments ?? [];
      if (inferred.length === 0) return;
      const span = { start: node.nameStart, end: node.nameEnd };
      yield context.fix(span, (write) => [
        insert(node.nameStart, `${receiverFor(node, context, write)}<${list(inferred, write)}>`),
      ]);
    }
  },
});

function receiverFor(node: Call, { facts, body, printer }: VisitContext, write: Write): string {
  const { method, site } = facts.invocations.get(node)!;
  if (node.target !== undefined || method === undefined) return "";
  const holder = site.kind === "class" ? site.symbol : method.owner;
  if (isStatic(method)) return `${write(classType(holder.nesting === "anonymous" ? method.owner : holder))}.`;
  const innermost = printer.scopeAt(node.start).enclosingClass ?? body.owner;
  return holder === innermost ? "this." : `${write(classType(holder))}.this.`;
}

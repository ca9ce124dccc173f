import { defineCodemod, type VisitContext } from "../src/codemod-api/api.ts";
import { type BoxingCall, boxingCallAt, isLeftToCompiler } from "./autoboxing/calls.ts";
import { removeCall, spanOf } from "./autoboxing/rewrite.ts";

const IDENTITY = {
  reason: "box-identity",
  message: "this new box may reach code that tells it from an equal one: `==`, `synchronized`, or a library",
};

/** `new Integer(1)` is a new object, and autoboxing returns a shared one. */
function identityMayMatter({ body, code, flow }: VisitContext, { node, box }: BoxingCall): boolean {
  // `Double.valueOf` and `Float.valueOf` make a new object too.
  if (node.kind !== "new" || box.name === "Double" || box.name === "Float") return false;
  return (code.targetOf(node)?.type.kind ?? "primitive") !== "primitive" && !flow().isIdentityUnseen({ body, node });
}

/**
 * Removes the calls that box or unbox where the compiler would do the very same.
 *
 * Before: counts.put(word, new Integer(old.intValue() + 1));
 * After:  counts.put(word, old + 1);
 */
export default defineCodemod({
  name: "autoboxing",
  summary: "Removes the boxing and unboxing calls that the compiler would make.",
  repeats: true,
  visit(node, context) {
    const call = context.options.release >= 5 ? boxingCallAt(context.code, node) : undefined;
    if (call === undefined || !isLeftToCompiler(context.code, call)) return;
    if (!identityMayMatter(context, call)) return [removeCall(context, call)];
    const place = context.flow().identityUseOf({ body: context.body, node });
    const notes = place ? [{ message: "this tells it from an equal box", place }] : [];
    return [{ span: spanOf(call), refusal: { ...IDENTITY, notes } }];
  },
});

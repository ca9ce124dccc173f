import { defineCodemod } from "../src/codemod/api.ts";
import { boxingCallAt, isLeftToCompiler } from "../src/codemod/boxes/calls.ts";
import { identityMayMatter } from "../src/codemod/boxes/identity.ts";
import { removeCall, spanOf } from "../src/codemod/boxes/rewrite.ts";

const IDENTITY = {
  reason: "box-identity",
  message: "this new box may reach code that tells it from an equal one, as `==` or `synchronized` does",
};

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
    return [identityMayMatter(context, call) ? { span: spanOf(call), refusal: IDENTITY } : removeCall(context, call)];
  },
});

import { defineCodemod } from "../src/codemod-api/api.ts";
import { indexLoop } from "./for-each/index-loops.ts";
import { enumerationLoop, iteratorLoop } from "./for-each/iterator-loops.ts";
import { toForEach } from "./for-each/rewrite.ts";
import { candidatesOf, type Traversal } from "./for-each/traversal.ts";

/**
 * Turns loops over an iterator, an enumeration or an index into for-each loops. It starts from the declaration of that
 * variable, which goes, so all the loops that it serves change together.
 *
 * Before: for (Iterator<String> i = names.iterator(); i.hasNext();) { String name = i.next(); greet(name); }
 * After:  for (String name : names) { greet(name); }
 */
export default defineCodemod({
  name: "for-each",
  summary: "Turns iterator and index loops into for-each loops.",
  repeats: true,
  visit(node, context) {
    if (node.kind !== "variables" || context.options.release < 5) return;
    const traversals: Traversal[] = [];
    for (const loop of candidatesOf(context.code, node)) {
      const found = iteratorLoop(loop, context) ?? enumerationLoop(loop, context) ?? indexLoop(loop, context);
      if (found === undefined) return;
      if ("refusal" in found) return [found];
      traversals.push(found);
    }
    const outcome = traversals.length > 0 && toForEach(context, node, traversals);
    return outcome ? [outcome] : undefined;
  },
});

import { defineCodemod } from "../src/codemod-api/api.ts";
import { writeType } from "../src/rewrite/declarations.ts";
import type { Variable } from "../src/syntax/tree.ts";
import { forEachChild } from "../src/syntax/walk.ts";

/**
 * Writes the type that Java gives a `var`. A lambda's parameters are left to `lambda-params`.
 *
 * Before: var names = new ArrayList<String>();
 * After:  ArrayList<String> names = new ArrayList<String>();
 */
export default defineCodemod({
  name: "explicit-var",
  summary: "Writes the type that Java gives a var.",
  *visit(node, context) {
    if (node.kind === "lambda") return;
    const variables: Variable[] = [];
    forEachChild(node, (child) => void (child.kind === "variable" && variables.push(child)));
    for (const variable of variables) {
      // Lombok's `val` also says `final`, and stays.
      if (variable.type?.kind !== "varType" || variable.type.isVal) continue;
      const symbol = context.facts.variables.get(variable);
      if (symbol === undefined) continue;
      const span = { start: variable.type.start, end: variable.end };
      yield context.fix(span, (write) => [writeType(variable, write(symbol.type))]);
    }
  },
});

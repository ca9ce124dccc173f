import { defineCodemod } from "../src/codemod-api/api.ts";
import { writeType } from "../src/rewrite/declarations.ts";
import { insert } from "../src/rewrite/edits.ts";
import { isWritten } from "../src/symbols/source-members.ts";
import { UNKNOWN } from "../src/types/construct.ts";
import { upwardProjection } from "../src/types/projection.ts";
import type { Type } from "../src/types/type.ts";

/**
 * Gives a lambda's parameters their types: all of them or, as Java allows no mixture, none.
 *
 * Before: (a, b) -> a + b
 * After:  (int a, int b) -> a + b
 */
export default defineCodemod({
  name: "lambda-params",
  summary: "Gives a lambda's parameters their types.",
  *visit(node, context) {
    if (node.kind !== "lambda" || node.parameters.every(({ type }) => isWritten(type))) return;
    const { parameters } = node;
    const span = { start: node.start, end: parameters[parameters.length - 1].end };
    yield context.fix(span, (write) => {
      const types = parameters.map((each) =>
        writeType(each, write(withoutCapture(context.facts.variables.get(each)?.type ?? UNKNOWN))),
      );
      return node.parenthesized ? types : [insert(span.start, "("), ...types, insert(span.end, ")")];
    });
  },
});

/** A `Consumer<? super capture>` may also be a consumer of the capture's bound. The second check knows where that holds. */
function withoutCapture(type: Type): Type {
  return type.kind === "variable" && type.captured !== undefined ? upwardProjection(type) : type;
}

import { defineCodemod, type VisitContext } from "../src/codemod-api/api.ts";
import { editsFor, missingIn } from "./suppress-remaining/missing.ts";

/**
 * Suppresses each raw type warning and unchecked warning that is left, on the narrowest declaration around it.
 *
 * Before: List rows = query.list();
 * After:  @SuppressWarnings("rawtypes") List rows = query.list();
 */
export default defineCodemod({
  name: "suppress-remaining",
  summary: "Suppresses the unchecked and rawtypes warnings that are left.",
  runsLast: true,
  // One warning in a generated parser that is checked in fails a build with `-Werror`.
  editsGenerated: true,
  visit: (node, context) => (node === context.body.node ? fixesOf(context) : undefined),
  visitHeader: fixesOf,
});

function fixesOf({ code, fix }: VisitContext): ReturnType<VisitContext["fix"]>[] {
  const { text } = code.body.unit.file;
  return missingIn(code).map((each) =>
    fix({ start: each.declaration.start, end: each.declaration.start + 1 }, () => editsFor(text, each), {
      typesWritten: 0,
      cleanups: 1,
    }),
  );
}

import { defineCodemod, type VisitContext } from "../src/codemod-api/api.ts";
import { needlessIn, removeNeedless } from "../src/codemod-api/suppressions.ts";

/**
 * Takes `"unchecked"` and `"rawtypes"` out of `@SuppressWarnings` where javac would not warn.
 *
 * Before: @SuppressWarnings({"unchecked", "deprecation"}) int year() { return dates.get(0).getYear(); }
 * After:  @SuppressWarnings("deprecation") int year() { return dates.get(0).getYear(); }
 */
export default defineCodemod({
  name: "suppressions",
  summary: "Removes needless unchecked and rawtypes suppressions.",
  repeats: true,
  opensSuppressed: true,
  visit: (node, context) => (node === context.body.node ? fixesOf(context) : undefined),
  visitHeader: fixesOf,
});

function fixesOf({ code, fix }: VisitContext): ReturnType<VisitContext["fix"]>[] {
  const { text } = code.body.unit.file;
  return needlessIn(code).map((each) =>
    fix(each.annotation, () => removeNeedless(text, each), { typesWritten: 0, cleanups: 1 }),
  );
}

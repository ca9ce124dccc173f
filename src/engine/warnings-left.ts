// Counts the raw type warnings and unchecked warnings that javac will still give around the sites that a run leaves.

import { bodiesOf, checkBody } from "../check/check.ts";
import { CheckedBody } from "../check/checked-body.ts";
import { unsuppressedWarnings } from "../codemod-api/suppressions.ts";
import type { WarningCounts } from "./contract.ts";
import type { Outcome } from "./passes/pipeline.ts";
import { bodiesWithSitesLeft } from "./passes/sites-left.ts";

/** Other bodies are not checked again, so an unchecked cast that has nothing to do with a raw type is not counted. */
export function warningsLeft({ raw, after }: Outcome): WarningCounts {
  const counts = { rawtypes: 0, unchecked: 0 };
  if (raw === undefined) return counts;
  const { last } = raw;
  // A pass that has written nothing has checked the final text.
  const isFinal = last.before === after;
  const known = new Map(isFinal ? last.types.bodies.map(({ body, facts }) => [body.node, facts]) : []);
  const program = isFinal ? last.types.program : after.program();
  for (const [path, indices] of bodiesWithSitesLeft(last)) {
    const unit = after.files.has(path) ? after.unitAt(path) : undefined;
    for (const body of unit ? bodiesOf(program, unit).filter((_, i) => indices.has(i)) : []) {
      const code = new CheckedBody(program, body, known.get(body.node) ?? checkBody(program, body));
      for (const { key } of unsuppressedWarnings(code)) counts[key]++;
    }
  }
  return counts;
}

// Counts the raw type warnings and unchecked warnings that javac will still give around the sites that a run leaves.

import { bodiesOf } from "../check/check.ts";
import { CheckedBody } from "../check/checked-body.ts";
import type { Body, Facts } from "../check/facts.ts";
import { unsuppressedWarnings } from "../codemod-api/suppressions.ts";
import type { CheckedProgram } from "../infer/index.ts";
import type { Program } from "../symbols/program.ts";
import { groupBy } from "../util/collections.ts";
import type { WarningCounts } from "./contract.ts";
import type { Outcome } from "./passes/pipeline.ts";
import { groupsLeft } from "./passes/raw-passes.ts";
import { bodiesOfGroups, type LeftGroup, reachedBy } from "./passes/sites-left.ts";

/** Other bodies are not checked again, so an unchecked cast that has nothing to do with a raw type is not counted. */
export function warningsLeft({ raw, after }: Outcome): WarningCounts {
  const counts = { rawtypes: 0, unchecked: 0 };
  if (raw === undefined) return counts;
  const count = (program: Program, body: Body, facts: Facts): void => {
    if (!after.files.has(body.unit.file.path)) return;
    for (const { key } of unsuppressedWarnings(new CheckedBody(program, body, facts))) counts[key]++;
  };
  const { last, passes } = raw.progress;
  const isReached = reachedBy(last);
  // The facts of a group still hold if nothing that was written since has reached it.
  const isChecked = (group: LeftGroup): boolean =>
    passes.at(-1)?.after === after && (last.written.length === 0 || !isReached(group));
  const groups = groupBy(groupsLeft(raw.progress), isChecked);
  for (const { pass, bodies } of groups.get(true) ?? [])
    for (const { body, facts } of bodies) count(pass.types.program, body, facts);
  let checked: CheckedProgram | undefined;
  for (const [path, indices] of bodiesOfGroups(groups.get(false) ?? [])) {
    const unit = after.unitAt(path);
    checked ??= after.untaken();
    for (const body of unit ? bodiesOf(checked.program, unit).filter((_, i) => indices.has(i)) : [])
      count(checked.program, body, checked.resolve(body).facts);
  }
  return counts;
}

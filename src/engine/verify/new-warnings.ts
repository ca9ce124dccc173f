// Code that compiles without a warning must still do so, also where a run types what is under `"rawtypes"`.
//
//     @SuppressWarnings("rawtypes") ArrayList copy() { return (ArrayList) names.clone(); }   // typed, the cast is unchecked

import { bodiesOf } from "../../check/check.ts";
import { CheckedBody } from "../../check/checked-body.ts";
import type { Body, Facts } from "../../check/facts.ts";
import { unsuppressedWarnings } from "../../codemod-api/suppressions.ts";
import type { Fault } from "../../infer/index.ts";
import { offsetBefore } from "../../rewrite/edits.ts";
import type { Program } from "../../symbols/program.ts";
import { groupBy } from "../../util/collections.ts";
import type { Rewrite, Subject } from "./second-check.ts";

export class NewWarnings {
  readonly faults: Fault[] = [];
  private readonly byPath: ReadonlyMap<string, readonly Subject[]>;

  constructor(
    private readonly rewrite: Pick<Rewrite, "before" | "edits">,
    subjects: readonly Subject[],
  ) {
    this.byPath = groupBy(subjects, ({ body }) => body.unit.file.path);
  }

  /** Takes each rewritten body that the second check has checked. */
  note(program: Program, rewritten: Body, facts: Facts): void {
    const warnings = unsuppressedWarnings(new CheckedBody(program, rewritten, facts));
    if (warnings.length === 0) return;
    const { before, edits } = this.rewrite;
    const { path } = rewritten.unit.file;
    const subjects = this.byPath.get(path)!;
    const index = bodiesOf(program, rewritten.unit).findIndex(({ node }) => node === rewritten.node);
    const original = bodiesOf(before, subjects[0].body.unit)[index].node;
    const { body, facts: oldFacts, hasMeaning } = subjects.find((each) => each.body.node === original)!;
    if (!hasMeaning || unsuppressedWarnings(new CheckedBody(before, body, oldFacts)).length > 0) return;
    for (const { key, offset, end } of warnings) {
      const [start, last] = [offset, end - 1].map((each) => offsetBefore(edits.get(path) ?? [], each));
      const message = `javac would give a new \`${key}\` warning`;
      this.faults.push({ body, span: { start, end: last + 1 }, reason: "would-warn", message });
    }
  }
}

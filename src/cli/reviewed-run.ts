// A run that a review decides: `--interactive`, or the `--reject` and `--expect` of the page's command.

import type { Options, Result } from "../engine/contract.ts";
import { ProjectError } from "../project/project-error.ts";
import { checksumOf, hashOfChanged } from "../report/checksum.ts";
import { Review } from "../report/review.ts";
import type { Invocation } from "./flags.ts";
import { askInteractively } from "./interactive.ts";
import { runWithout } from "./rejections.ts";
import type { Outcome, Session } from "./session.ts";

export interface Reviewed extends Outcome {
  /** The flags that repeat the answers to `--interactive`. */
  readonly answers?: readonly string[];
}

export async function runReviewed(session: Session, { reject, interactive, expect }: Invocation): Promise<Reviewed> {
  const outcomes = new WeakMap<Result, Outcome>();
  const run = (options: Options): Result => {
    const outcome = session.run(options);
    outcomes.set(outcome.result, outcome);
    return outcome.result;
  };
  let result = run(session.options);
  if (reject !== undefined) result = runWithout(reject, new Review(result), run, session.options);
  const asked = interactive ? await askInteractively(result, run, outcomes.get(result)!.options) : undefined;
  if (asked !== undefined) result = asked.result;
  if (expect !== undefined) demandChecksum(result, expect);
  return { ...outcomes.get(result)!, answers: asked?.flags };
}

function demandChecksum({ files }: Result, expected: string): void {
  if (checksumOf(files.map(({ source, output }) => hashOfChanged(source.text, output))) === expected) return;
  throw new ProjectError(
    `this run's text is not what the page showed (--expect ${expected}), so nothing was written. ` +
      "The sources or settings have changed since, or one of your answers affects other code.\n" +
      "To review this run, put --format html in place of --write and --expect.",
  );
}

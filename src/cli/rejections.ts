// Runs again without the changes that a review has rejected, so that what is left passes the second check by itself.

import type { Options, Result } from "../engine/contract.ts";
import { keepingOnly } from "../project/git/since.ts";
import type { Review, WholeChange } from "../report/review.ts";
import { OptionError } from "../source/option-error.ts";
import { reach } from "../util/collections.ts";

export type Rerun = (options: Options) => Result;

/** A change that only a rejection makes room for is left out too, as nobody has seen it. */
export function runWithout(ids: readonly string[], review: Review, run: Rerun, options: Options): Result {
  const rejected = ids.map((id) => {
    const change = review.find(id);
    if (change !== undefined) return change;
    throw new OptionError(
      `--reject ${id} names no change; use the sources, folder and flags that the page was made with`,
    );
  });
  // A change goes with those of its stage that it needs. A later stage is solved without what is rejected anyway.
  const isRejected = new Set(rejected);
  const lacksNeed = (change: WholeChange): boolean =>
    [...reach([change], ({ parts }) => parts.flatMap((part) => part.needs().map((id) => review.find(id)!)))].some(
      (each) => isRejected.has(each),
    );
  const declined = review.changes.filter(lacksNeed).flatMap(({ parts }) => parts.map(({ id }) => id));
  return keepingOnly(({ id }) => review.find(id) !== undefined, run, {
    ...options,
    keepsOtherTypes: true,
    declined: [...(options.declined ?? []), ...declined],
  });
}

// Runs again without the changes that a review has rejected, so that what is left passes the second check by itself.

import type { Options, Result } from "../engine/contract.ts";
import { keepingOnly } from "../project/git/since.ts";
import type { Review } from "../report/review.ts";
import { OptionError } from "../source/option-error.ts";

export type Rerun = (options: Options) => Result;

/** A change that only a rejection makes room for is left out too, as nobody has seen it. */
export function runWithout(ids: readonly string[], review: Review, run: Rerun, options: Options): Result {
  const declined = ids.flatMap((id) => {
    const change = review.find(id);
    if (change !== undefined) return change.parts.map((part) => part.id);
    throw new OptionError(
      `--reject ${id} names no change; use the sources, folder and flags that the page was made with`,
    );
  });
  return keepingOnly(({ id }) => review.find(id) !== undefined, run, {
    ...options,
    declined: [...(options.declined ?? []), ...declined],
  });
}

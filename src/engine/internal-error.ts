import { askForReport } from "../source/bug-report.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Place } from "../source/source-file.ts";

/** Reports an exception as a bug of ours, at the code that set it off. */
export function internalError(place: Place, error: unknown): Diagnostic {
  const detail = error instanceof Error ? error : new Error(String(error));
  const frame = /\n\s*at (?:.*\()?(?:.*[\\/])?([^\\/]+:\d+):\d+\)?/.exec(detail.stack ?? "")?.[1];
  return {
    code: "internal-error",
    severity: "error",
    message: `typeinsert has a bug that this code sets off: ${detail.message}${frame ? ` (${frame})` : ""}`,
    place,
    help: `This file and what depends on it stay unchanged. ${askForReport("this message, with the command and this piece of code")}`,
  };
}

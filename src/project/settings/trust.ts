// The one rule for running a project's own code, for the command line and the language server alike: a file may name
// code to run only if it lies in a folder that the user has trusted.

import { isWithin, realPath } from "../paths.ts";

/** Whether `--trust` or `TYPEINSERT_TRUST=1` was given. */
export function isTrustGiven(flag: boolean | undefined): boolean {
  return flag === true || process.env.TYPEINSERT_TRUST === "1";
}

/** A link does not make what it points to trusted. */
export function trustIn(folders: readonly string[]): (location: string) => boolean {
  return (location) => folders.some((folder) => isWithin(realPath(folder), realPath(location)));
}

import { getSystemErrorMap } from "node:util";

/** The run cannot go ahead: a wrong flag, path or setting, or a file that cannot be written. */
export class ProjectError extends Error {}

/** The `code` of a failed system call, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** An error in plain words: "permission denied" rather than "EACCES: permission denied, open '…'". */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const known = "errno" in error && typeof error.errno === "number" && getSystemErrorMap().get(error.errno);
  return known ? known[1] : error.message;
}

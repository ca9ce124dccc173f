// The two ways in which reading compiled code fails.

/** The run cannot go on: there is no JDK where the user said, or it is damaged. */
export class LibraryError extends Error {
  override readonly name = "LibraryError";
}

/** Some bytes are not what their format demands. The library turns this into a warning. */
export class FormatError extends Error {
  override readonly name = "FormatError";
}

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: "it does not exist",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
};

/** Says why a file could not be read. Any other error is a bug of ours, and is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof FormatError) return error.message;
  if (error instanceof Error && "syscall" in error && "code" in error && typeof error.code === "string") {
    return SYSTEM_REASONS[error.code] ?? `the system reports ${error.code}`;
  }
  throw error;
}

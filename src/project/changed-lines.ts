// `--since REF`: asks git which lines have changed since the merge base with a commit.

import { join } from "node:path";
import { git, workTreeOf } from "./git.ts";
import { ProjectError } from "./project-error.ts";

/** From 1, and both included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** By absolute path. */
export type ChangedLines = ReadonlyMap<string, readonly LineRange[]>;

const SOURCES = ["--", "*.java", "*.jav"];
/** These override whatever the user's git settings would change in the output. */
const PLAIN_DIFF = ["--no-color", "--no-ext-diff", "--no-textconv", "--text", "--dst-prefix=b/", "--src-prefix=a/"];
const FILE_OR_HUNK = /^--- .*\n\+\+\+ ("?b\/.*?)\t?$|^@@ -\S+ \+(\d+)(?:,(\d+))? @@/gm;
const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

/** Compares with the work tree, in which an untracked file is all new, or with the index. A moved file keeps its age. */
export function changedLinesSince(cwd: string, ref: string, staged: boolean): ChangedLines {
  const root = workTreeOf(cwd, "--since");
  const flags = [...PLAIN_DIFF, "--unified=0", "--inter-hunk-context=0", "--find-renames", "--ignore-cr-at-eol"];
  const diff = git(root, ["diff", ...flags, ...(staged ? ["--cached"] : []), mergeBase(root, ref), ...SOURCES]);
  const changed = new Map<string, LineRange[]>();
  let ranges: LineRange[] = [];
  for (const [, name, first, count = "1"] of diff.toString("latin1").matchAll(FILE_OR_HUNK)) {
    if (name !== undefined) changed.set(join(root, unquoted(name).replace(/^b\//, "")), (ranges = []));
    else if (count !== "0") ranges.push({ first: Number(first), last: Number(first) + Number(count) - 1 });
  }
  const untracked = staged
    ? ""
    : git(root, ["ls-files", "-z", "--others", "--exclude-standard", ...SOURCES]).toString();
  for (const path of untracked.split("\0").filter(Boolean))
    changed.set(join(root, path), [{ first: 1, last: Infinity }]);
  return changed;
}

function mergeBase(root: string, ref: string): string {
  try {
    return git(root, ["merge-base", "--end-of-options", ref, "HEAD"]).toString().trim();
  } catch {
    const isShallow = git(root, ["rev-parse", "--is-shallow-repository"]).toString().trim() === "true";
    const advice = isShallow
      ? "this clone is shallow, so fetch the history (in GitHub Actions, check out with fetch-depth: 0)"
      : "name a branch, tag or commit that this clone has, such as origin/main";
    throw new ProjectError(`--since found no commit that ${ref} and HEAD share; ${advice}`);
  }
}

/** git writes an unusual name as a C string of its bytes. */
function unquoted(name: string): string {
  const byteOf = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code);
  const bytes = name.startsWith('"') ? name.slice(1, -1).replace(/\\([0-7]{3}|.)/g, byteOf) : name;
  return Buffer.from(bytes, "latin1").toString();
}

// `--since REF`: asks git which lines have changed since the merge base with a commit.

import { dirname, join } from "node:path";
import { memoize } from "../../classpath/root.ts";
import { git, gitLine, workTreeOf } from "./git.ts";
import { isWithin, pathBelow, realPath, repositoryOf } from "../paths.ts";
import { ProjectError } from "../project-error.ts";

/** From 1, and both included. As in git, only LF ends a line. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** Takes an absolute path. Absent for a file that has not changed. */
export type ChangedLines = (location: string) => readonly LineRange[] | undefined;

const ALL_LINES = [{ first: 1, last: Infinity }];
const SOURCES = ["--", "*.java", "*.jav"];
/** These override whatever the user's git settings would change in the output. */
const PLAIN_DIFF = ["--no-color", "--no-ext-diff", "--no-textconv", "--text", "--dst-prefix=b/", "--src-prefix=a/"];
const FILE_OR_HUNK = /(?<=\n)(?:--- .*\n\+\+\+ ("?b\/.*?)\t?\n|@@ -\S+ \+(\d+)(?:,(\d+))? @@)/g;
const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

/**
 * Compares with the work tree or with the index. Each file is looked up by its real path, in the repository that holds
 * it, and is all new unless git knows it there. A moved file keeps its age.
 */
export function changedLinesSince(cwd: string, ref: string, staged: boolean): ChangedLines {
  const own = repositoryOf(realPath(cwd));
  /** A repository within this one, such as a submodule, is compared with the commit that was recorded for it then. */
  const baseOf = memoize((root): string | undefined => {
    if (own === undefined || root === own || !isWithin(own, root)) return mergeBase(root, ref);
    const outer = workTreeOf(dirname(root), "--since");
    const base = baseOf(outer);
    return base && gitLine(outer, ["rev-parse", "--verify", `${base}:${pathBelow(outer, root)}`]);
  });
  const changesIn = memoize((root) => changesSince(root, baseOf(root), staged));
  const rootOf = memoize((folder) => workTreeOf(folder, "--since"));
  return memoize((location) => {
    const real = realPath(location);
    return changesIn(rootOf(dirname(real)))(real);
  });
}

function changesSince(root: string, base: string | undefined, staged: boolean): ChangedLines {
  if (base === undefined) return () => ALL_LINES;
  const flags = [...PLAIN_DIFF, "--unified=0", "--inter-hunk-context=0", "--find-renames", "--ignore-cr-at-eol"];
  const diff = git(root, ["diff", ...flags, ...(staged ? ["--cached"] : []), base, ...SOURCES]);
  const changed = new Map<string, LineRange[]>();
  let ranges: LineRange[] = [];
  for (const [, name, first, count = "1"] of diff.toString("latin1").matchAll(FILE_OR_HUNK)) {
    if (name !== undefined) changed.set(join(root, unquoted(name).replace(/^b\//, "")), (ranges = []));
    else if (count !== "0") ranges.push({ first: Number(first), last: Number(first) + Number(count) - 1 });
  }
  // Only `H` is a file that git compares: it takes the others, such as those "assumed unchanged", on trust.
  const entries = git(root, ["ls-files", "-z", "-v", ...SOURCES])
    .toString()
    .split("\0");
  const tracked = new Set(
    entries.filter((entry) => staged || entry.startsWith("H")).map((entry) => join(root, entry.slice(2))),
  );
  return (location) => (tracked.has(location) ? changed.get(location) : ALL_LINES);
}

/** Absent for `HEAD` before the first commit. */
function mergeBase(root: string, ref: string): string | undefined {
  const base = gitLine(root, ["merge-base", "--end-of-options", ref, "HEAD"]);
  if (base !== undefined) return base;
  const isShallow = git(root, ["rev-parse", "--is-shallow-repository"]).toString().trim() === "true";
  if (ref === "HEAD") return undefined;
  const advice = isShallow
    ? "this clone is shallow, so fetch the history (in GitHub Actions, check out with fetch-depth: 0)"
    : `name a branch, tag or commit that ${root} has, such as origin/main`;
  throw new ProjectError(`--since found no commit that ${ref} and HEAD share; ${advice}`);
}

/** git writes an unusual name as a C string of its bytes. */
function unquoted(name: string): string {
  const byteOf = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code);
  const bytes = name.startsWith('"') ? name.slice(1, -1).replace(/\\([0-7]{3}|.)/g, byteOf) : name;
  return Buffer.from(bytes, "latin1").toString();
}

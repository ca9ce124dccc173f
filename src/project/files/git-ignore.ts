// What git ignores, read from its files so that no git process is needed.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { readText } from "../build-tools/disk.ts";
import { enclosingFolders, isRepositoryRoot, pathBelow, statOf } from "../paths.ts";

interface RuleFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** The rule files that apply in a folder, innermost first. */
export type IgnoreRules = readonly RuleFile[];

export function withRuleFile(outer: IgnoreRules, folder: string, name = ".gitignore"): IgnoreRules {
  const file = resolve(folder, name);
  if (!statOf(file)?.isFile()) return outer;
  return [{ folder, rules: ignore({ ignorecase: false }).add(readFileSync(file, "utf8")) }, ...outer];
}

export function isIgnored(ruleFiles: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of ruleFiles) {
    const { ignored, unignored } = rules.test(pathBelow(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules that a folder inherits. None where they ignore the folder itself, as the user asked for it by name. */
export function inheritedRules(folder: string): IgnoreRules {
  const folders = enclosingFolders(folder).reverse();
  if (!isRepositoryRoot(folders[0])) return [];
  const local = withRuleFile([], folders[0], join(commonFolderOf(folders[0]), "info", "exclude"));
  const rules = folders.slice(0, -1).reduce((outer, each) => withRuleFile(outer, each), local);
  return folders.length > 1 && isIgnored(rules, folder, true) ? [] : rules;
}

/** In a linked work tree or a submodule, `.git` is a file that names git's folder, which may name a shared one. */
function commonFolderOf(root: string): string {
  const own = resolve(root, /^gitdir: (.*)/.exec(readText(join(root, ".git")) ?? "")?.[1] ?? ".git");
  return resolve(own, readText(join(own, "commondir"))?.trim() ?? ".");
}

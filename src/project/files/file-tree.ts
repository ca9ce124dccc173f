// Lists source files below folders. Each folder is read once, and links that loop end the descent.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isForeignName } from "../build-tools/languages.ts";
import { inheritedRules, isIgnored, withRuleFile, type IgnoreRules } from "./git-ignore.ts";
import { BUILD_FILES } from "../build-tools/layout-search.ts";
import { isSourceName, realPath, statOf } from "../paths.ts";
import { reasonOf } from "../project-error.ts";

export interface Listing {
  /** The names of source files, sorted. */
  readonly files: readonly string[];
  /** The names of sub-folders, sorted, without hidden ones and `node_modules`. */
  readonly folders: readonly string[];
  /** Which of the files and folders are symbolic links. */
  readonly links: ReadonlySet<string>;
  readonly hasIgnoreFile: boolean;
  readonly hasBuildFile: boolean;
}

export class FileTree {
  /** From each folder that could not be read to the reason. */
  readonly unreadable = new Map<string, string>();
  /** The Kotlin, Groovy and Scala sources in the folders that have been listed. */
  readonly foreignFiles: string[] = [];
  private readonly listings = new Map<string, Listing>();
  private readonly realFolders = new Map<string, string>();
  private readonly realFiles = new Map<string, string>();

  /** @param outputFolders never entered from above */
  constructor(private readonly outputFolders: ReadonlySet<string> = new Set()) {}

  /** The folders that have been read. */
  get folders(): string[] {
    return [...this.listings.keys()];
  }

  list(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (listing === undefined) this.listings.set(folder, (listing = this.read(folder)));
    return listing;
  }

  /** The source files below a folder. Those behind links come last, so that a file is first met by its own name. */
  filesBelow(top: string, { skipIgnored }: { skipIgnored: boolean }): string[] {
    const found: string[] = [];
    const linkedFiles: string[] = [];
    const seen = new Set<string>();
    const pending = [{ folder: top, rules: skipIgnored ? inheritedRules(top) : [] }];
    const visit = (folder: string, outer: IgnoreRules): void => {
      const real = this.realFolder(folder);
      if (seen.has(real)) return;
      seen.add(real);
      const { files, folders, links, hasIgnoreFile } = this.list(folder);
      const rules = skipIgnored && hasIgnoreFile ? withRuleFile(outer, folder) : outer;
      const [prefix, realPrefix] = [folder, real].map((each) => join(each, "-").slice(0, -1));
      for (const name of files) {
        if (isIgnored(rules, prefix + name, false)) continue;
        if (links.has(name)) linkedFiles.push(prefix + name);
        else {
          found.push(prefix + name);
          this.realFiles.set(prefix + name, realPrefix + name);
        }
      }
      for (const name of folders) {
        if (isIgnored(rules, prefix + name, true)) continue;
        if (links.has(name)) pending.push({ folder: prefix + name, rules });
        else {
          this.realFolders.set(prefix + name, realPrefix + name);
          visit(prefix + name, rules);
        }
      }
    };
    for (const { folder, rules } of pending) visit(folder, rules);
    return [...found, ...linkedFiles];
  }

  /** The same for all the names that symbolic links give one file. */
  identity(file: string): string {
    return this.realFiles.get(file) ?? realPath(file);
  }

  private realFolder(folder: string): string {
    return this.realFolders.get(folder) ?? realPath(folder);
  }

  private read(folder: string): Listing {
    const listing = {
      files: [] as string[],
      folders: [] as string[],
      links: new Set<string>(),
      hasIgnoreFile: false,
      hasBuildFile: false,
    };
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const { name } = entry;
        if (name === ".gitignore") listing.hasIgnoreFile = true;
        if (BUILD_FILES.includes(name)) listing.hasBuildFile = true;
        if (name.startsWith(".") || name === "node_modules") continue;
        if (entry.isSymbolicLink()) listing.links.add(name);
        const target = entry.isSymbolicLink() ? statOf(join(folder, name)) : entry;
        if (target?.isFile() && isSourceName(name)) listing.files.push(name);
        else if (target?.isFile() && isForeignName(name)) this.foreignFiles.push(join(folder, name));
        else if (target?.isDirectory() && !this.outputFolders.has(join(folder, name))) listing.folders.push(name);
      }
    } catch (error) {
      this.unreadable.set(folder, reasonOf(error));
    }
    listing.files.sort();
    listing.folders.sort();
    return listing;
  }
}

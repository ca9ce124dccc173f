// What goes into a run and what comes out. The engine does no I/O.

import type { Library } from "../classpath/library.ts";
import type { Explanation, VisitingCodemod } from "../codemod-api/api.ts";
import type { Diagnostic, Note } from "../source/diagnostic.ts";
import type { Edit } from "../source/edit.ts";
import type { Place, SourceFile } from "../source/source-file.ts";
import type { Build } from "../symbols/build.ts";

/** The name of a built-in codemod, or of a plug-in. */
export type CodemodName = string;

export interface Options {
  /** The default is the codemods that are enabled by default. */
  readonly codemods?: readonly CodemodName[];
  /** Codemods beside the built-in ones. */
  readonly plugins?: readonly VisitingCodemod[];
  /** The classes that are to gain type parameters. Without any, the codemod that adds them picks its own. */
  readonly classes?: readonly string[];
  readonly narrowOverrides?: boolean;
  /**
   * What to assume of other projects' uses of public and protected members: that they rely on what the code here does
   * (`open`, the default), that any change may break them (`keep`), or that there are none (`closed`).
   */
  readonly api?: "open" | "keep" | "closed";
  /** The qualified name of the annotation for values that may be null. The default is the project's own, else JSpecify's. */
  readonly nullableAnnotation?: string;
  /** Whether to put `@NullMarked` on each package whose nullness annotations are complete. */
  readonly nullMarked?: boolean;
  readonly generics?: "needed" | "always";
  /** The language level. The default is the newest. */
  readonly release?: number;
  /** Whether to write `List` (the default) or `ArrayList` where either works. */
  readonly collections?: "interfaces" | "classes";
  /** Whether to write `new ArrayList<>()` (the default) or the full arguments. */
  readonly diamonds?: boolean;
  /** From a declaration's ID to an alternative's rank (from 1) or a type that tells it from the others. */
  readonly picks?: Readonly<Record<string, string | number>>;
  /** Whether to write, without a proof, the first likely typing of each raw site that would be left. */
  readonly likely?: boolean;
  /** The IDs of changes to leave out. */
  readonly declined?: readonly string[];
  /**
   * Whether the changes that are not declined keep the types that they have in a run that declines none, wherever that passes the
   * second check. By default they are solved again, with the declined sites left.
   */
  readonly keepsOtherTypes?: boolean;
}

export interface Request {
  /** The files that may be edited. */
  readonly sources: readonly SourceFile[];
  /** Files that are never edited, and must compile and mean the same afterwards. `text` is read only when needed. */
  readonly context?: readonly SourceFile[];
  readonly library: Library;
  /** What the build files say: source sets, sources in other languages, and Lombok's settings. */
  readonly build?: Build;
  readonly options?: Options;
  /**
   * The sources in which a body that no edit can reach need not be checked. The edits are the same, and errors in such
   * bodies, other than syntax errors, go unreported. By default every body is checked.
   */
  readonly maySkipBodiesIn?: ((path: string) => boolean) | undefined;
  readonly onProgress?: (stage: string, done: number, total: number) => void;
  /** Hears of each round of inference and each repair. */
  readonly trace?: (line: string) => void;
}

export interface FileResult {
  readonly source: SourceFile;
  /** In order, and not overlapping. Empty if the file stays as it is. */
  readonly edits: readonly Edit[];
  readonly output: string;
}

export interface FileEdits {
  readonly source: SourceFile;
  readonly edits: readonly Edit[];
}

/** Edits that need each other. Two changes may share an edit, such as an import. */
export interface Change {
  readonly id: string;
  readonly files: readonly FileEdits[];
  /** The IDs of the open choices that this change depends on. */
  readonly choices: readonly string[];
  /** A change of a later stage is worked out on the text that the earlier stages have written. */
  readonly stage: number;
  /** The code in which its types matter: the bodies that use them, or else the code that it edits. */
  scope(): readonly Place[];
  /** The IDs of the changes of its stage without which it is not written as it is. */
  needs(): readonly string[];
  /** The headers of the classes, methods and fields that it edits. */
  headers(): readonly Place[];
}

/** A declaration for which several typings work. */
export interface Choice {
  readonly id: string;
  readonly place: Place;
  /** The declaration's type, or a method's signature, as this run writes it. */
  readonly written: string;
  /** Present for a raw site that is left for want of proof: its first likely typing. The run's own alternative is the last. */
  readonly likely?: string;
}

/** A declaration that is left raw, and whose collection other sites that are left name too. */
export interface Root {
  readonly id: string;
  readonly place: Place;
  /** How many sites those are, with itself. */
  readonly sites: number;
  readonly likely: string | undefined;
}

/** A whole consistent typing of the sites that depend on a choice. It has passed the second check. */
export interface Alternative {
  readonly rank: number;
  /** The declaration's type, or a method's signature, under this alternative. */
  readonly written: string;
  /** A line on what sets it apart. */
  readonly reason: string;
  /** The picks that take it, for `Options.picks`. They name a type wherever one tells it from the others. */
  readonly picks: Readonly<Record<string, string | number>>;
  /** Whether the run's own result has this alternative. */
  readonly taken: boolean;
  /** For each file in which the choice's alternatives differ, all of that file's edits under this one. */
  readonly files: readonly FileResult[];
}

/** A site that stays as it was. */
export interface Skipped {
  readonly place: Place;
  readonly codemod: CodemodName;
  /** Stable and kebab-case. */
  readonly reason: string;
  readonly message: string;
  /** Flags that may open the site. */
  readonly next?: string;
  /** The code behind the reason, such as the two uses of a `conflict`. */
  readonly notes?: readonly Note[];
}

/** A public or protected class header, method or field whose written signature changes. */
export interface SignatureChange {
  /** Its name, in the original. */
  readonly place: Place;
  /** The qualified name of its class. */
  readonly owner: string;
  /** Absent for a new copy of a method. */
  readonly before: string | undefined;
  readonly after: string;
  readonly evidence: readonly Note[];
  /** How a client in another project could notice the change. */
  readonly noticeable: readonly string[];
}

/** By the key that `@SuppressWarnings` has for them. */
export interface WarningCounts {
  readonly rawtypes: number;
  readonly unchecked: number;
}

export interface Stats {
  readonly files: number;
  readonly filesChanged: number;
  readonly typesWritten: number;
  readonly castsRemoved: number;
  /** The loops, boxing calls and suppressions that were simplified. */
  readonly cleanups: number;
  /** The nullness annotations that were written or moved. */
  readonly annotationsWritten: number;
  /** Of public and protected classes and members. */
  readonly signaturesChanged: number;
  readonly sitesLeft: number;
  readonly choicesOpen: number;
  /** How often the second check sent a site back to the solver. */
  readonly retreats: number;
}

export type { Explanation };

export interface Result {
  /** One for each source, in the order of their paths. */
  readonly files: readonly FileResult[];
  readonly choices: readonly Choice[];
  readonly skipped: readonly Skipped[];
  readonly diagnostics: readonly Diagnostic[];
  readonly stats: Stats;
  /** In the order of the files, and of the declarations in each. */
  signatures(): readonly SignatureChange[];
  /** The edits in independent groups. To leave some out, run again with `declined`. */
  changes(): readonly Change[];
  /** The ranked alternatives of an open choice or any other typed declaration. Throws OptionError for a wrong ID. */
  alternatives(id: string): readonly Alternative[];
  /** The one with the most sites first. */
  roots(): readonly Root[];
  /** What javac will still warn of in the bodies that use a site that is left. */
  warningsLeft(): WarningCounts;
  /** Absent where the line has no site. */
  explain(path: string, line: number, column?: number): Explanation | undefined;
  /** What `explain` says of each site of a file that is not left. */
  explanations(path: string): readonly Explanation[];
}

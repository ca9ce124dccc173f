// What a codemod is. It describes edits; the engine adds their imports, honours ignore marks, checks the result again,
// and drops what does not hold.

import type { CheckedBody } from "../check/checked-body.ts";
import type { Body, Facts } from "../check/facts.ts";
import type { Flow } from "../flow/flow.ts";
import type { InferredTypes, Reason, Site, SiteCandidate } from "../infer/index.ts";
import type { Fix } from "../rewrite/fix.ts";
import type { TypePrinter, Write } from "../rewrite/type-printer.ts";
import type { Diagnostic, Note } from "../source/diagnostic.ts";
import type { Edit } from "../source/edit.ts";
import type { Place, Span } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import type { ClassSymbol } from "../types/type.ts";

interface Description {
  /** Kebab-case, as `--codemod` takes it. */
  readonly name: string;
  /** One sentence, for `--help`. */
  readonly summary: string;
  /** Whether it runs when `--codemod` is not given. A plug-in does unless it says no. */
  readonly enabledByDefault?: boolean;
  /** Whether, in a run with it, the raw types under `@SuppressWarnings("rawtypes")` are sites too. */
  readonly opensSuppressed?: boolean;
  /** Whether it also edits the files that say that they are generated. Those in a build's output folders are never edited. */
  readonly editsGenerated?: boolean;
}

/** Looks at the nodes of checked code one by one. These run after the types have been written. */
export interface VisitingCodemod extends Description {
  visit(node: Node, context: VisitContext): Iterable<Fix | Skip> | undefined;
  /** Looks at the header of each top-level or member class. It is for built-in codemods only. */
  visitHeader?(context: VisitContext): Iterable<Fix | Skip> | undefined;
  /** Whether a fix may open the way for one of this codemod, so that it looks again at each file that has changed. */
  readonly repeats?: boolean;
  /** Whether it waits until the other codemods of this kind are done. */
  readonly runsLast?: boolean;
}

/** Opens sites for inference, and writes the types that it finds. All of these that run are solved together. */
export interface InferringCodemod extends Description {
  readonly infer: InferenceHooks;
}

/** Looks at the whole program at once, and edits only annotations. Each has a pass of its own, after all others. */
export interface ProgramCodemod extends Description {
  rewrite(context: ProgramContext): Explainer;
  /** The options that only it reads. */
  readonly settings?: readonly (keyof CodemodOptions)[];
}

export type Codemod = VisitingCodemod | InferringCodemod | ProgramCodemod;

export function defineCodemod<C extends Codemod>(codemod: C): C {
  return codemod;
}

/** The options that codemods read, with their defaults filled in. */
export interface CodemodOptions {
  readonly release: number;
  readonly diamonds: boolean;
  readonly narrowOverrides: boolean;
  readonly classes: readonly string[];
  /** Whether `@SuppressWarnings("rawtypes")` keeps the raw types in a declaration as they are. */
  readonly keepsSuppressed: boolean;
  readonly api: "open" | "keep" | "closed";
  readonly nullableAnnotation: string | undefined;
  readonly nullMarked: boolean;
}

export interface VisitContext {
  /** The method, field or initializer that the node is in. */
  readonly body: Body;
  /** What the checker knows of that body: the type of each expression, the target of each call and name. */
  readonly facts: Facts;
  /** The two together, with the parent of each node and the uses of each variable. */
  readonly code: CheckedBody;
  /** The flow analysis of the whole program. It is for built-in codemods only. */
  flow(): Flow;
  readonly printer: TypePrinter;
  readonly options: CodemodOptions;
  textOf(span: Span): string;
  /**
   * The fix about a span whose edits `compose` returns. Its `write` prints a type as that place can name it, and notes
   * the import. If a type cannot be written there, the result is a `Skip` that says why.
   */
  fix(span: Span, compose: (write: Write) => readonly Edit[], details?: FixDetails): Fix | Skip;
}

/** Without any, a fix counts as one type written, and must leave each call and operator as it is. */
export type FixDetails = Partial<Pick<Fix, "implicit" | "releases" | "typesWritten" | "castsRemoved" | "cleanups">>;

/** A place that a codemod leaves alone, and tells the user so. */
export interface Skip {
  readonly span: Span;
  readonly refusal: Reason;
}

export interface ProgramContext {
  readonly program: Program;
  readonly options: CodemodOptions;
  /** The files that may be edited. */
  readonly units: readonly CompilationUnit[];
  /** Of those and the context, sorted. */
  readonly paths: readonly string[];
  /** Absent for a file with a syntax error. */
  unitAt(path: string): CompilationUnit | undefined;
  isEditable(unit: CompilationUnit): boolean;
  /** Checks a body, and reports its errors. Absent if that has set off a bug of ours. */
  check(body: Body): Facts | undefined;
  /** Runs work on a body. If it throws, that is reported and the file stays unchanged. */
  guard(body: Body, work: () => void): void;
  /** An empty file, which is written if a fix gives it text. */
  newFile(path: string): CompilationUnit;
  add(fix: Fix): void;
  skip(unit: CompilationUnit, span: Span, why: Why): void;
  warn(warning: Diagnostic): void;
}

/** Why a place stays as it is, and the flags that would open it. */
export interface Why {
  readonly reason: string;
  readonly message: string;
  readonly next?: string;
}

export interface Explanation {
  readonly place: Place;
  /** One sentence: what the site's type is, or that it was left. */
  readonly summary: string;
  /** The chain of uses that decided it. */
  readonly steps: readonly Note[];
}

/** Returns the explanations of the sites in a file. */
export type Explainer = (path: string) => Explanation[];

export interface InferenceHooks {
  readonly input: Site["input"];
  /** How much of a place is to be inferred, if any. Of two codemods that want a place, the first in the list gets it. */
  select(candidate: SiteCandidate, options: CodemodOptions): Site["opens"] | undefined;
  write(context: WriteContext): void;
  /** Whether to look again at the sites that it has left, once the others are written. */
  readonly repeats?: boolean;
  /** Further edits that rest on no proof, and are made under `--likely`. */
  readonly likely?: VisitingCodemod;
  /** Flags that may open a site that it has left. */
  advise?(site: Site, reason: Reason, options: CodemodOptions): string | undefined;
  /** Which of the declared classes may gain type parameters, and what to say of those that then gain none. */
  readonly parameterizes?: {
    classes(declared: readonly ClassSymbol[], options: CodemodOptions): ClassSymbol[];
    unchanged(offered: readonly ClassSymbol[], options: CodemodOptions): (Skip & Pick<Fix, "unit">)[];
  };
  /** Classes that the sources may name without declaring them, and the fixes that declare those in use. */
  readonly prelude?: {
    units(sources: readonly CompilationUnit[], program: () => Program): CompilationUnit[];
    declare(prelude: readonly CompilationUnit[], sources: readonly CompilationUnit[], fixes: readonly Fix[]): Fix[];
  };
  /** Edits to try where errors are left. Those after which inference finds the fewest are kept. */
  readonly afterErrors?: readonly Retry[];
}

export interface Retry {
  propose(context: RetryContext): Fix[];
  /** Whether its edits rest on the whole program. Then they are tried once, and written only if no error is left. */
  readonly isWhole?: boolean;
  /** Looks at a result without errors, and returns the edits that the retry should have made too. It then runs again with them. */
  amend?(context: RetryContext, result: RetryResult): Fix[];
}

export interface RetryResult {
  readonly program: Program;
  originalPlace(place: Place): Place;
}

export interface RetryContext extends Pick<WriteContext, "types" | "isEditable" | "printerOf"> {
  /** The sources as they are written, with no type assumed. */
  writtenProgram(): Program;
}

export interface WriteContext {
  readonly types: InferredTypes;
  readonly options: CodemodOptions;
  /** The open sites of this codemod in the files that may be edited, by path and position. */
  readonly sites: readonly Site[];
  isEditable(unit: CompilationUnit): boolean;
  printerOf(unit: CompilationUnit): TypePrinter;
  /** `shortcut` is a removed cast or a `new` with a diamond. It goes first if the second check finds a fault. */
  add(fix: Fix, sites: readonly Site[], shortcut?: Node): void;
  /** The site stays as it was, and the rest is solved again without it. */
  leave(site: Site, reason: Reason): void;
}

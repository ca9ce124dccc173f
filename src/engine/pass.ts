// A run is a sequence of passes, each from one snapshot to the next.

import type { Body } from "../check/facts.ts";
import type { Codemod, CodemodOptions, Explainer } from "../codemod-api/api.ts";
import type { InferredTypes, Site, SwappedCall } from "../infer/index.ts";
import { editsOf, type Fix } from "../rewrite/fix.ts";
import { TypePrinter } from "../rewrite/type-printer.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Edit } from "../source/edit.ts";
import type { Place } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import type { ClassSymbol } from "../types/type.ts";
import { groupBy } from "../util/collections.ts";
import type { Options, Request, Skipped } from "./contract.ts";
import type { UnknownUses } from "./left-sites/unknown-uses.ts";
import type { SignatureReaders } from "./signature-readers/signature-readers.ts";
import type { Snapshot } from "./snapshot.ts";

/** The types that one pass writes can be evidence for the sites that it leaves, and a copied method may call another that needs copies. */
export const MAX_PASSES = 6;

export interface Settings {
  readonly options: Options;
  readonly codemodOptions: CodemodOptions;
  /** The codemods that run, in the order of the list. */
  readonly codemods: readonly Codemod[];
  readonly onProgress: NonNullable<Request["onProgress"]>;
  readonly trace: Request["trace"];
  readonly maySkipBodiesIn: Request["maySkipBodiesIn"];
  /** The names of repairs to switch off, to see what each is good for. */
  readonly withoutRepairs: readonly string[];
  /** Is called between small steps of the work, later questions to a result included. It may throw to end them. */
  readonly poll?: () => void;
  readonly focus?: Focus;
  /** By ID, the types that the user has picked for raw sites that would be left. */
  readonly rawPicks?: ReadonlyMap<string, string>;
  /** The classes in which a result of `Object` that overrides another may become narrower, with or without `--narrow-overrides`. */
  readonly narrowsResultsIn?: (owner: ClassSymbol) => boolean;
  /** Whether all codemods that infer share one pass, and do not take the steps of `stepsOf`. */
  readonly solvesTogether?: boolean;
  /** What an earlier solving of the same text has found. */
  readonly swappedCalls?: readonly SwappedCall[];
}

/** From a file's path to the indices of some of its bodies. */
export type BodyIndices = ReadonlyMap<string, ReadonlySet<number>>;

/** Narrows inference to a part of the sources. */
export interface Focus {
  readonly bodies: BodyIndices;
  /** Whether to open the site that starts at this offset of the original. */
  readonly opens: (path: string, offset: number) => boolean;
  /** What is unresolved in the other bodies. */
  readonly unknownUses: UnknownUses;
  readonly readers: SignatureReaders;
}

/** Fixes that need each other. */
export interface Group {
  /** Names the place of its first fix in the original, so it is the same in every run on these sources. */
  readonly id: string;
  readonly fixes: readonly Fix[];
  readonly choices: readonly string[];
  /** The bodies that use the types that it writes. */
  readers?(): readonly Body[];
  /** The IDs of the groups of its pass without which it is not written as it is. */
  needs?(): readonly string[];
}

/** Its places are in `before`. */
export interface PassResult {
  readonly before: Snapshot;
  readonly after: Snapshot;
  readonly fixes: readonly Fix[];
  readonly diagnostics: readonly Diagnostic[];
  readonly skipped: readonly Skipped[];
  readonly retreats: number;
  /** The sites written in public and protected signatures, by `declarationId`, and the types that they got. */
  readonly signatures?: {
    readonly sites: ReadonlyMap<string | undefined, readonly Site[]>;
    readonly types: InferredTypes;
  };
  groups(): readonly Group[];
  /** Of a pass whose codemod explains its sites itself. */
  readonly explain?: Explainer;
  /** The sources with only some groups' fixes made, if that passes the second check. `start` may have other context. */
  alone?(fixes: ReadonlySet<Fix>, start: Snapshot): Snapshot | undefined;
}

export function groupId(snapshot: Snapshot, { unit, span }: Pick<Fix, "unit" | "span">): string {
  return `${unit.file.path}:${snapshot.originalPlace({ file: unit.file, start: span.start, end: span.end }).start}`;
}

/** A pass that only makes some edits, for the next one to infer on. */
export function editingPass(before: Snapshot, after: Snapshot, fixes: readonly Fix[]): PassResult {
  const groups = (): Group[] => fixes.map((fix) => ({ id: groupId(before, fix), fixes: [fix], choices: [] }));
  return { before, after, fixes, diagnostics: [], skipped: [], retreats: 0, groups };
}

/** With their places in the original. */
export function skippedOf({ skipped, before }: PassResult): Skipped[] {
  const inOriginal = <T extends { readonly place?: Place | undefined }>(each: T): T =>
    each.place ? { ...each, place: before.originalPlace(each.place) } : each;
  return skipped.map(inOriginal).map((each) => (each.notes ? { ...each, notes: each.notes.map(inOriginal) } : each));
}

export function editsByPath(fixes: readonly Fix[]): Map<string, Edit[]> {
  const byUnit = groupBy(fixes, ({ unit }) => unit);
  return new Map([...byUnit].map(([unit, own]) => [unit.file.path, editsOf(unit, own)]));
}

/** One printer for each file, as it remembers which names the file's new imports have taken. */
export function printers(program: Program): (unit: CompilationUnit) => TypePrinter {
  const made = new Map<CompilationUnit, TypePrinter>();
  return (unit) => {
    let printer = made.get(unit);
    if (printer === undefined) made.set(unit, (printer = new TypePrinter(program, unit)));
    return printer;
  };
}

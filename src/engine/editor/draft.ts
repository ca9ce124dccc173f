// The hints after edits inside bodies and new methods, without a whole run. The types of the last whole run are written into the text,
// except for the clusters of sites that the edited bodies use or name. Only those are inferred again, from the bodies
// that use them.
//
//     void add() { names.add("a"); }   // edited: `names` and all that is linked with it are open again
//     void count() { ids.add(1); }     // `ids` reads as the `List<Integer>` that it was
//
// Invariant: a draft gives hints only. Edits come from a whole run, which alone has checked every user.

import { bodyNodesOf } from "../../check/check.ts";
import { applyEdits, offsetAfter } from "../../rewrite/edits.ts";
import { editsOf, type Fix } from "../../rewrite/fix.ts";
import type { Span } from "../../source/source-file.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { distinct, groupBy } from "../../util/collections.ts";
import type { Focus } from "../pass.ts";
import { runPasses } from "../passes/pipeline.ts";
import { parseSafely, type Snapshot, type SnapshotFile } from "../snapshot.ts";
import type { Baseline, BodyKey, Cluster } from "./baseline.ts";
import { type BodyEdit, type Revision, revisionOf } from "./body-edits.ts";
import { type Hint, hintsIn } from "./hints.ts";

/** With more of the bodies than this, a draft is hardly quicker than the whole run, which then has to follow. */
const MAX_SHARE_OF_BODIES = 0.4;

export type HintsByFile = (path: string) => readonly Hint[];

/** `changed` are the trees of the files that have changed since the baseline. Absent where it takes a whole run. */
export function draft(base: Baseline, changed: readonly CompilationUnit[]): HintsByFile | undefined {
  const revisions = new Map<string, Revision>();
  for (const unit of changed) {
    const before = base.original.files.get(unit.file.path)?.parsed.unit;
    const revision = before && revisionOf(before, unit);
    if (revision === undefined || revision.added.some(({ name }) => isInUse(base, name))) return undefined;
    if (revision.edits.length > 0) revisions.set(unit.file.path, revision);
  }
  return revisions.size === 0 ? (path) => base.hints.get(path) ?? [] : new Draft(base, revisions).infer();
}

/** Whether some code declares or calls a method of this name. A new one could then change what that code means. */
function isInUse({ original }: Baseline, name: string): boolean {
  const word = name.replaceAll("$", "\\$");
  const use = new RegExp(String.raw`(?<![\w$])${word}\s*\(|::\s*${word}(?![\w$])`);
  const files = [...[...original.files.values()].map((each) => each.original), ...original.context.files.values()];
  return files.some(({ text }) => text.includes(name) && use.test(text));
}

class Draft {
  private readonly clusters = new Set<Cluster>();
  private readonly bodies = new Set<BodyKey>();
  /** Where the sites of the clusters start in the baseline's text, by path. */
  private readonly starts = new Map<string, Set<number>>();
  private readonly reopened = new Set<Fix>();

  constructor(
    private readonly base: Baseline,
    private readonly revisions: ReadonlyMap<string, Revision>,
  ) {
    for (const { member, newLines } of [...revisions.values()].flatMap(({ edits }) => edits)) {
      const key = member && base.keys.get(member);
      if (key) this.bodies.add(key);
      const named = (newLines.match(/[\p{L}\p{N}_$]+/gu) ?? []).flatMap((word) => base.clustersByName.get(word) ?? []);
      for (const cluster of [...((key && base.clustersByBody.get(key)) ?? []), ...named]) this.clusters.add(cluster);
    }
    for (const { sites, bodies, fixes } of this.clusters) {
      for (const { path, start } of sites) this.starts.set(path, (this.starts.get(path) ?? new Set()).add(start));
      for (const key of bodies) this.bodies.add(key);
      for (const fix of fixes) this.reopened.add(fix);
    }
  }

  infer(): HintsByFile | undefined {
    const { base } = this;
    if (this.bodies.size > base.keys.size * MAX_SHARE_OF_BODIES) return undefined;
    const focus = this.focus();
    const pinned = this.pinned([...focus.bodies.keys()]);
    const outcome = runPasses(pinned, { ...base.settings, onProgress: () => undefined, focus }, () => false);
    if (outcome.solved?.pass.before !== pinned) return undefined;
    const inferred = new Map([...focus.bodies.keys()].map((path) => [path, hintsIn(outcome, path)]));
    if (![...inferred].every(([path, hints]) => this.staysWithinClusters(path, hints))) return undefined;
    return (path) => {
      const kept = (base.hints.get(path) ?? []).filter((hint) => !this.isOpen(path, hint));
      return [...kept.map((hint) => this.moved(path, hint)), ...(inferred.get(path) ?? [])].sort(
        (a, b) => a.offset - b.offset,
      );
    };
  }

  private editsIn(path: string): readonly BodyEdit[] {
    return this.revisions.get(path)?.edits ?? [];
  }

  private isEdited(path: string, { start }: Pick<Span, "start">): boolean {
    return this.editsIn(path).some((edit) => edit.start <= start && start <= edit.end);
  }

  /** Whether a hint of the baseline is inferred again. One from a later pass has no fix here, and is found by its site's offset. */
  private isOpen(path: string, { fix, span }: Hint): boolean {
    return this.reopened.has(fix) || this.isEdited(path, span) || (this.starts.get(path)?.has(span.start) ?? false);
  }

  private moved(path: string, hint: Hint): Hint {
    const move = (offset: number): number => offsetAfter(this.editsIn(path), offset);
    return { ...hint, offset: move(hint.offset), span: { start: move(hint.span.start), end: move(hint.span.end) } };
  }

  /** The edited blocks in the present text. */
  private blocksIn(path: string): Span[] {
    const edits = this.editsIn(path);
    return edits.map(({ start, text }) => ({
      start: offsetAfter(edits, start),
      end: offsetAfter(edits, start) + text.length,
    }));
  }

  private focus(): Focus {
    const byPath = groupBy(this.bodies, ({ path }) => path);
    const paths = distinct([...byPath.keys(), ...this.revisions.keys()]).sort();
    const moved = (path: string, starts: Set<number>): Set<number> =>
      new Set(
        [...starts]
          .filter((start) => !this.isEdited(path, { start }))
          .map((start) => offsetAfter(this.editsIn(path), start)),
      );
    const starts = new Map([...this.starts].map(([path, own]) => [path, moved(path, own)]));
    return {
      bodies: new Map(paths.map((path) => [path, this.presentIndices(path, byPath.get(path) ?? [])])),
      opens: (path, offset) =>
        (starts.get(path)?.has(offset) ?? false) ||
        this.blocksIn(path).some(({ start, end }) => start <= offset && offset <= end),
      unknownUses: this.base.unknownUses.copy(),
      readers: this.base.readers,
    };
  }

  /** Where some of the baseline's bodies are among those of the present file, and where the added methods are. */
  private presentIndices(path: string, keys: readonly BodyKey[]): Set<number> {
    const revision = this.revisions.get(path);
    if (!revision?.added.length) return new Set(keys.map(({ index }) => index));
    const nodes = bodyNodesOf(revision.unit);
    const added = revision.added.map((node) => nodes.indexOf(node));
    const kept = [...nodes.keys()].filter((index) => !added.includes(index));
    return new Set([...keys.map(({ index }) => kept[index]), ...added]);
  }

  /** The present sources with the baseline's other fixes made. Only the files with bodies to infer differ from its own. */
  private pinned(paths: readonly string[]): Snapshot {
    const { original, typed, fixes } = this.base;
    const files = paths.flatMap((path): SnapshotFile[] => {
      const all = fixes.get(path) ?? [];
      const kept = all.filter((fix) => !this.reopened.has(fix) && !this.isEdited(path, fix.span));
      const revision = this.revisions.get(path);
      if (revision === undefined && kept.length === all.length) return [];
      const old = original.files.get(path)!;
      const move = (offset: number): number => offsetAfter(this.editsIn(path), offset);
      // An import that the old text no longer needed may serve the new one.
      const edits = editsOf(
        old.parsed.unit!,
        kept.map((fix) => ({ ...fix, releases: [] })),
      ).map(({ start, end, text }) => ({ start: move(start), end: move(end), text }));
      const source = revision?.unit.file ?? old.original;
      const present = { path, text: applyEdits(source.text, edits) };
      return [{ original: source, edits, present, parsed: parseSafely(present, "deferred") }];
    });
    return typed.withFiles(files);
  }

  /**
   * In untyped code, a changed type makes calls resolve to other methods, and so reaches beyond its cluster. Raw types
   * cannot, as the code must keep its meaning.
   */
  private staysWithinClusters(path: string, inferred: readonly Hint[]): boolean {
    if (!lacksTypes(this.base.original.unitAt(path)!)) return true;
    const blocks = this.blocksIn(path);
    const before = (this.base.hints.get(path) ?? []).filter(
      (hint) => this.isOpen(path, hint) && !this.isEdited(path, hint.span),
    );
    const after = inferred.filter(({ offset }) => !blocks.some(({ start, end }) => start <= offset && offset <= end));
    const textOf = (hints: readonly Hint[]): string => hints.map(({ offset, text }) => offset + text).join("\n");
    return textOf(before.map((hint) => this.moved(path, hint))) === textOf(after);
  }
}

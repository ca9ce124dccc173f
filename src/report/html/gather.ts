// Gathers the page's data from a result. Each alternative becomes its difference from the edits that the run makes.

import type { Alternative, Choice, Explanation, FileEdits, Result, SignatureChange } from "../../engine/contract.ts";
import type { Note } from "../../source/diagnostic.ts";
import type { Edit } from "../../source/edit.ts";
import { positionAt, type Place, type SourceFile } from "../../source/source-file.ts";
import { append, distinct, groupBy } from "../../util/collections.ts";
import { hashOfChanged } from "../checksum.ts";
import { editsWithout, touches } from "../edits.ts";
import { importEdits } from "../import-edits.ts";
import { printable } from "../printable.ts";
import { Review, type WholeChange } from "../review.ts";
import { pickFlags } from "../style.ts";
import type * as Page from "./page-data.ts";

/** The rest of a long chain of uses is for `explain`. */
const MAX_STEPS = 8;

/**
 * Each likely typing costs a pass over all the sites that are left. The number of choices that get a preview, times the number
 * of those sites, stays below this.
 */
const LIKELY_BUDGET = 200;

export function pageDataOf(result: Result, options: Page.PageOptions): Page.PageData {
  return new Gatherer(result).gather(options);
}

class Gatherer {
  private readonly review: Review;
  private readonly indices: ReadonlyMap<WholeChange, number>;
  private readonly changes: Page.PageChange[];
  private readonly files: Page.PageFile[] = [];
  private readonly fileIndices = new Map<string, number>();
  private readonly taken: ReadonlyMap<string, readonly Edit[]>;
  private readonly reasons: Page.PageMessage[] = [];
  private readonly reasonIndices = new Map<string, number>();
  private readonly groupsByChoice = new Map<string, string[]>();

  constructor(private readonly result: Result) {
    this.review = new Review(result);
    const { changes } = this.review;
    this.indices = new Map(changes.map((change, index) => [change, index]));
    this.changes = changes.map(({ id, needs }) => ({ id, files: [], needs: this.indicesOf(needs) }));
    this.taken = new Map(result.files.map(({ source, edits }) => [source.path, edits]));
    for (const { id, choices } of changes.flatMap(({ parts }) => parts))
      for (const choice of choices) append(this.groupsByChoice, choice, id);
  }

  gather({ flags, paths, solutions }: Page.PageOptions): Page.PageData {
    const { result, files, changes, reasons } = this;
    for (const { source, edits, output } of result.files) {
      if (edits.length === 0) continue;
      const reasonFor = this.reasonsIn(source);
      const own = pageEdits({ source, edits }, (edit) => {
        const owner = this.review.ownerOf(edit);
        return { change: owner && this.indices.get(owner), reason: reasonFor(edit) };
      });
      const index = this.indexOf(source, own, hashOfChanged(source.text, output));
      for (const change of new Set(own.flatMap(({ change }) => change ?? []))) changes[change].files.push(index);
    }

    let previews = Math.floor(LIKELY_BUDGET / Math.max(1, result.stats.sitesLeft));
    const choices = result.choices.map((choice, index) => {
      const isShown = choice.likely === undefined || solutions === true || solutions === choice.id || previews-- > 0;
      return this.choiceOf(choice, index, isShown ? result.alternatives(choice.id) : []);
    });

    const remark = (kind: Page.PageRemark["kind"], place: Place, message: string, notes: readonly Note[]): void => {
      const entry = { kind, line: lineOf(place), message: printable(message), notes: notes.map(pageNote) };
      files[this.indexOf(place.file)].remarks.push(entry);
    };
    for (const { place, severity, message, notes = [], help } of result.diagnostics)
      remark(severity, place, message, help === undefined ? notes : [...notes, { message: help }]);
    for (const { place, message, notes = [], next } of result.skipped)
      remark("left", place, message, next === undefined ? notes : [...notes, { message: `\`${next}\` may open it` }]);

    const signatures = result.signatures().map((each) => this.signatureOf(each));
    return { flags, paths, files, changes, choices, signatures, reasons };
  }

  private indicesOf(changes: Iterable<WholeChange>): number[] {
    return distinct(changes).map((change) => this.indices.get(change)!);
  }

  /** Adds the file, unless the page has it. */
  private indexOf({ path, text }: SourceFile, edits: readonly Page.PageEdit[] = [], hash = 0): number {
    if (!this.fileIndices.has(path))
      this.fileIndices.set(path, this.files.push({ path, text, edits, hash, choices: [], remarks: [] }) - 1);
    return this.fileIndices.get(path)!;
  }

  private reasonIndex(reason: Page.PageMessage): number {
    const key = JSON.stringify(reason);
    if (!this.reasonIndices.has(key)) this.reasonIndices.set(key, this.reasons.push(reason) - 1);
    return this.reasonIndices.get(key)!;
  }

  /** An edit takes the reason of the nearest site on its line. Removed text takes only that of a site that it touches. */
  private reasonsIn(source: SourceFile): (edit: Edit) => number | undefined {
    const byLine = groupBy(this.result.explanations(source.path), ({ place }) => lineOf(place));
    return (edit) => {
      const distance = ({ place }: Explanation): number => Math.max(0, place.start - edit.end, edit.start - place.end);
      const onLine = byLine.get(positionAt(source, edit.start).line) ?? [];
      const nearest = onLine.toSorted((a, b) => distance(a) - distance(b)).at(0);
      if (nearest === undefined || (edit.text === "" && !touches(edit, nearest.place))) return undefined;
      const notes = nearest.steps.slice(0, MAX_STEPS).map(pageNote);
      if (nearest.steps.length > MAX_STEPS)
        notes.push({
          message: `\`typeinsert explain ${printable(source.path)}:${lineOf(nearest.place)}\` has the rest`,
        });
      return this.reasonIndex({ message: printable(nearest.summary), notes });
    };
  }

  private choiceOf({ id, place, likely }: Choice, index: number, all: readonly Alternative[]): Page.PageChoice {
    const alternatives = all.map((alternative) => this.alternativeOf(id, alternative));
    const lines = new Map([[this.indexOf(place.file), lineOf(place)]]);
    for (const { file, add, drop } of alternatives.flatMap(({ differences }) => differences)) {
      const first = add.find(({ isImport }) => !isImport) ?? drop.at(-1);
      if (first !== undefined && !lines.has(file)) lines.set(file, positionAt(this.files[file], first.start).line);
    }
    for (const [file, line] of lines) this.files[file].choices.push({ choice: index, line });
    return { id, alternatives, likely };
  }

  private alternativeOf(id: string, { written, reason, taken, picks, files }: Alternative): Page.PageAlternative {
    const { review } = this;
    const groups = [...(this.groupsByChoice.get(id) ?? [])];
    const needs: WholeChange[] = [];
    const why = this.reasonIndex({ message: `You picked \`${written}\` for \`${id}\`.`, notes: [{ message: reason }] });
    const differences = files.flatMap((version): Page.Difference | [] => {
      const { path } = version.source;
      const file = this.indexOf(version.source);
      const edits = pageEdits(version, () => ({ reason: why }));
      const [add, drop] = [editsWithout(edits, this.files[file].edits), editsWithout(this.files[file].edits, edits)];
      for (const edit of editsWithout(this.taken.get(path) ?? [], version.edits))
        groups.push(...(review.partOf(edit) ? [review.partOf(edit)!.id] : []));
      for (const edit of add.filter(({ isImport }) => !isImport)) needs.push(...review.around(path, edit));
      return add.length + drop.length === 0 ? [] : { file, add, drop };
    });
    return {
      ...{ written, reason, taken, differences },
      flag: pickFlags(picks),
      needs: this.indicesOf([...needs, ...groups.map((group) => review.find(group)!)]),
      groups: distinct(groups),
    };
  }

  private signatureOf({ place, evidence, ...texts }: SignatureChange): Page.PageSignature {
    const found = this.review.headerAt(place);
    const { start, end } = found?.span ?? place;
    return {
      ...texts,
      file: this.indexOf(place.file),
      line: lineOf(place),
      header: { start, end },
      change: found && this.indices.get(found.change),
      evidence: evidence.map(pageNote),
    };
  }
}

function lineOf({ file, start }: Place): number {
  return positionAt(file, start).line;
}

function pageNote({ message, place }: Note): Page.PageNote {
  return { message: printable(message), path: place?.file.path, line: place && lineOf(place) };
}

/** Makes the insertions at one offset a single edit, so that sorting by span restores the order of any mix. */
function pageEdits(
  { source, edits }: FileEdits,
  about: (edit: Edit) => Omit<Page.PageEdit, keyof Edit>,
): Page.PageEdit[] {
  const imports = importEdits(source.text, edits);
  const joined: Page.PageEdit[] = [];
  for (const edit of edits) {
    const isImport = imports.has(edit) || undefined;
    const last = joined.at(-1);
    const before = last?.start === edit.end && last.isImport === isImport ? joined.pop() : undefined;
    const { start, end } = edit;
    joined.push({ start, end, text: (before?.text ?? "") + edit.text, ...(isImport ? { isImport } : about(edit)) });
  }
  return joined;
}

// A review's answers, and the command that repeats them. It touches no DOM.
// Invariant: the answers are a combination whose text is known. An answer that would leave it takes back the earlier ones in its way.

import { groupBy, reach } from "../../../util/collections.ts";
import { checksumOf, hashOfChanged } from "../../checksum.ts";
import { touches } from "../../edits.ts";
import { count, shellWord } from "../../style.ts";
import type { Difference, PageAlternative, PageChoice, PageData, PageEdit } from "../page-data.ts";
import { composeEdits, textAfter } from "./compose.ts";

/** As it is kept between two visits. */
interface Saved {
  readonly rejected: readonly number[];
  readonly picks: readonly (readonly [choice: number, alternative: number])[];
}

export class Answers {
  readonly rejected = new Set<number>();
  /** Only the choices that are switched away from what the run took. */
  readonly picks = new Map<PageChoice, PageAlternative>();
  private readonly neededBy: Map<number, { readonly change: number }[]>;

  constructor(private readonly data: PageData) {
    const pairs = data.changes.flatMap(({ needs }, change) => needs.map((need) => ({ need, change })));
    this.neededBy = groupBy(pairs, ({ need }) => need);
  }

  /** This and the other answers return a sentence on what else they have changed, or none. */
  reject(changes: readonly number[]): string {
    const all = reach(changes, (need) => (this.neededBy.get(need) ?? []).map(({ change }) => change));
    const others = [...all].filter((change) => !changes.includes(change) && !this.rejected.has(change)).length;
    for (const change of all) this.rejected.add(change);
    const lost = this.switchBack(({ needs }) => needs.some((change) => all.has(change)));
    return [
      others > 0 ? `Also rejected ${count(others, "change")} that followed from it.` : "",
      lost && `Switched ${lost} back, as that pick needs this change.`,
    ]
      .join(" ")
      .trim();
  }

  accept(changes: readonly number[], asked: readonly number[] = changes): string {
    const all = [...reach(changes, (change) => this.data.changes[change].needs)];
    const others = all.filter((change) => this.rejected.delete(change) && !asked.includes(change)).length;
    return others > 0 ? `Accepted again ${count(others, "change")} that it needs.` : "";
  }

  pick(choice: PageChoice, alternative: PageAlternative): string {
    this.picks.delete(choice);
    if (alternative.taken) return "";
    const lost = this.switchBack((other) => affectEachOther(alternative, other));
    this.picks.set(choice, alternative);
    const advice = "To have both, run the command with `--format html` in place of `--write`, and pick in that page.";
    return [
      this.accept(alternative.needs, []),
      lost && `Switched ${lost} back, as the two affect each other. ${advice}`,
    ]
      .join(" ")
      .trim();
  }

  private switchBack(test: (alternative: PageAlternative) => boolean): string {
    const choices = [...this.picks].flatMap(([choice, alternative]) => (test(alternative) ? choice : []));
    for (const choice of choices) this.picks.delete(choice);
    return choices.map(({ id }) => `\`${id}\``).join(", ");
  }

  /** What the picks change in a file. */
  differencesIn(file: number): Difference[] {
    return [...this.picks.values()].flatMap(({ differences }) => differences.filter((each) => each.file === file));
  }

  editsOf(file: number): PageEdit[] {
    return composeEdits(this.data.files[file], this.rejected, this.differencesIn(file));
  }

  command(): string {
    const { flags, paths, files, changes, choices } = this.data;
    const answered = new Set([
      ...[...this.rejected].flatMap((change) => changes[change].files),
      ...[...this.picks.values()].flatMap(({ differences }) => differences.map(({ file }) => file)),
    ]);
    const hashes = files.map(({ text, hash }, file) =>
      answered.has(file) ? hashOfChanged(text, textAfter(text, this.editsOf(file))) : hash,
    );
    return [
      "typeinsert",
      ...flags.map(shellWord),
      ...choices.flatMap((choice) => this.picks.get(choice)?.flag ?? []),
      ...changes.flatMap(({ id }, change) => (this.rejected.has(change) ? `--reject ${shellWord(id)}` : [])),
      `--expect ${checksumOf(hashes)}`,
      ...(paths.some((path) => path.startsWith("-")) ? ["--"] : []),
      ...paths.map(shellWord),
    ].join(" ");
  }

  save(): Saved {
    const { choices } = this.data;
    return {
      rejected: [...this.rejected],
      picks: [...this.picks].map(([choice, picked]) => [choices.indexOf(choice), choice.alternatives.indexOf(picked)]),
    };
  }

  restore({ rejected, picks }: Saved = { rejected: [], picks: [] }): void {
    const { choices } = this.data;
    this.rejected.clear();
    this.picks.clear();
    for (const change of rejected) this.rejected.add(change);
    for (const [choice, picked] of picks) this.picks.set(choices[choice], choices[choice].alternatives[picked]);
  }
}

function affectEachOther(a: PageAlternative, b: PageAlternative): boolean {
  const codeOf = ({ add, drop }: Difference): PageEdit[] =>
    [...add, ...drop].filter((edit: PageEdit) => !edit.isImport);
  const rewriteTheSame = (ours: Difference, theirs: Difference): boolean =>
    ours.file === theirs.file && codeOf(ours).some((edit) => codeOf(theirs).some((other) => touches(edit, other)));
  return (
    a.groups.some((group) => b.groups.includes(group)) ||
    a.differences.some((ours) => b.differences.some((theirs) => rewriteTheSame(ours, theirs)))
  );
}

// Finds the second alternative of many choices in one run, which takes another candidate for all of them at once.
//
//     twice(x) { return x + x; }     half(y) { return y / 2; }     both are tried as `long`
//
// Sites that change belong together if one body mentions both. Where such a set holds a single choice, it is that choice's
// alternative: the bodies that use it have seen no other change, and have passed the second check.

import type { Site } from "../../infer/index.ts";
import { applyEdits } from "../../rewrite/edits.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { FileResult } from "../contract.ts";
import { editsByPath } from "../pass.ts";
import type { Written } from "../passes/writing.ts";
import { keyOf, type Trial } from "./trial.ts";

export class JointTrial {
  private readonly sets = new DisjointSets<unknown>();
  private readonly choices = new Map<unknown, number>();
  private readonly failing = new Set<unknown>();

  /** `open` has the site of each choice, by its ID. */
  constructor(
    private readonly base: Trial,
    readonly trial: Trial,
    private readonly open: ReadonlyMap<string, Site>,
  ) {
    const [before, after] = [base.sites, trial.sites];
    const isChanged = (key: string): boolean =>
      before.has(key) !== after.has(key) || before.get(key)!.type !== after.get(key)!.type;
    const changed = new Set([...before.keys(), ...after.keys()].filter(isChanged));
    for (const { sites, written = [] } of [base, trial]) {
      for (const key of changed) for (const body of sites.get(key)?.readers ?? []) this.sets.union(key, body);
      for (const keys of written.map((each) => each.sites.map(keyOf))) {
        if (keys.some((key) => changed.has(key))) for (const key of keys) this.sets.union(keys[0], key);
      }
    }
    for (const key of changed)
      if (after.has(key) && after.get(key)!.type === undefined) this.failing.add(this.sets.find(key));
    for (const site of open.values()) {
      const set = this.sets.find(keyOf(site));
      this.choices.set(set, (this.choices.get(set) ?? 0) + 1);
    }
  }

  /** The files that a choice's candidate changes, or that it fails. Absent if it takes a run of its own to tell. */
  filesFor(id: string): FileResult[] | "fails" | undefined {
    const set = this.sets.find(keyOf(this.open.get(id)!));
    const [before, after] = [this.base.written, this.trial.written];
    if (before === undefined || after === undefined || this.choices.get(set) !== 1) return undefined;
    if (this.failing.has(set)) return "fails";
    const isOwn = ({ sites }: Written): boolean => sites.length > 0 && this.sets.find(keyOf(sites[0])) === set;
    const [old, own] = [before.filter(isOwn), after.filter(isOwn)];
    const units = new Set([...old, ...own].map(({ fix }) => fix.unit));
    const kept = before.filter((each) => units.has(each.fix.unit) && !old.includes(each));
    const edits = editsByPath([...kept, ...own].map(({ fix }) => fix));
    return [...units].map(({ file }) => {
      const all = edits.get(file.path) ?? [];
      return { source: file, edits: all, output: applyEdits(file.text, all) };
    });
  }
}

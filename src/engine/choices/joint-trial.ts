// One run that takes another candidate for every open choice at once, told apart again by choice. Sites that change
// belong together if one body mentions both. A set of them with a single choice in it is that choice's alternative: the
// bodies that see it have seen no other change, and have passed the second check.

import type { Site } from "../../infer/index.ts";
import { applyEdits } from "../../rewrite/edits.ts";
import { describe } from "../../types/describe.ts";
import { mentions } from "../../types/substitute.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { FileResult } from "../contract.ts";
import { editsByPath } from "../pass.ts";
import type { Outcome, Solved } from "../pipeline.ts";
import type { Written } from "../writing.ts";

const LEFT = "left";

function keyOf({ unit, span, declaration }: Site): string {
  return `${unit.file.path}:${span.start}:${declaration?.nameStart}`;
}

function typesOf({ types }: Solved): Map<string, string> {
  const textOf = (site: Site): string => {
    const type = types.typeOf(site);
    let packages = "";
    mentions(type, (part) => part.kind === "class" && (packages += part.symbol.qualifiedName) === "");
    return describe(type) + packages;
  };
  return new Map(types.sites.map((site) => [keyOf(site), types.isOpen(site) ? textOf(site) : LEFT]));
}

export class JointTrial {
  readonly outcome: Outcome;
  private readonly base: Solved;
  private readonly sets = new DisjointSets<unknown>();
  private readonly choices = new Map<unknown, number>();
  private readonly failing = new Set<unknown>();
  private readonly isSeparable: boolean;

  constructor(base: Outcome, outcome: Outcome) {
    this.base = base.solved!;
    this.outcome = outcome;
    const runs = [base, outcome];
    // What a later pass writes, or what has no site, cannot be put down to a choice.
    this.isSeparable = runs.every(
      ({ passes, solved }) => passes.length === 1 && passes[0].fixes.length === solved!.pass.written.length,
    );
    const [before, after] = runs.map(({ solved }) => typesOf(solved!));
    const changed = new Set([...before.keys(), ...after.keys()].filter((key) => before.get(key) !== after.get(key)));
    for (const { pass, types } of runs.map(({ solved }) => solved!)) {
      for (const site of types.sites.filter((each) => changed.has(keyOf(each)))) {
        for (const { body } of types.readersOf(site)) this.sets.union(keyOf(site), body.node);
      }
      for (const { sites } of pass.written) {
        const keys = sites.map(keyOf);
        if (keys.some((key) => changed.has(key))) for (const key of keys) this.sets.union(keys[0], key);
      }
    }
    for (const key of changed) if (after.get(key) === LEFT) this.failing.add(this.sets.find(key));
    for (const site of this.base.choices.open.values()) {
      const set = this.sets.find(keyOf(site));
      this.choices.set(set, (this.choices.get(set) ?? 0) + 1);
    }
  }

  /** The files that a choice's candidate changes, or that it fails. Absent if it takes a run of its own to tell. */
  filesFor(id: string): FileResult[] | "fails" | undefined {
    const set = this.sets.find(keyOf(this.base.choices.open.get(id)!));
    if (!this.isSeparable || this.choices.get(set) !== 1) return undefined;
    if (this.failing.has(set)) return "fails";
    const isOwn = ({ sites }: Written): boolean => this.sets.find(keyOf(sites[0])) === set;
    const [old, own] = [this.base, this.outcome.solved!].map(({ pass }) => pass.written.filter(isOwn));
    const units = new Set([...old, ...own].map(({ fix }) => fix.unit));
    const kept = this.base.pass.written.filter((each) => units.has(each.fix.unit) && !old.includes(each));
    const edits = editsByPath([...kept, ...own].map(({ fix }) => fix));
    return [...units].map(({ file }) => {
      const all = edits.get(file.path) ?? [];
      return { source: file, edits: all, output: applyEdits(file.text, all) };
    });
  }
}

// What a run with some candidates taken has come to, as data that stays good when its pass goes on to other work.

import type { Site } from "../../infer/index.ts";
import { describe } from "../../types/describe.ts";
import { mentions } from "../../types/substitute.ts";
import type { Outcome } from "../passes/pipeline.ts";
import { DECLINED } from "../passes/skipped.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Written } from "../passes/writing.ts";

export interface Trial {
  readonly after: Snapshot;
  /** How many errors it has, and sites that it leaves though the user wants them. */
  readonly faults: number;
  /** Absent if a later pass has written something, or a fix has no site. That cannot be put down to a choice. */
  readonly written: readonly Written[] | undefined;
  /** By `keyOf`, each site's type in words, unless it is left, and the bodies in which that matters. */
  readonly sites: ReadonlyMap<string, { readonly type: string | undefined; readonly readers: readonly object[] }>;
  /** For the declarations that were asked for, their types or signatures. */
  readonly declarations: ReadonlyMap<string, string>;
}

/** The same for a site in every run. */
export function keyOf({ unit, span, declaration }: Site): string {
  return `${unit.file.path}:${span.start}:${declaration?.nameStart}`;
}

export function faultsOf({ diagnostics, skipped }: Pick<Outcome, "diagnostics" | "skipped">): number {
  const left = skipped.filter(({ reason }) => reason !== DECLINED.reason);
  return diagnostics.filter(({ severity }) => severity === "error").length + left.length;
}

/** `withSites` is for a trial that is to be told apart by choice. */
export function trialOf(outcome: Outcome, ids: Iterable<string>, withSites: boolean): Trial {
  const { pass, choices, types } = outcome.solved!;
  const { passes, after } = outcome;
  const textOf = (site: Site): string => {
    const type = types.typeOf(site);
    let packages = "";
    mentions(type, (part) => part.kind === "class" && (packages += part.symbol.qualifiedName) === "");
    return describe(type) + packages;
  };
  const sites = (withSites ? types.sites : []).map((site) => {
    const readers = [...types.readersOf(site)].map(({ body }) => body.node);
    return [keyOf(site), { type: types.isOpen(site) ? textOf(site) : undefined, readers }] as const;
  });
  const known = [...ids].filter((id) => choices.declarations.has(id));
  return {
    after,
    faults: faultsOf(outcome),
    written: passes.length === 1 && passes[0].fixes.length === pass.written.length ? pass.written : undefined,
    sites: new Map(sites),
    declarations: new Map(known.map((id) => [id, choices.written(choices.find(id), types)])),
  };
}

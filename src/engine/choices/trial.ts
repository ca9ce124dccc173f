// The result of a run that takes some other candidates. It is plain data, so it stays valid after the pass has undone them.

import type { Site } from "../../infer/index.ts";
import { describe } from "../../types/describe.ts";
import { mentions } from "../../types/substitute.ts";
import type { Outcome } from "../passes/pipeline.ts";
import { DECLINED } from "../passes/skipped.ts";
import type { Written } from "../passes/writing.ts";
import type { Snapshot } from "../snapshot.ts";

export interface Trial {
  readonly after: Snapshot;
  /** How many errors it has, and sites that it leaves though the user wants them. */
  readonly faults: number;
  /** The fixes. Absent if some cannot be traced to a choice, as they are of a later pass or have no site. */
  readonly written: readonly Written[] | undefined;
  /** By `keyOf`, each site's type in words, unless it is left, and the bodies in which that matters. */
  readonly sites: ReadonlyMap<string, { readonly type: string | undefined; readonly readers: readonly object[] }>;
  /** For the declarations that were asked for, their types or signatures. */
  readonly declarations: ReadonlyMap<string, string>;
}

/** A key that a site has in every run on the same text. */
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

// What a draft needs to know of the last whole run. It holds trees and plain data, and none of that run's symbols.

import { bodiesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import { type Links, type Site, withLinks } from "../../infer/index.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Node } from "../../syntax/tree.ts";
import { append, groupBy } from "../../util/collections.ts";
import type { UnknownUses } from "../left-sites/unknown-uses.ts";
import type { Settings } from "../pass.ts";
import type { Solved } from "../passes/pipeline.ts";
import type { Analysis } from "../run.ts";
import type { SignatureReaders } from "../signature-readers/signature-readers.ts";
import type { Snapshot } from "../snapshot.ts";
import { type Hint, hintsIn } from "./hints.ts";

/**
 * In untyped code, a few much-used methods link half of a program. Such a cluster is split into its sites: a draft then
 * infers only those that an edited body uses, and gives up if any of them gets another type.
 */
const MAX_CLUSTER_BODIES = 100;

/** A body, by its file and its index among the file's bodies. */
export interface BodyKey {
  readonly path: string;
  readonly index: number;
}

/** Sites that a chain of constraints joins, so that the type of one may decide that of another. */
export interface Cluster {
  readonly sites: { readonly path: string; readonly start: number }[];
  /** The bodies in which they matter. */
  readonly bodies: Set<BodyKey>;
  readonly fixes: Set<Fix>;
}

export interface Baseline {
  readonly original: Snapshot;
  /** The sources after the first pass, and that pass's fixes by path. */
  readonly typed: Snapshot;
  readonly fixes: ReadonlyMap<string, readonly Fix[]>;
  readonly hints: ReadonlyMap<string, readonly Hint[]>;
  readonly settings: Settings;
  readonly unknownUses: UnknownUses;
  readonly readers: SignatureReaders;
  readonly keys: ReadonlyMap<Node, BodyKey>;
  readonly clustersByBody: ReadonlyMap<BodyKey, ReadonlySet<Cluster>>;
  /** By the name of a field, or of the method or constructor that has a site in its signature. */
  readonly clustersByName: ReadonlyMap<string, readonly Cluster[]>;
}

/** Returns undefined for a run that no draft can start from, such as one with picks or with `parameterize`. */
export function baselineOf({ original, outcome, settings }: Analysis): Baseline | undefined {
  const { solved, passes } = outcome;
  const onlyInfers = settings.codemods.every((codemod) => "infer" in codemod && !codemod.infer.parameterizes);
  const hasPicks = Object.keys(settings.options.picks ?? {}).length > 0;
  if (solved?.pass.before !== original || !onlyInfers || hasPicks) return undefined;
  const { pass, types } = solved;
  const keys = new Map<Node, BodyKey>();
  for (const unit of original.units)
    bodiesOf(types.program, unit).forEach(({ node }, index) => keys.set(node, { path: unit.file.path, index }));

  const clusterOf = clustering(solved);
  const clusters = new Map<object, Cluster>();
  const clustersByBody = new Map<BodyKey, Set<Cluster>>();
  const clustersByName = new Map<string, Cluster[]>();
  for (const [root, sites] of groupBy(types.sites, clusterOf)) {
    const cluster: Cluster = { sites: [], bodies: new Set(), fixes: new Set() };
    clusters.set(root, cluster);
    for (const site of sites) {
      cluster.sites.push({ path: site.unit.file.path, start: site.span.start });
      const name = nameOf(site);
      if (name !== undefined) append(clustersByName, name, cluster);
      // The second check may have turned the site down for the sake of a body that inference has never seen.
      const reason = types.excluded.get(site);
      const faulty = reason && "body" in reason ? [reason.body as Body] : [];
      for (const { node } of [...[...types.readersOf(site)].map(({ body }) => body), ...faulty])
        if (keys.has(node)) cluster.bodies.add(keys.get(node)!);
    }
    for (const key of cluster.bodies) clustersByBody.set(key, (clustersByBody.get(key) ?? new Set()).add(cluster));
  }
  for (const { fix, sites } of pass.written) if (sites.length > 0) clusters.get(clusterOf(sites[0]))?.fixes.add(fix);

  const fixes = groupBy(passes[0].fixes, ({ unit }) => unit.file.path);
  const edited = [...outcome.after.files].filter(([, { edits }]) => edits.length > 0);
  const hints = new Map(edited.map(([path]) => [path, hintsIn(outcome, path)]));
  const { unknownUses, readers } = pass;
  return {
    original,
    typed: passes[0].after,
    fixes,
    hints,
    settings,
    unknownUses,
    readers,
    keys,
    clustersByBody,
    clustersByName,
  };
}

/** The links of the run, less those of a large cluster in untyped code. */
function clustering({ pass, types }: Solved): Links {
  // A site that is left loses its links, and a call that resolves late adds some. So those at the start count too.
  const written = pass.written.map(({ sites }) => sites);
  const linked = withLinks(types.groupSites(written), [...groupBy(types.sites, pass.firstLinks!).values()]);
  const isSplit = (sites: readonly Site[]): boolean =>
    sites.every(({ input }) => input === "untyped") &&
    new Set(sites.flatMap((site) => [...types.readersOf(site)])).size > MAX_CLUSTER_BODIES;
  const whole = [...groupBy(types.sites, linked).values()].filter((sites) => !isSplit(sites));
  return withLinks((site) => site, [...written, ...whole]);
}

function nameOf({ position, method, declaration, owner }: Site): string | undefined {
  if (method !== undefined) return method.form === "method" ? method.name : owner.name;
  return position === "field" ? declaration?.name : undefined;
}

// What a pass leaves for the next one. Once `List<String> names` is written, `List copy = names` may have a type that it had not.
// Sites that none of the pass's fixes can reach would be left again for the same reasons, so the next pass keeps that result.

import { bodyNodesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { InferredTypes, Site, SolvedBody } from "../../infer/index.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { isRaw } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import { cached, distinct, groupBy } from "../../util/collections.ts";
import { DisjointSets } from "../../util/disjoint-sets.ts";
import type { BodyIndices } from "../pass.ts";
import type { InferencePass } from "./inference-pass.ts";
import { DECLINED } from "./skipped.ts";

/** Raw sites that a pass has left, with all the bodies that use them. No body is in two groups. */
export interface LeftGroup {
  readonly pass: InferencePass;
  readonly sites: readonly Site[];
  readonly bodies: readonly SolvedBody[];
}

const GROUPS = new WeakMap<InferredTypes, readonly LeftGroup[]>();

/** Each alternative that goes on from a pass gets the same groups. */
export function groupsLeftBy(pass: InferencePass): readonly LeftGroup[] {
  return cached(GROUPS, pass.types, () => findGroups(pass));
}

function findGroups(pass: InferencePass): LeftGroup[] {
  const { types } = pass;
  const left = sitesLeft(pass);
  if (pass.selection.changesClasses) return [{ pass, sites: left, bodies: types.bodies }];
  const sets = new DisjointSets<Site | SolvedBody>();
  const linked = pass.inference.withSolvedLinks(pass.firstLinks!);
  for (const site of left) for (const each of [linked(site), ...types.readersOf(site)]) sets.union(site, each);
  const readers = distinct(left.flatMap((site) => [...types.readersOf(site)]));
  // A pass that takes one body of a file takes its class headers too, and so opens their sites.
  for (const inFile of groupBy(readers, ({ body }) => body.unit).values())
    if (inFile.some(({ body }) => body.node.kind === "class")) for (const each of inFile) sets.union(inFile[0], each);
  const bodies = groupBy(readers, (each) => sets.find(each));
  return [...groupBy(left, (site) => sets.find(site))].map(([root, sites]) => ({
    pass,
    sites,
    bodies: bodies.get(root) ?? [],
  }));
}

/** The raw types that are left, and those that were written among type arguments. */
function sitesLeft({ types, written: fixes }: InferencePass): Site[] {
  const namesRawType = (site: Site): boolean => site.input === "valid-java" && mentions(types.typeOf(site), isRaw);
  const written = fixes.flatMap(({ sites }) => sites).filter(namesRawType);
  const excluded = [...types.excluded].flatMap(([site, reason]) => (reason === DECLINED ? [] : site));
  return [...excluded, ...written].filter(({ opens }) => opens === "arguments");
}

/** Returns a test for whether the fixes that a pass has written or tried may change the outcome for a group. */
export function reachedBy(pass: InferencePass): (group: LeftGroup) => boolean {
  const reached = new Set([...pass.reachedBodies].map(keyOf));
  // If `<E> void pad(List<E> list)` seemed to put in what is no `E`, a fix may have typed the raw code that did so.
  return (group) =>
    group.pass.selection.changesClasses ||
    group.bodies.length === 0 ||
    group.bodies.some(({ body }) => reached.has(keyOf(body)) || group.pass.inference.distrustsCallee(body));
}

/** The bodies of the groups, and the class headers of their files. */
export function bodiesOfGroups(groups: readonly LeftGroup[]): BodyIndices {
  const bodies = groups.flatMap((group) => group.bodies.map(({ body }) => body));
  const byPath = [...groupBy(bodies, ({ unit }) => unit.file.path)].sort(([a], [b]) => (a < b ? -1 : 1));
  return new Map(
    byPath.map(([path, own]) => {
      const headers = [...indicesIn(own[0].unit)].flatMap(([node, index]) => (node.kind === "class" ? index : []));
      return [path, new Set([...headers, ...own.map(({ unit, node }) => indicesIn(unit).get(node)!)])];
    }),
  );
}

/** The same for a body in every pass, as inference adds no member. */
function keyOf({ unit, node }: Body): string {
  return `${unit.file.path}:${indicesIn(unit).get(node)}`;
}

const INDICES = new WeakMap<CompilationUnit, ReadonlyMap<Body["node"], number>>();

function indicesIn(unit: CompilationUnit): ReadonlyMap<Body["node"], number> {
  return cached(INDICES, unit, () => new Map(bodyNodesOf(unit).map((node, index) => [node, index])));
}

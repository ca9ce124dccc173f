// What a solving pass has to say about the sites and classes that it leaves as they were.

import { nameOfSite, placeOfSite } from "../solve/explain.ts";
import { canStayVar, type Reason } from "../solve/leavings.ts";
import type { Site } from "../solve/model/hole.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Place } from "../source/source-file.ts";
import type { ClassSymbol } from "../types/type.ts";
import type { Skipped } from "./contract.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Desk } from "./writing.ts";

export const DECLINED: Reason = { reason: "declined", message: "the change was declined" };

/** The declarations that are left without a type, and not by the user's wish. */
export function untypedSites({ retreat, editable }: Desk): Site[] {
  const isUntyped = (site: Site): boolean => site.opens === "type" && !canStayVar(site) && editable.has(site.unit);
  return [...retreat.left].flatMap(([site, reason]) => (reason !== DECLINED && isUntyped(site) ? [site] : []));
}

/** A declaration that keeps lacking its type is an error, unless one of the `known` errors already says why. */
export function untypedErrors(desk: Desk, known: readonly Diagnostic[]): Diagnostic[] {
  const { left } = desk.retreat;
  if (known.some(({ severity }) => severity === "error") || [...left.values()].includes(DECLINED)) return [];
  const untyped = untypedSites(desk);
  const causes = untyped.filter((site) => left.get(site)!.reason !== "unknown-type");
  if (causes.length > 0) return causes.map((site) => noTypeError(site, left.get(site)!.message));
  return untyped.slice(0, 1).map((site) => noTypeError(site, "no use says enough about it"));
}

export function noTypeError(site: Site, why: string, at?: Place): Diagnostic {
  return {
    code: "no-type",
    severity: "error",
    message: `no type was found for ${nameOfSite(site)}: ${why}`,
    place: at ?? placeOfSite(site),
    notes: at === undefined ? [] : [{ message: `${nameOfSite(site)} is declared here`, place: placeOfSite(site) }],
    help: "Write its type by hand.",
  };
}

/** An `Object` that stays one was never wrong, and is not listed. */
export function skippedSites({ retreat, owners }: Desk, snapshot: Snapshot): Skipped[] {
  return [...retreat.left]
    .filter(([{ opens, unit }]) => (opens === "type" || opens === "arguments") && snapshot.files.has(unit.file.path))
    .map(([site, { reason, message, next }]) => ({
      place: placeOfSite(site),
      codemod: owners.get(site)!.name,
      reason,
      message,
      ...(next && { next }),
    }));
}

/** For a class that `parameterize` was asked for by name. */
export function skippedClass({ name, origin }: ClassSymbol): Skipped {
  return {
    place: { file: origin!.unit.file, start: origin!.node.nameStart, end: origin!.node.nameEnd },
    codemod: "parameterize",
    reason: "no-evidence",
    message: `\`${name}\` gains no type parameter: it passes no \`Object\` through, or code that stays raw needs it as it is`,
  };
}

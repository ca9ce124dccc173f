// What an inference pass has to say about the sites that it leaves as they were.

import { canStayVar, type InferredTypes, nameOfSite, placeOfSite, type Reason, type Site } from "../../infer/index.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Place } from "../../source/source-file.ts";
import type { Skipped } from "../contract.ts";
import type { Snapshot } from "../snapshot.ts";
import type { PassState } from "./writing.ts";

export const DECLINED: Reason = { reason: "declined", message: "the change was declined" };

/** The declarations that are left without a type, and not by the user's wish. */
export function untypedSites({ editable }: PassState, types: InferredTypes): Site[] {
  const isUntyped = (site: Site): boolean => site.opens === "type" && !canStayVar(site) && editable.has(site.unit);
  return [...types.excluded].flatMap(([site, reason]) => (reason !== DECLINED && isUntyped(site) ? [site] : []));
}

/** A declaration that keeps lacking its type is an error, unless one of the `known` errors already says why. */
export function untypedErrors(pass: PassState, types: InferredTypes, known: readonly Diagnostic[]): Diagnostic[] {
  const left = types.excluded;
  if (known.some(({ severity }) => severity === "error") || [...left.values()].includes(DECLINED)) return [];
  const untyped = untypedSites(pass, types);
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

/** Lists the missing and raw types that are left. An `Object` that was not narrowed is valid as it is, and is not listed. */
export function skippedSites(
  { owners, options }: PassState,
  left: readonly (readonly [Site, Reason])[],
  snapshot: Snapshot,
): Skipped[] {
  return left
    .filter(([{ position, node }]) => position !== "constant" && node?.arguments === undefined)
    .filter(([{ opens, unit }]) => (opens === "type" || opens === "arguments") && snapshot.files.has(unit.file.path))
    .map(([site, why]) => {
      const { name, infer } = owners.get(site)!;
      const next = infer.advise?.(site, why, options);
      return {
        place: placeOfSite(site),
        codemod: name,
        reason: why.reason,
        message: why.message,
        ...(why.notes && { notes: why.notes }),
        ...(next && { next }),
      };
    });
}

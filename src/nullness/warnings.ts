// Says how null gets to a slot, and warns where a `null` in the code reaches a use that fails on it.

import type { Diagnostic, Note } from "../source/diagnostic.ts";
import type { Dereference } from "./bodies/frame.ts";
import { pathTo, Slot, type Flow, type Source } from "./model.ts";

const VERBS = { field: "is stored in", parameter: "is passed as", result: "is returned as", element: "is put in as" };

function noteOf({ from, to, place, kind }: Flow): Note[] {
  if (kind === "value") return [{ message: `it ${VERBS[to.kind]} ${to.name}`, place }];
  if (kind === "same" || !(from instanceof Slot)) return [];
  const message =
    to.kind === "result"
      ? `this override may return null, so ${to.name} may be null in the overridden method too`
      : `the overridden method takes null, so ${to.name} must too`;
  return [{ message, place }];
}

/** The steps from null's origin to a nullable slot. */
export function stepsTo(slot: Slot): Note[] {
  const path = pathTo(slot);
  const { message, place } = slot.origin!;
  const gap = path[0].from instanceof Slot ? [{ message: `it is handed on, and gets to ${path[0].from.name}` }] : [];
  return [{ message, place }, ...gap, ...path.flatMap(noteOf)];
}

/** Code that tests a field somewhere knows when it is null, which the analysis may not see. */
function carriesLiteral(source: Source): source is Slot {
  if (!(source instanceof Slot) || source.cause === undefined || source.isInjected) return false;
  const path = pathTo(source);
  return (
    path[0].from.kind === "literal" &&
    path.every(
      ({ to, kind }) =>
        kind !== "override" && to.kind !== "element" && (to.kind !== "field" || to.testedAt === undefined),
    )
  );
}

/** There is one warning for each slot or literal, as the first use shows what is wrong with all. */
export function dereferenceWarnings(dereferences: readonly Dereference[]): Diagnostic[] {
  const seen = new Set<Source>();
  return dereferences.flatMap(({ value, place, parameter }): Diagnostic[] => {
    const source = value.find(
      (each) => seen.size < seen.add(each).size && (each.kind === "literal" || carriesLiteral(each)),
    );
    if (source === undefined || source.kind === "unknown") return [];
    const steps = source instanceof Slot ? stepsTo(source) : [{ message: source.message, place: source.place }];
    const end = parameter?.rejectedAt && {
      message: `${parameter.name} must not be null here`,
      place: parameter.rejectedAt,
    };
    return [
      {
        code: "null-dereference",
        severity: "warning",
        message: end
          ? `null may be passed as ${parameter.name}, which fails on it`
          : "this may be null, and is used without a test",
        place,
        notes: end ? [...steps, end] : steps,
        help: "Test for null first, or keep null from getting here.",
      },
    ];
  });
}

// Says why a declaration is nullable, or why it is not.

import { namePlace } from "../../src/nullness/graph.ts";
import type { Slot } from "../../src/nullness/model.ts";
import { stepsTo } from "../../src/nullness/warnings.ts";
import type { Explanation } from "../../src/codemod-api/api.ts";

export function explanationOf(slot: Slot): Explanation[] {
  const { unit, declaration } = slot.site!;
  const place = namePlace(unit, declaration);
  const name = slot.name[0].toUpperCase() + slot.name.slice(1);
  if (slot.cause !== undefined) return [{ place, summary: `${name} may be null.`, steps: stepsTo(slot) }];
  if (slot.kind === "element") return [];
  const failure = slot.rejectedAt ?? slot.dereferencedAt;
  const why = slot.declared
    ? "it is annotated so"
    : slot.rejectedAt
      ? "the method fails if it is null"
      : "nothing shows that it may be null";
  const steps = failure === undefined ? [] : [{ message: "null would fail here", place: failure }];
  return [{ place, summary: `${name} is not nullable: ${why}.`, steps }];
}

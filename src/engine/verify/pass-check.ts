// The second check of one inference pass, over all its attempts at writing. An attempt mostly repeats the one before, so only
// the bodies that a new or withdrawn fix reaches are checked again, and those that had a fault.

import type { Body } from "../../check/facts.ts";
import type { CodemodOptions } from "../../codemod-api/api.ts";
import type { Fault, InferredTypes } from "../../infer/index.ts";
import type { SiteSelection } from "../passes/site-selection.ts";
import type { Written } from "../passes/writing.ts";
import type { Snapshot } from "../snapshot.ts";
import type { AffectedBodies } from "./affected-bodies.ts";
import { NewWarnings } from "./new-warnings.ts";
import { checkAgain, type Rewrite } from "./second-check.ts";

/** An attempt that has been checked. */
export interface Checked {
  readonly written: readonly Written[];
  readonly after: Snapshot;
  readonly faults: readonly Fault[];
  /** The bodies with a fault, or with a new warning that was not reported as other faults came first. */
  readonly faulty: ReadonlySet<Body["node"]>;
}

export class PassCheck {
  constructor(
    private readonly before: Snapshot,
    private readonly affected: AffectedBodies,
    private readonly options: CodemodOptions,
    private readonly selection: Pick<SiteSelection, "hasSuppressedSite">,
    private readonly poll: Rewrite["poll"],
  ) {}

  check(
    types: InferredTypes,
    written: readonly Written[],
    made: Pick<Rewrite, "after" | "edits">,
    previous?: Checked,
  ): Checked {
    const { before, affected, options, poll } = this;
    const rewrite = { ...made, before: types.program, flow: () => before.flow(), poll };
    const since = previous && { changed: difference(previous.written, written), faulty: previous.faulty };
    if (made.edits.size === 0) affected.noteNoEdits();
    const subjects = made.edits.size === 0 ? [] : affected.subjectsOf(types, written, since);
    // Only a pass that leaves raw types has another after it.
    const mayRepeat = [...types.excluded.keys()].some(({ opens }) => opens === "arguments");
    const warnings = this.selection.hasSuppressedSite ? new NewWarnings(rewrite, subjects) : undefined;
    const onChecked: Rewrite["onChecked"] = (program, body, facts) => {
      affected.noteRewritten(program, body, mayRepeat ? facts : undefined);
      warnings?.note(program, body, facts);
    };
    const isWaived = ({ reason, body, span }: Fault): boolean =>
      (reason === "would-add-cast" || reason === "would-drop-cast") && types.restsOnAssumption(body, span);
    const whole = { ...rewrite, keepsDescriptors: !options.narrowOverrides, hasNextPass: mayRepeat, onChecked };
    const found = checkAgain(whole, subjects).filter((each) => !isWaived(each));
    const all = [...found, ...(warnings?.faults ?? [])];
    const faulty = new Set(all.map(({ body }) => body.node));
    return { written, after: made.after, faults: found.length > 0 ? found : all, faulty };
  }
}

/** The fixes that are new, and those that are gone. */
function difference(earlier: readonly Written[], later: readonly Written[]): Written[] {
  const [before, after] = [earlier, later].map((all) => new Map(all.map((each) => [textOf(each), each])));
  return [...after, ...before].filter(([text]) => !before.has(text) || !after.has(text)).map(([, each]) => each);
}

function textOf({ fix: { unit, edits, imports } }: Written): string {
  return JSON.stringify([unit.file.path, edits, imports]);
}

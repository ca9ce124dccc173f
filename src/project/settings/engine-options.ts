// Turns settings into the options of the engine.

import type { VisitingCodemod } from "../../codemod-api/api.ts";
import type { Options } from "../../engine/contract.ts";
import { declares } from "../units/run-units.ts";
import type { Workspace } from "../workspace.ts";
import { withoutClassCodemods } from "./codemod-names.ts";
import type { Settings } from "./setting-rules.ts";

interface Extras {
  readonly plugins?: readonly VisitingCodemod[];
  /** What the command line adds. Its names must be among the sources. */
  readonly flags?: Pick<Settings, "picks" | "class">;
  /** Whether the run is on a part of the project, even if it has no context. */
  readonly isPartial?: boolean;
}

export function engineOptions(settings: Settings, { units }: Workspace, extras: Extras): Options {
  const { codemod, api, narrowOverrides, generics, collections, diamonds, nullableAnnotation, nullMarked } = settings;
  const { plugins = [], flags = {} } = extras;
  // A settings file speaks for the whole project, so on a part of it some of its names are out of reach, not stale.
  const sources = units.flatMap((unit) => unit.sources);
  const isPartial = extras.isPartial || units.some((unit) => unit.context.length > 0);
  const isInReach = (id: string): boolean => !isPartial || declares(sources, id);
  const classes = flags.class ?? settings.class?.filter(isInReach);
  const lostAllClasses = classes?.length === 0 && settings.class?.length !== 0;
  const picks = Object.entries(settings.picks ?? {}).filter(([id]) => isInReach(id));
  return {
    ...{ api, narrowOverrides, generics, collections, diamonds, plugins, classes, nullableAnnotation, nullMarked },
    likely: settings.likely,
    codemods: lostAllClasses ? withoutClassCodemods(codemod) : codemod,
    picks: { ...Object.fromEntries(picks), ...flags.picks },
  };
}

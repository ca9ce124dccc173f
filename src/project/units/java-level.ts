// The language level and the JDK API of a run, where the build leaves them open.
//
// A run starts at the oldest level that the build and the sources' syntax allow. With `-source 8`, a file may still call
// `List.of`; such sources cannot be built with the API of Java 8, so the run moves up, as far as they need and no further.

import type { Result } from "../../engine/contract.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { oldestRelease } from "./oldest-release.ts";
import type { Unit } from "./units.ts";

/** Both are absent for those of the JDK at hand. */
export interface JavaLevel {
  readonly release: number | undefined;
  /** The release whose classes can be named. */
  readonly api: number | undefined;
}

/** The long-term releases, with whose JDKs projects are built. */
const STEPS = [7, 8, 11, 17, 21];

export function startingLevel({ release, mayBeNewer, ownSets }: Unit): JavaLevel {
  const compiled = () => ownSets.flatMap((set) => set.files.filter((file) => set.compiles(file)));
  const oldest = mayBeNewer === "language" ? oldestRelease(compiled(), release) : release;
  return { release: oldest, api: oldest };
}

/** What a level that is too old can cause. A missing library is missing at any level. */
export function levelProblems({ diagnostics }: Result): Diagnostic[] {
  return diagnostics.filter(({ code, severity, missing }) =>
    missing === undefined
      ? severity === "error" || code.startsWith("unresolved-") || code === "unimplemented-method"
      : /^(?:javax?|jdk)\.|^\p{Lu}/u.test(missing),
  );
}

/**
 * The oldest level at which the sources have no more problems than at the newest.
 *
 * @param problemsAt counts them, in the files that have some at the start
 */
export function neededLevel(
  unit: Unit,
  start: JavaLevel,
  jdk: number,
  problemsAt: (level: JavaLevel) => number,
): JavaLevel {
  const from = (first: number): number[] => [
    first,
    ...STEPS.filter((step) => first < step && step < jdk),
    ...(first < jdk ? [jdk] : []),
  ];
  const releases = unit.mayBeNewer === "language" ? from(start.release!) : [start.release!];
  const newestApi = Math.max(jdk, start.api!);
  if (newestApi === start.api) return start;
  const fewest = problemsAt({ release: releases.at(-1), api: newestApi });
  const suffices = (level: JavaLevel): boolean => problemsAt(level) <= fewest;
  if (suffices(start)) return start;
  const release = releases.find((each) => suffices({ release: each, api: newestApi }))!;
  return { release, api: from(release).find((api) => suffices({ release, api })) };
}

// What a project's build says about its sources. All paths are absolute. build-model.ts has its form as JSON.

import type { Doubt } from "../../symbols/build.ts";

export interface SourceRoot {
  readonly directory: string;
  /** Generated sources are context: read, and never edited. */
  readonly generated?: boolean;
  /** Ant patterns, below the directory, for the files that the build does not compile. They are context too. */
  readonly excludes?: readonly string[];
}

/** Sources that the build compiles together: a module's main code, its tests, or one Android flavor. */
export interface SourceSetLayout {
  /** Unique within the project: `core` for a module's main code, else as in `core (test)`. */
  readonly name: string;
  readonly module: string;
  /** The module's folder. */
  readonly directory: string;
  /** Only those that exist. Kotlin, Groovy and Scala folders are among them. */
  readonly sourceRoots: readonly SourceRoot[];
  /** The jars and class folders that it compiles against. The project's own code is in `dependsOn`. */
  readonly classpath: readonly string[];
  /** What its module declares for source sets that have no sources. Names resolve in it, and none is written from it. */
  readonly spareClasspath?: readonly string[];
  /** The oldest release that the build may compile it for. Absent where that cannot be read. */
  readonly release?: number;
  /**
   * What the build may allow beyond that release: `-source 8` leaves the `api` that of the JDK, and a default or a
   * condition leaves the `language` open too. Absent where `--release` or a toolchain fixes both.
   */
  readonly mayBeNewer?: "api" | "language";
  readonly doubt?: Doubt;
  readonly encoding?: string;
  /** The names of all the source sets whose classes it can name, nearest first. */
  readonly dependsOn: readonly string[];
  /** Set where a dependency could not be read, and so may be any module of the project. */
  readonly mayUseMore?: boolean;
  /** The source sets of which the build compiles some with it and then others, such as the flavors `free` and `paid`. */
  readonly variants?: readonly string[];
}

export const FIRST_RELEASE_WITH_GENERICS = 5;

export type Level = Pick<SourceSetLayout, "release" | "mayBeNewer">;

export const UNKNOWN_LEVEL: Level = { mayBeNewer: "language" };

/** @param mayBeNewer holds only for a release that is known */
export function levelOf(release: number | undefined, mayBeNewer?: Level["mayBeNewer"]): Level {
  return release === undefined ? UNKNOWN_LEVEL : { release, ...(mayBeNewer && { mayBeNewer }) };
}

export function withLevel({ release, mayBeNewer, ...set }: SourceSetLayout, level: Level): SourceSetLayout {
  return { ...set, ...levelOf(level.release, level.mayBeNewer) };
}

/** For a build that may take any of several levels: what is written must compile at each. */
export function oldestLevel(levels: readonly Level[]): Level {
  const releases = levels.flatMap(({ release }) => release ?? []);
  if (releases.length === 0 || releases.length < levels.length) return UNKNOWN_LEVEL;
  const release = Math.min(...releases);
  const open = levels.filter((level) => level.release === release).map(({ mayBeNewer }) => mayBeNewer);
  return levelOf(release, open.includes(undefined) ? undefined : open.includes("api") ? "api" : "language");
}

export interface ProjectLayout {
  readonly tool: "maven" | "gradle" | "eclipse" | "ant" | "model";
  /** The folder of the outermost build file. It may be above the folder that the search began in. */
  readonly directory: string;
  /** Set where `directory` has no build of its own: the folders of the builds in it, which this layout joins. */
  readonly builds?: readonly string[];
  /** Those that have sources, each after those that it depends on. */
  readonly sourceSets: readonly SourceSetLayout[];
  /** Build output, which holds no source to edit. */
  readonly outputFolders: readonly string[];
  /** False where the build says that no code outside its source sets is to be read as a user of them. */
  readonly hasOtherUsers?: boolean;
  /** What could not be read, each with what to do about it. */
  readonly warnings: readonly string[];
  /** The dependencies that are not on this machine. */
  readonly missing: readonly string[];
}

export interface DiscoverOptions {
  /** Runs `mvn` or `gradle` for the class path. That runs the project's build scripts, so the user has to ask for it. */
  readonly askBuildTool?: boolean;
  /** Where the home folder, the caches and the tools are looked up. The default is the process's own. */
  readonly environment?: Readonly<Record<string, string | undefined>>;
}

export function sourceSetName(module: string, set: string): string {
  return set === "main" ? module : `${module} (${set})`;
}

// What a project's build says about its files, beyond their text.

import type { Library } from "../classpath/library.ts";
import type { SourceFile } from "../source/source-file.ts";

/**
 * Why an error that the checker finds in a source set may be none for the build: the JDK's `java.*` classes stand in
 * for Android's, or a newer JDK's for those of an old release, or no build file names the set, which may be a folder that
 * nothing compiles.
 */
export type Doubt = "android" | "older-jdk" | "undeclared";

/** Files that are compiled together: a module's main code, its tests, or one Android flavor. */
export interface SourceSet {
  readonly name: string;
  readonly files: readonly SourceFile[];
  /** The names of the source sets whose classes it can name, nearest first. */
  readonly dependsOn: readonly string[];
  /** The source sets of which the build compiles now one and now another with it, such as `free` and `paid`. */
  readonly variants?: readonly string[] | undefined;
  /** The JDK at its release, and its class path. */
  readonly library: Library;
  readonly doubt?: Doubt | undefined;
  /** The `module-info.java` of the module that it is compiled in. */
  readonly moduleInfo?: SourceFile | undefined;
}

export interface Build {
  /** A file in none of them can name every class, and its classes can be named everywhere. */
  readonly sourceSets?: readonly SourceSet[];
  /** Kotlin, Groovy and Scala sources. A member whose name is in one of them stays as it is. */
  readonly foreignFiles?: readonly SourceFile[];
  /** XML, YAML, JSON and properties files. A class that one of them names keeps its signatures. */
  readonly resourceFiles?: () => readonly SourceFile[];
  /** Whether a larger run would edit this file of the context. Raw types that depend on its own are left for that run. */
  readonly isDeferred?: (path: string) => boolean;
  /** Whether the run has been through this file of the context already, in a module that this one uses. Absent for none. */
  readonly isEarlier?: (path: string) => boolean;
  /** The keys of the `lombok.config` files that apply to a source, in lower case, with their values. */
  readonly lombokConfig?: (path: string) => ReadonlyMap<string, readonly string[]>;
}

// Finds artifacts in what Maven and Gradle have already put on this machine. Nothing is downloaded.

import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseJson } from "../json.ts";
import { isRecord } from "../settings/setting-rules.ts";
import { exists, foldersIn, namesIn, readText } from "./disk.ts";
import { mavenOptions } from "./maven-options.ts";
import type { BuildSurvey } from "./survey.ts";
import { compareVersions, isExactVersion, satisfies } from "./versions.ts";

export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  /** Empty where none is given. */
  readonly version: string;
  readonly classifier?: string;
}

export function nameOf({ group, artifact, version }: Coordinates): string {
  return `${group}:${artifact}${version === "" ? "" : `:${version}`}`;
}

const TIMESTAMP = /\d{8}\.\d{6}-\d+/;

export class Repositories {
  private readonly mavenFolders: Set<string>;
  private readonly gradleCache: string;

  constructor(survey: BuildSurvey, projectDirectory: string) {
    this.mavenFolders = new Set([mavenOptions(survey, projectDirectory).localRepository]);
    const gradleHome = survey.environment.GRADLE_USER_HOME ?? join(survey.home, ".gradle");
    this.gradleCache = join(gradleHome, "caches", "modules-2", "files-2.1");
  }

  /** Adds a repository that a build file declares, if it is a folder. */
  declare(url: string, base: string): void {
    if (!/^[a-z]{2,}:/i.test(url)) this.mavenFolders.add(resolve(base, url));
    else if (/^file:\/(\/\/)?[^/]/i.test(url) && !/%(?!20)/.test(url)) this.mavenFolders.add(fileURLToPath(url));
  }

  /** Replaces a range or a missing version with the newest at hand that fits. */
  pin<Artifact extends Coordinates>(wanted: Artifact): Artifact {
    if (isExactVersion(wanted.version)) return wanted;
    const version = [...this.mavenHomes(wanted), join(this.gradleCache, wanted.group, wanted.artifact)]
      .flatMap(namesIn)
      .filter((version) => satisfies(version, wanted.version) && this.isAtHand({ ...wanted, version }))
      .sort(compareVersions)
      .at(-1);
    return { ...wanted, version: version ?? wanted.version };
  }

  find(coordinates: Coordinates, extension: "jar" | "aar" | "pom" | "module"): string | undefined {
    const { group, artifact, version, classifier } = coordinates;
    const ending = `${classifier && /ar$/.test(extension) ? `-${classifier}` : ""}.${extension}`;
    // One build of a snapshot, such as 1-20240101.101010-3, lies in the folder of 1-SNAPSHOT.
    const base = version.replace(TIMESTAMP, "SNAPSHOT");
    const folders = [
      ...this.mavenHomes(coordinates).map((home) => join(home, base)),
      // Gradle keeps each file in a folder named for its checksum.
      ...foldersIn(join(this.gradleCache, group, artifact, base)),
    ];
    const exact = folders.map((folder) => join(folder, `${artifact}-${version}${ending}`)).find(exists);
    if (exact !== undefined || !version.endsWith("SNAPSHOT")) return exact;
    const isBuild = (name: string) => name.replace(TIMESTAMP, "SNAPSHOT") === `${artifact}-${version}${ending}`;
    return folders
      .flatMap((folder) =>
        namesIn(folder)
          .filter(isBuild)
          .map((name) => join(folder, name)),
      )
      .at(-1);
  }

  /** The jar, or else the Android archive. */
  findClasses(coordinates: Coordinates): string | undefined {
    return this.find(coordinates, "jar") ?? this.find(coordinates, "aar");
  }

  /** Where Gradle's module metadata says that the variant for the JVM is published: `okio` leads to `okio-jvm`. */
  jvmVariantOf(coordinates: Coordinates): Coordinates | undefined {
    const path = this.find(coordinates, "module");
    const metadata = path === undefined ? undefined : parseJson(readText(path) ?? "");
    const variants: unknown[] = isRecord(metadata) && Array.isArray(metadata.variants) ? metadata.variants : [];
    const targets = [/^jvm.*api/i, /^(android|release).*api/i].flatMap((wanted) =>
      variants.flatMap((each) => (isRecord(each) && wanted.test(String(each.name)) ? [each["available-at"]] : [])),
    );
    const target = targets.find(isRecord);
    return target && { group: String(target.group), artifact: String(target.module), version: String(target.version) };
  }

  private isAtHand(coordinates: Coordinates): boolean {
    return (this.findClasses(coordinates) ?? this.jvmVariantOf(coordinates)) !== undefined;
  }

  private mavenHomes({ group, artifact }: Coordinates): string[] {
    return [...this.mavenFolders].map((folder) => join(folder, ...group.split("."), artifact));
  }
}

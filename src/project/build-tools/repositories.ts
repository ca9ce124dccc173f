// Finds artifacts in what Maven and Gradle have already put on this machine. Nothing is downloaded.

import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { exists, foldersIn, namesIn } from "./disk.ts";
import { expand, type Survey } from "./survey.ts";
import { compareVersions, isExactVersion, satisfies } from "./versions.ts";
import { textAt } from "./xml.ts";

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

export class Repositories {
  private readonly mavenFolders: Set<string>;
  private readonly gradleCache: string;

  constructor(survey: Survey, projectDirectory: string) {
    this.mavenFolders = new Set([localMavenRepository(survey, projectDirectory)]);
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
      .filter((version) => satisfies(version, wanted.version) && this.find({ ...wanted, version }, "jar") !== undefined)
      .sort(compareVersions)
      .at(-1);
    return { ...wanted, version: version ?? wanted.version };
  }

  find(coordinates: Coordinates, extension: "jar" | "pom"): string | undefined {
    const { group, artifact, version, classifier } = coordinates;
    const name = `${artifact}-${version}${classifier && extension === "jar" ? `-${classifier}` : ""}.${extension}`;
    const folders = [
      ...this.mavenHomes(coordinates).map((home) => join(home, version)),
      // Gradle keeps each file in a folder named for its checksum.
      ...foldersIn(join(this.gradleCache, group, artifact, version)),
    ];
    return folders.map((folder) => join(folder, name)).find(exists);
  }

  private mavenHomes({ group, artifact }: Coordinates): string[] {
    return [...this.mavenFolders].map((folder) => join(folder, ...group.split("."), artifact));
  }
}

/** The options that Maven takes without being given them on the command line. */
export function standingMavenOptions(survey: Survey, projectDirectory: string): string {
  const { MAVEN_ARGS, MAVEN_OPTS } = survey.environment;
  return [MAVEN_ARGS, survey.read(join(projectDirectory, ".mvn", "maven.config")), MAVEN_OPTS].join("\n");
}

export function localMavenRepository(survey: Survey, projectDirectory: string): string {
  const options = standingMavenOptions(survey, projectDirectory);
  const settings =
    /(?:^|\s)(?:-s|--settings)[\s=]+(\S+)/.exec(options)?.[1] ?? join(survey.home, ".m2", "settings.xml");
  const folder =
    /-Dmaven\.repo\.local=(\S+)/.exec(options)?.[1] ??
    textAt(survey.readXml(resolve(projectDirectory, settings)), "localRepository");
  if (!folder) return join(survey.home, ".m2", "repository");
  const valueOf = (name: string) =>
    name === "user.home" ? survey.home : survey.environment[name.replace(/^env\./, "")];
  return resolve(projectDirectory, expand(folder, valueOf));
}

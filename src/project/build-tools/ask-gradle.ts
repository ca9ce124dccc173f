// Asks Gradle, through an init script, for each source set's folders, class path and compiler settings.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isWithin } from "../paths.ts";
import { namesIn, readText } from "./disk.ts";
import { gradleModuleName } from "./gradle.ts";
import { type Level, levelOf, sourceSetName, UNKNOWN_LEVEL } from "./layout.ts";
import type { Question } from "./question.ts";
import { releaseOf } from "./survey.ts";

/** What the init script writes of one source set. */
interface Told {
  readonly project: string;
  readonly set: string;
  readonly directory: string;
  readonly buildDirectory: string;
  readonly folders: readonly string[];
  readonly excludes: readonly string[];
  readonly classpath: readonly string[];
  /** Its class folders and its jar, by which other class paths name it. */
  readonly outputs: readonly string[];
  readonly release: string | null;
  /** Null where it is only that of the JVM that runs Gradle. */
  readonly source: string | null;
  readonly encoding: string | null;
}

/** Works from Gradle 4 on. It resolves the class paths, and compiles nothing. */
const INIT_SCRIPT = `
allprojects { project ->
  project.task('typeinsertClasspath').doLast {
    def paths = { files -> files.collect { it.absolutePath } }
    def told = (project.hasProperty('sourceSets') ? project.sourceSets : []).collect { set ->
      def compile = project.tasks.findByName(set.compileJavaTaskName)
      def jar = project.tasks.findByName(set.jarTaskName)
      def release = compile?.options?.hasProperty('release') ? compile.options.release.orNull : null
      def level = compile?.sourceCompatibility == JavaVersion.current().toString() ? null : compile?.sourceCompatibility
      [project: project.path, set: set.name, directory: project.projectDir.absolutePath,
       buildDirectory: project.layout.buildDirectory.get().asFile.absolutePath,
       folders: paths(set.allSource.srcDirs - (set.resources.srcDirs - set.java.srcDirs)),
       excludes: set.java.excludes as List, classpath: paths(set.compileClasspath.files),
       outputs: paths(set.output.classesDirs.files) + (jar ? paths(jar.outputs.files.files) : []),
       release: release?.toString(), source: level?.toString(),
       encoding: compile?.options?.encoding]
    }
    def name = UUID.randomUUID().toString() + '.json'
    new File(System.getProperty('typeinsert.answers'), name).setText(groovy.json.JsonOutput.toJson(told), 'UTF-8')
  }
}
`;

export const GRADLE: Question = {
  command: "gradle",
  wrapper: { posix: "gradlew", windows: "gradlew.bat" },

  prepare(folder) {
    const script = join(folder, "typeinsert.gradle");
    writeFileSync(script, INIT_SCRIPT);
    const properties = [`-Dtypeinsert.answers=${folder}`, "-Dorg.gradle.configuration-cache=false"];
    return ["--quiet", "--no-daemon", "--init-script", script, ...properties, "typeinsertClasspath"];
  },

  read(folder, draft) {
    const moduleOf = ({ project }: Told) => gradleModuleName(project, draft.directory);
    const nameOf = (told: Told) => sourceSetName(moduleOf(told), told.set);
    const all = namesIn(folder)
      .filter((name) => name.endsWith(".json"))
      .flatMap((name) => JSON.parse(readText(join(folder, name)) ?? "[]") as Told[])
      .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
    const makers = new Map(all.flatMap((told) => told.outputs.map((output) => [output, nameOf(told)])));
    return all.map((told) => ({
      name: nameOf(told),
      module: moduleOf(told),
      directory: told.directory,
      sourceRoots: told.folders.map((directory) => ({
        directory,
        ...(isWithin(told.buildDirectory, directory) && { generated: true }),
        ...(told.excludes.length > 0 && { excludes: told.excludes }),
      })),
      classpath: told.classpath.filter((entry) => !makers.has(entry)),
      ...levelTold(told, draft.sourceSets.find(({ name }) => name === nameOf(told)) ?? UNKNOWN_LEVEL),
      encoding: told.encoding ?? undefined,
      dependsOn: told.classpath.flatMap((entry) => makers.get(entry) ?? []),
    }));
  },
};

function levelTold({ release, source }: Told, inText: Level): Level {
  if (release) return levelOf(releaseOf(release));
  return source ? levelOf(releaseOf(source), "api") : levelOf(inText.release, inText.mayBeNewer);
}

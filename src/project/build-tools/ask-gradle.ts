// Asks Gradle for the build model, through an init script that writes a part of it for each project.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readBuildModel } from "./build-model.ts";
import { namesIn } from "./disk.ts";
import { gradleModuleName } from "./gradle.ts";
import { UNKNOWN_LEVEL, withLevel } from "./layout.ts";
import type { Question } from "./question.ts";

/**
 * Works from Gradle 4 on. It resolves the class paths, and compiles nothing. A source level that is only that of the JVM
 * which runs Gradle says nothing of the build, and is left out.
 */
const initScript = (rootModule: string): string => `
allprojects { project ->
  project.task('typeinsertClasspath').doLast {
    def paths = { files -> files.collect { it.absolutePath } }
    def module = project.path == ':' ? URLDecoder.decode("${encodeURIComponent(rootModule)}", 'UTF-8') : project.path.substring(1)
    def sets = (project.hasProperty('sourceSets') ? project.sourceSets : []).collect { set ->
      def compile = project.tasks.findByName(set.compileJavaTaskName)
      def jar = project.tasks.findByName(set.jarTaskName)
      def release = compile?.options?.hasProperty('release') ? compile.options.release.orNull : null
      def level = compile?.sourceCompatibility == JavaVersion.current().toString() ? null : compile?.sourceCompatibility
      def folders = paths(set.allSource.srcDirs - (set.resources.srcDirs - set.java.srcDirs))
      [name: set.name == 'main' ? module : module + ' (' + set.name + ')', module: module,
       directory: project.projectDir.absolutePath,
       sourceRoots: folders.collect { [directory: it, excludes: set.java.excludes as List] },
       classpath: paths(set.compileClasspath.files),
       outputs: paths(set.output.classesDirs.files) + (jar ? paths(jar.outputs.files.files) : []),
       release: (release ?: level)?.toString(), mayBeNewer: release ? null : 'api', encoding: compile?.options?.encoding]
    }
    def model = [version: 1, sourceSets: sets, outputFolders: [project.layout.buildDirectory.get().asFile.absolutePath]]
    def name = UUID.randomUUID().toString() + '.json'
    new File(System.getProperty('typeinsert.answers'), name).setText(groovy.json.JsonOutput.toJson(model), 'UTF-8')
  }
}
`;

export const GRADLE: Question = {
  command: "gradle",
  wrapper: { posix: "gradlew", windows: "gradlew.bat" },

  prepare(folder, draft) {
    const script = join(folder, "typeinsert.gradle");
    writeFileSync(script, initScript(gradleModuleName(":", draft.directory)));
    const properties = [`-Dtypeinsert.answers=${folder}`, "-Dorg.gradle.configuration-cache=false"];
    return ["--quiet", "--no-daemon", "--init-script", script, ...properties, "typeinsertClasspath"];
  },

  read(folder, draft) {
    const parts = namesIn(folder).flatMap((name) => (name.endsWith(".json") ? [join(folder, name)] : []));
    const inText = (name: string) => draft.sourceSets.find((set) => set.name === name) ?? UNKNOWN_LEVEL;
    return readBuildModel(parts)
      .sourceSets.map((set) => (set.release === undefined ? withLevel(set, inText(set.name)) : set))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  },
};

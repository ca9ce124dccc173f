// Asks Maven's dependency plugin for each module's class path, and for the scope of each entry.

import { delimiter, join } from "node:path";
import { foldersIn, readText } from "./disk.ts";
import type { Question } from "./question.ts";

export const MAVEN: Question = {
  command: "mvn",
  wrapper: { posix: "mvnw", windows: "mvnw.cmd" },

  // Modules resolve each other only once they have passed the compile phases. The compiler itself is skipped, since
  // sources that lack types would fail it.
  prepare(folder) {
    const file = join(folder, "${project.groupId}", "${project.artifactId}");
    return [
      ...["--batch-mode", "--quiet", "-Dmaven.main.skip=true", "-Dmaven.test.skip=true"],
      ...[`-Dmdep.outputFile=${file}`, `-DoutputFile=${file}.scopes`, "-DoutputAbsoluteArtifactFilename=true"],
      ...["test-compile", "dependency:build-classpath", "dependency:list"],
    ];
  },

  read: (folder, { sourceSets }) =>
    sourceSets.flatMap((set) => {
      const { name, module } = set;
      const files = module.includes(":")
        ? [join(folder, ...module.split(":"))]
        : foldersIn(folder).map((group) => join(group, module));
      const file = files.find((each) => readText(each) !== undefined);
      if (file === undefined) return [];
      const scopes = readText(`${file}.scopes`) ?? "";
      const isForTests = (entry: string) => scopes.includes(`:test:${entry}`) || scopes.includes(`:runtime:${entry}`);
      const entries = readText(file)!.trim().split(delimiter).filter(Boolean);
      return [{ ...set, classpath: name === module ? entries.filter((entry) => !isForTests(entry)) : entries }];
    }),
};

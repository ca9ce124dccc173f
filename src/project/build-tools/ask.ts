// Asks Maven or Gradle for each module's class path. That runs the project's build scripts and takes seconds, so the
// answer is kept until a build file changes or one of its jars is gone.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { isWithin } from "../paths.ts";
import { exists, foldersIn, readText } from "./disk.ts";
import type { Draft, Survey } from "./survey.ts";

/** From a module's name to its class path. */
type Answer = Record<string, string[]>;

interface Question {
  readonly command: string;
  readonly wrapper: string;
  /** The arguments that make the tool leave its answer in a folder. */
  prepare(folder: string): string[];
  /** The class path that the tool left for a module, if any. */
  read(folder: string, module: Draft["modules"][number]): string | undefined;
}

/** Long enough for a first build that downloads its plugins. */
const TIMEOUT_MILLISECONDS = 15 * 60 * 1000;
const ON_WINDOWS = process.platform === "win32";

const MAVEN: Question = {
  command: "mvn",
  wrapper: ON_WINDOWS ? "mvnw.cmd" : "mvnw",
  // Modules resolve each other only once they have passed the compile phases. The compiler itself is skipped, since
  // sources that lack types would fail it.
  prepare: (folder) => [
    "--batch-mode",
    "--quiet",
    "-Dmaven.main.skip=true",
    "-Dmaven.test.skip=true",
    `-Dmdep.outputFile=${join(folder, "${project.groupId}", "${project.artifactId}")}`,
    "test-compile",
    "dependency:build-classpath",
  ],
  read: (folder, { name }) =>
    (name.includes(":") ? [join(folder, ...name.split(":"))] : foldersIn(folder).map((group) => join(group, name)))
      .map(readText)
      .find((text) => text !== undefined),
};

const GRADLE_INIT_SCRIPT = `
allprojects { project ->
  project.task('typeinsertClasspath').doLast {
    def sourceSets = project.hasProperty('sourceSets') ? project.sourceSets : []
    def files = sourceSets.collectMany { it.compileClasspath.files as List }.unique()
    def path = project.projectDir.canonicalPath.getBytes('UTF-8')
    def digest = java.security.MessageDigest.getInstance('SHA-256').digest(path).encodeHex().toString()
    new File(System.getProperty('typeinsert.answers'), digest).setText(files.join(File.pathSeparator), 'UTF-8')
  }
}
`;

const GRADLE: Question = {
  command: "gradle",
  wrapper: ON_WINDOWS ? "gradlew.bat" : "gradlew",
  prepare(folder) {
    const script = join(folder, "typeinsert.gradle");
    writeFileSync(script, GRADLE_INIT_SCRIPT);
    const properties = [`-Dtypeinsert.answers=${folder}`, "-Dorg.gradle.configuration-cache=false"];
    return ["--quiet", "--no-daemon", "--init-script", script, ...properties, "typeinsertClasspath"];
  },
  read: (folder, { directory }) =>
    exists(directory) ? readText(join(folder, digestOf(realpathSync(directory)))) : undefined,
};

/** The draft with the tool's class paths. Absent where there is no tool to ask, or it fails, which is a warning. */
export function askBuildTool(draft: Draft, survey: Survey): Draft | undefined {
  if (draft.tool !== "maven" && draft.tool !== "gradle") return undefined;
  const cacheHome = survey.environment.XDG_CACHE_HOME ?? join(survey.home, ".cache");
  const cache = join(cacheHome, "typeinsert", "classpaths", `${digestOf(JSON.stringify([...survey.buildFiles]))}.json`);
  const outputOf = (entry: string) => draft.outputFolders.find((folder) => isWithin(folder, entry));

  let answer = cachedAnswer(cache);
  if (answer === undefined) {
    answer = run(draft.tool === "maven" ? MAVEN : GRADLE, draft, survey);
    if (answer === undefined) return undefined;
    // The project's own classes are read from their sources.
    for (const [name, entries] of Object.entries(answer))
      answer[name] = entries.filter((entry) => !outputOf(entry) && exists(entry));
    keep(cache, answer);
  }
  const classpaths = new Map(Object.entries(answer));
  const modules = draft.modules.map((module) => ({
    ...module,
    classpath: classpaths.get(module.name) ?? module.classpath,
  }));
  return { ...draft, modules };
}

function run(question: Question, { directory, modules }: Draft, survey: Survey): Answer | undefined {
  const wrapper = join(directory, question.wrapper);
  const command = exists(wrapper) ? wrapper : question.command;
  const folder = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    // On Windows the tools are batch files, which only a shell can start.
    const quoted = (word: string) => (ON_WINDOWS && word !== question.command ? `"${word}"` : word);
    const { status, error, stdout, stderr } = spawnSync(quoted(command), question.prepare(folder).map(quoted), {
      cwd: directory,
      env: survey.environment,
      encoding: "utf8",
      shell: ON_WINDOWS,
      stdio: ["ignore", "pipe", "pipe"],
      timeout: TIMEOUT_MILLISECONDS,
      maxBuffer: Infinity,
    });
    if (status !== 0) {
      const reason = error?.message ?? complaintIn(stdout + stderr) ?? `exit code ${status}`;
      survey.warnings.add(`${command} gave no class path, so the build files were read as text: ${reason}`);
      return undefined;
    }
    const answer: Answer = {};
    for (const module of modules) {
      const classpath = question.read(folder, module);
      if (classpath !== undefined) answer[module.name] = classpath.trim().split(delimiter).filter(Boolean);
    }
    return answer;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The line in which Maven or Gradle says what went wrong. */
function complaintIn(output: string): string | undefined {
  return /(?:\[ERROR\]|What went wrong:)\s*(.+)/.exec(stripVTControlCharacters(output))?.[1];
}

function cachedAnswer(path: string): Answer | undefined {
  const isIntact = (entries: unknown) =>
    Array.isArray(entries) && entries.every((entry) => typeof entry === "string" && exists(entry));
  try {
    const answer: unknown = JSON.parse(readText(path) ?? "");
    return typeof answer === "object" && answer !== null && Object.values(answer).every(isIntact)
      ? (answer as Answer)
      : undefined;
  } catch {
    return undefined;
  }
}

function keep(path: string, answer: Answer): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(answer));
  } catch {
    // Without a cache, the next run asks again.
  }
}

function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

// Asks Maven or Gradle about each source set. That runs the project's build scripts and takes seconds, so the answer is
// kept until a build file changes or one of its jars is gone.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { parseJson } from "../json.ts";
import { isWithin } from "../paths.ts";
import { isRecord } from "../settings/setting-rules.ts";
import { GRADLE } from "./ask-gradle.ts";
import { MAVEN } from "./ask-maven.ts";
import { exists, readText } from "./disk.ts";
import type { Answer, Question } from "./question.ts";
import type { Draft, BuildSurvey } from "./survey.ts";

/** Long enough for a first build that downloads its plugins. */
const TIMEOUT_MILLISECONDS = 15 * 60 * 1000;
const ON_WINDOWS = process.platform === "win32";

/** The draft as the tool has it. Absent where there is no tool to ask, or it fails, which is a warning. */
export function askBuildTool(draft: Draft, survey: BuildSurvey): Draft | undefined {
  if (draft.tool !== "maven" && draft.tool !== "gradle") return undefined;
  const cacheHome = survey.environment.XDG_CACHE_HOME ?? join(survey.home, ".cache");
  const key = JSON.stringify([[...survey.buildFiles], draft.sourceSets.map(({ name }) => name)]);
  const cache = join(cacheHome, "typeinsert", "classpaths", `${createHash("sha256").update(key).digest("hex")}.json`);

  let answer = cachedAnswer(cache);
  if (answer === undefined) {
    answer = run(draft.tool === "maven" ? MAVEN : GRADLE, draft, survey);
    if (answer === undefined) return undefined;
    // The project's own classes are read from their sources.
    const isLibrary = (entry: string) => !draft.outputFolders.some((each) => isWithin(each, entry)) && exists(entry);
    answer = answer.map((set) => ({ ...set, classpath: set.classpath.filter(isLibrary) }));
    keep(cache, answer);
  }
  const told = new Set(answer.map(({ name }) => name));
  const untold = draft.sourceSets.filter(({ name }) => !told.has(name));
  if (untold.length === 0) survey.unresolved.clear();
  survey.unread.clear();
  // The text knows of generated sources that the tool has no word on.
  const rootsInText = (name: string) => draft.sourceSets.find((set) => set.name === name)?.sourceRoots ?? [];
  const sourceSets = answer.map((set) => ({
    ...set,
    sourceRoots: [...rootsInText(set.name).filter((root) => root.generated), ...set.sourceRoots],
  }));
  return { ...draft, sourceSets: [...sourceSets, ...untold] };
}

function run(question: Question, draft: Draft, survey: BuildSurvey): Answer | undefined {
  const wrapper = join(draft.directory, question.wrapper[ON_WINDOWS ? "windows" : "posix"]);
  const command = exists(wrapper) ? wrapper : question.command;
  const folder = mkdtempSync(join(tmpdir(), "typeinsert-"));
  try {
    // On Windows the tools are batch files, which only a shell can start.
    const quoted = (word: string) => (ON_WINDOWS && word !== question.command ? `"${word}"` : word);
    const { status, error, stdout, stderr } = spawnSync(quoted(command), question.prepare(folder, draft).map(quoted), {
      cwd: draft.directory,
      env: survey.environment,
      encoding: "utf8",
      shell: ON_WINDOWS,
      stdio: ["ignore", "pipe", "pipe"],
      timeout: TIMEOUT_MILLISECONDS,
      maxBuffer: Infinity,
    });
    if (status === 0) return question.read(folder, draft);
    const reason = error?.message ?? complaintIn(stdout + stderr) ?? `exit code ${status}`;
    survey.warnings.add(`${command} gave no class path, so the build files were read as text: ${reason}`);
    return undefined;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The line in which Maven or Gradle says what went wrong. */
function complaintIn(output: string): string | undefined {
  return /(?:\[ERROR\]|What went wrong:)\s*(.+)/.exec(stripVTControlCharacters(output))?.[1];
}

function cachedAnswer(path: string): Answer | undefined {
  const isIntact = (set: unknown) =>
    isRecord(set) &&
    [set.sourceRoots, set.dependsOn].every(Array.isArray) &&
    Array.isArray(set.classpath) &&
    set.classpath.every((entry) => typeof entry === "string" && exists(entry));
  const answer = parseJson(readText(path) ?? "");
  return Array.isArray(answer) && answer.every(isIntact) ? (answer as Answer) : undefined;
}

function keep(path: string, answer: Answer): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(answer));
  } catch {
    // Without a cache, the next run asks again.
  }
}

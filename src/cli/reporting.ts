// Chooses what a run prints: the report on stdout, and the messages on stderr.

import { resolve } from "node:path";
import type { Result } from "../engine/contract.ts";
import type { ProjectLayout } from "../project/build-tools/layout.ts";
import { changedFiles } from "../project/write/outputs.ts";
import { displayPath, repositoryOf } from "../project/paths.ts";
import type { UnitResult } from "../project/units/run-units.ts";
import type { Settings } from "../project/settings/setting-rules.ts";
import type { Workspace } from "../project/workspace.ts";
import type { PageOptions } from "../report/html/page-data.ts";
import * as report from "../report/index.ts";
import { printable } from "../report/printable.ts";
import { colorsOf, count, someOf } from "../report/style.ts";
import { VERSION, type Actions, type Invocation } from "./flags.ts";
import { patchOf } from "./patch.ts";
import type { Stream } from "./terminal.ts";

const LEVEL_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;
const MAX_NAMED_FILES = 2;
const MAX_NAMED_DEPENDENCIES = 3;

/** A message about the run itself, which has no place in a source. */
export function say(stderr: Stream, level: keyof typeof LEVEL_COLORS, message: string): void {
  const label = colorsOf(stderr)[LEVEL_COLORS[level]](`${level}:`);
  stderr.write(`typeinsert: ${label} ${message.trimEnd().split(/\r?\n/).map(printable).join("\n")}\n`);
}

export interface ReportRequest {
  readonly actions: Invocation;
  /** The flags that repeat the answers to `--interactive`. */
  readonly answers?: readonly string[];
  readonly format: NonNullable<Settings["format"]>;
  readonly workspace: Workspace;
  readonly stdout: Stream;
}

export async function renderReport(result: Result, request: ReportRequest): Promise<string | Buffer> {
  switch (request.format) {
    case "text":
      return renderText(result, request);
    case "json":
      return report.renderJson(result, { solutions: request.actions.solutions });
    case "sarif":
      return report.renderSarif(result, { version: VERSION, pathOf: fromRepositoryRoot(request.workspace) });
    case "github":
      return report.renderGithub(result, { pathOf: fromRepositoryRoot(request.workspace) });
    case "api":
      return report.renderApi(result.signatures());
    case "html": {
      const { pageScript } = await import("./page-script.ts");
      return (await import("../report/html/page.ts")).renderHtml(result, pageScript(), pageOptions(request));
    }
  }
}

function pageOptions({ actions, answers = [] }: ReportRequest): PageOptions {
  const { repeatable, write, outDir, solutions } = actions;
  const { flags, paths } = repeatable;
  return { flags: [...flags, ...answers, ...(write || outDir !== undefined ? [] : ["--write"])], paths, solutions };
}

/** CI services look a file up from the top of the repository, whichever folder the step ran in. */
function fromRepositoryRoot({ cwd }: Workspace): (path: string) => string {
  const root = repositoryOf(cwd) ?? cwd;
  return (path) => displayPath(root, resolve(cwd, path));
}

function renderText(result: Result, { actions, workspace, stdout }: ReportRequest): string | Buffer {
  const { solutions } = actions;
  const { color } = stdout;
  if (solutions) return report.renderSolutions(result, { color, id: solutions === true ? undefined : solutions });
  if (actions.check)
    return (
      report.renderCheckList(result.files, { color }) +
      report.renderLeftList(actions.strict ? result.skipped : [], { color })
    );
  if (actions.write || actions.outDir !== undefined || actions.classDir !== undefined) return "";
  const files = changedFiles(result.files);
  return stdout.isTerminal ? report.renderDiff(files, { color }) : patchOf(workspace, files);
}

/** What closes a run: the sites that stay, and the figures. */
export function renderClosing(result: Result, actions: Actions, written: boolean, { color }: Stream): string {
  if (actions.quiet) return "";
  const skipped = actions.check || actions.staged ? "" : report.renderSkipped(result, { color });
  const shown = actions.solutions ? { ...result, choices: [] } : result;
  return skipped + report.renderSummary(shown, { color, written });
}

/** What the run took for granted: that some files are generated, and which Java a build is for. */
export function closingNotes({ generated }: Workspace, runs: readonly UnitResult[]): string[] {
  const guessed = runs.filter(
    ({ unit, result }) => unit.release === undefined && unit.mayBeNewer && result.stats.filesChanged > 0,
  );
  const releases = [...new Set(guessed.map(({ level }) => level.release!))].sort((a, b) => a - b).join(" or ");
  const suppressed = runs
    .flatMap(({ unit, result }) => (unit.isGenerated ? result.files : []))
    .flatMap(({ source, edits }) => (edits.length > 0 ? source.path : []));
  const paths = generated.map(({ path }) => path).filter((path) => !suppressed.includes(path));
  return [
    ...(suppressed.length > 0
      ? [
          `only suppressions go into ${count(suppressed.length, "generated file")}, and are lost when the generator runs again: ${someOf(suppressed, MAX_NAMED_FILES)}`,
        ]
      : []),
    ...(paths.length > 0
      ? [`${count(paths.length, "generated file")} only read, and not edited: ${someOf(paths, MAX_NAMED_FILES)}`]
      : []),
    ...(releases
      ? [
          `the build's release is not known, so the types are for Java ${releases}, the oldest that the sources allow; --release sets it`,
        ]
      : []),
  ];
}

/** How to get the missing libraries. */
export function remedyFor(layout: ProjectLayout | undefined): string {
  const missing = layout?.missing ?? [];
  const absent = missing.length > 0 ? `Not on this machine: ${someOf(missing, MAX_NAMED_DEPENDENCIES)}.\n` : "";
  if (layout?.tool !== "maven" && layout?.tool !== "gradle") return `${absent}Name the jars with --classpath.`;
  const build = layout.tool === "maven" ? "mvn test-compile" : "gradle testClasses";
  return `${absent}Build once (\`${build}\`), or add --ask-build-tool, or name the jars with --classpath.`;
}

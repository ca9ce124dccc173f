// Finds the flags that can do nothing in a run. A settings file serves many kinds of run, so its keys are not judged.

import {
  CLASS_CODEMODS,
  codemodsReading,
  DEFAULT_CODEMODS,
  inferringCodemods,
} from "../project/settings/codemod-names.ts";
import { editableBy } from "../project/settings/settings.ts";
import type { Invocation } from "./flags.ts";
import type { Session } from "./session.ts";

export function idleFlags(invocation: Invocation, { settings, workspace }: Session): string[] {
  const given = invocation.settings;
  const chosen = settings.codemod ?? DEFAULT_CODEMODS;
  const forRawCode = inferringCodemods(({ input }) => input === "valid-java");
  const forUntypedCode = inferringCodemods(({ input }) => input === "untyped");
  const needsGenerics = given.codemod?.find((name) => forRawCode.includes(name));
  const without = (codemods: readonly string[]): string | false =>
    !codemods.some((name) => chosen.includes(name)) && `without --codemod ${codemods.join(" or ")}`;
  const tool = workspace.layout?.tool;
  const { format = "text" } = settings;
  const reasons: [flag: string, value: unknown, whyIdle: string | false][] = [
    ["--class", given.class, without(CLASS_CODEMODS)],
    ["--narrow-overrides", given.narrowOverrides, without(forRawCode)],
    ["--likely", given.likely, without(inferringCodemods(({ repeats }) => repeats === true))],
    ["--strict", invocation.strict, !invocation.check && "without --check"],
    ["--nullable-annotation", given.nullableAnnotation, without(codemodsReading("nullableAnnotation"))],
    ["--null-marked", given.nullMarked, without(codemodsReading("nullMarked"))],
    ["--generics", given.generics, without(forUntypedCode)],
    [
      "--ask-build-tool",
      given.askBuildTool,
      tool === "model"
        ? "with a build model"
        : tool !== "maven" && tool !== "gradle" && "without a Maven or Gradle build",
    ],
    ["--solutions", invocation.solutions, ["sarif", "github", "api"].includes(format) && `with --format ${format}`],
    [`--codemod ${needsGenerics}`, needsGenerics, (settings.release ?? 5) < 5 && "before release 5"],
  ];
  // A hook passes the same flags whichever files are staged.
  const patterns = invocation.staged || settings.forceExclude ? [] : (given.exclude ?? []);
  for (const pattern of patterns.filter((each) => !each.startsWith("!"))) {
    const isSpared = editableBy({ settings: { exclude: [pattern] }, folder: workspace.cwd });
    const matches = new Set(workspace.inputs.flatMap(({ location, file }) => (isSpared(location) ? [] : [file])));
    const areEdited = workspace.units.flatMap(({ sources }) => sources).filter((file) => matches.has(file));
    const why = matches.size === 0 ? "as it matches no file" : "on a file that is named, without --force-exclude";
    reasons.push([`--exclude ${pattern}`, true, areEdited.length === matches.size && why]);
  }
  return reasons.flatMap(([flag, value, why]) => (value && why ? [`${flag} has no effect ${why}`] : []));
}

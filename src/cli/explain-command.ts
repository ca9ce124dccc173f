// `typeinsert explain FILE:LINE[:COL] [PATH…]`

import { resolveTarget, type Target } from "../project/files/inputs.ts";
import { findLayout } from "../project/build-tools/layout-search.ts";
import { displayPath } from "../project/paths.ts";
import { ProjectError } from "../project/project-error.ts";
import { ProjectFile } from "../project/files/project-file.ts";
import { sourceRootOf } from "../project/files/source-roots.ts";
import { ownerOf } from "../project/units/source-sets.ts";
import { renderDiagnostics, renderExplanation, renderExplanationJson } from "../report/index.ts";
import type { Invocation, Site } from "./flags.ts";
import { say } from "./reporting.ts";
import { Session, settingsFor, type Host } from "./session.ts";

export async function explainCommand(host: Host, invocation: Invocation, site: Site): Promise<0 | 1> {
  const { cwd, stdout, stderr } = host;
  const file = resolveTarget(cwd, site.path);
  if (file.kind !== "file") throw new ProjectError(`${site.path} is not a .java or .jav file`);
  const paths = invocation.paths.length > 0 ? invocation.paths : [await scopeOf(cwd, invocation, file)];
  const session = await Session.open(host, invocation, [...paths.map((path) => resolveTarget(cwd, path)), file]);
  const { result } = session.run();
  for (const warning of session.warnings()) say(stderr, "warning", warning);

  const path = displayPath(cwd, file.path);
  const explanation = result.explain(path, site.line, site.column);
  if (explanation !== undefined) {
    const isJson = session.settings.format === "json";
    stdout.write(isJson ? renderExplanationJson(explanation) : renderExplanation(explanation, stdout));
    return 0;
  }
  const errors = result.diagnostics.filter(({ severity, place }) => severity === "error" && place.file.path === path);
  if (errors.length > 0) {
    stderr.write(renderDiagnostics(errors, stderr));
    return 1;
  }
  if (!result.files.some(({ source }) => source.path === path)) {
    throw new ProjectError(`${path} is left as it is: it is generated, or the settings exclude it`);
  }
  throw new ProjectError(`the chosen codemods have no site on line ${site.line} of ${path}`);
}

/** A type depends on which other files may be edited, so the answer is for a run on the whole build or source root. */
async function scopeOf(cwd: string, invocation: Invocation, file: Target): Promise<string> {
  const { buildModel } = { ...(await settingsFor(cwd, invocation, [file])).settings, ...invocation.settings };
  const layout = await findLayout(file.folder, { buildModel }, cwd);
  if (layout && ownerOf(layout, file.path)) return layout.directory;
  return sourceRootOf(new ProjectFile(file.path, file.path)) ?? file.folder;
}

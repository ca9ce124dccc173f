// `typeinsert init [FOLDER]`

import { resolveTarget } from "../project/files/inputs.ts";
import { initSettings } from "../project/settings/init.ts";
import { displayPath } from "../project/paths.ts";
import { ProjectError } from "../project/project-error.ts";
import { validateCodemods } from "../project/settings/setting-rules.ts";
import { count } from "../report/style.ts";
import type { Invocation } from "./flags.ts";
import { say } from "./reporting.ts";
import type { Host } from "./session.ts";

export async function initCommand({ cwd, stderr }: Host, { paths, settings }: Invocation): Promise<0> {
  const target = resolveTarget(cwd, paths[0] ?? ".");
  if (paths.length > 1 || target.kind !== "folder") throw new ProjectError("init takes one folder");
  validateCodemods(settings, [], "--codemod");
  const { file, layout, leftOut } = await initSettings(target.folder, settings);
  for (const warning of layout?.warnings ?? []) say(stderr, "warning", warning);
  for (const path of leftOut) say(stderr, "warning", `left out ${path}, as it is a path of this machine only`);
  const found = layout
    ? `the ${layout.tool === "model" ? "build model" : `${layout.tool} build`} has ${count(new Set(layout.sourceSets.map(({ module }) => module)).size, "module")}`
    : "found no build file";
  stderr.write(`Wrote ${displayPath(cwd, file)}; ${found}.\n`);
  return 0;
}

// Loads the modules that the `plugins` setting names.

import type { VisitingCodemod } from "../../codemod-api/api.ts";
import { faultOfPlugin } from "../../engine/plugins.ts";
import { displayPath, statOf } from "../paths.ts";
import { ProjectError } from "../project-error.ts";
import { BUILT_IN_CODEMODS } from "./codemod-names.ts";
import { defaultExportOf } from "./user-module.ts";

/** Each module's default export is a codemod, or an array of them. */
export async function loadPlugins(cwd: string, files: readonly string[] = []): Promise<VisitingCodemod[]> {
  const plugins: VisitingCodemod[] = [];
  for (const file of new Set(files)) {
    const refuse = (cause: string): never => {
      throw new ProjectError(`cannot load the plug-in ${displayPath(cwd, file)}: ${cause}`);
    };
    if (!statOf(file)?.isFile()) refuse("there is no such file");
    const exported = await defaultExportOf(file).catch((error: Error) => refuse(error.message));
    if (exported === undefined) refuse("it has no default export");
    for (const codemod of [exported].flat()) {
      const fault = faultOfPlugin(codemod, [...BUILT_IN_CODEMODS, ...plugins.map(({ name }) => name)]);
      if (fault !== undefined) refuse(fault);
      plugins.push(codemod as VisitingCodemod);
    }
  }
  return plugins;
}

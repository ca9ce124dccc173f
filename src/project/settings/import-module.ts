// Imports a module of the user's: settings in JavaScript, or a plug-in.

import Module from "node:module";
import { IS_EXECUTABLE } from "../../classpath/assets.ts";

/** With the executable there is no package to install, so a plug-in's `import … from "typeinsert"` gets the built-in API. */
const API_HOOKS = `
  const url = "typeinsert:api";
  export const resolve = (name, context, next) => (name === "typeinsert" ? { url, shortCircuit: true } : next(name, context));
  export const load = (wanted, context, next) => wanted === url
    ? { format: "module", source: process.getBuiltinModule("node:sea").getAsset("index.mjs", "utf8"), shortCircuit: true }
    : next(wanted, context);`;

let needsHooks = IS_EXECUTABLE;

export function importModule(url: string): Promise<Record<string, unknown>> {
  // Hooks run in a thread of their own, which a run without such a module should not start.
  if (needsHooks) Module.register(`data:text/javascript,${encodeURIComponent(API_HOOKS)}`);
  needsHooks = false;
  return import(url);
}

// Lets Node keep the compiled code of the bundle between runs, which saves a quarter of a run on one file. Node 20 cannot.

import Module from "node:module";
import { join } from "node:path";

/** Call this before the bundle is loaded. */
export function enableCodeCache(environment: NodeJS.ProcessEnv): void {
  const { TYPEINSERT_NO_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = environment;
  const inHome = HOME && join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
  const caches = XDG_CACHE_HOME || LOCALAPPDATA || inHome;
  const { enableCompileCache } = Module as { enableCompileCache?: (folder: string) => unknown };
  if (caches && !TYPEINSERT_NO_CACHE) enableCompileCache?.(join(caches, "typeinsert"));
}

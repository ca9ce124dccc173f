// Loads typeinsert's other bundles, and the packages that most runs do without. Installed by npm, they are files beside
// this bundle. In the single executable they are assets, and nothing is looked up on disk.

import Module, { createRequire } from "node:module";
import { join } from "node:path";
import type { Worker, WorkerOptions } from "node:worker_threads";
import type * as Cosmiconfig from "cosmiconfig";
import type Iconv from "iconv-lite";
import { asset, IS_EXECUTABLE } from "../classpath/assets.ts";

interface Packages {
  cosmiconfig: typeof Cosmiconfig;
  "iconv-lite": typeof Iconv;
}

export function loadPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  return loadOwn(name) as Packages[Name];
}

const loaded = new Map<string, unknown>();

/** @param name a package, or a bundle as in `./lsp.js` */
export function loadOwn(name: string): unknown {
  if (!IS_EXECUTABLE) return createRequire(import.meta.url)(name);
  if (!loaded.has(name)) {
    // Unlike `vm.Script`, this gives the code a working `import()`.
    const module = new Module(name) as Module & { _compile(source: string, file: string): void };
    module._compile(asset(name.replace("./", "")).toString(), join(process.execPath, name));
    loaded.set(name, module.exports);
  }
  return loaded.get(name);
}

/** What `loadOwn` does, as the first code of a thread. */
const THREAD_START = `(name) => new (require("node:module"))(name)._compile(
  require("node:sea").getAsset(name, "utf8"), require("node:path").join(process.execPath, name))`;

/** Runs one of the bundles, such as `lsp-worker.js`, in a thread. */
export function startThread(bundle: string, options: WorkerOptions): Worker {
  const require = createRequire(import.meta.url);
  const Thread = require("node:worker_threads").Worker as typeof Worker;
  return IS_EXECUTABLE
    ? new Thread(`(${THREAD_START})(${JSON.stringify(bundle)})`, { ...options, eval: true })
    : new Thread(require.resolve(`./${bundle}`), options);
}

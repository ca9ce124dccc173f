// Bundles the page's script. This runs only from the sources, as in tests: scripts/build.mjs puts the text in its place.

import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type * as Esbuild from "esbuild";

let script: string | undefined;

export function pageScript(): string {
  const { buildSync } = createRequire(import.meta.url)("esbuild") as typeof Esbuild;
  return (script ??= buildSync({
    entryPoints: [fileURLToPath(new URL("../report/html/browser/main.ts", import.meta.url))],
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
  }).outputFiles[0].text);
}

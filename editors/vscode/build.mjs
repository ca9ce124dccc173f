// Builds editors/vscode/typeinsert.vsix, with the server in it.
//
//   npm run vsix

import { execFileSync, execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const require = createRequire(import.meta.url);

const OWN_FILES = ["README.md", "language-configuration.json", "syntaxes"];
const PROJECT_FILES = ["LICENSE", "typeinsertrc.schema.json", "data"];
const SERVER_FILES = ["package.json", "typeinsert.js", "lsp.js", "lsp-worker.js"];

/** See src/project/load-package.ts. */
const PACKAGES_OUTSIDE_THE_BUNDLE = ["cosmiconfig", "iconv-lite"];

function node(...args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });
}

function bundle(entry, outfile, external) {
  return build({
    entryPoints: [entry],
    outfile,
    external,
    bundle: true,
    platform: "node",
    target: "node20",
    logLevel: "error",
  });
}

if (!existsSync(join(here, "node_modules")))
  execSync("npm ci --ignore-scripts --no-audit --no-fund", { cwd: here, stdio: "inherit" });
node(require.resolve("typescript/bin/tsc"), "--project", here);
node(join(root, "scripts/build.mjs"));

const staging = mkdtempSync(join(tmpdir(), "typeinsert-vsix-"));
try {
  const copy = (names, from, to) =>
    names.forEach((name) => cpSync(join(from, name), join(to, name), { recursive: true }));
  copy(OWN_FILES, here, staging);
  copy(PROJECT_FILES, root, staging);
  copy(SERVER_FILES, join(root, "dist"), join(staging, "server"));
  await bundle(join(here, "src/extension.ts"), join(staging, "extension.js"), ["vscode"]);
  for (const name of PACKAGES_OUTSIDE_THE_BUNDLE)
    await bundle(require.resolve(name), join(staging, "server/node_modules", name, "index.js"), ["typescript"]);

  const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const manifest = { ...manifestIn(here), version: manifestIn(root).version, devDependencies: undefined };
  writeFileSync(join(staging, "package.json"), JSON.stringify(manifest, undefined, 2));
  writeFileSync(join(staging, ".vscodeignore"), "");
  const packagePath = join(here, "typeinsert.vsix");
  await require("@vscode/vsce").createVSIX({
    cwd: staging,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(staging, { recursive: true });
}

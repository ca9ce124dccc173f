// Builds one executable that needs neither Node nor Java, for this machine, and prints its path.
//
//   node scripts/executable.mjs [FOLDER]
//
// It is a copy of the Node that runs this script, with the bundles and the embedded signatures as assets.
// FOLDER is `dist-executable` by default.

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { inject } from "postject";

/** Those of `loadPackage` in src/project/own-code.ts. */
const PACKAGES = ["cosmiconfig", "iconv-lite"];
/** The string in Node's binary that says whether it holds an application. */
const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = resolve(process.argv[2] ?? join(root, "dist-executable"));
const executable = join(folder, process.platform === "win32" ? "typeinsert.exe" : "typeinsert");
const run = (command, ...args) => execFileSync(command, args, { stdio: "pipe" });

/** The copy runs on other machines, so it must hold all of Node. */
function demandWholeNode() {
  if (process.getBuiltinModule === undefined) throw new Error("the executable needs Node 20.16 or later to build");
  const shared = Object.entries(process.config.variables).find(
    ([name, value]) => name.startsWith("node_shared") && String(value) === "true",
  );
  if (shared === undefined) return;
  throw new Error(`${process.execPath} needs shared libraries (${shared[0]}); build with Node's official binary`);
}

async function blobIn(scratch) {
  run(process.execPath, join(root, "scripts/build.mjs"), scratch);
  // cosmiconfig asks for TypeScript only to load settings in it, which typeinsert does not.
  const options = { absWorkingDir: root, bundle: true, platform: "node", external: ["typescript"], logLevel: "error" };
  for (const name of PACKAGES) await build({ ...options, entryPoints: [name], outfile: join(scratch, name) });
  const assets = Object.fromEntries(readdirSync(scratch).map((name) => [name, join(scratch, name)]));
  assets["java-se.bin"] = join(root, "data/java-se.bin");

  const [config, output] = [join(scratch, "sea.json"), join(scratch, "sea.blob")];
  const main = assets["typeinsert.js"];
  writeFileSync(config, JSON.stringify({ main, output, assets, disableExperimentalSEAWarning: true }));
  run(process.execPath, "--experimental-sea-config", config);
  return readFileSync(output);
}

async function assemble(blob, file) {
  const isMac = process.platform === "darwin";
  copyFileSync(process.execPath, file);
  chmodSync(file, 0o755);
  if (isMac) run("codesign", "--remove-signature", file);
  await inject(file, "NODE_SEA_BLOB", blob, { sentinelFuse: FUSE, machoSegmentName: "NODE_SEA" });
  // macOS on ARM starts nothing that is unsigned.
  if (isMac) run("codesign", "--sign", "-", file);
}

mkdirSync(folder, { recursive: true });
const scratch = mkdtempSync(join(folder, "parts-"));
try {
  demandWholeNode();
  const unfinished = join(scratch, "typeinsert");
  await assemble(await blobIn(scratch), unfinished);
  renameSync(unfinished, executable);
  console.log(executable);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}

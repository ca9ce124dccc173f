// npm runs this after installing in a checkout, before packing, and when it installs from a git URL.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const node = (args, env) => execFileSync(process.execPath, args, { cwd: root, env, stdio: ["ignore", 2, 2] });

function hasBuildTools() {
  try {
    for (const name of ["esbuild", "typescript"]) createRequire(import.meta.url).resolve(name);
    return true;
  } catch {
    return false;
  }
}

// `npm install --global` of a git URL passes `--global` on to the install in its clone, which so gets no packages.
if (!hasBuildTools()) {
  const flags = ["--global=false", "--location=project", `--prefix=${root}`, "--include=dev", "--ignore-scripts"];
  node([process.env.npm_execpath, "ci", ...flags, "--no-audit", "--no-fund", "--dry-run=false"]);
}
node(["scripts/build.mjs", "--types"]);

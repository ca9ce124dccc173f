// npm runs this after installing in a checkout, before packing, and when it installs from a git URL.
//
// For a git URL, npm installs the packages of a temporary clone and then packs it. With `--global` it passes that flag
// on by mistake, so the clone gets no packages and is itself linked as the global package. This script mends both.

import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_execpath, npm_config_global_prefix, _PACOTE_NO_PREPARE_ } = process.env;
const node = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });

function build() {
  if (!["esbuild", "typescript"].every((name) => existsSync(join(root, "node_modules", name)))) {
    const here = ["--global=false", "--location=project", `--prefix=${root}`, "--dry-run=false"];
    node(npm_execpath, "ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
  }
  node("scripts/build.mjs", "--types");
}

/** npm would unpack the package through the link, into the clone that it is about to delete. */
function unlinkClone() {
  const folder = join(npm_config_global_prefix, process.platform === "win32" ? "" : "lib", "node_modules/typeinsert");
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink() || realpathSync(folder) !== root) return;
  unlinkSync(folder);
  mkdirSync(folder);
}

const isTemporaryClone = basename(root).startsWith("git-clone");
// In a clone this runs twice: within the install, where npm sets this variable, and again before packing.
if (!isTemporaryClone || !_PACOTE_NO_PREPARE_) {
  build();
  if (isTemporaryClone && npm_config_global_prefix) unlinkClone();
}

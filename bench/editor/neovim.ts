// Runs headless Neovim with the lines of docs/editors.md as its whole configuration.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { outputOf, ROOT } from "../support/tools.ts";

export function inNeovim(executable: string, scratch: string): void {
  const lines = /^```lua\n([^]*?)^```/m.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))![1];
  writeFileSync(join(scratch, "init.lua"), lines);
  writeFileSync(join(scratch, "typeinsert"), `#!/bin/sh\nexec "${process.execPath}" "${executable}" "$@"\n`, {
    mode: 0o755,
  });
  cpSync(join(ROOT, "examples/untyped"), join(scratch, "project"), { recursive: true });
  const steps = `lua local ok, why = pcall(dofile, [[${join(ROOT, "bench/editor/neovim.lua")}]]) if not ok then io.stderr:write(why) end vim.cmd(ok and "qa!" or "cq!")`;
  const env = { ...process.env, PATH: scratch + delimiter + process.env.PATH, XDG_STATE_HOME: scratch };
  const words = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "project/Words.jav", "-c", steps];
  console.log(outputOf([process.env.NVIM ?? "nvim", ...words], { cwd: scratch, env }));
}

// Runs a user's JavaScript module: a plug-in, or a settings file.

import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { importModule } from "./import-module.ts";

/** What it throws says the cause in one line, with the line of the module where that is known. */
export async function defaultExportOf(file: string): Promise<unknown> {
  const real = realpathSync(file);
  const url = pathToFileURL(real).href;
  try {
    return (await importModule(url)).default;
  } catch (error) {
    const { message, stack = "" } = error instanceof Error ? error : { message: String(error), stack: "" };
    const lineIn = (text: string): string | undefined =>
      /^:(\d+)/.exec(text.split(url).at(1) ?? text.split(real).at(1) ?? "")?.[1];
    const line = lineIn(stack) ?? (error instanceof SyntaxError ? lineIn(syntaxCheck(real)) : undefined);
    throw new Error(`${line === undefined ? "" : `line ${line}: `}${message.split("\n")[0]}`, { cause: error });
  }
}

/** Node gives the place of an ES module's syntax error only on the stderr of a process that it ends. */
function syntaxCheck(file: string): string {
  return spawnSync(process.execPath, ["--check", file], { encoding: "utf8" }).stderr ?? "";
}

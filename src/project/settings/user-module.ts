// Runs a user's JavaScript module: a plug-in, or a settings file.

import { realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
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
    const line = lineIn(stack) ?? (error instanceof SyntaxError ? lineIn(stackWithPlace(error)) : undefined);
    throw new Error(`${line === undefined ? "" : `line ${line}: `}${message.split("\n")[0]}`, { cause: error });
  }
}

/** Node adds the place of an ES module's syntax error to its stack only when the error leaves a script. */
function stackWithPlace(error: SyntaxError): string {
  try {
    runInNewContext("throw error", { error });
  } catch {
    // It is the same error.
  }
  return error.stack ?? "";
}

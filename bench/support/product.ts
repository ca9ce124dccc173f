// Runs a built typeinsert, as a user would.

import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "../../src/index.ts";
import { execute, type Outcome, outputOf, ROOT } from "./tools.ts";

export class Product {
  readonly script: string;

  /** `script` is the `typeinsert.js` of any build. Without it, this checkout is built and used. */
  constructor(script: string | undefined) {
    if (script === undefined) outputOf([process.execPath, join(ROOT, "scripts", "build.mjs")], { cwd: ROOT });
    this.script = resolve(script ?? join(ROOT, "dist", "typeinsert.js"));
    if (!existsSync(this.script)) throw new Error(`There is no built product at ${this.script}`);
  }

  /** The same build as a library. */
  async api(): Promise<typeof Api> {
    return (await import(pathToFileURL(join(dirname(this.script), "index.mjs")).href)) as typeof Api;
  }

  /** Writes the sources of `input`, rewritten, below `output`. Errors in the sources are an outcome like any other. */
  rewrite(input: string, output: string, flags: readonly string[], env: NodeJS.ProcessEnv = {}): Outcome {
    // Starting in the tree keeps this checkout's settings file out of the run.
    const outcome = execute([process.execPath, this.script, ".", "--out-dir", output, ...flags], {
      cwd: input,
      env: { ...process.env, ...env },
    });
    if (outcome.exit > 1 || !existsSync(output)) {
      throw new Error(`typeinsert exited with ${outcome.exit}: ${outcome.stderr.trim().slice(-1500)}`);
    }
    return outcome;
  }
}

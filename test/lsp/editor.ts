// Builds the server once for a test file, and starts it on a folder of sources.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { type Files, Sandbox } from "../cli/sandbox.ts";
import { type ClientOptions, LspClient } from "../support/lsp-client.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const built = mkdtempSync(join(root, "dist-test-"));
export const executable = join(built, "typeinsert.js");

beforeAll(() => void execFileSync(process.execPath, [join(root, "scripts/build.mjs"), built]));
afterAll(() => rmSync(built, { recursive: true }));

export async function connect(box: Sandbox, options?: ClientOptions): Promise<LspClient> {
  const client = new LspClient(executable, box.root);
  onTestFinished(() => void client.process.kill());
  await client.initialize(options);
  return client;
}

/** Opens the first of the files. */
export async function edit(files: Files, options?: ClientOptions): Promise<{ client: LspClient; box: Sandbox }> {
  const box = new Sandbox(files);
  const client = await connect(box, options);
  client.open(Object.keys(files)[0]);
  return { client, box };
}

/** The texts after the code action of that title, at the start of some text. */
export async function take(
  client: LspClient,
  name: string,
  at: string,
  title: string,
): Promise<Record<string, string>> {
  const actions = await client.actions(name, at);
  const action = actions.find((each) => each.title === title);
  if (action === undefined)
    throw new Error(`no action "${title}" among: ${actions.map((each) => each.title).join(", ")}`);
  return client.textsAfter((await client.resolve(action)).edit!);
}

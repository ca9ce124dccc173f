// A server on a copy of a real tree, and what a fresh one answers on the same texts.

import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createTwoFilesPatch } from "diff";
import { LspClient } from "../../test/support/lsp-client.ts";
import { filesIn } from "../support/files.ts";
import { erased, type Level } from "../support/judge.ts";
import { treeNamed } from "../support/trees.ts";

/** `name` is a tree, such as `xerces`, or a level of erasure and a tree, such as `all/jdk.jdeps`. */
export function copyOfTree(name: string, scratch: string): string {
  const [treeName, level] = name.split("/").reverse();
  const tree = treeNamed(treeName);
  const folder = join(scratch, treeName);
  cpSync(level ? erased(tree, level as Level) : tree.folder, folder, { recursive: true });
  const release = tree.productFlags[0] === "--release" ? Number(tree.productFlags[1]) : undefined;
  writeFileSync(
    join(folder, ".typeinsertrc.json"),
    JSON.stringify({ release, classpath: [tree.classpath].filter(Boolean) }),
  );
  return folder;
}

export class Session {
  readonly files: readonly string[];
  readonly opened = new Set<string>();
  readonly client: LspClient;

  private constructor(
    readonly executable: string,
    readonly folder: string,
  ) {
    this.files = filesIn(folder, /\.java?$/);
    this.client = new LspClient(executable, folder);
  }

  static async start(executable: string, name: string, scratch: string): Promise<Session> {
    const session = new Session(executable, copyOfTree(name, scratch));
    await session.client.initialize();
    return session;
  }

  open(name: string): string {
    if (!this.opened.has(name)) this.client.open(name);
    this.opened.add(name);
    return this.client.document(name).getText();
  }

  /** The hints of every open file, as they are answered now, and then the diagnostics. */
  async answers(client = this.client): Promise<string[]> {
    const answers: string[] = [];
    for (const name of this.opened) answers.push(`${name}\n${await client.withHints(name)}`);
    // Hover waits for the whole run, which the diagnostics come from too.
    await client.request("textDocument/hover", [...this.opened][0], { position: { line: 0, character: 0 } });
    const from = client.heard.length;
    client.notify("textDocument/didSave", { textDocument: { uri: client.uri([...this.opened][0]) } });
    for (const name of this.opened) answers.push(`${name}\n${JSON.stringify(await client.diagnostics(name, from))}`);
    return answers;
  }

  /** The files for which a fresh server answers otherwise. It ends the session. */
  async differencesFromFresh(): Promise<string[]> {
    const ours = await this.answers();
    await this.client.shutDown();
    const fresh = new LspClient(this.executable, this.folder);
    await fresh.initialize();
    for (const name of this.opened) fresh.open(name, this.client.document(name).getText());
    const theirs = await this.answers(fresh);
    await fresh.shutDown();
    return ours.flatMap((answer, i) => {
      if (answer === theirs[i]) return [];
      const [name] = answer.split("\n");
      console.error(createTwoFilesPatch(name, `${name}, from a fresh server`, answer, theirs[i]));
      return name;
    });
  }
}

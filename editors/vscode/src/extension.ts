// Starts the language server that the extension holds.

import { commands, type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { registerPreview } from "./preview.ts";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = {
    module: context.asAbsolutePath("server/typeinsert.js"),
    args: ["lsp"],
    transport: TransportKind.stdio,
  };
  const started = (client = new LanguageClient("typeinsert", server, {
    documentSelector: ["java", "jav"].map((language) => ({ scheme: "file", language })),
    initializationOptions: () => ({ trusted: workspace.isTrusted }),
  }));
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => started.restart()),
    // The server trusts only the folders that it was started with.
    workspace.onDidChangeWorkspaceFolders(() => started.restart()),
    commands.registerCommand("typeinsert.restart", () => started.restart()),
    ...registerPreview(started),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

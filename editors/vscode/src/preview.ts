// The command that lists a file's alternatives, and shows the one under the list's cursor as a diff.

import { createHash } from "node:crypto";
import {
  commands,
  type Disposable,
  ProgressLocation,
  type QuickPickItem,
  type TextEditor,
  Uri,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const SCHEME = "typeinsert-preview";

/** The answer to `typeinsert/alternatives`. */
interface Choice {
  readonly id: string;
  readonly alternatives: readonly Alternative[];
}

interface Alternative {
  readonly rank: number;
  readonly written: string;
  readonly reason: string;
  readonly files: readonly { readonly uri: string; readonly text: string }[];
}

type Item = QuickPickItem & Pick<Alternative, "files">;

/** The right-hand sides of the diffs, by their hashes: the same text is the same tab. */
const texts = new Map<string, string>();

export function registerPreview(client: LanguageClient): Disposable[] {
  return [
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ query }) => texts.get(query),
    }),
    workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === SCHEME && texts.delete(uri.query)),
    commands.registerCommand(
      "typeinsert.previewAlternatives",
      () => window.activeTextEditor && preview(client, window.activeTextEditor),
    ),
  ];
}

async function preview(client: LanguageClient, { document, selection }: TextEditor): Promise<void> {
  const uri = client.code2ProtocolConverter.asUri(document.uri);
  const params = { textDocument: { uri }, position: client.code2ProtocolConverter.asPosition(selection.active) };
  const progress = { location: ProgressLocation.Window, title: "Trying the alternatives" };
  const choices = await window.withProgress(progress, () =>
    client.sendRequest<Choice[] | null>("typeinsert/alternatives", params),
  );
  if (!choices?.length)
    return void window.showInformationMessage(
      "This file has no open choice, and the cursor is on no declaration with alternatives.",
    );
  const items = choices.flatMap(({ id, alternatives }) =>
    alternatives.map(({ rank, written, reason, files }): Item => ({
      label: written,
      description: `${id}=${rank}`,
      detail: reason,
      files: [...files.filter((file) => file.uri === uri), ...files.filter((file) => file.uri !== uri)],
    })),
  );
  const chosen = await window.showQuickPick(items, {
    placeHolder: "Move through the alternatives to see each; Enter opens every file that it changes",
    matchOnDescription: true,
    onDidSelectItem: (item: Item) => showDiff(item, item.files[0], true),
  });
  for (const file of chosen?.files.slice().reverse() ?? []) await showDiff(chosen!, file, false);
}

function showDiff({ label }: Item, { uri, text }: Item["files"][number], isGlance: boolean): Thenable<unknown> {
  const original = Uri.parse(uri);
  const query = createHash("sha256").update(`${uri}\n${text}`).digest("hex");
  texts.set(query, text);
  const title = `${original.path.split("/").pop()} ↔ ${label}`;
  const options = { preview: isGlance, preserveFocus: isGlance };
  return commands.executeCommand("vscode.diff", original, original.with({ scheme: SCHEME, query }), title, options);
}

// An editor, as far as the language server can tell: it starts `typeinsert lsp` and speaks to it over stdio.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const FULL_CAPABILITIES: lsp.ClientCapabilities = {
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true },
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    inlayHint: { resolveSupport: { properties: ["textEdits"] } },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } },
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};

export interface ClientOptions {
  readonly capabilities?: lsp.ClientCapabilities;
  readonly trusted?: boolean;
}

const WHOLE_FILE = lsp.Range.create(0, 0, 2 ** 31 - 1, 0);

/** Files are named by their paths below the root. */
export class LspClient {
  /** Every request and notification of the server's, in order. */
  readonly heard: { readonly method: string; readonly params: unknown }[] = [];
  readonly connection: lsp.MessageConnection;
  readonly process: ChildProcessWithoutNullStreams;
  stderr = "";
  private readonly documents = new Map<string, TextDocument>();
  private onMessage: (() => void)[] = [];

  constructor(
    executable: string,
    private readonly root: string,
    env: NodeJS.ProcessEnv = process.env,
  ) {
    this.process = executable.endsWith(".js")
      ? spawn(process.execPath, [executable, "lsp"], { cwd: root, env })
      : spawn(executable, ["lsp"], { cwd: root, env });
    this.process.stderr.on("data", (chunk) => (this.stderr += chunk));
    this.connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
    const hear = (method: string, params: unknown): null => {
      this.heard.push({ method, params });
      this.onMessage.splice(0).forEach((wake) => wake());
      return null;
    };
    this.connection.onRequest((method, params) => {
      hear(method, params);
      return method === "workspace/applyEdit" ? { applied: true } : null;
    });
    this.connection.onNotification((method, params) => void hear(method, params));
    this.connection.onUnhandledProgress((params) => hear("$/progress", params));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async initialize({ capabilities = FULL_CAPABILITIES, trusted }: ClientOptions = {}): Promise<lsp.InitializeResult> {
    const params = { processId: process.pid, rootUri: this.uri(""), capabilities, initializationOptions: { trusted } };
    const result = await this.connection.sendRequest<lsp.InitializeResult>("initialize", params);
    this.notify("initialized", {});
    return result;
  }

  /** Gives the exit code. */
  async shutDown(): Promise<number | null> {
    const exited = new Promise<number | null>((resolve) => this.process.on("exit", resolve));
    await this.connection.sendRequest("shutdown");
    void this.connection.sendNotification("exit");
    return exited;
  }

  notify(method: string, params: object): void {
    void this.connection.sendNotification(method, params);
  }

  request<T>(method: string, name: string, params: object, token = lsp.CancellationToken.None): Promise<T> {
    return this.connection.sendRequest<T>(method, { textDocument: { uri: this.uri(name) }, ...params }, token);
  }

  uri(name: string): string {
    return pathToFileURL(join(this.root, name)).href;
  }

  document(name: string): TextDocument {
    return (
      this.documents.get(name) ??
      TextDocument.create(this.uri(name), "java", 0, readFileSync(join(this.root, name), "utf8"))
    );
  }

  open(name: string, text = this.document(name).getText()): void {
    this.documents.set(name, TextDocument.create(this.uri(name), "java", 1, text));
    this.notify("textDocument/didOpen", {
      textDocument: { uri: this.uri(name), languageId: "java", version: 1, text },
    });
  }

  close(name: string): void {
    this.documents.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  edit(name: string, start: number, end: number, text: string): void {
    const document = this.document(name);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  replace(name: string, old: string, text: string): void {
    const start = this.offsetOf(name, old);
    this.edit(name, start, start + old.length, text);
  }

  /** Where a text first starts. */
  positionOf(name: string, text: string): lsp.Position {
    return this.document(name).positionAt(this.offsetOf(name, text));
  }

  private offsetOf(name: string, text: string): number {
    const offset = this.document(name).getText().indexOf(text);
    if (offset < 0) throw new Error(`${name} does not hold ${text}`);
    return offset;
  }

  async hints(name: string, range = WHOLE_FILE): Promise<lsp.InlayHint[]> {
    return (await this.request<lsp.InlayHint[] | null>("textDocument/inlayHint", name, { range })) ?? [];
  }

  /** The text as the editor shows it, with each hint between ‹ and ›. */
  async withHints(name: string): Promise<string> {
    const edits = (await this.hints(name)).map(({ position, label }) =>
      lsp.TextEdit.insert(position, `‹${String(label)}›`),
    );
    return TextDocument.applyEdits(this.document(name), edits);
  }

  hover(name: string, text: string): Promise<lsp.Hover | null> {
    return this.request("textDocument/hover", name, { position: this.positionOf(name, text) });
  }

  actions(name: string, text: string, context: Partial<lsp.CodeActionContext> = {}): Promise<lsp.CodeAction[]> {
    const position = this.positionOf(name, text);
    const params = { range: { start: position, end: position }, context: { diagnostics: [], ...context } };
    return this.request("textDocument/codeAction", name, params);
  }

  resolve(action: lsp.CodeAction): Promise<lsp.CodeAction> {
    return this.connection.sendRequest("codeAction/resolve", action);
  }

  /** The texts that an edit would give, by the names of their files. */
  textsAfter({ changes = {}, documentChanges = [] }: lsp.WorkspaceEdit): Record<string, string> {
    const versioned = documentChanges.filter(lsp.TextDocumentEdit.is);
    const all = [
      ...Object.entries(changes),
      ...versioned.map(({ textDocument, edits }) => [textDocument.uri, edits] as const),
    ];
    return Object.fromEntries(
      all.map(([uri, edits]) => {
        const name = relative(this.root, fileURLToPath(uri)).replaceAll("\\", "/");
        return [name, TextDocument.applyEdits(this.document(name), edits as lsp.TextEdit[])];
      }),
    );
  }

  /** The first message of that method, from the `from`th of all on, that passes the test. */
  async next<T>(method: string, test: (params: T) => boolean = () => true, from = 0): Promise<T> {
    for (;;) {
      const found = this.heard.slice(from).find((each) => each.method === method && test(each.params as T));
      if (found !== undefined) return found.params as T;
      await new Promise<void>((wake) => this.onMessage.push(wake));
    }
  }

  /** The diagnostics of the file's present version. */
  async diagnostics(name: string, from = 0): Promise<lsp.Diagnostic[]> {
    const { uri, version } = this.document(name);
    const isCurrent = (params: lsp.PublishDiagnosticsParams): boolean =>
      params.uri === uri && (params.version ?? version) === version;
    return (await this.next("textDocument/publishDiagnostics", isCurrent, from)).diagnostics;
  }
}

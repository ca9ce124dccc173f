// The protocol's requests and notifications. Nothing here takes long, so an edit is heard while the worker infers.

import {
  type CancellationToken,
  CompletionItemKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  type InlayHint,
  type InlayHintParams,
  LSPErrorCodes,
  MessageType,
  type Position,
  ResponseError,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import { distinct } from "../util/collections.ts";
import { ACTION_KINDS, APPLY_COMMAND, CodeActions, type Ticket } from "./code-actions.ts";
import { Documents, locationOf } from "./documents.ts";
import type { Notice } from "./messages.ts";
import { Presenter } from "./presenter.ts";
import { Progress } from "./progress.ts";
import { Failure, Scheduler } from "./scheduler.ts";
import { WATCHED_GLOBS } from "./watched-files.ts";

/** How long the typing must pause before diagnostics are worked out. */
const PAUSE_MILLISECONDS = 200;

export class Server {
  private readonly documents = new Documents();
  private readonly scheduler: Scheduler;
  private readonly presenter: Presenter;
  private readonly actions: CodeActions;
  private readonly progress: Progress | undefined;
  private folders: string[];
  /** The messages that the user has seen. */
  private readonly shown = new Set<string>();
  /** The files whose diagnostics have been asked for, and have not come yet. */
  private readonly diagnosing = new Set<string>();
  private pause: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly params: InitializeParams,
    { workerScript, isTrusted }: { readonly workerScript: string; readonly isTrusted: boolean },
  ) {
    const { capabilities, workspaceFolders, rootUri, initializationOptions } = params;
    this.folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""]).flatMap((uri) => locationOf(uri) ?? []);
    // A folder that is added later, or a file from elsewhere, is not what the user has trusted.
    const isGranted = isTrusted || (initializationOptions as { trusted?: unknown } | undefined)?.trusted === true;
    const trusted = isGranted ? this.folders : [];
    this.progress = capabilities.window?.workDoneProgress ? new Progress(connection) : undefined;
    this.scheduler = new Scheduler(workerScript, {
      environment: () => ({ folders: this.folders, trusted }),
      hear: (notice) => this.hear(notice),
      onJobEnd: () => this.progress?.end(),
    });
    this.presenter = new Presenter(capabilities, this.documents);
    this.actions = new CodeActions(capabilities, this.documents, this.scheduler, this.presenter);
  }

  start(): InitializeResult {
    this.followChanges();
    this.answerRequests();
    const { textDocument, workspace } = this.params.capabilities;
    const codeActionProvider = textDocument?.codeAction?.codeActionLiteralSupport
      ? { codeActionKinds: distinct(Object.values(ACTION_KINDS)), resolveProvider: true }
      : true;
    return {
      serverInfo: { name: "typeinsert", version: manifest.version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        inlayHintProvider: { resolveProvider: this.resolvesHints },
        hoverProvider: true,
        definitionProvider: true,
        completionProvider: { triggerCharacters: ["."] },
        codeActionProvider,
        ...(!textDocument?.codeAction?.codeActionLiteralSupport && {
          executeCommandProvider: { commands: [APPLY_COMMAND] },
        }),
        ...(workspace?.workspaceFolders && {
          workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        }),
      },
    };
  }

  private get resolvesHints(): boolean {
    return this.params.capabilities.textDocument?.inlayHint?.resolveSupport?.properties.includes("textEdits") ?? false;
  }

  private followChanges(): void {
    const { connection, scheduler } = this;
    const { workspace } = this.params.capabilities;
    this.documents.listen(connection, (location, text, uri) => {
      scheduler.setText(location, text);
      if (text === undefined) void connection.sendDiagnostics({ uri, diagnostics: [] });
      this.diagnoseSoon();
    });
    // The worker looks at the disk before each answer, so these only say when it is worth asking again.
    const onOutsideChange = (): void => {
      scheduler.startOver();
      this.diagnoseSoon();
    };
    connection.onDidChangeWatchedFiles(({ changes }) => {
      if (changes.some(({ uri }) => this.documents.locate(uri) === undefined)) onOutsideChange();
    });
    connection.onDidSaveTextDocument(() => this.diagnoseSoon());
    connection.onInitialized(() => {
      if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
        const watchers = WATCHED_GLOBS.map((globPattern) => ({ globPattern }));
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined);
      }
      if (!workspace?.workspaceFolders) return;
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const [come, gone] = [added, removed].map((folders) => folders.flatMap(({ uri }) => locationOf(uri) ?? []));
        this.folders = [...this.folders.filter((folder) => !gone.includes(folder)), ...come];
        onOutsideChange();
      });
    });
    connection.onShutdown(() => clearTimeout(this.pause));
  }

  private answerRequests(): void {
    const { connection, scheduler, presenter, actions, documents } = this;
    const tell = (why: string): void => this.show(MessageType.Info, why);
    connection.languages.inlayHint.on((params, token) => this.about(params, (at) => this.hints(at, params, token)));
    connection.languages.inlayHint.resolve(async (hint, token) => {
      const ticket = hint.data as Ticket | undefined;
      const changes = ticket ? await this.failing(actions.changesOf(ticket, token)) : [];
      // A hint's edits can only be in its own file.
      const isLocal = typeof changes !== "string" && changes.length === 1;
      return isLocal ? { ...hint, textEdits: changes[0].edits } : hint;
    });
    connection.onHover((params, token) =>
      this.about(params, async (location) => {
        const explained = await scheduler.ask("explain", [location, params.position], token);
        return explained ? presenter.hover(explained) : null;
      }),
    );
    connection.onDefinition((params, token) =>
      this.about(params, async (at) =>
        (await scheduler.ask("definition", [at, params.position], token)).map(({ location, range }) => ({
          uri: documents.uriOf(location),
          range,
        })),
      ),
    );
    connection.onCompletion((params, token) =>
      this.about(params, async (at) =>
        (await scheduler.ask("completions", [at, params.position], token)).map(({ name, kind, declaration }) => ({
          label: name,
          kind: kind === "field" ? CompletionItemKind.Field : CompletionItemKind.Method,
          detail: declaration,
        })),
      ),
    );
    connection.onCodeAction((params, token) => this.about(params, (at) => actions.list(at, params, token)));
    connection.onCodeActionResolve(async (action, token) =>
      action.data
        ? { ...action, edit: await this.failing(actions.editOf(action.data as Ticket, token, tell)) }
        : action,
    );
    connection.onExecuteCommand(async ({ arguments: [ticket] = [] }, token) => {
      await connection.workspace.applyEdit(await this.failing(actions.editOf(ticket as Ticket, token, tell)));
      return null;
    });
    connection.onRequest(
      "typeinsert/alternatives",
      (params: { textDocument: { uri: string }; position?: Position }, token) =>
        this.about(params, async (location) =>
          (await scheduler.ask("previews", [location, params.position], token)).map(({ id, alternatives }) => ({
            id,
            alternatives: alternatives.map(({ files, ...rest }) => ({
              ...rest,
              files: files.map(({ location, text }) => ({ uri: documents.uriOf(location), text })),
            })),
          })),
        ),
    );
  }

  private async hints(location: string, { range }: InlayHintParams, token: CancellationToken): Promise<InlayHint[]> {
    const isInOrder = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) <= 0;
    return (await this.scheduler.ask("hints", [location], token))
      .filter(({ position }) => isInOrder(range.start, position) && isInOrder(position, range.end))
      .map((hint) => ({
        ...this.presenter.hint(hint),
        ...(this.resolvesHints && { data: this.actions.ticketFor(location, hint.plan) }),
      }));
  }

  /** Null for a file that is not open, and where the question has failed. */
  private async about<T>(
    { textDocument }: { textDocument: { uri: string } },
    answer: (location: string) => Promise<T>,
  ): Promise<T | null> {
    const location = this.documents.locate(textDocument.uri);
    try {
      return location === undefined ? null : await answer(location);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.report(error);
      return null;
    }
  }

  /** For a request that the user has made, and that has no empty answer. */
  private failing<T>(answer: Promise<T>): Promise<T> {
    return answer.catch((error: unknown) => {
      throw error instanceof Failure ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    });
  }

  private diagnoseSoon(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => void this.diagnoseAll(), PAUSE_MILLISECONDS);
  }

  /** An edit in one file can change the types in any other, so the client is told to ask for its hints again. */
  private async diagnoseAll(): Promise<void> {
    const locations = this.documents.locations.filter((location) => !this.diagnosing.has(location));
    const isCurrent = await Promise.all(locations.map((location) => this.diagnose(location)));
    if (isCurrent.includes(true) && this.params.capabilities.workspace?.inlayHint?.refreshSupport)
      await this.connection.languages.inlayHint.refresh().catch(() => undefined);
  }

  /** Returns false if the file has changed meanwhile. */
  private async diagnose(location: string): Promise<boolean> {
    this.diagnosing.add(location);
    const problems = await this.scheduler.ask("problems", [location]).catch((error: unknown) => {
      if (!(error instanceof Failure)) return undefined;
      this.report(error);
      return [];
    });
    this.diagnosing.delete(location);
    if (problems === undefined) return false;
    const takesVersion = this.params.capabilities.textDocument?.publishDiagnostics?.versionSupport;
    await this.connection.sendDiagnostics({
      uri: this.documents.uriOf(location),
      version: takesVersion ? (this.documents.versionOf(location) ?? undefined) : undefined,
      diagnostics: problems.map((problem) => this.presenter.diagnostic(problem)),
    });
    return true;
  }

  private hear(notice: Notice): void {
    switch (notice.kind) {
      case "progress":
        return this.progress?.report(notice.message);
      case "warning":
        return this.showOnce(MessageType.Warning, notice.message);
      case "disk-changed":
        return this.diagnoseSoon();
    }
  }

  /** A bug may come back at each key, so it goes to the log, where a wrong setting is shown. */
  private report({ message, isBug }: Failure): void {
    if (isBug) this.connection.console.error(message);
    else this.showOnce(MessageType.Error, message);
  }

  private showOnce(type: MessageType, message: string): void {
    if (!this.shown.has(message)) this.show(type, message);
    this.shown.add(message);
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: `typeinsert: ${message}` });
  }
}

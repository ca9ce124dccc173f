// Code actions. Their edits can take a whole run, so they are worked out as late as the client allows.

import {
  type CancellationToken,
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Command,
  LSPErrorCodes,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Documents } from "./documents.ts";
import type { FileChange, Plan } from "./messages.ts";
import type { Presenter } from "./presenter.ts";
import type { Scheduler } from "./scheduler.ts";

export const APPLY_COMMAND = "typeinsert.apply";

export const ACTION_KINDS: Readonly<Record<Plan["kind"], string>> = {
  write: CodeActionKind.QuickFix,
  alternative: CodeActionKind.QuickFix,
  parameterize: CodeActionKind.RefactorRewrite,
  codemod: CodeActionKind.RefactorRewrite,
  file: `${CodeActionKind.SourceFixAll}.typeinsert`,
};

/** A plan, with the version of the text that it was offered on. The client hands it back. */
export interface Ticket {
  readonly uri: string;
  readonly version: number | null;
  readonly plan: Plan;
}

export class CodeActions {
  constructor(
    private readonly client: ClientCapabilities,
    private readonly documents: Documents,
    private readonly scheduler: Scheduler,
    private readonly presenter: Presenter,
  ) {}

  async list(
    location: string,
    { range, context }: CodeActionParams,
    token: CancellationToken,
  ): Promise<(CodeAction | Command)[]> {
    const { codeActionLiteralSupport, dataSupport, resolveSupport } = this.client.textDocument?.codeAction ?? {};
    if (!codeActionLiteralSupport && !this.client.workspace?.applyEdit) return [];
    const isWanted = (kind: string): boolean =>
      context.only?.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`)) ?? true;
    const kinds = (Object.keys(ACTION_KINDS) as Plan["kind"][]).filter((kind) => isWanted(ACTION_KINDS[kind]));
    const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
    const offers = await this.scheduler.ask("offers", [location, range, kinds, isAutomatic], token);
    const tickets = offers.map(({ plan }) => this.ticketFor(location, plan));
    const actions: (CodeAction | Command)[] = [];
    for (const [i, { title, plan }] of offers.entries()) {
      const [kind, ticket] = [ACTION_KINDS[plan.kind], tickets[i]];
      if (!codeActionLiteralSupport) actions.push({ title, command: APPLY_COMMAND, arguments: [ticket] });
      else if (dataSupport && resolveSupport?.properties.includes("edit")) actions.push({ title, kind, data: ticket });
      else {
        const changes = await this.changesOf(ticket, token);
        if (typeof changes !== "string") actions.push({ title, kind, edit: this.presenter.edit(changes) });
      }
    }
    return actions;
  }

  ticketFor(location: string, plan: Plan): Ticket {
    return { uri: this.documents.uriOf(location), version: this.documents.versionOf(location), plan };
  }

  /** A text says why there is nothing to change. */
  async changesOf(ticket: Ticket | undefined, token: CancellationToken): Promise<FileChange[] | string> {
    const location = ticket?.plan && this.documents.locate(ticket.uri);
    if (location === undefined || this.documents.versionOf(location) !== ticket!.version)
      throw new ResponseError(LSPErrorCodes.ContentModified, "the text has changed since this action was offered");
    return this.scheduler.ask("changes", [location, ticket!.plan], token);
  }

  /** Where there is nothing to change, `tell` hears why, unless the action may have been run by saving the file. */
  async editOf(
    ticket: Ticket | undefined,
    token: CancellationToken,
    tell: (why: string) => void,
  ): Promise<WorkspaceEdit> {
    const changes = await this.changesOf(ticket, token);
    if (typeof changes === "string" && ticket!.plan.kind !== "file") tell(changes);
    return this.presenter.edit(typeof changes === "string" ? [] : changes);
  }
}

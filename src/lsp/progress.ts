// Shows how far the first load of a project is, in a client that takes progress reports.

import { type Connection, WorkDoneProgress, WorkDoneProgressCreateRequest } from "vscode-languageserver";

export class Progress {
  private count = 0;
  /** Returns the token once the client has accepted it, so that reports keep their order. */
  private token: Promise<string | undefined> | undefined;

  constructor(private readonly connection: Connection) {}

  report(message: string): void {
    if (this.token !== undefined) return this.send({ kind: "report", message });
    const token = `typeinsert-${++this.count}`;
    this.token = this.connection.sendRequest(WorkDoneProgressCreateRequest.type, { token }).then(
      () => token,
      () => undefined,
    );
    this.send({ kind: "begin", title: "Inferring types", message });
  }

  end(): void {
    this.send({ kind: "end" });
    this.token = undefined;
  }

  private send(value: NonNullable<typeof WorkDoneProgress.type._pr>): void {
    void this.token?.then((token) =>
      token === undefined ? undefined : this.connection.sendProgress(WorkDoneProgress.type, token, value),
    );
  }
}

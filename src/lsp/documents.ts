// The open `.java` and `.jav` files, by their URIs and by their paths.

import { fileURLToPath, pathToFileURL } from "node:url";
import type { Connection } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isSourceName } from "../project/paths.ts";

/** Absent for a URI that is no file's, as that of a class in a jar. */
export function locationOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export class Documents {
  private readonly byLocation = new Map<string, TextDocument>();

  /** `onChange` gets no text for a file that was closed. */
  listen(connection: Connection, onChange: (location: string, text: string | undefined, uri: string) => void): void {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      const location = locationOf(uri);
      if (location === undefined || !isSourceName(location)) return;
      this.byLocation.set(location, TextDocument.create(uri, languageId, version, text));
      onChange(location, text, uri);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      const location = this.locate(uri);
      if (location === undefined) return;
      onChange(location, TextDocument.update(this.byLocation.get(location)!, contentChanges, version).getText(), uri);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      const location = this.locate(uri);
      if (location !== undefined && this.byLocation.delete(location)) onChange(location, undefined, uri);
    });
  }

  get locations(): string[] {
    return [...this.byLocation.keys()];
  }

  /** The path of an open file. */
  locate(uri: string): string | undefined {
    const location = locationOf(uri);
    return location !== undefined && this.byLocation.has(location) ? location : undefined;
  }

  /** An open file keeps the client's own spelling. */
  uriOf(location: string): string {
    return this.byLocation.get(location)?.uri ?? pathToFileURL(location).href;
  }

  /** Null for a file that is not open, which the protocol takes to mean the text on disk. */
  versionOf(location: string): number | null {
    return this.byLocation.get(location)?.version ?? null;
  }
}

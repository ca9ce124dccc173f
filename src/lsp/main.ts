// `typeinsert lsp`

import { join } from "node:path";
import { createConnection } from "vscode-languageserver/node";
import { Server } from "./server.ts";

const USAGE = `Usage: typeinsert lsp

A language server on stdin and stdout, for an editor to start. It reads the project's settings file and build files.
`;

/** Editors add these by themselves. The library reads the second, and ends the server once that process is gone. */
const CLIENT_FLAG = /^(?:--stdio|--clientProcessId(?:=\d+)?|\d+)$/;

/** Gives an exit code. While the server listens, the process goes on, and the protocol's `exit` sets the code. */
export function serve(args: readonly string[]): number {
  if (args.includes("--help") || args.includes("-h")) {
    process.stdout.write(USAGE);
    return 0;
  }
  const unknown = args.find((arg) => !CLIENT_FLAG.test(arg));
  if (unknown !== undefined) {
    process.stderr.write(`typeinsert: error: lsp does not take ${unknown}; settings go in .typeinsertrc.json\n`);
    return 2;
  }
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => new Server(connection, params, join(__dirname, "lsp-worker.js")).start());
  connection.listen();
  return 0;
}

// `typeinsert lsp`

import { createConnection, StreamMessageWriter } from "vscode-languageserver/node";
import { isTrustGiven } from "../project/settings/trust.ts";
import { lifeCycle } from "./life-cycle.ts";
import { Server } from "./server.ts";

const USAGE = `Usage: typeinsert lsp [--trust]

A language server on stdin and stdout, for an editor to start. It reads the project's settings file and build files.
With --trust, the settings in the folders that the editor starts it with may run code.
`;

/** Editors add these by themselves. The library reads the second, and ends the server once that process is gone. */
const CLIENT_FLAG = /^(?:--stdio|--clientProcessId(?:=\d+)?|\d+)$/;

/** Returns an exit code. While the server listens, the process goes on, and the protocol's `exit` sets the code. */
export function serve(args: readonly string[]): number {
  if (args.includes("--help") || args.includes("-h")) {
    process.stdout.write(USAGE);
    return 0;
  }
  const unknown = args.find((arg) => arg !== "--trust" && !CLIENT_FLAG.test(arg));
  if (unknown !== undefined) {
    process.stderr.write(`typeinsert: error: lsp does not take ${unknown}; settings go in .typeinsertrc.json\n`);
    return 2;
  }
  const writer = new StreamMessageWriter(process.stdout);
  // The library takes a writer beside a stream, though its types do not say so. Only for a stream does it end with stdin.
  const connection = createConnection(process.stdin, writer as unknown as NodeJS.WritableStream, {
    messageStrategy: lifeCycle(writer),
  });
  const setup = { workerScript: "lsp-worker.js", isTrusted: isTrustGiven(args.includes("--trust")) };
  connection.onInitialize((params) => new Server(connection, params, setup).start());
  connection.listen();
  return 0;
}

import { expect, test } from "vitest";
import { ErrorCodes, type Message, type MessageWriter, type ResponseMessage } from "vscode-languageserver";
import { lifeCycle } from "../../src/lsp/life-cycle.ts";

test("requests are refused before initialize and after shutdown, and of the notifications only exit is heard", async () => {
  const outcomes: (string | number | undefined)[] = [];
  const write = async ({ error }: ResponseMessage) => void outcomes.push(error?.code);
  const { handleMessage } = lifeCycle({ write } as unknown as MessageWriter);
  for (const name of [
    "hover?",
    "didOpen",
    "initialize?",
    "initialize?",
    "hover?",
    "didOpen",
    "shutdown?",
    "hover?",
    "didOpen",
    "exit",
  ]) {
    const message = { jsonrpc: "2.0", method: name.replace("?", ""), ...(name.endsWith("?") && { id: 1 }) } as Message;
    await handleMessage(message, () => void outcomes.push(name));
  }
  const { ServerNotInitialized, InvalidRequest } = ErrorCodes;
  expect(outcomes).toEqual([
    ServerNotInitialized,
    "initialize?",
    InvalidRequest,
    "hover?",
    "didOpen",
    "shutdown?",
    InvalidRequest,
    "exit",
  ]);
});

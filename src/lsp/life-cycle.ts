// What the protocol allows before `initialize` and after `shutdown`: a request gets an error, and a notification other
// than `exit` is dropped.

import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver";

type Phase = "new" | "running" | "shut down";

export function lifeCycle(writer: MessageWriter): MessageStrategy {
  let phase: Phase = "new";
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message))
        return phase === "running" || message.method === "exit" ? next(message) : undefined;
      if (!Message.isRequest(message)) return next(message);
      const error = refusalOf(message.method, phase);
      if (error !== undefined) return writer.write({ jsonrpc: "2.0", id: message.id, error } as ResponseMessage);
      phase = message.method === "shutdown" ? "shut down" : "running";
      return next(message);
    },
  };
}

function refusalOf(method: string, phase: Phase): ResponseMessage["error"] {
  if (phase === "shut down") return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
  if ((phase === "new") === (method === "initialize")) return undefined;
  return phase === "new"
    ? { code: ErrorCodes.ServerNotInitialized, message: "the first request must be initialize" }
    : { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
}

// From arguments to an exit code. Every failure ends here as a message, and none as a stack trace.

import { LibraryError } from "../classpath/open.ts";
import { ProjectError, reasonOf } from "../project/project-error.ts";
import { askForReport } from "../source/bug-report.ts";
import { OptionError } from "../source/option-error.ts";
import { explainCommand } from "./explain-command.ts";
import { parseFlags } from "./flags.ts";
import { say } from "./reporting.ts";
import { NeedsRoom } from "./room.ts";
import { runCommand } from "./run-command.ts";
import type { Host } from "./session.ts";

export { processTerminal } from "./terminal.ts";

/** An exit code, or the wish to start again with more stack and heap. Only a host that `canRelaunch` gets that. */
export type Ending = number | "relaunch";

export async function main(args: readonly string[], host: Host): Promise<Ending> {
  try {
    const invocation = parseFlags(args, host.cwd, host);
    if (invocation === undefined) return 0;
    const { command } = invocation;
    switch (command.kind) {
      case "run":
        return await runCommand(host, invocation);
      case "explain":
        return await explainCommand(host, invocation, command.site);
      case "program":
        return await (
          await import("./program-command.ts")
        ).programCommand(host, invocation, command.path, command.args);
      case "model":
        return await (await import("./model-command.ts")).modelCommand(host, invocation);
      case "init":
        return await (await import("./init-command.ts")).initCommand(host, invocation);
    }
  } catch (error) {
    const isOutOfStack = error instanceof RangeError && error.message.includes("call stack");
    if (host.canRelaunch && (error instanceof NeedsRoom || isOutOfStack)) return "relaunch";
    say(host.stderr, "error", describe(error));
    return 2;
  }
}

function describe(error: unknown): string {
  if (error instanceof ProjectError || error instanceof OptionError || error instanceof LibraryError) {
    return error.message;
  }
  if (error instanceof Error && "syscall" in error) {
    return "path" in error ? `${String(error.path)}: ${reasonOf(error)}` : reasonOf(error);
  }
  const details = process.env.TYPEINSERT_DEBUG && error instanceof Error ? error.stack : undefined;
  const advice = details ?? askForReport("the command with what it prints under TYPEINSERT_DEBUG=1");
  return `this is a bug in typeinsert, not in your code: ${reasonOf(error)}\n${advice}`;
}

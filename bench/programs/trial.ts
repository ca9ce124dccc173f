// Rewrites programs, and runs each before and after.

import type * as Api from "../../src/index.ts";
import type { Behaviour, Jvm } from "./jvm.ts";
import type { Program } from "./plan.ts";

export interface Fault {
  readonly kind: "crash" | "false-error" | "does-not-compile" | "behaves-differently";
  readonly detail: string;
}

export interface Trial {
  readonly program: Program;
  readonly output: string;
  /** Why javac rejects the program as generated. Not all parts fit together, and such a program counts for nothing. */
  readonly invalid?: string;
  readonly fault?: Fault;
}

export class Trials {
  private readonly library: Api.Library;

  constructor(
    private readonly api: Pick<typeof Api, "insertTypes" | "openLibrary">,
    private readonly jvm: Jvm,
    jdk: string | undefined,
    readonly release: number,
  ) {
    this.library = api.openLibrary({ jdk }).library;
  }

  async run(programs: readonly Program[]): Promise<Trial[]> {
    // The JVM works on the originals meanwhile.
    const pending = this.jvm.run(programs.map(({ text }) => text));
    const rewritten = programs.map((program) => this.rewrite(program));
    const before = await pending;
    const isChanged = rewritten.map(({ program, output }, i) => before[i].compiles && output !== program.text);
    const after = await this.jvm.run(rewritten.map(({ output }, i) => (isChanged[i] ? output : "class Main {}")));
    return rewritten.map((trial, i) => {
      if (!before[i].compiles) return { ...trial, invalid: before[i].text, fault: undefined };
      return { ...trial, fault: trial.fault ?? (isChanged[i] ? differenceOf(before[i], after[i]) : undefined) };
    });
  }

  /** Each program has runs of its own: what one does with its values must not make the tool careful in another. */
  private rewrite(program: Program): Trial {
    const { erase } = program.family;
    let output = erase?.(program.text) ?? program.text;
    try {
      for (const run of program.runs) {
        const options = { ...run, release: this.release } as Api.Options;
        const sources = [{ path: erase ? "Main.jav" : "Main.java", text: output }];
        const { files, diagnostics } = this.api.insertTypes({ sources, library: this.library, options });
        output = files[0].output;
        const error = diagnostics.find(({ severity }) => severity === "error");
        if (error) return { program, output, fault: { kind: "false-error", detail: error.message } };
      }
    } catch (error) {
      return {
        program,
        output,
        fault: { kind: "crash", detail: error instanceof Error ? `${error.stack}` : `${error}` },
      };
    }
    return { program, output };
  }
}

function differenceOf(before: Behaviour, after: Behaviour): Fault | undefined {
  if (!after.compiles) return { kind: "does-not-compile", detail: after.text };
  if (after.text === before.text) return undefined;
  return { kind: "behaves-differently", detail: `Before:\n${before.text}After:\n${after.text}` };
}

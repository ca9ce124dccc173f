// `--interactive`: asks about each change as `git add -p` does, and runs again with the answers.
// The choices that a change depends on are asked first, so that the change is shown as it will be written.

import { createInterface } from "node:readline";
import type { Change, Choice, Options, Result } from "../engine/contract.ts";
import { renderAlternativeQuestion, renderChangeQuestion, renderPrompt } from "../report/questions.ts";
import { pickFlags } from "../report/style.ts";
import { OptionError } from "../source/option-error.ts";

export interface PromptStreams {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
  readonly color: boolean;
}

type Rerun = (options: Options) => Result;

const ANSWERS = {
  y: { word: "yes", help: "take this" },
  n: { word: "no", help: "leave this code as it is" },
  e: { word: "next", help: "show the next alternative; a number shows the one of that rank" },
  a: { word: "all", help: "take this and all that follow" },
  q: { word: "quit", help: "leave this and all that follow, and keep what you took" },
} as const;

type Answer = keyof typeof ANSWERS;
type Verdict = Exclude<Answer, "e">;

/** Returns the result with only what the user took. The end of the input is "quit". */
export async function askInteractively(
  result: Result,
  rerun: Rerun,
  options: Options,
  streams: PromptStreams = standardStreams(),
): Promise<Result> {
  // The terminal's own line editing is enough, and leaves Ctrl-C to end the process before anything is written.
  const reader = createInterface({ input: streams.input, terminal: false });
  try {
    return await new Review(result, rerun, options, streams, reader[Symbol.asyncIterator]()).run();
  } finally {
    reader.close();
  }
}

function standardStreams(): PromptStreams {
  const { stdin, stderr, env } = process;
  return { input: stdin, output: stderr, color: stderr.isTTY && !env.NO_COLOR && env.TERM !== "dumb" };
}

class Review {
  private readonly picks = new Map<string, string | number>();
  private readonly settledChoices = new Set<string>();
  /** For each change that was answered, whether it was taken. */
  private readonly verdicts = new Map<string, boolean>();
  private changes: readonly Change[];

  constructor(
    private result: Result,
    private readonly rerun: Rerun,
    private readonly options: Options,
    private readonly streams: PromptStreams,
    private readonly lines: AsyncIterator<string>,
  ) {
    this.changes = result.changes();
  }

  async run(): Promise<Result> {
    for (let change = this.pending(); change !== undefined; change = this.pending()) {
      const choice = this.openChoicesOf(change).at(0);
      const verdict = choice ? await this.askChoice(choice, change) : await this.askChange(change);
      if (verdict === "a" || verdict === "q") {
        for (const { id } of this.changes) if (!this.verdicts.has(id)) this.verdicts.set(id, verdict === "a");
      } else if (verdict === "n" || choice === undefined) {
        this.verdicts.set(change.id, verdict === "y");
      }
    }
    if (this.picks.size > 0) this.say(`To repeat your picks: ${pickFlags(Object.fromEntries(this.picks))}\n`);
    const declined = this.changes.filter(({ id }) => !this.verdicts.get(id)).map(({ id }) => id);
    if (declined.length === 0) return this.result;
    return this.rerun({ ...this.withPicks(), declined: [...(this.options.declined ?? []), ...declined] });
  }

  private pending(): Change | undefined {
    return this.changes.find(({ id }) => !this.verdicts.has(id));
  }

  private openChoicesOf(change: Change): Choice[] {
    return this.result.choices.filter(({ id }) => change.choices.includes(id) && !this.settledChoices.has(id));
  }

  private async askChange(change: Change): Promise<Verdict> {
    this.say(renderChangeQuestion(change, this.streams));
    const position = `(${this.changes.indexOf(change) + 1}/${this.changes.length})`;
    return this.ask(`${position} Make this change`, ["y", "n", "a", "q"]);
  }

  private async askChoice(choice: Choice, change: Change): Promise<Verdict> {
    this.settledChoices.add(choice.id);
    const alternatives = this.result.alternatives(choice.id);
    if (alternatives.length < 2) return "y";
    const ranks = alternatives.map(({ rank }) => `${rank}` as const);
    let index = Math.max(
      0,
      alternatives.findIndex(({ taken }) => taken),
    );
    for (;;) {
      const alternative = alternatives[index];
      this.say(renderAlternativeQuestion(choice, alternative, alternatives, this.streams));
      const position = `(${this.changes.indexOf(change) + 1}/${this.changes.length})`;
      const answer = await this.ask(`${position} Use this typing`, ["y", "n", "e", "a", "q", ...ranks]);
      if (answer === "n" || answer === "q") return answer;
      if (answer === "e") index = (index + 1) % alternatives.length;
      else if (answer !== "y" && answer !== "a") index = ranks.indexOf(answer);
      else if (alternative.taken || this.pick(choice.id, alternative.picks[choice.id])) return answer;
    }
  }

  /** Fails where the pick does not go with an earlier one. */
  private pick(id: string, type: string | number): boolean {
    this.picks.set(id, type);
    try {
      this.result = this.rerun(this.withPicks());
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      this.picks.delete(id);
      this.say(`${error.message}\n`);
      return false;
    }
    this.changes = this.result.changes();
    return true;
  }

  private withPicks(): Options {
    return { ...this.options, picks: { ...this.options.picks, ...Object.fromEntries(this.picks) } };
  }

  /** Asks until the reply is one of those allowed. Anything else, such as `?`, shows the help. */
  private async ask<Reply extends string>(question: string, allowed: readonly Reply[]): Promise<Reply | "q"> {
    const offered = Object.entries(ANSWERS).filter(([key]) => allowed.some((reply) => reply === key));
    for (;;) {
      this.say(renderPrompt(question, [...offered.map(([key]) => key), "?"], this.streams));
      const line = await this.lines.next();
      if (line.done) {
        this.say("\n");
        return "q";
      }
      const typed = line.value.trim().toLowerCase();
      const key = offered.find(([, { word }]) => word === typed)?.[0] ?? typed;
      const reply = allowed.find((candidate) => candidate === key);
      if (reply !== undefined) return reply;
      if (typed !== "") this.say(offered.map(([key, { word, help }]) => `${key} - ${word}: ${help}\n`).join(""));
    }
  }

  private say(text: string): void {
    this.streams.output.write(text);
  }
}

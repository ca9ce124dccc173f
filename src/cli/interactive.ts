// `--interactive`: asks about each change as `git add -p` does, and runs again with the answers.
// The choices that a change depends on are asked first, so that the change is shown as it will be written.

import { createInterface } from "node:readline";
import type { Choice, Options, Result } from "../engine/contract.ts";
import { renderAlternativeQuestion, renderChangeQuestion, renderPrompt } from "../report/questions.ts";
import { choicesOf, Review, type WholeChange } from "../report/review.ts";
import { pickFlags } from "../report/style.ts";
import { OptionError } from "../source/option-error.ts";
import { reach } from "../util/collections.ts";
import { type Rerun, runWithout } from "./rejections.ts";

export interface PromptStreams {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
  readonly color: boolean;
}

export interface Answered {
  /** Has only what the user took. */
  readonly result: Result;
  /** The `--pick` and `--reject` flags that repeat the answers. */
  readonly flags: readonly string[];
}

const ANSWERS = {
  y: { word: "yes", help: "take this" },
  n: { word: "no", help: "leave this code as it is" },
  e: { word: "next", help: "show the next alternative; a number shows the one of that rank" },
  a: { word: "all", help: "take this and all that follow" },
  q: { word: "quit", help: "leave this and all that follow, and keep what you took" },
} as const;

type Answer = keyof typeof ANSWERS;
type Verdict = Exclude<Answer, "e">;

/** The end of the input is "quit". */
export async function askInteractively(
  result: Result,
  rerun: Rerun,
  options: Options,
  streams: PromptStreams = standardStreams(),
): Promise<Answered> {
  // The terminal's own line editing is enough, and leaves Ctrl-C to end the process before anything is written.
  const reader = createInterface({ input: streams.input, terminal: false });
  try {
    return await new Interview(result, rerun, options, streams, reader[Symbol.asyncIterator]()).run();
  } finally {
    reader.close();
  }
}

function standardStreams(): PromptStreams {
  const { stdin, stderr, env } = process;
  return { input: stdin, output: stderr, color: stderr.isTTY && !env.NO_COLOR && env.TERM !== "dumb" };
}

class Interview {
  private readonly picks = new Map<string, string | number>();
  private readonly settledChoices = new Set<string>();
  /** For each change that was answered, whether it was taken. */
  private readonly verdicts = new Map<string, boolean>();
  /** After "all" or "quit", whether the changes that were not asked about are taken. */
  private takesRest: boolean | undefined;
  private review: Review;

  constructor(
    private result: Result,
    private readonly rerun: Rerun,
    private readonly options: Options,
    private readonly streams: PromptStreams,
    private readonly lines: AsyncIterator<string>,
  ) {
    this.review = new Review(result);
  }

  async run(): Promise<Answered> {
    while (this.takesRest === undefined) {
      const change = this.pending();
      // A raw site with likely types has no change yet. It comes last, so that "all" takes only what is proven.
      const choice = this.result.choices.find(
        ({ id, likely }) =>
          !this.settledChoices.has(id) && (change ? choicesOf(change).includes(id) : likely !== undefined),
      );
      if (change === undefined && choice === undefined) break;
      const verdict = choice ? await this.askChoice(choice, change) : await this.askChange(change!);
      if (verdict === "a" || verdict === "q") this.takesRest = verdict === "a";
      else if (change && (verdict === "n" || choice === undefined)) this.verdicts.set(change.id, verdict === "y");
    }
    if (this.picks.size > 0) this.say(`To repeat your picks: ${pickFlags(Object.fromEntries(this.picks))}\n`);
    const rejected = this.review.changes.filter((change) => this.isRejected(change)).map(({ id }) => id);
    return {
      result: rejected.length === 0 ? this.result : runWithout(rejected, this.review, this.rerun, this.withPicks()),
      flags: [
        ...[...this.picks].flatMap(([id, pick]) => ["--pick", `${id}=${pick}`]),
        ...rejected.flatMap((id) => ["--reject", id]),
      ],
    };
  }

  /** The changes that it needs are asked about before a change. */
  private pending(): WholeChange | undefined {
    const isOpen = (change: WholeChange): boolean => !this.verdicts.has(change.id) && !this.isRejected(change);
    const first = this.review.changes.find(isOpen);
    return first && [...reach([first], ({ needs }) => needs)].findLast(isOpen);
  }

  private isRejected(change: WholeChange): boolean {
    const needed = reach([change], ({ needs }) => needs);
    return [...needed].some(({ id }) => (this.verdicts.get(id) ?? this.takesRest) === false);
  }

  private positionOf(change: WholeChange): string {
    const { changes } = this.review;
    return `(${changes.indexOf(change) + 1}/${changes.length})`;
  }

  private async askChange(change: WholeChange): Promise<Verdict> {
    this.say(renderChangeQuestion(this.review.filesOf(change), this.streams));
    return this.ask(`${this.positionOf(change)} Make this change`, ["y", "n", "a", "q"]);
  }

  private async askChoice(choice: Choice, change: WholeChange | undefined): Promise<Verdict> {
    this.settledChoices.add(choice.id);
    const alternatives = this.result.alternatives(choice.id);
    if (alternatives.length < 2) return "y";
    const ranks = alternatives.map(({ rank }) => `${rank}` as const);
    const question = change ? `${this.positionOf(change)} Use this typing` : "Use this typing, which is not proven";
    let index = Math.max(0, change ? alternatives.findIndex(({ taken }) => taken) : 0);
    for (;;) {
      const alternative = alternatives[index];
      this.say(renderAlternativeQuestion(choice, alternative, alternatives, this.streams));
      const answer = await this.ask(question, ["y", "n", "e", ...(change ? (["a"] as const) : []), "q", ...ranks]);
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
    this.review = new Review(this.result);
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

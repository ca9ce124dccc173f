// Shrinks failing programs, and sorts them by the parts that they cannot fail without.

import { plannedProgram, type Program } from "./plan.ts";
import type { Trial, Trials } from "./trial.ts";

export interface Cause {
  /** The kind of fault, and the parts that it needs: `behaves-differently write-step=pattern`. */
  readonly name: string;
  readonly smallest: Trial;
  /** How many of the failing programs have all those parts. */
  readonly count: number;
}

/** Programs that are shrunk side by side, and so share their calls of javac. */
const WAVE = 40;

/** Shrinks the `limit` smallest failures that no earlier cause explains. Shrinking one costs some twenty programs. */
export async function causesOf(failures: readonly Trial[], trials: Trials, limit: number): Promise<Cause[]> {
  const causes = new Map<string, Cause>();
  let unexplained = failures.toSorted((a, b) => sizeOf(a) - sizeOf(b));
  for (let left = limit; left > 0 && unexplained.length > 0; left -= WAVE) {
    const wave = await shrink(unexplained.splice(0, Math.min(WAVE, left)), trials);
    for (const smallest of wave) {
      const needed = neededParts(smallest.program);
      const name = [smallest.fault!.kind, ...needed].join(" ");
      const others = unexplained.filter(({ program, fault }) => {
        const parts = partsOf(program);
        return fault!.kind !== smallest.fault!.kind || !needed.every((part) => parts.includes(part));
      });
      const known = causes.get(name);
      const count = (known?.count ?? 0) + 1 + unexplained.length - others.length;
      causes.set(name, { name, count, smallest: known?.smallest ?? smallest });
      unexplained = others;
    }
  }
  return [...causes.values()].sort((a, b) => b.count - a.count);
}

function sizeOf({ program }: Trial): number {
  return Object.keys(program.plan).length;
}

/** `write-step-2: pattern` gives `write-step=pattern`, as a step's place on its path seldom matters. */
function partsOf({ plan }: Program): string[] {
  return Object.entries(plan).map(([slot, name]) => `${slot.replace(/-\d+$/, "")}=${name}`);
}

function neededParts(program: Program): string[] {
  const parts = partsOf(program).sort();
  const telling = parts.filter((part) => !program.family.incidental.includes(part.split("=")[0]));
  return telling.length > 0 ? telling : parts;
}

/** Drops one slot after another from each plan, while the same kind of fault remains. Ends as plans only get smaller. */
async function shrink(failures: readonly Trial[], trials: Trials): Promise<Trial[]> {
  const states = failures.map((trial) => ({ trial, untried: Object.keys(trial.program.plan) }));
  for (let active = states; (active = active.filter(({ untried }) => untried.length > 0)).length > 0;) {
    const candidates = active.map(({ trial: { program }, untried }) => {
      const { [untried.pop()!]: _, ...plan } = program.plan;
      return plannedProgram(program.family, trials.release, plan);
    });
    (await trials.run(candidates)).forEach((smaller, i) => {
      if (smaller.fault?.kind !== active[i].trial.fault!.kind) return;
      // Slots that were needed before may not be now; they are tried last.
      const slots = Object.keys(smaller.program.plan);
      const isUntried = (slot: string): boolean => active[i].untried.includes(slot);
      Object.assign(active[i], {
        trial: smaller,
        untried: [...slots.filter((slot) => !isUntried(slot)), ...slots.filter(isUntried)],
      });
    });
  }
  return states.map(({ trial }) => trial);
}

/** The program with its fault and the tool's edits in a comment, ready to be saved as `Main.java`. */
export function reportOf({ program, output, fault }: Trial): string {
  const original = new Set(program.text.split("\n"));
  const notes = [
    `Plan: ${JSON.stringify(program.plan)}`,
    `Runs: ${JSON.stringify(program.runs)}`,
    ...`${fault?.kind}: ${fault?.detail}`.trimEnd().split("\n"),
    "Lines written:",
    ...output.split("\n").filter((line) => !original.has(line)),
  ];
  return `${program.text}\n${notes.map((note) => `// ${note}\n`).join("")}`;
}

// Findings grouped by cause, the commonest first, each with a few examples.

import { positionAt, type Place } from "../../src/source/source-file.ts";

const MAX_EXCERPT = 140;

export class Findings {
  private readonly groups = new Map<string, (() => string)[]>();

  /** An example is described only if it is shown. */
  add(cause: string, describe: () => string): void {
    const group = this.groups.get(cause);
    if (group) group.push(describe);
    else this.groups.set(cause, [describe]);
  }

  get count(): number {
    return [...this.groups.values()].reduce((sum, group) => sum + group.length, 0);
  }

  /** The examples are spread over each group, so that they come from different files. */
  print(examples: number, only = ""): void {
    for (const [cause, group] of [...this.groups].sort(([, a], [, b]) => b.length - a.length)) {
      if (!cause.includes(only)) continue;
      console.log(`${String(group.length).padStart(7)}  ${cause}`);
      const shown = Math.min(examples, group.length);
      for (let index = 0; index < shown; index++) {
        console.log(group[Math.floor((index * group.length) / shown)]().replace(/^/gm, " ".repeat(9)));
      }
    }
  }

  /** A crash is grouped by its message and the place in our code. */
  addCrash(error: unknown, subject: string): void {
    const lines = String(error instanceof Error ? error.stack : error).split("\n");
    this.add(`crash: ${lines[0]} ${lines[1]?.trim() ?? ""}`, () => [subject, ...lines.slice(2, 7)].join("\n"));
  }
}

export function describePlace(place: Place): string {
  const { line, column } = positionAt(place.file, place.start);
  const text = place.file.text.slice(place.start, place.end).replace(/\s+/g, " ");
  const half = MAX_EXCERPT / 2;
  const excerpt = text.length > MAX_EXCERPT ? `${text.slice(0, half)} … ${text.slice(-half)}` : text;
  return `${place.file.path}:${line}:${column}: ${excerpt}`;
}

export function percent(part: number, whole: number): string {
  return `${part} of ${whole} (${whole === 0 ? 100 : (Math.floor((part / whole) * 1e6) / 1e4).toFixed(4)}%)`;
}

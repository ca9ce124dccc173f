// The colours and small wording helpers that the text reports share.

import picocolors from "picocolors";

export interface TextOptions {
  /** Whether to use ANSI colours. The default is plain text. */
  readonly color?: boolean;
}

export type Colors = ReturnType<typeof picocolors.createColors>;

const COLORED = picocolors.createColors(true);
const PLAIN = picocolors.createColors(false);

export function colorsOf(options: TextOptions): Colors {
  return options.color ? COLORED : PLAIN;
}

/** `count(1200, "site")` is "1,200 sites". Avoids Intl, whose start-up would show in a short run. */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${amount === 1 ? singular : plural}`;
}

/** Ends each line, so that reports can be written one after the other. */
export function joinLines(lines: readonly string[]): string {
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}

/** Quotes a word for a POSIX shell where it needs that. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{N}_./=:,@+-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function pickFlags(picks: Readonly<Record<string, string | number>>): string {
  return Object.entries(picks)
    .map(([id, pick]) => `--pick ${shellWord(`${id}=${pick}`)}`)
    .join(" ");
}

/** "a, b and 3 more" */
export function someOf(items: readonly string[], limit: number): string {
  const rest = items.length - limit;
  return items.slice(0, limit).join(", ") + (rest > 0 ? ` and ${count(rest, "more", "more")}` : "");
}

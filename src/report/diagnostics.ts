// Diagnostics and explanations as text.
// Invariant: only a diagnostic's first line starts in the first column, so tools count each one once.

import type { Explanation } from "../engine/contract.ts";
import type { Diagnostic, Note, Severity } from "../source/diagnostic.ts";
import { excerptOf, locationOf } from "./excerpt.ts";
import { printable } from "./printable.ts";
import { colorsOf, joinLines, type Colors, type TextOptions } from "./style.ts";

const SEVERITY_COLORS = { error: "red", warning: "yellow", note: "cyan" } as const satisfies Record<Severity, string>;

export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: TextOptions = {}): string {
  const colors = colorsOf(options);
  return diagnostics.map((diagnostic) => joinLines(diagnosticLines(diagnostic, colors))).join("\n");
}

export function renderExplanation({ place, summary, steps }: Explanation, options: TextOptions = {}): string {
  const colors = colorsOf(options);
  return joinLines([
    colors.bold(`${locationOf(place)}: ${printable(summary)}`),
    ...excerptOf(place, colors, colors.green),
    ...steps.flatMap((step, index) => noteLines(step, `${index + 1}. ${located(step)}`, colors)),
  ]);
}

function diagnosticLines({ code, severity, message, place, notes = [], help }: Diagnostic, colors: Colors): string[] {
  const paint = colors[SEVERITY_COLORS[severity]];
  const headline = colors.bold(`${locationOf(place)}: ${paint(`${severity}:`)} ${printable(message)}`);
  const details = [
    ...excerptOf(place, colors, paint),
    ...notes.flatMap((note) => noteLines(note, `${located(note)}${colors.cyan("note:")} `, colors)),
    ...(help === undefined ? [] : [`  ${colors.green("help:")} ${printable(help)}`]),
  ];
  return [`${headline} ${colors.dim(`[${code}]`)}`, ...details.map(unlikeHeadline)];
}

function located({ place }: Note): string {
  return place === undefined ? "" : `${locationOf(place)}: `;
}

function noteLines({ message, place }: Note, prefix: string, colors: Colors): string[] {
  const [first, ...rest] = message.split("\n").map(printable);
  const excerpt = place === undefined ? [] : excerptOf(place, colors, colors.cyan);
  return [prefix + first, ...rest.map((line) => `  ${line}`), ...excerpt].map((line) => `  ${line}`);
}

/** A quoted line may itself hold compiler output. A no-break space looks the same, and no log scanner matches it. */
function unlikeHeadline(line: string): string {
  return line.replace(/(:\d+:\d+:) (?=error|warning)/g, "$1\u00a0");
}

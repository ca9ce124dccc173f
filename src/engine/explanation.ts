// Answers why the site at some position has its type, or has none.

import { type InferredTypes, nameOfSite, placeOfSite, type Site } from "../infer/index.ts";
import { applyEditsWithin, offsetAfter } from "../rewrite/edits.ts";
import type { Fix } from "../rewrite/fix.ts";
import type { Note } from "../source/diagnostic.ts";
import { lineStarts, type Span } from "../source/source-file.ts";
import { describe } from "../types/describe.ts";
import { cached, groupBy } from "../util/collections.ts";
import type { Explanation } from "./contract.ts";
import type { InferencePass } from "./passes/inference-pass.ts";
import type { Outcome } from "./passes/pipeline.ts";

export function explain(
  outcome: Outcome,
  path: string,
  line: number,
  column: number | undefined,
): Explanation | undefined {
  const file = outcome.after.files.get(path)?.original;
  const starts = file && lineStarts(file);
  if (file === undefined || starts?.[line - 1] === undefined) return undefined;
  const [from, to] = [starts[line - 1], starts[line] ?? file.text.length + 1];
  const offset = from + (column ?? 1) - 1;
  const nearest = <T extends { place: Span }>(all: readonly T[]): T | undefined => {
    const distance = ({ place }: T): number => Math.max(0, place.start - offset, offset - place.end);
    return all
      .filter(({ place }) => from <= place.start && place.start < to)
      .sort((a, b) => distance(a) - distance(b))[0];
  };
  const left = outcome.skipped
    .filter(({ place }) => place.file.path === path)
    .map(({ place, message, next, notes: uses = [] }): Explanation => {
      const error = outcome.diagnostics.find(
        ({ severity, place: at, notes = [] }) =>
          severity === "error" &&
          [at, ...notes.map((note) => note.place)].some(
            (each) => each?.file.path === path && each.start < to && from < each.end,
          ),
      );
      const steps: Note[] = error
        ? [{ message: error.message, place: error.place }, ...(error.notes ?? [])]
        : [...uses];
      for (const { text, evidence } of outcome.raw?.likely().typingsAt(place) ?? [])
        steps.push({ message: `it is likely a \`${text}\`: ${evidence.join(", and ")}` });
      return {
        place,
        summary: `This stays as it is: ${message}.`,
        steps: next ? [...steps, { message: `try ${next}` }] : steps,
      };
    });
  return nearest([...left, ...explainWritten(outcome, path, from, to)]);
}

/** Explains what a run writes in a file. Of the sites that inference has solved, it takes only those between two offsets. */
export function explainWritten(outcome: Outcome, path: string, from = 0, to = Infinity): Explanation[] {
  return [
    ...solvedSites(outcome, path, { start: from, end: to }),
    ...laterFixes(outcome, path),
    ...explainedSites(outcome, path),
  ];
}

const sitesByPath = new WeakMap<InferredTypes, Map<string, Site[]>>();

/** A later step has the last word on the sites that it writes. */
function solvedSites({ solved, laterSteps = [] }: Outcome, path: string, range: Span): Explanation[] {
  if (solved === undefined) return [];
  const first = sitesOfPass(solved.pass, solved.types, path, range);
  return laterSteps.reduce((earlier, pass) => {
    const written = new Set(pass.written.flatMap(({ fix, sites }) => (fix.typesWritten > 0 ? sites : [])));
    const own = sitesOfPass(pass, pass.types, path, range, (site) => written.has(site));
    const starts = new Set(own.map(({ place }) => place.start));
    return [...earlier.filter(({ place }) => !starts.has(place.start)), ...own];
  }, first);
}

function sitesOfPass(
  { before }: InferencePass,
  types: InferredTypes,
  path: string,
  { start: from, end: to }: Span,
  isListed = (site: Site): boolean => types.isOpen(site),
): Explanation[] {
  const { edits } = before.files.get(path)!;
  const [start, end] = [offsetAfter(edits, from), offsetAfter(edits, to)];
  const byPath = cached(sitesByPath, types, () => groupBy(types.sites, ({ unit }) => unit.file.path));
  return (byPath.get(path) ?? [])
    .filter((site) => isListed(site) && start <= site.span.start && site.span.start < end)
    .map((site) => ({
      place: before.originalPlace(placeOfSite(site)),
      summary: `${nameOfSite(site).replace(/^t/, "T")} has the type \`${describe(types.typeOf(site))}\`.`,
      steps: types
        .explain(site)
        .map((step) => (step.place ? { ...step, place: before.originalPlace(step.place) } : step)),
    }));
}

/** The sites of the codemods that explain their own. */
function explainedSites({ passes }: Outcome, path: string): Explanation[] {
  return passes.flatMap(({ before, explain }) =>
    (explain?.(path) ?? []).map(({ place, summary, steps }) => ({
      place: before.originalPlace(place),
      summary,
      steps: steps.map((step) => (step.place ? { ...step, place: before.originalPlace(step.place) } : step)),
    })),
  );
}

/** The fixes of the later passes, which have no chain of uses to show. */
function laterFixes({ passes, solved, laterSteps = [] }: Outcome, path: string): Explanation[] {
  const explained = [solved?.pass, ...laterSteps].map((pass) => pass?.before);
  return passes
    .filter(({ before, explain }) => !explained.includes(before) && explain === undefined)
    .flatMap(({ before, fixes }) =>
      fixes
        .filter(({ unit }) => unit.file.path === path)
        .map((fix) => ({
          place: before.originalPlace({ file: fix.unit.file, start: fix.span.start, end: fix.span.end }),
          summary: `This becomes \`${textAfter(fix)}\`, which follows from the types written around it.`,
          steps: [],
        })),
    );
}

/** The first line of a fix's code, once it is made. */
function textAfter({ unit, span, edits }: Fix): string {
  const start = Math.min(span.start, ...edits.map((edit) => edit.start));
  const end = Math.max(span.end, ...edits.map((edit) => edit.end));
  return applyEditsWithin(unit.file.text, { start, end }, edits)
    .trim()
    .split(/[\r\n]/)[0];
}

// The edits that write one type, or take one alternative, and leave the rest of a run for later.

import { applyEdits, offsetBefore } from "../../rewrite/edits.ts";
import type { Fix } from "../../rewrite/fix.ts";
import { lineText, type Place, positionAt, type Span } from "../../source/source-file.ts";
import { mentionTest } from "../../source/words.ts";
import { filesOf } from "../choices/alternatives.ts";
import type { FileResult } from "../contract.ts";
import { wordsFor } from "../external-users.ts";
import { editsByPath, type PassResult } from "../pass.ts";
import type { Outcome } from "../passes/pipeline.ts";
import type { Analysis } from "../run.ts";
import type { Snapshot } from "../snapshot.ts";
import { copyingPasses } from "./hints.ts";

export interface Selection {
  /** The files that change. */
  readonly files: readonly FileResult[];
  /** Whether they rely on the edits that earlier runs have made to the context. */
  readonly needsContextEdits: boolean;
}

/**
 * Returns the fewest edits that include some fixes and pass the second check. It tries the groups that hold the fixes, then those
 * together with the edits to the context, then the whole run. The fixes are of one pass. The edits of all earlier passes come with
 * them, but for the copies of other methods.
 *
 * @param earlier the runs that have edited the context
 */
export function select(outcome: Outcome, wanted: readonly Fix[], earlier: readonly Outcome[]): Selection {
  const pass = outcome.passes.find(({ fixes }) => fixes.includes(wanted[0]))!;
  const groups = pass.groups().filter(({ fixes }) => fixes.some((fix) => wanted.includes(fix)));
  const fixes = new Set(groups.flatMap((group) => group.fixes));
  const filesIn = (after: Snapshot): FileResult[] => withoutOtherCopies(changedIn(after), outcome, pass, [...fixes]);
  if (pass.alone === undefined)
    return { files: filesIn(pass.before.after(editsByPath([...fixes]), "deferred")), needsContextEdits: true };
  const unedited = earlier.flatMap(({ after }) => changedIn(after).map(({ source }) => source));
  const alone = usesEdited(fixes, earlier) ? undefined : pass.alone(fixes, pass.before.withContext(unedited));
  if (alone !== undefined) return { files: filesIn(alone), needsContextEdits: false };
  const withContext = unedited.length > 0 ? pass.alone(fixes, pass.before) : undefined;
  return { files: withContext ? filesIn(withContext) : changedIn(outcome.after), needsContextEdits: true };
}

/** A method that none of the fixes is in stays untyped, so a later run still copies it. */
function withoutOtherCopies(
  files: FileResult[],
  outcome: Outcome,
  pass: PassResult,
  fixes: readonly Fix[],
): FileResult[] {
  const copying = copyingPasses(outcome);
  if (copying.length === 0 || outcome.passes.indexOf(pass) > copying.length) return files;
  const placeOf = ({ unit: { file }, span, edits }: Fix, { before }: PassResult): Place => ({
    ...before.originalPlace({ file, start: span.start, end: span.start }),
    end: offsetBefore(before.files.get(file.path)!.edits, Math.max(span.end, ...edits.map(({ end }) => end))),
  });
  const holds = (place: Place, path: string, offset: number): boolean =>
    place.file.path === path && place.start <= offset && offset <= place.end;
  const chosen = fixes.map((fix) => placeOf(fix, pass));
  const copied = copying.flatMap((each) => each.fixes.map((fix) => placeOf(fix, each)));
  const needed = copied.filter((place) => chosen.some(({ file, start }) => holds(place, file.path, start)));
  return files.flatMap(({ source, edits: all }) => {
    const isIn = (places: readonly Place[], { start }: Span): boolean =>
      places.some((place) => holds(place, source.path, start));
    const hasChosen = chosen.some(({ file }) => file.path === source.path);
    // In a file with none of the fixes, the copies' imports go too.
    const earlier = new Set(hasChosen ? [] : pass.before.files.get(source.path)!.edits.map(({ start }) => start));
    const edits = all.filter((edit) => isIn(needed, edit) || !(isIn(copied, edit) || earlier.has(edit.start)));
    return edits.length === 0 ? [] : { source, edits, output: applyEdits(source.text, edits) };
  });
}

export function changedIn(after: Snapshot): FileResult[] {
  return filesOf(after).filter(({ edits }) => edits.length > 0);
}

/** `List<String> all = Core.names()` compiles while `names` is raw, but with an unchecked warning. */
function usesEdited(fixes: Iterable<Fix>, earlier: readonly Outcome[]): boolean {
  const sites = earlier.flatMap(({ solved }) => solved?.pass.written.flatMap((each) => each.sites) ?? []);
  const mentions = mentionTest(new Set(sites.flatMap(wordsFor).filter(Boolean)));
  return [...fixes].some(({ unit: { file }, span }) => mentions(lineText(file, positionAt(file, span.start).line)));
}

export interface DeclarationAt {
  readonly id: string;
  readonly span: Span;
  /** Whether the rules leave it open, so that the run only took the first of several typings. */
  readonly isChoice: boolean;
}

/** The declarations in a file that get a type. A parameter stands for its method, unless it is a choice of its own. */
export function declarationsIn({ outcome: { solved } }: Analysis, path: string): DeclarationAt[] {
  if (solved === undefined) return [];
  const { choices, types, pass } = solved;
  return types.sites.flatMap((site) => {
    if (site.unit.file.path !== path || !types.isOpen(site)) return [];
    const { own, method } = choices.declarations.at(site);
    const declaration = method ?? own;
    if (declaration === undefined) return [];
    const id = choices.idsAt(site).at(0) ?? choices.declarations.idOf(declaration);
    const { start, end } = pass.before.originalPlace({ file: site.unit.file, ...site.span });
    return { id, span: { start, end }, isChoice: choices.open.has(id) };
  });
}

/** The raw declarations in a file that are left, and have likely types. */
export function likelyDeclarationsIn({ result }: Analysis, path: string): DeclarationAt[] {
  const own = result.choices.filter(({ likely, place }) => likely !== undefined && place.file.path === path);
  return own.map(({ id, place: { start, end } }) => ({ id, span: { start, end }, isChoice: true }));
}

/** Writes a declaration as one of its alternatives has it, and every other type that the alternative changes. */
export function selectAlternative(
  { outcome: present, alternatives }: Analysis,
  id: string,
  rank: number,
  earlier: readonly Outcome[],
): Selection | undefined {
  const outcome = alternatives.outcomeOf(id, rank);
  if (outcome === undefined) return undefined;
  // A likely type is written after all that is proven, and rests on it.
  if (outcome.raw?.likely().find(id)) return { files: changedIn(outcome.after), needsContextEdits: true };
  const { choices, pass } = outcome.solved!;
  const { sites } = choices.find(id);
  const known = new Set(present.solved!.pass.written.map(({ fix }) => keyOf(fix)));
  const wanted = pass.written.filter(
    (each) => !known.has(keyOf(each.fix)) || each.sites.some((s) => sites.includes(s)),
  );
  return wanted.length === 0
    ? undefined
    : select(
        outcome,
        wanted.map(({ fix }) => fix),
        earlier,
      );
}

function keyOf({ unit, edits }: Fix): string {
  return JSON.stringify([unit.file.path, edits]);
}

/** The fixes of a pass whose code meets a span of the original. */
export function fixesAt({ before, fixes }: PassResult, path: string, { start, end }: Span): Fix[] {
  return fixes.filter(({ unit: { file }, span }) => {
    const place = file.path === path ? before.originalPlace({ file, start: span.start, end: span.end }) : undefined;
    return place !== undefined && place.start <= end && start <= place.end;
  });
}

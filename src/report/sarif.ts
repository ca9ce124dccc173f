// SARIF 2.1.0. Each change is a result with one fix, so that applying any one fix leaves code that compiles.

import type { Change, Choice, FileEdits, Result, Skipped } from "../engine/contract.ts";
import type { Diagnostic, Note } from "../source/diagnostic.ts";
import { placeOf, type Place } from "../source/source-file.ts";
import { changedLines } from "./edits.ts";
import type { PathOptions } from "./github.ts";
import { printJson, rangeOf } from "./json.ts";
import { count } from "./style.ts";
import { choiceMessage, lineMessage, skippedMessage } from "./wording.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** GitHub refuses a run with more results. */
const MAX_RESULTS = 25_000;
/** GitHub refuses a result with more than 1,000 locations, and shows 100. The fix still has every edit. */
const MAX_RELATED_LOCATIONS = 99;
const LEVELS = ["error", "warning", "note"];

type PathOf = NonNullable<PathOptions["pathOf"]>;

export interface SarifOptions extends PathOptions {
  /** The version of typeinsert. */
  readonly version?: string;
}

interface SarifResult {
  readonly ruleId: string;
  readonly level: "error" | "warning" | "note";
  readonly message: { readonly text: string };
  readonly locations: readonly object[];
  readonly relatedLocations?: readonly object[];
  readonly fixes?: readonly object[];
}

export function renderSarif(result: Result, options: SarifOptions = {}): string {
  const { pathOf = String } = options;
  const all = [
    ...result.diagnostics.map((each) => diagnosticResult(each, pathOf)),
    ...result.changes().flatMap((each) => changeResult(each, pathOf)),
    ...result.choices.map((each) => choiceResult(each, pathOf)),
    ...result.skipped.map((each) => skippedResult(each, pathOf)),
  ];
  const isCut = all.length > MAX_RESULTS;
  const results = isCut
    ? all.sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level)).slice(0, MAX_RESULTS)
    : all;
  const text = `left out the ${count(all.length - MAX_RESULTS, "least severe result")}; --format json has them all`;
  const invocations = isCut
    ? [{ executionSuccessful: true, toolExecutionNotifications: [{ level: "warning", message: { text } }] }]
    : undefined;
  const rules = [...new Set(results.map(({ ruleId }) => ruleId))].sort().map((id) => ({
    id,
    shortDescription: { text: id.replace("/", ": ").replaceAll("-", " ") },
  }));
  const driver = { name: "typeinsert", version: options.version, rules };
  return printJson({
    $schema: SCHEMA,
    version: "2.1.0",
    runs: [
      { tool: { driver }, invocations, columnKind: "utf16CodeUnits", newlineSequences: ["\r\n", "\n", "\r"], results },
    ],
  });
}

function diagnosticResult(
  { code, severity, message, place, notes = [], help }: Diagnostic,
  pathOf: PathOf,
): SarifResult {
  const lines = [message, ...notes.map((note) => note.message), ...(help === undefined ? [] : [help])];
  return {
    ruleId: code,
    level: severity,
    message: sarifMessage(lines.join("\n")),
    locations: [location(place, pathOf)],
    relatedLocations: relatedLocations(notes, pathOf),
  };
}

function changeResult(change: Change, pathOf: PathOf): SarifResult[] {
  const files = change.files.filter(({ edits }) => edits.length > 0);
  const notes = files.flatMap((file) =>
    changedLines(file).map(({ edits, replacement }) => ({
      message: lineMessage(replacement),
      place: { file: file.source, start: edits[0].start, end: edits[edits.length - 1].end },
      isImport: replacement === "" || /^import\s/m.test(replacement),
    })),
  );
  // An import only follows from a type, so the finding points at the type.
  const main = notes.find(({ isImport }) => !isImport) ?? notes.at(0);
  if (main === undefined) return [];
  const others = notes.filter((note) => note !== main);
  const rest = others.length > 0 ? `, and change ${count(others.length, "other line")} with it` : "";
  return [
    {
      ruleId: "insert-types",
      level: "warning",
      message: sarifMessage(main.message + rest),
      locations: [location(main.place, pathOf)],
      relatedLocations: relatedLocations(others, pathOf),
      fixes: [
        {
          description: { text: "Write the inferred types" },
          artifactChanges: files.map((file) => artifactChange(file, pathOf)),
        },
      ],
    },
  ];
}

function choiceResult(choice: Choice, pathOf: PathOf): SarifResult {
  const message = sarifMessage(choiceMessage(choice));
  return { ruleId: "open-choice", level: "note", message, locations: [location(choice.place, pathOf)] };
}

function skippedResult(site: Skipped, pathOf: PathOf): SarifResult {
  const message = sarifMessage(skippedMessage(site));
  return { ruleId: `skipped/${site.reason}`, level: "note", message, locations: [location(site.place, pathOf)] };
}

function artifactChange({ source, edits }: FileEdits, pathOf: PathOf): object {
  return {
    artifactLocation: artifactLocation(pathOf(source.path)),
    replacements: edits.map((edit) => ({
      deletedRegion: region(placeOf(source, edit)),
      insertedContent: { text: edit.text },
    })),
  };
}

function relatedLocations(notes: readonly Note[], pathOf: PathOf): object[] | undefined {
  const related = notes
    .slice(0, MAX_RELATED_LOCATIONS)
    .flatMap(({ message, place }, id) =>
      place === undefined ? [] : [{ id, ...location(place, pathOf), message: sarifMessage(message) }],
    );
  return related.length > 0 ? related : undefined;
}

function location(place: Place, pathOf: PathOf): object {
  return { physicalLocation: { artifactLocation: artifactLocation(pathOf(place.file.path)), region: region(place) } };
}

function region(place: Place): object {
  const { line, column, endLine, endColumn } = rangeOf(place);
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function artifactLocation(path: string): object {
  const drive = /^[A-Za-z]:(?=[\\/])/.exec(path)?.[0] ?? "";
  const segments = path
    .slice(drive.length)
    .replace(/\p{Cs}/gu, "\ufffd")
    .split(/[\\/]/);
  const uri = segments.map(encodeURIComponent).join("/");
  return uri.startsWith("/") ? { uri: `file://${drive && `/${drive}`}${uri}` } : { uri, uriBaseId: "%SRCROOT%" };
}

/** Braces would start a placeholder (SARIF §3.11.5). */
function sarifMessage(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, "$&$&") };
}

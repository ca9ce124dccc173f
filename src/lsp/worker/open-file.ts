// One open file in its project: its hints, explanations, errors and alternatives.

import type { Position } from "vscode-languageserver";
import { type Hint, hintsIn, isAt } from "../../engine/editor/hints.ts";
import { type DeclarationAt, declarationsIn, likelyDeclarationsIn } from "../../engine/editor/selection.ts";
import type { Unit } from "../../project/units/units.ts";
import { type Meaning, meaningAt } from "../../engine/editor/names.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { isDialectFile, positionAt, type SourceFile, type Span } from "../../source/source-file.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import type { ParseResult } from "../../syntax/parse.ts";
import { walk } from "../../syntax/walk.ts";
import { distinct } from "../../util/collections.ts";
import type { ChoicePreview, Explained, Problem, Spot, TypeHint } from "../messages.ts";
import type { OpenProject, UnitRun } from "./open-project.ts";
import { offsetOf, positionOf, rangeOf, remarkOf } from "./positions.ts";

/** What only inference can tell. A Java server reports the other errors of a file that lacks no type. */
const OWN_CODES = ["conflict", "no-type", "search-limit", "swapped-arguments", "internal-error"];

export class OpenFile {
  readonly parsed: ParseResult;

  constructor(
    readonly project: OpenProject,
    readonly unit: Unit,
    readonly file: SourceFile,
  ) {
    this.parsed = project.treeOf(file);
  }

  /** A file with a syntax error is left as it is, so there is no need for a run. */
  get isBroken(): boolean {
    return this.parsed.unit === undefined;
  }

  run(): UnitRun {
    return this.project.run(this.unit);
  }

  types(): readonly Hint[] {
    return this.isBroken ? [] : this.project.hintsIn(this.unit, this.file.path);
  }

  /** The selection or, if it is on a name whose written type has a hint, the start of that type. */
  siteAt(selection: Span): Span {
    const hasHint = (span: Span): boolean => this.types().some((hint) => isAt(hint, span));
    const start = hasHint(selection) ? undefined : this.typedNameAt(selection.start)?.type.start;
    return start !== undefined && hasHint({ start, end: start }) ? { start, end: start } : selection;
  }

  hints(): TypeHint[] {
    return this.types().map(({ offset, text }) => ({
      position: positionOf(this.file, offset),
      text,
      plan: { kind: "write", offset },
    }));
  }

  explain(position: Position): Explained | undefined {
    if (this.isBroken) return undefined;
    const offset = offsetOf(this.file, position);
    const direct = this.explainAt(offset);
    const named = direct === undefined ? this.typedNameAt(offset) : undefined;
    const ofType = named && this.explainAt(named.type.start);
    const site = direct ?? (ofType && { ...ofType, range: rangeOf(this.file, named.name) });
    const meaning = site === undefined ? this.meaningAt(offset) : undefined;
    return (
      site ?? (meaning && { range: rangeOf(this.file, meaning.span), summary: `\`${meaning.declaration}\``, steps: [] })
    );
  }

  /** Whether no Java server can read this text of the file. */
  lacksTypes(file = this.file): boolean {
    const { unit } = this.project.treeOf(file);
    return isDialectFile(file) || (unit !== undefined && lacksTypes(unit));
  }

  /** The cursor may also stand right after the name. */
  private meaningAt(offset: number): Meaning | undefined {
    if (this.isBroken || !this.lacksTypes()) return undefined;
    const isInName = /[\p{ID_Continue}$]/u.test(this.file.text[offset] ?? "");
    return meaningAt(this.run().analysis.outcome, this.file.path, isInName ? offset : offset - 1);
  }

  definition(position: Position): Spot[] {
    const place = this.meaningAt(offsetOf(this.file, position))?.definition;
    const { at } = remarkOf(this.project, { message: "", place });
    return at ? [at] : [];
  }

  /** In `List names`, the site is `List`, and the cursor is as likely to be on `names`. */
  typedNameAt(offset: number): { readonly name: Span; readonly type: Span } | undefined {
    let found: ReturnType<OpenFile["typedNameAt"]>;
    walk(this.parsed.unit!, (node) => {
      if (node.kind !== "variable" && node.kind !== "method") return;
      const type = node.kind === "method" ? node.result : node.type;
      if (type && node.nameStart <= offset && offset <= node.nameEnd)
        found = { name: { start: node.nameStart, end: node.nameEnd }, type };
    });
    return found;
  }

  private explainAt(offset: number): Explained | undefined {
    const { file, project } = this;
    const cursor = { start: offset, end: offset };
    const { analysis, result } = this.run();
    // On `var`, or between a raw type and its arguments, it is the site of that hint.
    const hint = hintsIn(analysis.outcome, file.path).find((each) => isAt(each, cursor) || this.isOnVar(each, offset));
    const { line, column } = positionAt(file, offset);
    const found = result.explain(file.path, line, column);
    if (found === undefined || !(hint || isAt({ offset: found.place.start, span: found.place }, cursor)))
      return undefined;
    const steps = found.steps.map((step) => remarkOf(project, step));
    return { range: rangeOf(file, found.place), summary: found.summary, steps };
  }

  isOnVar({ offset }: Pick<Hint, "offset">, cursor: number): boolean {
    const start = offset - "var".length;
    return start <= cursor && cursor <= offset && this.file.text.startsWith("var", start);
  }

  problems(): Problem[] {
    return this.diagnostics().map(({ place, severity, code, message, notes = [], help }) => ({
      ...{ severity, code, message, range: rangeOf(this.file, place) },
      notes: [...notes.map((note) => remarkOf(this.project, note)), ...(help ? [{ message: help }] : [])],
    }));
  }

  private diagnostics(): readonly Diagnostic[] {
    const { file, parsed } = this;
    const isOurs = this.lacksTypes();
    const all = this.isBroken ? parsed.diagnostics : this.run().result.diagnostics;
    return all.filter(({ place, code }) => place.file.path === file.path && (isOurs || OWN_CODES.includes(code)));
  }

  /** The declarations that get a type, and that the cursor or a selection is on. */
  declarationsAt(selection: Span): DeclarationAt[] {
    const spans = this.types().filter((hint) => isAt(hint, selection) || this.isOnVar(hint, selection.start));
    if (spans.length === 0) return this.likelyAt(selection);
    const all = declarationsIn(this.run().analysis, this.file.path);
    const direct = all.filter(({ span }) => isAt({ offset: span.start, span }, selection));
    return direct.length > 0 ? direct : all.filter(({ span }) => isAt({ offset: span.start, span }, spans[0].span));
  }

  private likelyAt(selection: Span): DeclarationAt[] {
    const likely = this.isBroken ? [] : likelyDeclarationsIn(this.run().analysis, this.file.path);
    return likely.filter(({ span }) => isAt({ offset: span.start, span }, selection));
  }

  /** The alternatives of the declaration at a position, and those of the file's open choices. */
  previews(position: Position | undefined): ChoicePreview[] {
    if (this.isBroken) return [];
    const { analysis, result } = this.run();
    const offset = position && offsetOf(this.file, position);
    const here =
      offset === undefined ? [] : this.declarationsAt(this.siteAt({ start: offset, end: offset })).slice(0, 1);
    const open = declarationsIn(analysis, this.file.path).filter(({ isChoice }) => isChoice);
    return distinct([...here, ...open].map(({ id }) => id))
      .map((id) => ({
        id,
        alternatives: result.alternatives(id).map(({ rank, written, reason, files }) => ({
          ...{ rank, written, reason },
          files: files.map(({ source, output }) => ({ location: this.project.locationOf(source.path), text: output })),
        })),
      }))
      .filter(({ alternatives }) => alternatives.length > 1);
  }
}

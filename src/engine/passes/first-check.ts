// Goes through every body of the sources once, and keeps a bug of ours in one body from ending the run.

import { bodiesOf, checkUnit } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { OptionError } from "../../source/option-error.ts";
import { placeOf } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { internalError } from "../internal-error.ts";
import type { Settings } from "../pass.ts";

export class FirstCheck {
  readonly diagnostics: Diagnostic[] = [];
  /** The files that set off a bug of ours, and so stay unchanged. */
  readonly crashed = new Set<CompilationUnit>();

  run(program: Program, units: readonly CompilationUnit[], settings: Settings, check: (body: Body) => void): void {
    units.forEach((unit, done) => {
      settings.onProgress("check", done, units.length);
      settings.poll?.();
      this.guard(unit, unit, () => {
        this.diagnostics.push(...checkUnit(program, unit));
        for (const body of bodiesOf(program, unit)) this.guard(unit, body.node, () => check(body));
      });
    });
  }

  guard(unit: CompilationUnit, node: Body["node"] | CompilationUnit, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof OptionError) throw error;
      this.report(unit, node, error);
    }
  }

  report(unit: CompilationUnit, node: Body["node"] | CompilationUnit, error: unknown): void {
    const span =
      "nameStart" in node ? { start: node.nameStart, end: node.nameEnd } : { start: node.start, end: node.start };
    if (!this.crashed.has(unit)) this.diagnostics.push(internalError(placeOf(unit.file, span), error));
    this.crashed.add(unit);
  }
}

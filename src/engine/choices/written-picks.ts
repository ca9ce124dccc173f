// A pick of any type: it is written into the declaration, as if by hand, and the other sites are inferred around it.
//
//     --pick Main.twice.f=UnaryOperator<String>     twice(f, s)   →   twice(UnaryOperator<String> f, s)

import type { Site } from "../../infer/index.ts";
import { writeJointTypes, writeType, writeVarargsType } from "../../rewrite/declarations.ts";
import { replace } from "../../rewrite/edits.ts";
import type { Fix } from "../../rewrite/fix.ts";
import { Refusal, TypePrinter } from "../../rewrite/type-printer.ts";
import type { Edit } from "../../source/edit.ts";
import type { Program } from "../../symbols/program.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import { classType } from "../../types/construct.ts";
import { editingPass, editsByPath, type Settings } from "../pass.ts";
import { type Outcome, type Picker, runPasses } from "../passes/pipeline.ts";
import type { Snapshot } from "../snapshot.ts";
import { isTypeText, withUnimportedClasses } from "./pick-texts.ts";

/** Runs the passes on the sources with some picks written. Any body may then have an error, so none is skipped. */
export function runAfter(before: Snapshot, fixes: readonly Fix[], settings: Settings, pick: Picker): Outcome {
  if (fixes.length === 0) return runPasses(before, settings, pick);
  const after = before.after(editsByPath(fixes), "parsed");
  const outcome = runPasses(after, { ...settings, maySkipBodiesIn: undefined }, pick);
  const diagnostics = outcome.diagnostics.map((each) =>
    each.place.file === after.files.get(each.place.file.path)?.present ? after.originalDiagnostic(each) : each,
  );
  return { ...outcome, diagnostics, passes: [editingPass(before, after, fixes), ...outcome.passes] };
}

/** Writes the text of a type at a site, and imports the classes in it that have no name there yet. */
export function writePick(program: Program, site: Site, text: string): Fix | undefined {
  if (!isTypeText(text)) return undefined;
  const { unit, span } = site;
  const printer = new TypePrinter(program, unit);
  const printed = printer.print(span.start, (write) =>
    withUnimportedClasses(program, site, text.replace(/, */g, ", "), (symbol) => write(classType(symbol))),
  );
  if (printed instanceof Refusal) return undefined;
  return { unit, span, edits: editsFor(site, printed.value), imports: printed.imports, typesWritten: 1 };
}

function editsFor({ unit, declaration, node }: Site, type: string): Edit[] {
  const { text } = unit.file;
  const isVariable = declaration!.kind === "variable";
  const [parent] = ancestorsOf(unit, declaration!);
  const joint = parent.kind === "variables" && parent.variables.length > 1 ? parent : undefined;
  const edit = node
    ? replace(node.start, node.end, type)
    : isVariable && declaration!.varargs
      ? writeVarargsType(text, declaration!, type)
      : writeType(joint?.variables[0] ?? declaration!, type);
  if (joint === undefined) return [edit];
  const each = joint.variables.map((variable) => (variable === declaration ? [edit] : []));
  return writeJointTypes(text, joint, each);
}

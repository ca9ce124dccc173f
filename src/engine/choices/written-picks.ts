// A pick of any type: it is written into the declaration, as if by hand, and the other sites are inferred around it.
//
//     --pick Main.twice.f=UnaryOperator<String>     twice(f, s)   →   twice(UnaryOperator<String> f, s)

import type { Site } from "../../infer/index.ts";
import { COMMON_PACKAGES } from "../../jdk/typing.ts";
import { writeJointTypes, writeType, writeVarargsType } from "../../rewrite/declarations.ts";
import { replace } from "../../rewrite/edits.ts";
import type { Fix } from "../../rewrite/fix.ts";
import { Refusal, TypePrinter } from "../../rewrite/type-printer.ts";
import type { Edit } from "../../source/edit.ts";
import type { Program } from "../../symbols/program.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import { classType } from "../../types/construct.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { editingPass, editsByPath, type Settings } from "../pass.ts";
import { type Outcome, type Picker, runPasses } from "../passes/pipeline.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Declaration } from "./declaration-ids.ts";

/** Names, dots, wildcards and brackets. Whether they make a type is for the parser and the checker to say. */
const TYPE_TEXT = /^[\p{L}_$][\p{L}\p{N}_$.<>,?[\] ]*$/u;
const SIMPLE_NAME = /(?<![\p{L}\p{N}_$.])\p{Lu}[\p{L}\p{N}_$]*/gu;

/** The site that a type is picked for: a variable's own, or a method's result. */
export function pickedSite({ sites }: Declaration): Site | undefined {
  const own = sites.filter(({ nested, position }) => !nested && position !== "creation");
  return own.find(({ position }) => position === "result") ?? (own.length === 1 ? own[0] : undefined);
}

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
  if (!TYPE_TEXT.test(text)) return undefined;
  const { unit, span } = site;
  const printer = new TypePrinter(program, unit);
  const scope = printer.scopeAt(span.start);
  const printed = printer.print(span.start, (write) =>
    text.replace(/, */g, ", ").replace(SIMPLE_NAME, (name) => {
      const symbol = scope.findType(name) === undefined ? classNamed(program, name) : undefined;
      return symbol === undefined ? name : write(classType(symbol));
    }),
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

/** Looks in the sources, then in the common packages, then in the rest of `java`. */
function classNamed(program: Program, name: string): ClassSymbol | undefined {
  const library = program.library.packageNames().map((each) => each.replaceAll("/", "."));
  const packages = [
    ...program.units.map((unit) => unit.package?.name ?? ""),
    ...COMMON_PACKAGES,
    ...library.filter((each) => each.startsWith("java.")).sort(),
  ];
  for (const each of new Set(packages)) {
    const symbol = program.topLevelClass(each, name);
    if (symbol !== undefined) return symbol;
  }
  return undefined;
}

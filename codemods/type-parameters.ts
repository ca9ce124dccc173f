// Declares the type parameters that classes and methods have gained.

import { writeTypeParameters } from "../src/rewrite/declarations.ts";
import { Refusal } from "../src/rewrite/type-printer.ts";
import type { Generalization } from "../src/solve/generalize.ts";
import type { Writing } from "./codemod.ts";

/** Gives whether they could be written. */
export function declareTypeParameters(writing: Writing, { unit, node, key, holes }: Generalization): boolean {
  const { guesses, program } = writing.solver;
  const variables = guesses.typeParameters.get(node) ?? [];
  if (variables.length === 0 || key !== node) return true;
  const printed = writing
    .printerOf(unit)
    .print(node.nameStart, (write) =>
      variables.map(({ name, upper }) => (upper === program.types.object ? name : `${name} extends ${write(upper)}`)),
    );
  if (printed instanceof Refusal || !writing.isEditable(unit)) return false;
  const edits = [writeTypeParameters(unit.file.text, node, printed.value.join(", "))];
  const span = { start: node.nameStart, end: node.nameEnd };
  writing.add(
    { unit, span, edits, imports: printed.imports, typesWritten: 0 },
    holes.flatMap(({ site }) => site ?? []),
  );
  return true;
}

// Declares the type parameters that classes and methods have gained.

import type { Generalization } from "../infer/index.ts";
import { writeTypeParameters } from "../rewrite/declarations.ts";
import { Refusal } from "../rewrite/type-printer.ts";
import type { WriteContext } from "./api.ts";

/** Returns whether they could be written. */
export function declareTypeParameters(
  context: WriteContext,
  { unit, node, key, placeholders }: Generalization,
): boolean {
  const { program } = context.types;
  const variables = context.types.gainedBy(node);
  if (variables.length === 0 || key !== node) return true;
  const printed = context
    .printerOf(unit)
    .print(node.nameStart, (write) =>
      variables.map(({ name, upper }) => (upper === program.types.object ? name : `${name} extends ${write(upper)}`)),
    );
  if (printed instanceof Refusal || !context.isEditable(unit)) return false;
  const edits = [writeTypeParameters(unit.file.text, node, printed.value.join(", "))];
  const span = { start: node.nameStart, end: node.nameEnd };
  context.add(
    { unit, span, edits, imports: printed.imports, typesWritten: 0 },
    placeholders.flatMap(({ site }) => site ?? []),
  );
  return true;
}

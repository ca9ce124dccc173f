import { insert } from "../src/rewrite/edits.ts";
import { Refusal } from "../src/rewrite/type-printer.ts";
import { blame } from "../src/solve/blame.ts";
import { needsCast } from "../src/solve/graph/object-flows.ts";
import type { Site } from "../src/solve/model/hole.ts";
import { Flag } from "../src/syntax/tree.ts";
import { isSubclass } from "../src/types/supertypes.ts";
import type { ClassSymbol, Type } from "../src/types/type.ts";
import type { SolvingCodemod, Taste, Writing } from "./codemod.ts";
import { writeRawSites } from "./raw-types.ts";

/**
 * Gives a class type parameters where it holds `Object`, and its users their arguments.
 *
 * Before: class Box { Object value; Object get() { return value; } }
 * After:  class Box<T> { T value; T get() { return value; } }
 */
export const parameterize: SolvingCodemod = {
  kind: "solving",
  name: "parameterize",

  opens({ opens, owner, position, overrides, type }, taste) {
    if (opens === "type" || taste.release < 5) return undefined;
    const isInside = enclosingClasses(owner).some((symbol) => mayGainParameters(symbol, taste));
    if (opens === "arguments")
      return isInside || (type.kind === "class" && mayGainParameters(type.symbol, taste)) ? opens : undefined;
    if (!isInside || !["field", "parameter", "result", "local"].includes(position)) return undefined;
    // javac keeps the old descriptor of such a result as a bridge.
    return position === "result" && overrides ? "override" : "object";
  },

  write(writing) {
    writeRawSites(writing);
    insertCasts(writing);
  },
};

function enclosingClasses(symbol: ClassSymbol): ClassSymbol[] {
  const isNested = symbol.enclosing !== undefined && (symbol.flags & Flag.Static) === 0;
  return [symbol, ...(isNested ? enclosingClasses(symbol.enclosing!) : [])];
}

export function isNamedBy(symbol: ClassSymbol, name: string): boolean {
  return symbol.qualifiedName === name || symbol.qualifiedName.endsWith(`.${name}`) || symbol.name === name;
}

/** Whether the user has asked for the class, and Java lets it be generic. */
export function mayGainParameters(symbol: ClassSymbol, { classes }: Taste): boolean {
  const node = symbol.origin?.node;
  if (node === undefined || node.typeParameters.length > 0 || node.implicit || symbol.nesting === "anonymous")
    return false;
  if (classes.length > 0 && !classes.some((name) => isNamedBy(symbol, name))) return false;
  return (
    (node.form === "class" || node.form === "interface") &&
    !isSubclass(symbol, symbol.types.named("java.lang.Throwable").symbol)
  );
}

/** `return elements[i];` becomes `return (E) elements[i];`. The cast is erased, so it cannot fail. */
function insertCasts(writing: Writing): void {
  const { solver, solution } = writing;
  const resolve = (type: Type): Type => solution.resolve(type);
  for (const entry of solver.entries.values()) {
    const { unit } = entry.body;
    for (const flow of writing.isEditable(unit) ? entry.collected.constraints : []) {
      if (!needsCast(flow, resolve, solver.program.types.object)) continue;
      const { span } = flow;
      const printed = writing.printerOf(unit).print(span.start, (write) => write(resolve(flow.to)));
      const sites: Site[] = blame(entry, [span, entry.body.node], (site) => solver.sites.isOpen(site));
      if (printed instanceof Refusal || sites.length === 0) continue;
      const isAssignment = "kind" in span && span.kind === "assign";
      const edits = isAssignment
        ? [insert(span.start, `(${printed.value}) (`), insert(span.end, ")")]
        : [insert(span.start, `(${printed.value}) `)];
      writing.add({ unit, span, edits, imports: [], typesWritten: 0 }, sites);
    }
  }
}

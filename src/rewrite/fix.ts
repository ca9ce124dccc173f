// A fix is the edits of one file that need each other. This puts a file's fixes together with their imports.

import type { Edit } from "../source/edit.ts";
import type { Span } from "../source/source-file.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import { applyEdits, inOrder } from "./edits.ts";
import { addImports, removeUnusedImports } from "./imports.ts";

export interface Fix {
  readonly unit: CompilationUnit;
  /** The code that it is about. */
  readonly span: Span;
  readonly edits: readonly Edit[];
  /** The canonical names that its text needs imported. */
  readonly imports: readonly string[];
  /** The simple names of which it removes a mention, and whose imports may go with it. */
  readonly releases?: readonly string[];
  readonly typesWritten: number;
  readonly castsRemoved?: number;
  /** How many loops, boxing calls or suppressions it simplifies. */
  readonly cleanups?: number;
  readonly implicit?: readonly Implicit[];
}

/** What a fix leaves to the compiler. The second check expects just these differences, and compares all the rest. */
export interface Implicit {
  /** The calls, operators and names that go: `it.hasNext()`, `i < a.length`, `x.intValue()`. */
  readonly nodes: readonly Node[];
  /** A call that gets another method, as `keys()` becomes `keySet()`. */
  readonly renamed?: Node;
  /** Code that moves to another offset, as a collection does into its loop's header. */
  readonly moved?: { readonly code: Span; readonly to: number };
}

/** All the edits of one file, in order. */
export function editsOf(unit: CompilationUnit, fixes: readonly Fix[]): Edit[] {
  const own = inOrder(fixes.flatMap((fix) => fix.edits));
  const added = addImports(unit, [...new Set(fixes.flatMap((fix) => fix.imports))]);
  const released = new Set(fixes.flatMap((fix) => fix.releases ?? []));
  const removed = released.size === 0 ? [] : removeUnusedImports(unit, released, applyEdits(unit.file.text, own));
  const needed = removed.filter((edit) => !added.some(({ start }) => edit.start <= start && start < edit.end));
  return inOrder([...added, ...needed, ...own]);
}

// A fix is the edits of one file that need each other. This puts a file's fixes together with their imports.

import type { Note } from "../source/diagnostic.ts";
import type { Edit } from "../source/edit.ts";
import type { Span } from "../source/source-file.ts";
import type { CompilationUnit, Expression, Named, Node } from "../syntax/tree.ts";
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
  /** How many nullness annotations it writes or moves. */
  readonly annotationsWritten?: number;
  /** For the list of changed signatures: the class or member whose signature it annotates. */
  readonly signature?: { readonly declaration: Named; evidence(): Note[]; readonly noticeable: string } | undefined;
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
  /** A loop that becomes a for-each loop. */
  readonly loop?: {
    readonly header: Span;
    /** The collection, which moves into the header. */
    readonly source: Span | undefined;
    /** Each `it.next()` or `a[i]` that the loop's variable stands for. */
    readonly reads: readonly Expression[];
    /** The same, with the parentheses and the casts that go with them. */
    readonly values: readonly Span[];
    /** Whether each turn of the old loop starts with a read. */
    readonly readsFirst: boolean;
  };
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

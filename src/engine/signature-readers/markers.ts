// Tells the annotations by which a reader may find a declaration from those that only a compiler or a linter sees.

import { lombokAnnotations } from "../../symbols/lombok/annotations.ts";
import type { Program } from "../../symbols/program.ts";
import { resolveClassName } from "../../symbols/resolve-type.ts";
import { typeScopeAt } from "../../symbols/scope-at.ts";
import type { Annotation, CompilationUnit } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { isJdkMarker } from "./jdk-readers.ts";
import type { LibraryReaders } from "./library-readers.ts";

/**
 * These are for static analysis, though some are kept at run time. They are known by their simple names, as each has
 * a dozen packages and their jars are often missing.
 */
const FOR_ANALYSIS = new Set([
  ...["Override", "SuppressWarnings", "Deprecated", "SafeVarargs", "FunctionalInterface", "Generated"],
  ...["Nullable", "Nonnull", "NonNull", "CheckForNull", "NullMarked", "ParametersAreNonnullByDefault"],
  ...["CheckReturnValue", "CanIgnoreReturnValue", "VisibleForTesting", "SuppressFBWarnings"],
  ...["GuardedBy", "ThreadSafe", "NotThreadSafe"],
]);

export class Markers {
  private readonly known = new Map<ClassSymbol, boolean>();

  /** @param hasReaders whether the sources call any reader, which may then look for the sources' own annotations */
  constructor(
    private readonly program: Program,
    private readonly libraries: LibraryReaders,
    private readonly hasReaders: boolean,
  ) {}

  isMarker(unit: CompilationUnit, annotation: Annotation): boolean {
    if (FOR_ANALYSIS.has(annotation.type.name)) return false;
    const symbol = resolveClassName(annotation.type, typeScopeAt(this.program, unit, annotation.start));
    // Lombok's annotations are gone after compiling. Any other annotation of a missing jar may be kept at run time.
    if (symbol === undefined) return lombokAnnotations({ annotations: [annotation] }, unit).size === 0;
    if (!this.known.has(symbol)) {
      // An annotation may annotate itself.
      this.known.set(symbol, false);
      this.known.set(symbol, this.marks(symbol));
    }
    return this.known.get(symbol)!;
  }

  private marks(symbol: ClassSymbol): boolean {
    if (symbol.origin === undefined)
      return this.libraries.isInJdk(symbol)
        ? isJdkMarker(symbol.qualifiedName)
        : this.libraries.isKeptAtRunTime(symbol);
    const { unit, node } = symbol.origin;
    return (
      node.annotations.some(saysRunTime) &&
      (this.hasReaders || node.annotations.some((each) => this.isMarker(unit, each)))
    );
  }
}

function saysRunTime(annotation: Annotation): boolean {
  let found = false;
  if (annotation.type.name === "Retention")
    walk(annotation, (node) => void (found ||= "name" in node && node.name === "RUNTIME"));
  return found;
}

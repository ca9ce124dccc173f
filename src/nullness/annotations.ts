// Recognises the nullness annotations of the usual families, with or without their jars, and says where each may stand.

import { LibraryClass } from "../symbols/library-class.ts";
import type { Program } from "../symbols/program.ts";
import { resolveClassName } from "../symbols/resolve-type.ts";
import { typeScopeAt } from "../symbols/scope-at.ts";
import type { Annotation, ClassTypeNode, CompilationUnit } from "../syntax/tree.ts";
import { valueOf, valuesOf } from "../symbols/lombok/annotations.ts";

export type Nullness = "nullable" | "non-null";

export const JSPECIFY = "org.jspecify.annotations";

/** `both` is an annotation with both kinds of target. Before an array type it is taken to be about the array. */
export type Placement = "type" | "declaration" | "both";

/** The packages of annotations that only tools read, and where theirs stand if the jar is not at hand. */
const FAMILIES: Readonly<Record<string, Placement>> = {
  [JSPECIFY]: "type",
  "org.jspecify.nullness": "type",
  "org.checkerframework.checker.nullness.qual": "type",
  "org.checkerframework.checker.nullness.compatqual": "declaration",
  "org.eclipse.jdt.annotation": "type",
  "org.jetbrains.annotations": "both",
  "javax.annotation": "declaration",
  "jakarta.annotation": "declaration",
  "android.annotation": "declaration",
  "android.support.annotation": "declaration",
  "androidx.annotation": "declaration",
  "com.android.annotations": "declaration",
  "edu.umd.cs.findbugs.annotations": "declaration",
  "org.springframework.lang": "declaration",
  "reactor.util.annotation": "declaration",
};

/** By simple name, as checkers and containers go by it too. */
export function nullnessOfName(name: string): Nullness | undefined {
  const simpleName = name.slice(name.lastIndexOf(".") + 1);
  if (/^(?:(?:Recently)?Nullable(?:Decl|Type)?|CheckForNull|PossiblyNull|MonotonicNonNull|PolyNull)$/.test(simpleName))
    return "nullable";
  return /^(?:(?:Recently)?No[nt][Nn]ull(?:Decl|Type)?|NotEmpty|NotBlank)$/.test(simpleName) ? "non-null" : undefined;
}

/** JSR 305 writes `@Nonnull(when = MAYBE)` for a value that may be null. */
export function nullnessOf(annotation: Annotation): Nullness | undefined {
  const nullness = nullnessOfName(annotation.type.name);
  return nullness && (valueOf(annotation, "when") ?? "ALWAYS") !== "ALWAYS" ? "nullable" : nullness;
}

export function familyOf(qualifiedName: string): string | undefined {
  const packageName = qualifiedName.slice(0, Math.max(0, qualifiedName.lastIndexOf(".")));
  return Object.hasOwn(FAMILIES, packageName) ? packageName : undefined;
}

function dotted({ qualifier, name }: ClassTypeNode): string {
  return qualifier === undefined ? name : `${dotted(qualifier)}.${name}`;
}

/** Without the annotation's jar it follows from the imports. Absent where they leave it open. */
export function qualifiedNameOf(program: Program, unit: CompilationUnit, { type }: Annotation): string | undefined {
  const symbol = resolveClassName(type, typeScopeAt(program, unit, type.start));
  if (symbol !== undefined) return symbol.qualifiedName;
  if (type.qualifier !== undefined) return dotted(type);
  const single = unit.imports.find(({ name, onDemand }) => !onDemand && name.endsWith(`.${type.name}`));
  if (single !== undefined) return single.name;
  const families = unit.imports.filter(({ name, onDemand }) => onDemand && Object.hasOwn(FAMILIES, name));
  return families.length === 1 ? `${families[0].name}.${type.name}` : undefined;
}

export interface Targets {
  /** Absent for an annotation that is neither at hand nor of a known family. */
  readonly placement: Placement | undefined;
  /** The names in its `@Target`, if it is at hand and has one. */
  readonly names: readonly string[] | undefined;
}

export function targetsOf(program: Program, qualifiedName: string): Targets {
  const symbol = program.findClass(qualifiedName);
  if (symbol === undefined) return { placement: FAMILIES[familyOf(qualifiedName) ?? ""], names: undefined };
  const target = symbol.origin?.node.annotations.find(({ type }) => type.name === "Target");
  const names =
    symbol instanceof LibraryClass
      ? program.library.findAnnotations(symbol.info.name)?.targets
      : valuesOf(target, "value");
  if (!names?.includes("TYPE_USE")) return { placement: "declaration", names };
  return { placement: names.some((name) => /^(?:FIELD|METHOD|PARAMETER)$/.test(name)) ? "both" : "type", names };
}

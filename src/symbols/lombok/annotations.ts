// Recognises Lombok's annotations by a file's imports alone, so that Lombok's jar need not be there.

import type { Annotation, ClassTypeNode, CompilationUnit, ElementValue } from "../../syntax/tree.ts";
import { Flag } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";

/** What an import on demand brings in. */
const PACKAGES: Readonly<Record<string, RegExp>> = {
  lombok:
    /^(?:[GS]etter|Data|Value|With|Builder|Singular|(?:No|Required|All)ArgsConstructor|NonNull|SneakyThrows|ToString|EqualsAndHashCode|Delegate|CustomLog)$/,
  "lombok.experimental":
    /^(?:Accessors|FieldDefaults|NonFinal|PackagePrivate|UtilityClass|Tolerate|Wither|WithBy|SuperBuilder|Delegate|ExtensionMethod|FieldNameConstants|StandardException)$/,
  "lombok.extern.java": /^Log$/,
  "lombok.extern.slf4j": /^X?Slf4j$/,
  "lombok.extern.log4j": /^Log4j2?$/,
  "lombok.extern.apachecommons": /^CommonsLog$/,
  "lombok.extern.jbosslog": /^JBossLog$/,
  "lombok.extern.flogger": /^Flogger$/,
};

const ACCESS_LEVELS: Readonly<Record<string, number>> = {
  PUBLIC: Flag.Public,
  PROTECTED: Flag.Protected,
  PACKAGE: 0,
  MODULE: 0,
  PRIVATE: Flag.Private,
};

const mentioning = new WeakMap<CompilationUnit, boolean>();

export function mayUseLombok(unit: CompilationUnit): boolean {
  let answer = mentioning.get(unit);
  if (answer === undefined) mentioning.set(unit, (answer = unit.file.text.includes("lombok")));
  return answer;
}

/** By their names without a package: `Getter`, `Builder.Default`. */
export type LombokAnnotations = ReadonlyMap<string, Annotation>;

const NONE: LombokAnnotations = new Map();

export function lombokAnnotations(
  { annotations }: { readonly annotations: readonly Annotation[] },
  unit: CompilationUnit,
): LombokAnnotations {
  if (annotations.length === 0 || !mayUseLombok(unit)) return NONE;
  const found = new Map<string, Annotation>();
  for (const annotation of annotations) {
    const name = /^lombok\.(?:[a-z]\w*\.)*(.*)/.exec(qualifiedName(annotation.type, unit))?.[1];
    if (name !== undefined) found.set(name, annotation);
  }
  return found;
}

/** The annotations that make Lombok take a field as required, as its own `@NonNull` does, by their simple names. */
const NON_NULL_PACKAGES: Readonly<Record<string, readonly string[]>> = {
  NonNull: [
    ...["lombok", "android.annotation", "android.support.annotation", "androidx.annotation", "com.android.annotations"],
    ...[
      "com.google.firebase.internal",
      "com.mongodb.lang",
      "edu.umd.cs.findbugs.annotations",
      "io.micrometer.core.lang",
    ],
    ...["io.reactivex.annotations", "io.reactivex.rxjava3.annotations", "libcore.util", "org.eclipse.jdt.annotation"],
    ...["org.checkerframework.checker.nullness.qual", "org.eclipse.jgit.annotations", "org.jmlspecs.annotation"],
    ...["org.eclipse.lsp4j.jsonrpc.validation", "org.netbeans.api.annotations.common", "org.springframework.lang"],
    ...["reactor.util.annotation", "org.jspecify.annotations"],
  ],
  NotNull: [
    ...["com.google.firebase.database.annotations", "com.sun.istack", "com.sun.istack.internal", "com.unboundid.util"],
    ...["org.antlr.v4.runtime.misc", "org.codehaus.commons.nullanalysis", "org.jetbrains.annotations"],
  ],
  Nonnull: ["javax.annotation", "jakarta.annotation"],
  RecentlyNonNull: ["android.support.annotation", "androidx.annotation"],
  NonNullDecl: ["org.checkerframework.checker.nullness.compatqual"],
  NonNullType: ["org.checkerframework.checker.nullness.compatqual"],
};

export function isNonNull(
  { annotations }: { readonly annotations: readonly Annotation[] },
  unit: CompilationUnit,
): boolean {
  return annotations.some(({ type }) => {
    const name = qualifiedName(type, unit);
    const isVisible = (from: string): boolean =>
      unit.package?.name === from || unit.imports.some((each) => each.onDemand && each.name === from);
    const packages = Object.hasOwn(NON_NULL_PACKAGES, type.name) ? NON_NULL_PACKAGES[type.name] : [];
    return packages.some((from) => name === `${from}.${type.name}` || (name === type.name && isVisible(from)));
  });
}

/** `@Getter(onMethod_ = @Id)` names annotations for the generated method. Lombok removes it before javac looks. */
export function isPassedOn(annotation: ClassSymbol, element: string): boolean {
  return /^lombok\b/.test(annotation.packageName) && /^on(?:Method|Constructor|Param)_*$/.test(element);
}

function qualifiedName({ qualifier, name }: ClassTypeNode, unit: CompilationUnit): string {
  if (qualifier !== undefined) return `${qualifiedName(qualifier, unit)}.${name}`;
  const single = unit.imports.find((each) => !each.onDemand && each.name.endsWith(`.${name}`));
  if (single !== undefined) return single.name;
  const offering = unit.imports.find(
    (each) => each.onDemand && Object.hasOwn(PACKAGES, each.name) && PACKAGES[each.name].test(name),
  );
  return offering === undefined ? name : `${offering.name}.${name}`;
}

/** The values of an element, as text: `true`, `of`, or the `NONE` of `AccessLevel.NONE`. Lombok takes only literals. */
export function valuesOf(annotation: Annotation | undefined, element: string): string[] | undefined {
  const textsOf = (value: ElementValue): string[] => {
    if (value.kind === "elementArray") return value.values.flatMap(textsOf);
    if (value.kind === "literal") return [String(value.value)];
    return value.kind === "name" || value.kind === "select" ? [value.name] : [];
  };
  const value = annotation?.elements.find(({ name }) => name === element)?.value;
  return value && textsOf(value);
}

export function valueOf(annotation: Annotation | undefined, element: string): string | undefined {
  return valuesOf(annotation, element)?.at(0);
}

/** The flag for an `AccessLevel` element. Absent for `NONE`. */
export function accessOf(annotation: Annotation | undefined, element: string, usual = "PUBLIC"): number | undefined {
  return ACCESS_LEVELS[valueOf(annotation, element) ?? usual];
}

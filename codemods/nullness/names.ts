// Chooses the annotation to write, says how a file can name it, and warns where the build lacks it.

import { JSPECIFY, qualifiedNameOf, targetsOf, type Targets } from "../../src/nullness/annotations.ts";
import type { Diagnostic } from "../../src/source/diagnostic.ts";
import { OptionError } from "../../src/source/option-error.ts";
import { placeOf } from "../../src/source/source-file.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { lastName, qualifierOf } from "../../src/symbols/imports.ts";
import type { Program } from "../../src/symbols/program.ts";
import { typeScopeAt } from "../../src/symbols/scope-at.ts";
import type { CompilationUnit } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import { cached, groupBy } from "../../src/util/collections.ts";
import type { ProgramContext } from "../../src/codemod-api/api.ts";

export interface ChosenAnnotation extends Targets {
  readonly qualifiedName: string;
}

/** The one that the options name, else the one that most files use, else JSpecify's. */
export function chosenAnnotation(
  { program, options }: ProgramContext,
  units: readonly CompilationUnit[],
): ChosenAnnotation {
  const used = groupBy(
    units.flatMap((unit) => nullableUsedIn(program, unit) ?? []),
    (name) => name,
  );
  const commonest = [...used].sort(([a, x], [b, y]) => y.length - x.length || (a < b ? -1 : 1)).at(0)?.[0];
  const qualifiedName = options.nullableAnnotation ?? commonest ?? `${JSPECIFY}.Nullable`;
  const symbol = program.findClass(qualifiedName);
  if (
    symbol === undefined
      ? !/^(?:[\p{L}_$][\p{L}\p{N}_$]*\.)+[\p{L}_$][\p{L}\p{N}_$]*$/u.test(qualifiedName)
      : symbol.form !== "annotation"
  )
    throw new OptionError(
      `--nullable-annotation needs the qualified name of an annotation, and \`${qualifiedName}\` is none`,
    );
  return { qualifiedName, ...targetsOf(program, qualifiedName) };
}

const USUAL_NAMES = /^(?:Nullable(?:Decl)?|CheckForNull)$/;

function nullableUsedIn(program: Program, unit: CompilationUnit): string | undefined {
  const imported = unit.imports.find(({ name, onDemand }) => !onDemand && USUAL_NAMES.test(lastName(name)));
  if (imported !== undefined || !/@[\w.]*(?:Nullable|CheckForNull)/.test(unit.file.text)) return imported?.name;
  let found: string | undefined;
  walk(unit, (node) => {
    if (node.kind === "annotation" && USUAL_NAMES.test(node.type.name)) found ??= qualifiedNameOf(program, unit, node);
    return found === undefined && node.kind !== "block";
  });
  return found;
}

export interface WrittenName {
  /** With its `@`. */
  readonly text: string;
  readonly imports: readonly string[];
}

/** The simple name with its import, unless that means something else here. The class need not be at hand. */
export function nameAt(program: Program, unit: CompilationUnit, offset: number, qualifiedName: string): WrittenName {
  const name = lastName(qualifiedName);
  const [simple, qualified] = [name, qualifiedName].map((text) => ({ text: `@${text}`, imports: [] }));
  const meaning = typeScopeAt(program, unit, offset).lookUp(name);
  if (meaning?.kind === "class" && meaning.symbol.qualifiedName === qualifiedName) return simple;
  const isResolved = meaning?.kind === "class" || meaning?.kind === "variable";
  const imported = unit.imports.find((each) => !each.onDemand && lastName(each.name) === name)?.name;
  if (imported !== undefined) return imported === qualifiedName && !isResolved ? simple : qualified;
  const isOnDemand = unit.imports.some((each) => each.onDemand && each.name === qualifierOf(qualifiedName));
  if (meaning === undefined && isOnDemand) return simple;
  // An import hides a class of the same package, which is fine if the file never names that class.
  return namesIn(unit, name) ? qualified : { ...simple, imports: [qualifiedName] };
}

const mentions = new WeakMap<CompilationUnit, Map<string, boolean>>();

/** Whether a file declares or uses a simple name. */
function namesIn(unit: CompilationUnit, name: string): boolean {
  return cached(
    cached(mentions, unit, () => new Map<string, boolean>()),
    name,
    () => {
      let found = false;
      if (unit.file.text.includes(name))
        walk(
          unit,
          (node) =>
            void (found ||= "name" in node && node.name === name && !(node.kind === "classType" && node.qualifier)),
        );
      return found;
    },
  );
}

/** A source set that imports from the annotation's package has it in its build, even if the jar is not on this machine. */
export function missingDependencies(
  program: Program,
  units: readonly CompilationUnit[],
  fixes: readonly Fix[],
  qualifiedName: string,
): Diagnostic[] {
  const { sourceSets } = program;
  const packageName = qualifierOf(qualifiedName);
  const importing = units.filter(({ imports }) =>
    imports.some(
      ({ name }) =>
        name === packageName || name === qualifiedName || (packageName === JSPECIFY && qualifierOf(name) === JSPECIFY),
    ),
  );
  const having = new Set(importing.map((unit) => sourceSets.of(unit)));
  return [...groupBy(fixes, ({ unit }) => sourceSets.of(unit))].flatMap(([set, [{ unit, span }]]): Diagnostic[] => {
    const symbol = program.findClass(qualifiedName, unit);
    const why = symbol === undefined ? "is not on the class path" : sourceSets.whyHidden(symbol, set);
    if (why === undefined || having.has(set)) return [];
    const dependency = packageName === JSPECIFY ? "the dependency org.jspecify:jspecify:1.0.0" : "its library";
    const requires =
      packageName === JSPECIFY && set?.moduleInfo ? ", and `requires static org.jspecify;` to module-info.java" : "";
    return [
      {
        code: "missing-dependency",
        severity: "warning",
        message: `\`${qualifiedName}\` ${why}, so the result will not compile`,
        place: placeOf(unit.file, span),
        help: `Add ${dependency} to the build${requires}, or name its jar with --classpath.`,
        missing: packageName,
      },
    ];
  });
}

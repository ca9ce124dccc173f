// Follows the signatures of the classes that a run does not edit. A jar may have been compiled against the sources, and lead
// back to one of their classes.
//
//     import plugin.Registry;   Registry.names().add(1);   // `names` returns the `Names` of the sources

import type { SourceFile } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import { mentions } from "../../types/substitute.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { LibraryReaders } from "../signature-readers/library-readers.ts";

/** What the signatures of one class mention. */
interface Mentioned {
  readonly classes: ReadonlySet<ClassSymbol>;
  readonly hasMissing: boolean;
}

const mentioned = new WeakMap<ClassSymbol, Mentioned>();

export function mentionedBy(symbol: ClassSymbol): Mentioned {
  return cached(mentioned, symbol, () => {
    const classes = new Set<ClassSymbol>(symbol.enclosing ? [symbol.enclosing] : []);
    let hasMissing = symbol.incomplete;
    const note = (part: Type): boolean => {
      if (part.kind === "class") classes.add(part.symbol);
      hasMissing ||= part.kind === "unknown";
      return false;
    };
    for (const type of typesDeclaredBy(symbol)) mentions(type, note);
    return { classes, hasMissing };
  });
}

function typesDeclaredBy(symbol: ClassSymbol): Type[] {
  const { superclass, interfaces, typeParameters, fields, methods, constructors } = symbol;
  const callables = [...methods.values(), constructors].flat();
  return [
    ...(superclass ? [superclass] : []),
    ...interfaces,
    ...[...typeParameters, ...callables.flatMap((each) => each.typeParameters)].map(({ upper }) => upper),
    ...[...fields.values()].map(({ type }) => type),
    ...callables.flatMap(({ result, parameterTypes }) => [result, ...parameterTypes]),
  ];
}

/** The package of an import or of a qualified name. By convention it ends before the first capital. */
const PACKAGE = /(?<![\w.])(?!java\.)((?:[a-z]\w*\.)*[a-z]\w*)\.[A-Z*]/g;

/** The files that name a package of a jar whose signatures lead to a source class with one of these simple names. */
export function filesWithLibraryUsers(
  program: Program,
  files: readonly SourceFile[],
  names: ReadonlySet<string>,
): SourceFile[] {
  if (names.size === 0) return [];
  const { library } = program;
  const libraries = LibraryReaders.of(library);
  const harmless = new Set<ClassSymbol>();
  const leadsToName = (packageName: string): boolean => {
    const compiled = library.classNames(packageName.replaceAll(".", "/"));
    if (compiled.length === 0 || !library.findCode(compiled[0]) || program.hasSourcesIn(packageName)) return false;
    const reached = new Set(compiled.flatMap((name) => program.binaryClass(name) ?? []));
    for (const symbol of reached) {
      if (symbol.origin && names.has(symbol.name)) return true;
      if (symbol.origin || harmless.has(symbol) || libraries.isInJdk(symbol)) continue;
      for (const other of mentionedBy(symbol).classes) reached.add(other);
    }
    for (const symbol of reached) harmless.add(symbol);
    return false;
  };
  const answers = new Map<string, boolean>();
  return files.filter(({ text }) =>
    [...text.matchAll(PACKAGE)].some(([, name]) => cached(answers, name, () => leadsToName(name))),
  );
}

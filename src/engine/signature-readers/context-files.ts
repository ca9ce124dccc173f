// The files outside a run that may hand one of its classes to a reader: a run on `Order.java` alone must leave what
// a run on the whole project leaves.

import { memoize } from "../../classpath/root.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { WordIndex } from "../../source/word-index.ts";
import { mentionTest } from "../../source/words.ts";
import type { Program } from "../../symbols/program.ts";
import type { ClassDeclaration, CompilationUnit, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isStatic } from "../../types/predicates.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import type { Context } from "../snapshot.ts";
import { jdkReaderWords } from "./jdk-readers.ts";
import { LibraryReaders } from "./library-readers.ts";

export interface ContextFiles {
  /** Those through which one of the classes may get to a reader. */
  readonly units: readonly CompilationUnit[];
  /** Those of them that may call one. */
  readonly callers: readonly CompilationUnit[];
}

const IMPORTED_PACKAGE =
  /(?:^|;)[ \t]*import\s+(?:static\s+)?(?!java\.|static\s)((?:[a-z_]\w*\.)*[a-z_]\w*)\.[\w.$*]+\s*(?=;)/gm;

/**
 * The files that name one of the classes, and the helpers that these name: `Json.write(Object)` names no class of the
 * run. Text is looked at only to choose the files that are worth parsing, and that errs towards yes.
 */
export function contextFor(
  context: Context,
  program: Program,
  classes: readonly ClassSymbol[],
  wanted: number,
): ContextFiles {
  if (context.paths.length === 0) return { units: [], callers: [] };
  const libraries = LibraryReaders.of(program.library);
  const mayRead = memoize(
    (name) =>
      !program.hasPackage(name) || (!program.hasSourcesIn(name) && (libraries.partsReadInPackage(name) & wanted) !== 0),
  );
  const jdkReader = new RegExp(jdkReaderWords(wanted).join("|"));
  const mayCallReader = ({ text }: SourceFile): boolean =>
    [...text.matchAll(IMPORTED_PACKAGE)].some(([, name]) => mayRead(name)) || jdkReader.test(text);
  const callers = new Set(classes.length === 0 ? [] : [...context.files.values()].filter(mayCallReader));
  if (callers.size === 0 && !program.units.some(({ file }) => mayCallReader(file))) return { units: [], callers: [] };
  const named = classes
    .flatMap((symbol) => [...supertypesOf(symbol).keys()])
    .filter(({ origin, name }) => origin && name);
  const users = filesNaming(context, program, new Set(named.map(({ name }) => name)));
  const words = new WordIndex([...program.units, ...users], ({ file }) => file.text);
  const helpers = [...callers].filter(
    ({ path }) => words.mentioning(new Set([path.replace(/^.*\/|\.\w+$/g, "")])).length > 0,
  );
  const units = distinct([...users, ...helpers.flatMap(({ path }) => context.unitAt(path) ?? [])]);
  return { units, callers: units.filter(({ file }) => callers.has(file)) };
}

/** Those that name one of the classes, or in turn a class that extends one or has it as a property. */
function filesNaming(context: Context, program: Program, classNames: ReadonlySet<string>): CompilationUnit[] {
  const names = new Set(classNames);
  const units = [...program.units];
  const unread = new Set(context.paths);
  for (let asked = new Set<string>(); asked.size < names.size;) {
    const mentions = mentionTest(new Set([...names].filter((name) => !asked.has(name))));
    asked = new Set(names);
    for (const path of unread) {
      if (!mentions(context.files.get(path)!.text)) continue;
      unread.delete(path);
      const unit = context.unitAt(path);
      if (unit !== undefined) units.push(unit);
    }
    for (const unit of units) for (const each of unit.classes) addHolders(each, names);
  }
  return units.slice(program.units.length);
}

function addHolders(declaration: ClassDeclaration, names: Set<string>): void {
  const { superclass, interfaces, components, members } = declaration;
  const types: (Node | undefined)[] = [superclass, ...interfaces, ...components];
  for (const member of members) {
    if (member.kind === "class") addHolders(member, names);
    else if (member.kind === "variables" && !isStatic(member)) types.push(member.type);
    else if (member.kind === "method" && member.name.startsWith("get")) types.push(member.result);
  }
  for (const type of types)
    if (type)
      walk(type, (node) => void (node.kind === "classType" && names.has(node.name) && names.add(declaration.name)));
}

// The files outside a run that may hand one of its classes to a reader: a run on `Order.java` alone must leave what
// a run on the whole project leaves.

import type { Program } from "../../symbols/program.ts";
import type { ClassDeclaration, CompilationUnit, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { distinct } from "../../util/collections.ts";
import { mentionTest } from "../external-users.ts";
import type { Context } from "../snapshot.ts";
import { JDK_READER_WORDS } from "./jdk-readers.ts";

/**
 * The files that name one of the classes, and of those that these name, the ones that may call a reader: a helper such
 * as `Json.write(Object)` names no class of the run.
 */
export function contextFor(context: Context, program: Program, classes: readonly ClassSymbol[]): CompilationUnit[] {
  if (context.paths.length === 0 || classes.length === 0) return [];
  const mentionsJdkReader = mentionTest(new Set(JDK_READER_WORDS));
  const mayCallReader = (text: string): boolean => importsLibrary(program, text) || mentionsJdkReader(text);
  const callers = context.paths.filter((path) => mayCallReader(context.files.get(path)!.text));
  if (callers.length === 0 && !program.units.some(({ file }) => mayCallReader(file.text))) return [];
  const names = classes
    .flatMap((symbol) => [...supertypesOf(symbol).keys()])
    .filter(({ origin, name }) => origin && name);
  const users = filesNaming(context, program, new Set(names.map(({ name }) => name)));
  const texts = [...program.units, ...users].map(({ file }) => file.text);
  const words = new Set(texts.flatMap((text) => text.match(/\p{Lu}[\p{L}\p{N}_$]*/gu) ?? []));
  const helpers = callers.filter((path) => words.has(path.replace(/^.*\/|\.\w+$/g, "")));
  return distinct([...users, ...helpers.flatMap((path) => context.unitAt(path) ?? [])]);
}

/** It looks at the text only to choose the files that are worth parsing, and errs towards yes. */
function importsLibrary(program: Program, text: string): boolean {
  for (const [, name] of text.matchAll(/\bimport\s+(?:static\s+)?(?!java\.|static\s)((?:[a-z_]\w*\.)*[a-z_]\w*)\./g)) {
    const slashed = name.replaceAll(".", "/");
    if (
      program.library.hasPackage(slashed) ? program.library.moduleOf(slashed) === undefined : !program.hasPackage(name)
    )
      return true;
  }
  return false;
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
    else if (member.kind === "variables") types.push(member.type);
    else if (member.kind === "method" && member.name.startsWith("get")) types.push(member.result);
  }
  for (const type of types)
    if (type)
      walk(type, (node) => void (node.kind === "classType" && names.has(node.name) && names.add(declaration.name)));
}

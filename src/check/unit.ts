// What belongs to a file and to none of its bodies: imports, and classes that are declared twice (JLS §7.5, §7.6).

import type { Diagnostic } from "../source/diagnostic.ts";
import { placeOf } from "../source/source-file.ts";
import { type Imports, lastName, qualifierOf } from "../symbols/imports.ts";
import { fieldsNamed, memberClassesNamed, memberNames, methodsNamed } from "../symbols/members.ts";
import type { Program } from "../symbols/program.ts";
import { MISSING_LIBRARY_HELP } from "../symbols/resolve-type.ts";
import { packageOf } from "../symbols/source-index.ts";
import { didYouMean } from "../symbols/spelling.ts";
import type { ClassDeclaration, CompilationUnit, Import } from "../syntax/tree.ts";
import { nameSpan } from "./environment.ts";

type Problem = Omit<Diagnostic, "severity" | "place">;

export function checkUnit(program: Program, unit: CompilationUnit): Diagnostic[] {
  const { imports } = program.scopeOf(unit);
  const diagnostics: Diagnostic[] = [];
  for (const node of unit.imports) {
    const problem = unresolvedImport(node, imports) ?? clashingImport(node, imports);
    if (problem !== undefined) diagnostics.push({ ...problem, severity: "error", place: placeOf(unit.file, node) });
  }
  for (const node of unit.classes) {
    const problem = duplicateClass(node, program, unit);
    if (problem !== undefined)
      diagnostics.push({ ...problem, severity: "error", place: placeOf(unit.file, nameSpan(node)) });
  }
  return diagnostics;
}

function unresolvedImport(node: Import, imports: Imports): Problem | undefined {
  const { program } = imports;
  if (node.form === "module") {
    if (program.library.findModule(node.name) !== undefined) return undefined;
    return {
      code: "unresolved-type",
      message: `cannot find the module \`${node.name}\``,
      missing: node.name,
      help: MISSING_LIBRARY_HELP,
    };
  }
  if (node.form === "type" && !node.onDemand)
    return program.findClass(node.name, imports.unit) ? undefined : missingClass(node.name, program);
  const holder = imports.holderOf(node);
  if (holder === undefined) {
    if (node.form === "static") return missingClass(node.onDemand ? node.name : qualifierOf(node.name), program);
    if (program.hasPackage(node.name)) return undefined;
    return {
      code: "unresolved-type",
      message: `cannot find the package \`${node.name}\``,
      missing: node.name,
      help: MISSING_LIBRARY_HELP,
    };
  }
  const name = lastName(node.name);
  const exists = [fieldsNamed, methodsNamed, memberClassesNamed].some((find) => find(holder, name).length > 0);
  if (node.onDemand || exists || holder.incomplete) return undefined;
  const known = [...memberNames(holder.thisType, "fields"), ...memberNames(holder.thisType, "methods")];
  return {
    code: "unresolved-member",
    message: `\`${holder.name}\` has no member \`${name}\``,
    help: didYouMean(name, known),
  };
}

function missingClass(dottedName: string, program: Program): Problem {
  // By convention the package ends before the first capital.
  const packageName = /^(.+?)\.\p{Lu}/u.exec(dottedName)?.[1] ?? qualifierOf(dottedName);
  const suggestion = didYouMean(lastName(dottedName), program.classNamesIn(packageName));
  return {
    code: "unresolved-type",
    message: `cannot find the class \`${dottedName}\``,
    missing: packageName || dottedName,
    help: suggestion === undefined ? MISSING_LIBRARY_HELP : `${suggestion} ${MISSING_LIBRARY_HELP}`,
  };
}

function clashingImport(node: Import, imports: Imports): Problem | undefined {
  if (node.form !== "type" || node.onDemand) return undefined;
  const name = lastName(node.name);
  const meaning = imports.findClass(name);
  if (meaning?.kind !== "class" || meaning.symbol === imports.program.findClass(node.name, imports.unit))
    return undefined;
  if (meaning.symbol.qualifiedName === node.name) return undefined;
  return {
    code: "ambiguous-name",
    message: `\`${name}\` already means \`${meaning.symbol.qualifiedName}\` in this file`,
    help: "Remove this import, and write the qualified name where it is needed.",
  };
}

function duplicateClass(node: ClassDeclaration, program: Program, unit: CompilationUnit): Problem | undefined {
  const first = node.implicit ? undefined : program.topLevelClass(packageOf(unit), node.name, unit)?.origin;
  if (first === undefined || first.node === node) return undefined;
  return {
    code: "duplicate-declaration",
    message: `there is already a class \`${node.name}\``,
    notes: [{ message: "the first one is here", place: placeOf(first.unit.file, nameSpan(first.node)) }],
    help: "Rename or remove one of them.",
  };
}

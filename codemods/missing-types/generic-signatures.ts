// Writes the generic signatures that must be found together, so that the solver can type the rest.
//
// Before: static cons(x, xs) { return new Seq(x, xs); }
// After:  static <T> Seq<T> cons(T x, Seq<T> xs) { return new Seq(x, xs); }

import type { RetryContext } from "../../src/codemod-api/api.ts";
import { type GenericSignatures, principalSignatures } from "../../src/infer/index.ts";
import { writeJointTypes, writeType, writeTypeParameters, writeVarargsType } from "../../src/rewrite/declarations.ts";
import { insert } from "../../src/rewrite/edits.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { Refusal, TypePrinter, type Write } from "../../src/rewrite/type-printer.ts";
import type { Edit } from "../../src/source/edit.ts";
import { ancestorsOf } from "../../src/syntax/ancestors.ts";
import { lacksTypes } from "../../src/syntax/dialect.ts";
import type { CompilationUnit, Node } from "../../src/syntax/tree.ts";
import { classType } from "../../src/types/construct.ts";
import { isObject, isStatic } from "../../src/types/predicates.ts";
import type { Type } from "../../src/types/type.ts";
import { groupBy } from "../../src/util/collections.ts";

export function writeGenericSignatures(
  { types, writtenProgram, isEditable }: RetryContext,
  subclasses: "together" | "apart",
): Fix[] {
  // Once a type is written, what it does to a `==` or a look-up counts as meant.
  if (types.misreadings.length > 0 && types.misreadings.length === types.conflicts.length) return [];
  const program = writtenProgram();
  const units = program.units.filter((unit) => lacksTypes(unit) && isEditable(unit));
  const signatures = principalSignatures(program, units, subclasses);
  const fixes = units.flatMap((unit) => (signatures ? fixesIn(unit, new TypePrinter(program, unit), signatures) : []));
  return fixes.includes(undefined) ? [] : fixes.filter((fix) => fix !== undefined);
}

/** The printer knows neither the new type variables, nor that a class is to have arguments. */
function print(type: Type, write: Write): string {
  if (type.kind === "variable") return type.name;
  if (type.kind === "wildcard") return "?";
  if (type.kind === "array") return `${print(type.element, write)}[]`;
  return type.kind === "class" ? write(classType(type.symbol)) + argumentsOf(type, write) : write(type);
}

function argumentsOf(type: Type, write: Write): string {
  const args = type.kind === "class" ? type.arguments : [];
  return args.length === 0 ? "" : `<${args.map((each) => print(each, write)).join(", ")}>`;
}

/** A fix is absent where a class cannot be named. */
function fixesIn(unit: CompilationUnit, printer: TypePrinter, signatures: GenericSignatures): (Fix | undefined)[] {
  const { text } = unit.file;
  const fix = (span: Node, typesWritten: number, compose: (write: Write) => Edit[]): Fix | undefined => {
    const printed = printer.print(span.start, compose);
    return printed instanceof Refusal
      ? undefined
      : { unit, span, edits: printed.value, imports: printed.imports, typesWritten };
  };
  const headers = signatures.typeParameters
    .filter((each) => each.unit === unit)
    .map(({ node, variables }) =>
      fix(node, 0, (write) => {
        const all = variables.map(({ name, upper }) =>
          isObject(upper) ? name : `${name} extends ${print(upper, write)}`,
        );
        return [writeTypeParameters(text, node, all.join(", "))];
      }),
    );
  const editOf = ({ node, type }: GenericSignatures["types"][number], write: Write): Edit => {
    if (node.kind === "classType") return insert(node.nameEnd, argumentsOf(type, write));
    return node.kind === "variable" && node.varargs
      ? writeVarargsType(text, node, print(type, write))
      : writeType(node, print(type, write));
  };
  const declarationOf = (node: Node): Node =>
    ancestorsOf(unit, node)
      .slice(0, 1)
      .find(({ kind }) => kind === "variables") ?? node;
  const types = groupBy(
    signatures.types.filter((each) => each.unit === unit),
    ({ node }) => declarationOf(node),
  );
  const declarations = [...types].map(([node, own]) =>
    fix(node, own.length, (write) => {
      if (node.kind !== "variables") return [editOf(own[0], write)];
      const [first] = node.variables;
      const editsFor = (variable: Node): Edit[] =>
        own.filter((each) => each.node === variable).map(({ type }) => writeType(first, print(type, write)));
      return writeJointTypes(text, node, node.variables.map(editsFor));
    }),
  );
  const calls = signatures.calls
    .filter((each) => each.unit === unit)
    .map(({ node, method, types: args }) =>
      fix(node, 1, (write) => {
        const qualifier = node.target ? "" : `${isStatic(method) ? write(classType(method.owner)) : "this"}.`;
        return [insert(node.nameStart, `${qualifier}<${args.map((each) => print(each, write)).join(", ")}>`)];
      }),
    );
  return [...headers, ...declarations, ...calls];
}

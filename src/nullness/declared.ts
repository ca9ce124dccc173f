// What the annotations that are there already say, in the sources and on the class path.

import { compiledAnnotationsOf } from "../symbols/library-class.ts";
import type { Program } from "../symbols/program.ts";
import type { Annotation, CompilationUnit, TypeNode } from "../syntax/tree.ts";
import type { MethodSymbol, VariableSymbol } from "../types/type.ts";
import { nullnessOf, nullnessOfName, qualifiedNameOf, targetsOf, type Nullness } from "./annotations.ts";
import type { Site } from "./model.ts";
import { annotationNamesAt, positionIn, positionInType, writtenTypeOf, type Declaration } from "./written-types.ts";

function firstOf(annotations: readonly Annotation[]): Nullness | undefined {
  return annotations.map(nullnessOf).find(Boolean);
}

function firstOfNames(names: readonly string[] = []): Nullness | undefined {
  return names.map(nullnessOfName).find(Boolean);
}

/** For a type argument. */
export function declaredOnType(unit: CompilationUnit, type: TypeNode): Nullness | undefined {
  if (type.kind === "arrayType") return firstOfNames(annotationNamesAt(unit.file.text, positionInType(type).offset));
  return "annotations" in type ? firstOf(type.annotations) : undefined;
}

function isTypeAnnotation(program: Program, unit: CompilationUnit, annotation: Annotation): boolean {
  return targetsOf(program, qualifiedNameOf(program, unit, annotation) ?? "").placement === "type";
}

export function declaredOn(program: Program, unit: CompilationUnit, declaration: Declaration): Nullness | undefined {
  const [position, type] = [positionIn(declaration), writtenTypeOf(declaration)];
  if (!position?.isArray) return firstOf(declaration.annotations) ?? (type && declaredOnType(unit, type));
  return (
    firstOfNames(annotationNamesAt(unit.file.text, position.offset)) ??
    firstOf(declaration.annotations.filter((each) => nullnessOf(each) && !isTypeAnnotation(program, unit, each)))
  );
}

/** For the elements of an array of one dimension, whose class is `element`. */
export function declaredOnElements(
  program: Program,
  unit: CompilationUnit,
  declaration: Declaration,
  element: TypeNode,
): Nullness | undefined {
  const leading = declaration.annotations.filter((each) => nullnessOf(each) && isTypeAnnotation(program, unit, each));
  return firstOf(leading) ?? declaredOnType(unit, element);
}

/** Whether the declaration's type is a type variable such as `T extends @Nullable Object`. */
export function hasNullableBound({ unit, declaration, member }: Site): boolean {
  const type = writtenTypeOf(declaration);
  if (member === undefined || type?.kind !== "classType" || positionIn(declaration)?.isArray) return false;
  const inScope = "isConstructor" in member ? [...member.origin!.node.typeParameters] : [];
  for (let owner = member.owner; owner?.origin; owner = owner.enclosing)
    inScope.push(...owner.origin.node.typeParameters);
  const bounds = inScope.find(({ name }) => name === type.name)?.bounds ?? [];
  return bounds.length > 0 && bounds.every((bound) => declaredOnType(unit, bound) === "nullable");
}

/** For a compiled field or result, or with an index for a compiled method's parameter. */
export function declaredInLibrary(member: MethodSymbol | VariableSymbol, index?: number): Nullness | undefined {
  const annotations = compiledAnnotationsOf(member);
  return annotations && firstOfNames(index === undefined ? annotations.own : annotations.parameters[index]);
}

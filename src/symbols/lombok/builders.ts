// `@Builder`: the class `PetBuilder` in `Pet`, with a method for each field or parameter, and `Pet.builder()`.

import { type Annotation, type ClassDeclaration, Flag, type MethodDeclaration } from "../../syntax/tree.ts";
import { classType } from "../../types/construct.ts";
import { substitute } from "../../types/substitute.ts";
import type { Type, VariableSymbol } from "../../types/type.ts";
import type { Implicit } from "../implicit-method.ts";
import type { SourceClass } from "../source-class.ts";
import { AnnotatedClass, configOf } from "./annotated-class.ts";
import { accessOf, lombokAnnotations, mayUseLombok, valueOf } from "./annotations.ts";

export interface Builder {
  readonly annotation: Annotation;
  readonly className: string;
  /** The constructor or method that it calls. Absent where the annotation is on the class. */
  readonly target: MethodDeclaration | undefined;
}

export function buildersOf(owner: SourceClass): Builder[] {
  const { node, unit } = owner.origin;
  if (!mayUseLombok(unit)) return [];
  return [node, ...node.members.filter((member) => member.kind === "method")].flatMap((annotated) => {
    const annotation = lombokAnnotations(annotated, unit).get("Builder");
    if (annotation === undefined) return [];
    const target = annotated.kind === "method" ? annotated : undefined;
    const built = target?.result !== undefined && "name" in target.result ? target.result.name : node.name;
    const pattern =
      valueOf(annotation, "builderClassName") || (configOf(owner, "builder.className")?.[0] ?? "*Builder");
    return [
      {
        annotation,
        target,
        className: pattern.replace("*", target?.result ? built[0].toUpperCase() + built.slice(1) : built),
      },
    ];
  });
}

/** What stands for the builder's class where the source has none. It has no members of its own. */
export function builderDeclaration(owner: SourceClass, { annotation, className, target }: Builder): ClassDeclaration {
  const { start, end } = annotation;
  const isInner = target?.form === "method" && !(target.flags & Flag.Static);
  return {
    ...{ kind: "class", form: "class", name: className, start, end, nameStart: start, nameEnd: end, bodyStart: end },
    flags: (accessOf(annotation, "access") ?? Flag.Public) | (isInner ? 0 : Flag.Static),
    typeParameters: (target?.form === "method" ? target : owner.origin.node).typeParameters,
    ...{ implicit: false, annotations: [], superclass: undefined },
    ...{ interfaces: [], permits: [], components: [], members: [] },
  };
}

/** `builder()` and `toBuilder()`. */
export function builderFactories({ symbol }: AnnotatedClass, { annotation, className }: Builder): Implicit[] {
  const builder = symbol.memberClass(className)!;
  const flags = accessOf(annotation, "access") ?? Flag.Public;
  const fresh = {
    name: valueOf(annotation, "builderMethodName") ?? "builder",
    flags: flags | (builder.flags & Flag.Static),
    typeParameters: () => builder.typeParameters,
    result: () => builder.thisType,
  };
  const result = (): Type => classType(builder, symbol.typeParameters.slice(0, builder.typeParameters.length));
  const filled = valueOf(annotation, "toBuilder") === "true" ? [{ name: "toBuilder", flags, result }] : [];
  return [...(fresh.name === "" ? [] : [fresh]), ...filled];
}

/** Whether the builder has the very types of the fields. One that is generic or partly written has types of its own. */
export function sharesFieldTypes({ origin: { node } }: SourceClass, { target, className }: Builder): boolean {
  const isWritten = node.members.some((member) => member.kind === "class" && member.name === className);
  return target === undefined && node.typeParameters.length === 0 && !isWritten;
}

/** A value that a builder collects: a field of the class that it builds, or a parameter of its target. */
interface Part {
  readonly name: string;
  readonly type: () => Type;
  readonly field?: VariableSymbol;
}

function partsOf(symbol: SourceClass, owner: SourceClass, builder: Builder): Part[] {
  const method = builder.target && owner.members.methodByNode.get(builder.target);
  const seen = (type: Type): Type => asInBuilder(type, symbol, owner, builder);
  if (method) return method.parameters.map(({ name }, i) => ({ name, type: () => seen(method.parameterTypes[i]) }));
  const built = new AnnotatedClass(owner, owner.members.fieldByNode.values());
  return built.assignableFields.map((field) => ({
    name: built.propertyName(field) ?? field.symbol.name,
    type: () => seen(field.symbol.type),
    field: sharesFieldTypes(owner, builder) ? field.symbol : undefined,
  }));
}

/** The builder repeats the type parameters of the class, or of the method that it calls. */
function asInBuilder(type: Type, symbol: SourceClass, owner: SourceClass, { target }: Builder): Type {
  const { typeParameters } = target?.form === "method" ? owner.members.methodByNode.get(target)! : owner;
  return substitute(type, typeParameters.slice(0, symbol.typeParameters.length), symbol.typeParameters);
}

/** The methods of the builder's class, `symbol`. */
export function builderMethods(symbol: SourceClass, owner: SourceClass, builder: Builder): Implicit[] {
  const { annotation, target } = builder;
  const method = target && owner.members.methodByNode.get(target);
  const seen = (type: Type): Type => asInBuilder(type, symbol, owner, builder);
  const flags = accessOf(annotation, "access") ?? Flag.Public;
  const prefix = valueOf(annotation, "setterPrefix") ?? "";
  return [
    ...partsOf(symbol, owner, builder).map(({ name, type, field }) => ({
      name: prefix === "" ? name : prefix + name[0].toUpperCase() + name.slice(1),
      flags,
      parameters: () => [type()],
      parameterFields: field && [field],
      result: () => symbol.thisType,
    })),
    {
      name: valueOf(annotation, "buildMethodName") ?? "build",
      flags,
      result: () => seen(method?.isConstructor === false ? method.result : owner.thisType),
      throws: () => method?.throws.map(seen) ?? [],
    },
    { name: "toString", flags: Flag.Public, result: () => symbol.types.string },
  ];
}

/** Its private fields, which the written part of a builder's class may use. */
export function builderFields(symbol: SourceClass, owner: SourceClass, builder: Builder): VariableSymbol[] {
  return partsOf(symbol, owner, builder).map(({ name, type }) => ({
    name,
    owner: symbol,
    flags: Flag.Private,
    get type() {
      return type();
    },
    origin: undefined,
  }));
}

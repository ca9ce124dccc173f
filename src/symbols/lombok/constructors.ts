// The constructors that Lombok makes, and the static methods such as `of(…)` that stand for them.

import { Flag } from "../../syntax/tree.ts";
import type { Type } from "../../types/type.ts";
import type { Implicit } from "../implicit-method.ts";
import { type AnnotatedClass, type AnnotatedField, configOf, isInitialized } from "./annotated-class.ts";
import { accessOf, isNonNull, lombokAnnotations, valueOf } from "./annotations.ts";

export function constructorsOf(owner: AnnotatedClass): Implicit[] {
  const { symbol, annotations } = owner;
  const { node } = symbol.origin;
  const made = askedConstructors(owner);
  const takesNothing =
    made.some(({ name, parameterFields }) => name === symbol.name && parameterFields?.length === 0) ||
    node.members.some(
      (member) => member.kind === "method" && member.form !== "method" && member.parameters.length === 0,
    );
  const getsExtra =
    (annotations.has("Data") || annotations.has("Value")) &&
    symbol.form === "class" &&
    (node.superclass?.name ?? "Object") === "Object" &&
    configOf(symbol, "noArgsConstructor.extraPrivate")?.[0] === "true";
  return getsExtra && !takesNothing ? [...made, { name: symbol.name, flags: Flag.Private }] : made;
}

function askedConstructors(owner: AnnotatedClass): Implicit[] {
  const { symbol, annotations, assignableFields: all } = owner;
  const { node, unit } = symbol.origin;
  if (symbol.form !== "class" && symbol.form !== "enum") return [];
  const required = all.filter(
    (field) => !isInitialized(field) && (field.symbol.flags & Flag.Final || isNonNull(field.node, unit)),
  );
  const generate = (fields: readonly AnnotatedField[], access: number | undefined, staticName?: string): Implicit[] => {
    if (access === undefined) return [];
    const parameterFields = fields.map((field) => field.symbol);
    const takesFields = { parameterFields, parameters: () => parameterFields.map(({ type }) => type) };
    const flags = staticName || symbol.form === "enum" ? Flag.Private : access;
    const constructor = { name: symbol.name, flags, ...takesFields };
    if (!staticName) return [constructor];
    const creates = { typeParameters: () => symbol.typeParameters, result: () => symbol.thisType };
    return [constructor, { name: staticName, flags: access | Flag.Static, ...takesFields, ...creates }];
  };

  const asked = Object.entries({ No: [], Required: required, All: all }).flatMap(([kind, fields]) => {
    const annotation = annotations.get(`${kind}ArgsConstructor`);
    return annotation ? generate(fields, accessOf(annotation, "access"), valueOf(annotation, "staticName")) : [];
  });
  if (annotations.has("StandardException")) return [...asked, ...exceptionConstructors(owner)];
  const isWritten = node.members.some(
    (member) =>
      member.kind === "method" && member.form !== "method" && !lombokAnnotations(member, unit).has("Tolerate"),
  );
  if (isWritten || asked.length > 0) return asked;
  if (annotations.has("Builder")) return generate(all, 0);
  if (annotations.has("UtilityClass")) return generate([], Flag.Private);
  const bundle = annotations.get("Value") ?? annotations.get("Data");
  return bundle
    ? generate(annotations.has("Value") ? all : required, Flag.Public, valueOf(bundle, "staticConstructor"))
    : [];
}

function exceptionConstructors({ symbol }: AnnotatedClass): Implicit[] {
  const [message, cause] = [symbol.types.string, symbol.types.named("java.lang.Throwable")];
  const written = symbol.origin.node.members.flatMap((member) =>
    member.kind === "method" && member.form !== "method"
      ? [member.parameters.map(({ type }) => (type?.kind === "classType" ? type.name : "?")).join()]
      : [],
  );
  return [[], [message], [cause], [message, cause]]
    .filter((types) => !written.includes(types.map((type) => type.symbol.name).join()))
    .map((types: Type[]) => ({ name: symbol.name, flags: Flag.Public, parameters: () => types }));
}

// The methods that Lombok makes for a field: `getName()`, `setName(name)` and `withName(name)`.

import { Flag } from "../../syntax/tree.ts";
import { VOID } from "../../types/construct.ts";
import type { Implicit } from "../implicit-method.ts";
import { type AnnotatedClass, type AnnotatedField, configOf, isInitialized } from "./annotated-class.ts";
import { accessOf } from "./annotations.ts";

export function accessorsOf(owner: AnnotatedClass, field: AnnotatedField): Implicit[] {
  const { symbol, node } = field;
  const property = owner.propertyName(field);
  if (property === undefined) return [];
  const staticFlag = symbol.flags & Flag.Static;
  const isFinal = (symbol.flags & Flag.Final) !== 0;
  const option = (name: string): string | undefined => owner.accessorOption(field, name)?.at(0);
  const isFluent = option("fluent") === "true";
  const isBoolean = node.type?.kind === "primitiveType" && node.type.name === "boolean" && node.dimensions === 0;
  const usesIs = isBoolean && configOf(owner.symbol, "getter.noIsPrefix")?.[0] !== "true";
  // The getter of `boolean isOpen` is `isOpen()`, and its setter `setOpen(…)`.
  const stem = usesIs && /^is\P{Ll}/u.test(property) ? property.slice(2) : property;

  /** The field's own annotation wins. Those of the class pass over static fields. */
  const generate = (annotations: string[], verbs: string[], arity: number, rest: Partial<Implicit>): Implicit[] => {
    const own = annotations.map((name) => field.annotations.get(name)).find(Boolean);
    const annotation =
      own ?? (staticFlag ? undefined : annotations.map((name) => owner.annotations.get(name)).find(Boolean));
    const access = annotation && accessOf(annotation, "value");
    const names = verbs.flatMap((verb) =>
      verb === "" ? property : [stem, property].map((each) => owner.joined(verb, each)),
    );
    if (access === undefined || names.some((name) => owner.hasMethod(name, arity))) return [];
    return [{ name: names[0], flags: access | staticFlag, ...rest }];
  };
  const takesField = { parameters: () => [symbol.type], parameterFields: [symbol] };
  const self = () => owner.symbol.thisType;
  const chains = !staticFlag && (option("chain") ?? String(isFluent)) === "true";
  const getters = generate(["Getter", "Data", "Value"], isFluent ? [""] : usesIs ? ["is", "get"] : ["get"], 0, {
    result: () => symbol.type,
    resultField: symbol,
  });
  const setters = generate(["Setter", "Data"], [isFluent ? "" : "set"], 1, {
    ...takesField,
    result: chains ? self : () => VOID,
  });
  const withers = generate(["With", "Wither"], ["with"], 1, { ...takesField, result: self });
  return [...getters, ...(isFinal ? [] : setters), ...(staticFlag || (isFinal && isInitialized(field)) ? [] : withers)];
}

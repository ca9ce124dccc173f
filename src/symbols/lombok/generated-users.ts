// The generated methods through which code reaches a field without naming it.

import type { MethodSymbol, VariableSymbol } from "../../types/type.ts";
import { SourceClass } from "../source-class.ts";
import { buildersOf } from "./builders.ts";

/** Its accessors, the constructors that take it, and its method in a builder. */
export function generatedUsersOf(field: VariableSymbol): MethodSymbol[] {
  const { owner } = field;
  if (!(owner instanceof SourceClass) || owner.members.lombok === undefined) return [];
  return [owner, ...buildersOf(owner).flatMap(({ className }) => owner.memberClass(className) ?? [])]
    .flatMap(({ methods, constructors }) => [...[...methods.values()].flat(), ...constructors])
    .filter(({ resultField, parameterFields }) => resultField === field || parameterFields?.includes(field));
}

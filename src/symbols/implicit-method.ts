// A method or constructor that has no declaration: Java implies it, or Lombok generates it.

import { NO_TYPES, VOID } from "../types/construct.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable } from "../types/type.ts";

/** Its types are asked for at each access, as they follow those of fields. */
export interface Implicit extends Pick<MethodSymbol, "name" | "flags" | "parameterFields" | "resultField"> {
  readonly varargs?: boolean;
  readonly typeParameters?: () => readonly TypeVariable[];
  readonly parameters?: () => readonly Type[];
  /** Absent for a constructor. */
  readonly result?: () => Type;
  readonly throws?: () => readonly Type[];
}

export function implicitMethod(owner: ClassSymbol, implicit: Implicit): MethodSymbol {
  const { name, flags, varargs = false, parameterFields, resultField } = implicit;
  return {
    ...{ name, owner, flags, varargs, parameterFields, resultField },
    isConstructor: implicit.result === undefined,
    get typeParameters() {
      return implicit.typeParameters?.() ?? NO_TYPES;
    },
    get parameterTypes() {
      return implicit.parameters?.() ?? NO_TYPES;
    },
    get result() {
      return implicit.result?.() ?? VOID;
    },
    get throws() {
      return implicit.throws?.() ?? NO_TYPES;
    },
    origin: undefined,
  };
}

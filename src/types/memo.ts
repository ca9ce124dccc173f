// What is remembered about a class, so that its hierarchy is walked once.

import type { ClassSymbol, ClassType, MethodSymbol, Type, VariableSymbol } from "./type.ts";

export class ClassMemo {
  /** The interned types, which never go stale. */
  plain: ClassType | undefined = undefined;
  instances: Map<number | string, Type> | undefined = undefined;

  /** The last `supertypes`, and what they were made of. Most changes of assumptions leave a class's header as it is. */
  lastSupertypes: { readonly all: ReadonlyMap<ClassSymbol, ClassType>; readonly parts: readonly object[] } | undefined =
    undefined;

  /** The `Types.epoch` of the tables below. */
  epoch = 0;
  supertypes: ReadonlyMap<ClassSymbol, ClassType> | undefined = undefined;
  methods: Map<string, readonly MethodSymbol[]> | undefined = undefined;
  fields: Map<string, readonly VariableSymbol[]> | undefined = undefined;
  classes: Map<string, readonly ClassSymbol[]> | undefined = undefined;
  abstractMethods: readonly MethodSymbol[] | undefined = undefined;
  overridden: Map<MethodSymbol, readonly MethodSymbol[]> | undefined = undefined;

  forget(): void {
    this.supertypes = this.methods = this.fields = this.classes = this.abstractMethods = this.overridden = undefined;
  }
}

/** The memo, without what changed assumptions have made stale. */
export function memoOf(symbol: ClassSymbol): ClassMemo {
  const { memo } = symbol;
  if (memo.epoch !== symbol.types.epoch) {
    memo.epoch = symbol.types.epoch;
    if (symbol.origin !== undefined) memo.forget();
  }
  return memo;
}

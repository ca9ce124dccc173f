// What is remembered about a class, so that its hierarchy is walked once.

import type { ClassSymbol, ClassType, MethodSymbol, Type, VariableSymbol } from "./type.ts";

export class ClassMemo {
  /** The interned types, which never go stale. */
  plain: ClassType | undefined = undefined;
  /** A list of just `plain`, for the solver. */
  plainAlone: readonly ClassType[] | undefined = undefined;
  instances: Map<number | string, Type> | undefined = undefined;

  /** The last `supertypes`, and what they were made of. Most changes of assumptions leave a class's header as it is. */
  lastSupertypes: { readonly all: ReadonlyMap<ClassSymbol, ClassType>; readonly parts: readonly object[] } | undefined =
    undefined;

  /** The `Types.writtenEpoch` of the tables below. */
  writtenEpoch = 0;
  supertypes: ReadonlyMap<ClassSymbol, ClassType> | undefined = undefined;
  fields: Map<string, readonly VariableSymbol[]> | undefined = undefined;
  classes: Map<string, readonly ClassSymbol[]> | undefined = undefined;

  /** The `Types.epoch` of the tables below, which depend on the types of parameters. */
  epoch = 0;
  methods: Map<string, readonly MethodSymbol[]> | undefined = undefined;
  abstractMethods: readonly MethodSymbol[] | undefined = undefined;
  overridden: Map<MethodSymbol, readonly MethodSymbol[]> | undefined = undefined;

  forget(): void {
    this.supertypes = this.fields = this.classes = undefined;
    this.forgetMethods();
  }

  forgetMethods(): void {
    this.methods = this.abstractMethods = this.overridden = undefined;
  }
}

/** The memo, without what changed assumptions have made stale. */
export function memoOf(symbol: ClassSymbol): ClassMemo {
  const { memo, types } = symbol;
  if (memo.epoch === types.epoch) return memo;
  if (symbol.origin !== undefined) {
    if (memo.writtenEpoch === types.writtenEpoch) memo.forgetMethods();
    else memo.forget();
  }
  memo.epoch = types.epoch;
  memo.writtenEpoch = types.writtenEpoch;
  return memo;
}

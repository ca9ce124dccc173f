// The members of terms: which method or field a use means, and which class a value has that is known only by a member.

import { acceptsCount, parameterAt } from "../../../check/application.ts";
import { LIKELIEST_HOLDERS, PLAIN_FUNCTIONS } from "../../../jdk/typing.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { fieldsNamed, methodsNamed } from "../../../symbols/members.ts";
import { erasure } from "../../../types/erasure.ts";
import { isObject, isStatic } from "../../../types/predicates.ts";
import { isSubclass } from "../../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../../types/type.ts";
import type { Hierarchies } from "./hierarchies.ts";
import { resolve, type Term } from "./terms.ts";
import { rankOf } from "./unifier.ts";

/** A field has no count of arguments. */
export interface MemberUse {
  readonly name: string;
  readonly count: number | undefined;
}

function takes(method: MethodSymbol, count: number): boolean {
  return acceptsCount(method, count, false) || acceptsCount(method, count, true);
}

export function hasMember(symbol: ClassSymbol, { name, count }: MemberUse): boolean {
  if (count === undefined) return fieldsNamed(symbol, name).length > 0;
  return methodsNamed(symbol, name).some((method) => !isStatic(method) && takes(method, count));
}

/** The likeliest class with all these members: a function, else one of the sources, else a common one of the JDK. */
export function guessClass(
  sources: Hierarchies,
  uses: readonly MemberUse[],
  isFunction = false,
): ClassSymbol | undefined {
  const found = (names: readonly string[]): ClassSymbol[] =>
    names.flatMap((name) => sources.program.types.find(name) ?? []);
  const hasAll = (symbol: ClassSymbol): boolean => uses.every((use) => hasMember(symbol, use));
  const own = sources.classes.filter(hasAll);
  const topmost = own.find((symbol) => !own.some((other) => other !== symbol && isSubclass(symbol, other)));
  const isCalled = (symbol: ClassSymbol): boolean => uses.some(({ name }) => functionalMethod(symbol)?.name === name);
  const plain = found(PLAIN_FUNCTIONS).find((symbol) => hasAll(symbol) && isCalled(symbol));
  return (
    (isFunction || uses.some(({ count }) => count !== 0) ? (plain ?? topmost) : (topmost ?? plain)) ??
    found(LIKELIEST_HOLDERS).find(hasAll)
  );
}

/** The overload that the arguments fit best, as far as their heads are known. */
export function chooseMethod(candidates: readonly MethodSymbol[], args: readonly Term[]): MethodSymbol | undefined {
  const scored = candidates
    .filter((method) => takes(method, args.length))
    .map((method) => {
      const spreads = spreadsArguments(method, args);
      const fits = args.map((each, i) =>
        fitOf(resolve(each), parameterAt(method.parameterTypes, i, spreads), method.owner),
      );
      return { method, score: fits.reduce((sum, fit) => sum + fit, spreads ? -1 : 0) };
    });
  return scored.sort((a, b) => b.score - a.score).at(0)?.method;
}

export function spreadsArguments({ varargs, parameterTypes }: MethodSymbol, args: readonly Term[]): boolean {
  const last = args.length > 0 ? resolve(args[args.length - 1]) : undefined;
  return varargs && (args.length !== parameterTypes.length || last?.kind !== "applied" || last.head !== "array");
}

const Fit = { None: -100, Possible: 0, Anything: 1, Subclass: 2, Same: 3 } as const;

function fitOf(term: Term, declared: Type, { types }: ClassSymbol): number {
  const type = erasure(types.boxed(declared));
  if (type.kind !== "class" && type.kind !== "array") return Fit.Anything;
  if (isObject(type)) return Fit.Anything;
  // Of `ArrayList(int)` and `ArrayList(Collection)`, the one that passes elements on is the likelier.
  if (term.kind !== "applied") return declared.kind === "primitive" ? Fit.Possible - 1 : Fit.Possible;
  const { head, args } = term;
  if (type.kind === "array") return head === "array" ? Fit.Same : Fit.None;
  if (head === "function")
    return functionalMethod(type.symbol)?.parameterTypes.length === args.length - 1 ? Fit.Same : Fit.None;
  if (typeof head === "string") return Fit.None;
  if (head === type.symbol) return Fit.Same;
  const widens = declared.kind === "primitive" && rankOf(head) >= 0 && rankOf(head) < rankOf(type.symbol);
  return widens || isSubclass(head, type.symbol)
    ? Fit.Subclass
    : isSubclass(type.symbol, head)
      ? Fit.Possible
      : Fit.None;
}

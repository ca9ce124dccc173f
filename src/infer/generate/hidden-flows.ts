// What a call may do with its receiver and arguments beyond what its signature says. The taint that this sets is a hint:
// it steers the solver to types that the second check can then prove.

import {
  copiesIntoArray,
  isArrayCopy,
  isClone,
  isComparator,
  isCoreClass,
  isSortedCollection,
  lookedUpArgument,
  onlyInspects,
} from "../../jdk/typing.ts";
import type { Span } from "../../source/source-file.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { Flag } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { hasWildcardArguments, isRaw, isStatic } from "../../types/predicates.ts";
import { mentionsAny, substitute } from "../../types/substitute.ts";
import type { MethodSymbol, Type } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import type { FlowManner } from "../model/constraint.ts";
import { hasPlaceholders, isPlaceholder } from "../model/placeholder.ts";
import type { ConstraintGenerator, GeneratorState } from "./generator.ts";
import type { Use } from "./invocations.ts";
import type { Bindings } from "./members.ts";

/** How a call treats its argument at an index, whose parameter is declared with that type. */
export function mannerOfPassing(
  c: ConstraintGenerator,
  use: Use,
  method: MethodSymbol,
  index: number,
  declared: Type,
): FlowManner {
  // `flag ? names : null` has no type of its own for `noteHiddenFlows` to mark, so its branches escape as they are passed.
  const { type, node } = use.arguments[index];
  const hasBranches = node?.kind === "conditional" || node?.kind === "switchExpression";
  if (hasBranches && isArrayCopy(method)) return "plain";
  const mayBeHarmless =
    type !== undefined && hasPlaceholders(type) && !lacksTypes(c.body.unit) && method.origin !== undefined;
  const parameter = Math.min(index, method.parameterTypes.length - 1);
  if (isObjects(c, declared)) {
    if (onlyInspects(method) || isArrayCopy(method)) return "inspected";
    return mayBeHarmless ? mannerOfCallee(c.state, method, parameter) : "plain";
  }
  if (!hasWildcardArguments(declared)) return "plain";
  const isHarmless = (): boolean => mayBeHarmless && mannerOfCallee(c.state, method, parameter)() === "inspected";
  return isCoreClass(method.owner) || (!hasPlaceholders(declared) && isHarmless()) ? "borrowed" : "plain";
}

type LaterManner = Exclude<FlowManner, string>;

/** One function serves all the calls of a method, so that equal constraints have the same manner. */
const CALLEE_MANNERS = new WeakMap<MethodSymbol, LaterManner[]>();

function mannerOfCallee({ flow }: GeneratorState, method: MethodSymbol, parameter: number): LaterManner {
  let manner: ReturnType<LaterManner> | undefined;
  return (cached(CALLEE_MANNERS, method, () => [])[parameter] ??= () =>
    (manner ??= flow().leavesUnfilled(method, parameter, "all") ? "inspected" : "plain"));
}

function isObjects(c: ConstraintGenerator, type: Type): boolean {
  return (type.kind === "array" ? type.element : type) === c.types.object;
}

export function noteHiddenFlows(
  c: ConstraintGenerator,
  use: Use,
  method: MethodSymbol,
  receiver: Type | undefined,
  bindings: Bindings,
): void {
  const { span, arguments: args } = use;
  if (isArrayCopy(method)) return copyArray(c, span, args[0].type ?? UNKNOWN, args[2].type ?? UNKNOWN);
  const leak = (type: Type): void => c.taint(span, type, isPlaceholder(type) ? "leak" : "escape");
  if (bindings.raw) return;
  // Generic code of someone else's may cast what it is given, and so may the `equals` that a look-up calls.
  const lookedUp = lookedUpArgument(method);
  if (!isCoreClass(method.owner)) bindings.arguments.forEach(leak);
  else if (lookedUp !== undefined && method.parameterTypes[0] === c.types.object && !isCoreValue(args[0].plain))
    leak(bindings.arguments[lookedUp] ?? UNKNOWN);
  if (!isCoreClass(method.owner) && !lacksTypes(c.body.unit)) {
    args.forEach(({ type }, i) => {
      if (i >= method.parameterTypes.length) return;
      const passed = type ?? substitute(method.parameterTypes[i], bindings.parameters, bindings.arguments);
      if (!hasPlaceholders(passed) || !mayFillUnchecked(c, method, i)) return;
      c.state.distrustingCallers.add(c.body.node);
      leak(passed);
    });
  }
  const held = bindings.arguments.slice(0, method.owner.typeParameters.length).filter(hasPlaceholders);
  if (receiver === undefined || held.length === 0) return;
  if (!isCoreClass(method.owner)) {
    if (bypassesArguments(c, method)) c.taint(span, receiver, "escape");
  } else if (copiesIntoArray(method)) {
    checkStores(c, span, held[0], args[0].plain);
    leak(held[0]);
  } else if (isObjects(c, method.result)) held.forEach(leak);
  else if (method.isConstructor && isSortedCollection(method.owner) && takesComparator(method)) {
    // A lambda takes its parameter types from the keys, and then casts whatever is looked up.
    const isTypedByTarget = !["name", "select", "new", "literal"].includes(args[0].node?.kind ?? "");
    c.taint(span, isTypedByTarget ? held[0] : args[0].type!, "source");
  }
}

/** Whether a generic method may put into its `List<E>` what is no `E`. */
function mayFillUnchecked(c: ConstraintGenerator, method: MethodSymbol, index: number): boolean {
  const type = method.parameterTypes[index];
  const isGeneric = type?.kind === "class" && mentionsAny(type, method.typeParameters);
  return isGeneric && !c.state.flow().leavesUnfilled(method, index, "unchecked");
}

function isCoreValue(type: Type): boolean {
  return type.kind !== "class" || (isCoreClass(type.symbol) && (type.symbol.flags & Flag.Final) !== 0);
}

function takesComparator({ parameterTypes: [first] }: MethodSymbol): boolean {
  return first?.kind === "class" && isComparator(first.symbol);
}

function copyArray(c: ConstraintGenerator, span: Span, from: Type, to: Type): void {
  if (from.kind === "array" && to.kind === "array" && erasure(from) === erasure(to)) return c.flow(span, from, to);
  if (from.kind === "array") c.flow(span, from, c.types.object);
  if (to.kind === "array") c.taint(span, to, "source");
}

/** `names.toArray(new String[0])` checks each element, as a cast to `String` would. */
function checkStores(c: ConstraintGenerator, span: Span, element: Type, array: Type): void {
  const type = array.kind === "array" ? erasure(array.element) : c.types.object;
  if (type !== c.types.object && type.kind !== "primitive") c.demand(span, element, { kind: "cast", type });
}

/** Whether a generic class's method takes or returns values as plain objects or raw types, like `Object peekAny()`. */
function bypassesArguments(c: ConstraintGenerator, method: MethodSymbol): boolean {
  if (method.owner.origin?.node.typeParameters.length === 0) return false;
  const isBare = (type: Type): boolean => isObjects(c, type) || (isRaw(type) && !hasPlaceholders(type));
  const isStandard = (): boolean => overriddenMethods(method).some(({ owner }) => isCoreClass(owner));
  return isClone(method) || ([...c.sites.parameters(method), c.sites.result(method)].some(isBare) && !isStandard());
}

/**
 * Whether a method's result is whatever its caller asks for, as with `<T> T attribute(String name)`. A library's static method that
 * gets no object, such as `<E> ArrayList<E> newArrayList(int size)`, is taken to make an empty one.
 */
export function inventsResult(method: MethodSymbol): boolean {
  const { typeParameters, parameterTypes, result, owner, origin } = method;
  const free = typeParameters.filter(
    (each) => mentionsAny(result, [each]) && !parameterTypes.some((type) => mentionsAny(type, [each])),
  );
  if (free.length === 0 || isCoreClass(owner)) return false;
  const body = origin?.node.body;
  if (body === undefined)
    return result.kind === "variable" || !isStatic(method) || parameterTypes.some(({ kind }) => kind !== "primitive");
  let makesItself = true;
  walk(body, (node) => void (makesItself &&= node.kind !== "return" || node.value?.kind === "new"));
  return !makesItself && origin!.node.typeParameters.length > 0;
}

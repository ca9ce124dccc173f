// Passes the arguments of a call to the parameters, and applies what is known of the callee to the caller's state.

import type { NullBehavior } from "../../jdk/nulls.ts";
import {
  Flag,
  type Call,
  type ConstructorCall,
  type EnumConstant,
  type Expression,
  type New,
} from "../../syntax/tree.ts";
import type { MethodSymbol } from "../../types/type.ts";
import { checkNamed, type Check } from "../conventions.ts";
import { declaredInLibrary } from "../declared.ts";
import { mayHoldNull } from "../graph.ts";
import { behaviorOf } from "../library.ts";
import { NON_NULL, UNKNOWN, union, type Value } from "../model.ts";
import { branch, swapped } from "./conditions.ts";
import { elementsAt, storeElement } from "./elements.ts";
import { convert, use } from "./expressions.ts";
import { ASSIGNED, DEREFERENCED, type Frame } from "./frame.ts";
import { entryPath, firstPath, pathOf, receiverPath, UNTESTED } from "./paths.ts";
import { parameterBit, type Branches, type Path, type State } from "./state.ts";
import type { Outcome, Summary } from "./summary.ts";

type Invoking = Call | New | ConstructorCall | EnumConstant;

interface Callee {
  readonly method: MethodSymbol | undefined;
  readonly summary: Summary | undefined;
  readonly behavior: NullBehavior | undefined;
  /** For a static method whose body is not at hand. */
  readonly check: Check | undefined;
  /** How many arguments have a parameter to themselves. */
  readonly arity: number;
}

function calleeOf(node: Invoking, frame: Frame): Callee {
  const invocation = frame.facts.invocations.get(node);
  const method = invocation?.method;
  const behavior = method && behaviorOf(method);
  const isStatic = (call: Call): boolean => {
    if (method !== undefined) return method.origin === undefined && (method.flags & Flag.Static) !== 0;
    const { target } = call;
    return (
      target === undefined ||
      ((target.kind === "name" || target.kind === "select") && !frame.facts.variables.has(target))
    );
  };
  return {
    method,
    behavior,
    summary: method && frame.code.shared.summaries.get(method),
    check: node.kind === "call" && behavior === undefined && isStatic(node) ? checkNamed(node.name) : undefined,
    arity: method !== undefined && invocation!.spreads ? method.parameterTypes.length - 1 : node.arguments.length,
  };
}

export function invoke(node: Invoking, frame: Frame): Value {
  const callee = calleeOf(node, frame);
  const values = pass(node, callee, frame);
  if (node.kind !== "call") return NON_NULL;
  if (callee.check === "false-for-null" && values.length > 1)
    frame.learnNonNull(frame.state, pathOf(node.arguments[0], frame), node);
  const value = resultOf(node, callee, values, frame);
  const path = value.length === 0 ? undefined : pathOf(node, frame);
  const known = path === undefined ? UNTESTED : frame.state.get(path);
  // A path that is tested on only some of the ways here has both.
  return known === UNTESTED
    ? value
    : known.includes(UNTESTED[0])
      ? union(
          value,
          known.filter((each) => each !== UNTESTED[0]),
        )
      : known;
}

/** Evaluates the receiver and the arguments, and returns the values of the arguments. */
function pass(node: Invoking, callee: Callee, frame: Frame): Value[] {
  const { method, summary, behavior, check, arity } = callee;
  const receiver = node.kind === "call" ? node.target : node.kind === "enumConstant" ? undefined : node.outer;
  if (receiver !== undefined) use(receiver, frame);
  const always = summary?.always;
  const values = node.arguments.map((argument, i) => {
    const bit = i < arity ? parameterBit(i) : 0;
    // JUnit 4 has the message first, and the others have it last.
    const isChecked = check !== undefined && frame.facts.types.get(argument)?.kind === "primitive";
    const mustBeTrue = (always?.isTrue ?? 0) & bit || (isChecked && check === "throws-on-false");
    const mustBeFalse = (always?.isFalse ?? 0) & bit || (isChecked && check === "throws-on-true");
    if (!mustBeTrue && !mustBeFalse) return convert(argument, i < arity ? method?.parameterTypes[i] : undefined, frame);
    frame.state = branch(argument, frame)[mustBeTrue ? 0 : 1];
    return NON_NULL;
  });
  const parameters = method === undefined ? [] : frame.graph.parameters(method);
  const checked = check === "throws-on-null" || behavior === "requires-non-null" ? checkedArgument(node) : -1;
  for (let i = 0; i < arity; i++) {
    const [argument, value, parameter] = [node.arguments[i], values[i], parameters[i]];
    if (value.length === 0) continue;
    frame.flow(value, parameter, argument);
    // To hand a value to a check is to test it, but a plain `null` there is a bug.
    if (i === checked || (parameter?.isCheck && argument.kind !== "literal"))
      frame.learnNonNull(frame.state, pathOf(argument, frame), argument);
    else if (
      parameter?.rejectedAt !== undefined ||
      (method && !method.origin && declaredInLibrary(method, i) === "non-null")
    )
      frame.dereference(value, pathOf(argument, frame), argument, parameter);
    if (node.kind === "call" && method !== undefined && (behavior === "stores" || behavior === "puts-key"))
      storeElement(value, () => elementsAt(node, method, method.parameterTypes[i], frame), argument, frame);
  }
  if (behavior === "replaces-null") frame.noteTest(frame.state, values[0], node);
  if (behavior === "puts-key" && node.kind === "call") {
    const entry = entryPath(receiverPath(node, frame), node.arguments[0], frame);
    if (entry !== undefined) frame.state.set(entry, values[1]);
  }
  if (always !== undefined) applyToFields(always, node, frame.state, frame);
  else if (behavior === "exits" || (summary !== undefined && !frame.code.shared.isOverridden(method!)))
    frame.jump(undefined);
  return values;
}

/** The index of the value in `notNull(value, "message")`, or in `assertNotNull("message", value)`. */
function checkedArgument(node: Invoking): number {
  return node.arguments.length > 1 && node.arguments[0].kind === "literal" ? 1 : 0;
}

/** Without a limit, each method in a chain of calls would take over the fields of all that follow it. */
const MAX_FIELDS = 256;

function applyToFields({ fields }: Outcome, node: Invoking, state: State, frame: Frame): void {
  if (fields.length === 0 || fields.length > MAX_FIELDS || (node.kind !== "call" && node.kind !== "constructorCall"))
    return;
  const receiver = node.kind === "call" ? receiverPath(node, frame) : frame.setup.self;
  for (const { field, slot, value, isAssigned } of fields) {
    const path = frame.member(receiver, field, slot.value);
    if (path === undefined) continue;
    state.set(path, value);
    if (isAssigned) state.set(path.child(ASSIGNED, UNKNOWN), NON_NULL);
  }
}

function resultOf(call: Call, callee: Callee, values: readonly Value[], frame: Frame): Value {
  const { method, summary, behavior, check, arity } = callee;
  if (check === "throws-on-null" || behavior === "requires-non-null" || behavior === "replaces-null") return NON_NULL;
  if (method === undefined) return UNKNOWN;
  if (!mayHoldNull(method.result)) return NON_NULL;
  const result = frame.graph.result(method);
  if (result !== undefined) {
    if (summary === undefined) return result.value;
    const passed = values.filter((_, i) => i < arity && summary.passesNull & parameterBit(i));
    return passed.reduce(union, frame.graph.ownResult(result).value);
  }
  switch (behavior) {
    case "looks-up":
    case "takes-first":
    case "puts-key":
    case "returns-null":
      return frame.code.origin(call, "library", `\`${method.owner.name}.${method.name}\` may return null`);
    case "returns-default":
    case "returns-argument":
      return values.at(-1)!;
    default:
      return elementsAt(call, method, method.result, frame)?.value ?? UNKNOWN;
  }
}

export function branchOnCall(call: Call, frame: Frame): Branches {
  const callee = calleeOf(call, frame);
  const { summary, behavior, check, arity } = callee;
  const values = pass(call, callee, frame);
  const first: Expression | undefined = call.arguments[0];
  const pathAt = (i: number): Path | undefined => call.arguments[i] && pathOf(call.arguments[i], frame);
  if (behavior === "is-null" || behavior === "is-non-null") {
    const branches = frame.testForNull(values[0], pathAt(0), call);
    return behavior === "is-null" ? branches : swapped(branches);
  }
  const branches = frame.fork();
  const [whenTrue, whenFalse] = branches;
  /** The other branch is the one that null takes. */
  const learn = (side: number, i: number, isTest: boolean): void => {
    if (isTest) frame.noteTest(branches[1 - side], values[i], call.arguments[i]);
    frame.learnNonNull(branches[side], pathAt(i), call);
  };
  if (behavior === "has-key")
    frame.learnNonNull(whenTrue, entryPath(receiverPath(call, frame), first, frame), call, DEREFERENCED);
  else if (behavior === "is-empty")
    frame.learnNonNull(whenFalse, firstPath(receiverPath(call, frame)), call, DEREFERENCED);
  else if (behavior === "false-for-null") learn(0, 0, false);
  else if (first && (check === "false-for-null" || check === "true-for-null"))
    learn(check === "false-for-null" ? 0 : 1, 0, true);
  [summary?.whenTrue, summary?.whenFalse].forEach((outcome, side) => {
    if (outcome === undefined || frame.code.shared.isOverridden(callee.method!)) return;
    const learnt = outcome.nonNull & ~summary!.always!.nonNull;
    const parameters = frame.graph.parameters(callee.method!);
    for (let i = 0; i < arity; i++) if (learnt & parameterBit(i)) learn(side, i, parameters[i]?.testedAt !== undefined);
    applyToFields(outcome, call, branches[side], frame);
  });
  return branches;
}

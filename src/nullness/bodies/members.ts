// Starts the analysis of each method, initializer and lambda, and sums up what a method does for its callers.

import type { Body } from "../../check/facts.ts";
import { partsOf } from "../../check/declarations.ts";
import { SourceMethod } from "../../symbols/source-members.ts";
import { isExpression } from "../../syntax/walk.ts";
import { Flag, type ClassDeclaration, type Lambda, type MethodReference, type Variable } from "../../syntax/tree.ts";
import type { ClassSymbol, Type, VariableSymbol } from "../../types/type.ts";
import { phaseOf } from "../conventions.ts";
import { mayHoldNull } from "../graph.ts";
import { NON_NULL, UNKNOWN, type Slot } from "../model.ts";
import { invoke } from "./calls.ts";
import { copyElements } from "./elements.ts";
import { convert, storeField, use } from "./expressions.ts";
import { ASSIGNED, DEREFERENCED, Frame, type Code, type FrameSetup } from "./frame.ts";
import { parameterBit, Path, State } from "./state.ts";
import { execute, executeReturn } from "./statements.ts";
import type { FieldOutcome, Outcome } from "./summary.ts";

function returnsOf(type: Type | undefined): FrameSetup["returns"] {
  return type?.kind !== "primitive" ? "other" : type.name === "boolean" ? "boolean" : "primitive";
}

/** @param outer the state around a local or anonymous class, whose locals it captures */
export function analyzeMember(node: Body["node"], owner: ClassSymbol, code: Code, outer?: State): void {
  const { program, initialized } = code.shared.graph;
  const start = (setup: Omit<FrameSetup, "owner" | "self">): Frame =>
    new Frame(code, { owner, self: new Path(NON_NULL), ...setup }, new State(true, new Map(outer?.values)));
  if (node.kind === "class") return;
  if (node.kind === "method") {
    const method = program.methodOf(node);
    if (!(method instanceof SourceMethod)) return;
    const phase = method.isConstructor ? "construction" : phaseOf(node, owner.origin!.node);
    return analyzeMethod(
      method,
      start({ phase, result: code.shared.graph.result(method), returns: returnsOf(method.result) }),
    );
  }
  const frame = start({ phase: "construction", returns: "other" });
  if (node.kind === "initializer") execute(node.body, frame);
  else if (node.kind === "variable") initialize(node, frame);
  else {
    invoke(node, frame);
    if (node.body !== undefined) analyzeClass(node.body, frame);
  }
  executeReturn(undefined, frame);
  for (const { slot, isAssigned } of outcomeOf(frame.exits.always, frame)?.fields ?? [])
    if (isAssigned) initialized.add(slot);
}

function initialize(node: Variable, frame: Frame): void {
  const field = frame.graph.program.fieldOf(node);
  if (field === undefined) return;
  const slot = frame.graph.field(field);
  if (node.initializer === undefined) return;
  const value = convert(node.initializer, field.type, frame);
  if (slot === undefined) return;
  storeField(field, frame.member(frame.setup.self, field, slot.value), value, node.initializer, frame);
  copyElements(node.initializer, slot.site, frame);
}

function analyzeMethod(method: SourceMethod, frame: Frame): void {
  const { code, exits } = frame;
  const slots = frame.graph.parameters(method);
  const { body } = method.origin.node;
  code.shared.methods.add(method);
  if (body === undefined) return;
  method.parameters.forEach((variable, i) => {
    frame.addParameter(variable, slots[i], slots[i]?.value ?? NON_NULL);
    if (slots[i]?.site !== undefined) code.parameterSites.set(variable, slots[i].site);
  });
  execute(body, frame);
  executeReturn(undefined, frame);
  const always = outcomeOf(exits.always, frame);
  slots.forEach((slot, i) => {
    if (slot === undefined || !((always?.nonNull ?? 0) & parameterBit(i))) return;
    slot.rejectedAt = slot.dereferencedAt ?? frame.checkedAt[i];
    slot.isCheck = slot.dereferencedAt === undefined;
  });
  // An `init` that throws if a field is null has set it up, like one that assigns it.
  if (frame.setup.phase === "set-up") for (const { slot } of always?.fields ?? []) frame.graph.setUp.add(slot);
  const [whenTrue, whenFalse] = [outcomeOf(exits.whenTrue, frame), outcomeOf(exits.whenFalse, frame)];
  code.shared.summaries.set(method, { always, whenTrue, whenFalse, passesNull: frame.passesNull });
}

function outcomeOf(state: State, frame: Frame): Outcome | undefined {
  if (!state.isReachable) return undefined;
  const { self, owner } = frame.setup;
  const fields = new Map<Path, FieldOutcome>();
  for (const known of state.values.keys()) {
    const path = known.key === ASSIGNED ? known.parent! : known;
    const slot = path.initial[0] as Slot | undefined;
    if (slot?.kind !== "field" || (path.parent !== self && path.parent !== frame.code.statics)) continue;
    const field = path.key as VariableSymbol;
    if (field.flags & Flag.Static && field.owner !== owner) continue;
    const value = state.get(path);
    const isAssigned = state.get(path.child(ASSIGNED, UNKNOWN)).length === 0;
    if (!isAssigned && (value.length > 0 || value === DEREFERENCED)) continue;
    // What an argument has put there is, to the caller, just the field's value.
    fields.set(path, {
      field,
      slot,
      isAssigned,
      value: value.some(({ kind }) => kind === "parameter" || kind === "literal") ? slot.value : value,
    });
  }
  const { nonNull, isTrue, isFalse } = state;
  return { nonNull, isTrue, isFalse, fields: [...fields.values()] };
}

export function analyzeClass(declaration: ClassDeclaration, frame: Frame): void {
  const symbol = frame.graph.program.classOf(declaration);
  if (symbol === undefined) return;
  for (const part of partsOf(declaration)) analyzeMember(part, symbol, frame.code, frame.state);
  for (const member of declaration.members) if (member.kind === "class") analyzeClass(member, frame);
}

/** Where an interface has `T`, the null that one lambda takes or returns is a matter of its type argument. */
function unlessGeneric(slot: Slot | undefined, type: Type | undefined): Slot | undefined {
  return type?.kind === "variable" ? undefined : slot;
}

export function analyzeLambda(lambda: Lambda, outer: Frame): void {
  const { code, graph } = outer;
  const type = outer.facts.functions.get(lambda);
  const method = type?.method;
  const result = method && unlessGeneric(graph.result(method), method.result);
  const setup = { ...outer.setup, phase: undefined, result, returns: returnsOf(type?.result), isLambda: true };
  const frame = new Frame(code, setup, new State(outer.state.isReachable, new Map(outer.state.values)));
  frame.mayBeCaught = true;
  lambda.parameters.forEach((variable, i) => {
    const slot = method && unlessGeneric(graph.parameters(method)[i], method.parameterTypes[i]);
    const isPrimitive = type !== undefined && !mayHoldNull(type.parameterTypes[i] ?? type.result);
    frame.addParameter(variable, undefined, isPrimitive ? NON_NULL : (slot?.value ?? UNKNOWN));
  });
  if (lambda.body.kind === "block") execute(lambda.body, frame);
  executeReturn(lambda.body.kind === "block" ? undefined : lambda.body, frame);
}

/** The method that is referred to stands in for the interface's, as an override would. */
export function analyzeReference(reference: MethodReference, frame: Frame): void {
  const { graph, facts } = frame;
  if (isExpression(reference.target)) use(reference.target, frame);
  const invocation = facts.invocations.get(reference);
  const implemented = facts.functions.get(reference)?.method;
  if (invocation?.method === undefined || implemented === undefined || invocation.spreads) return;
  const result = unlessGeneric(graph.result(implemented), implemented.result);
  frame.flow(graph.result(invocation.method)?.value ?? UNKNOWN, result && graph.ownResult(result), reference);
  graph.parameters(invocation.method).forEach((parameter, i) => {
    const at = i + Number(invocation.unbound);
    const given = unlessGeneric(graph.parameters(implemented)[at], implemented.parameterTypes[at]);
    frame.flow(given?.value ?? UNKNOWN, parameter, reference);
  });
}

// Adds to the graph what no single body shows: overriding, annotations, Javadoc, tests, and fields that start as null.

import { placeOf } from "../source/source-file.ts";
import { generatedUsersOf } from "../symbols/lombok/generated-users.ts";
import { overriddenMethods } from "../symbols/overriding.ts";
import { Flag } from "../syntax/tree.ts";
import type { MethodSymbol, VariableSymbol } from "../types/type.ts";
import type { Shared } from "./bodies/frame.ts";
import { namePlace } from "./graph.ts";
import { tagsAllowingNull } from "./javadoc.ts";
import { takesNull } from "./library.ts";
import { groupBy } from "../util/collections.ts";
import { Slot } from "./model.ts";

export function addEvidence(shared: Shared): void {
  const { graph, methods } = shared;
  const generated = graph.slots.flatMap(({ kind, site }) =>
    kind === "field" ? accessorsOf(site!.member as VariableSymbol) : [],
  );
  for (const method of [...methods, ...generated]) linkOverrides(method, shared);
  for (const method of methods) readDeclaration(method, shared);
  markUnknownSources(shared);
  inheritDereferences(shared);
  for (const slot of [...graph.slots]) {
    const { site, testedAt } = slot;
    if (site !== undefined && slot.declared === "nullable")
      graph.state(
        calledAs(slot, shared),
        namePlace(site.unit, site.declaration),
        `${slot.name} is annotated as nullable`,
      );
    if (testedAt !== undefined && believesTest(slot, shared))
      graph.state(slot, testedAt, `this tests ${slot.name} for null, and carries on`);
    if (slot.kind === "field" && startsAsNull(slot, shared))
      graph.state(slot, namePlace(site!.unit, site!.declaration), `${slot.name} is null until it is assigned`);
  }
}

/** The methods without a declaration through which a field is read or set. */
function accessorsOf(field: VariableSymbol): MethodSymbol[] {
  const { components, methods } = field.owner!;
  const implied = components.includes(field) ? (methods.get(field.name) ?? []) : [];
  return [...generatedUsersOf(field), ...implied.filter(({ origin }) => origin === undefined)];
}

/** The slot that callers read. Where a result is null for a null argument, that is taken to be all that is meant. */
function calledAs(slot: Slot, { graph, summaries }: Shared): Slot {
  if (slot.kind !== "result" || summaries.get(slot.site!.member as MethodSymbol)?.passesNull) return slot;
  return graph.ownResult(slot);
}

/** A nullable result goes up to the overridden method, and a nullable parameter down to the overriding ones. */
function linkOverrides(method: MethodSymbol, { graph }: Shared): void {
  const { unit, node } = method.origin ?? method.owner.origin!;
  const place = namePlace(unit, node);
  for (const overridden of overriddenMethods(method)) {
    const result = graph.result(overridden);
    graph.link(graph.result(method), result && graph.ownResult(result), place, "override");
    graph.parameters(method).forEach((parameter, i) => {
      graph.link(graph.parameters(overridden)[i], parameter, place, "override");
      if (parameter === undefined || !takesNull(overridden, i)) return;
      const message = `\`${overridden.owner.name}.${overridden.name}\`, which this overrides, takes null`;
      graph.link({ kind: "stated", place, message }, parameter, place, "override");
    });
  }
}

function readDeclaration(method: MethodSymbol, shared: Shared): void {
  const { graph } = shared;
  const { unit, node } = method.origin!;
  const result = graph.result(method);
  const isPublic = (method.flags & (Flag.Public | Flag.Protected)) !== 0;
  if (result !== undefined && !node.hasBody) graph.ownResult(result).hasUnknownSource = true;
  if (node.hasBody && !isPublic) return;
  const tags = tagsAllowingNull(unit.file.text, node);
  const read = (slot: Slot | undefined, name: string | undefined): void => {
    const tag = tags.get(name ?? "");
    if (slot && tag)
      graph.state(calledAs(slot, shared), placeOf(unit.file, tag), `the Javadoc says that ${slot.name} may be null`);
  };
  read(result, "return");
  graph.parameters(method).forEach((parameter, i) => {
    read(parameter, node.parameters[i]?.name);
    if (parameter !== undefined) parameter.hasUnknownSource = true;
  });
}

/** A result counts only what it returns itself, or a test far away would make a whole chain of getters nullable. */
function markUnknownSources({ graph }: Shared): void {
  const pending = graph.slots.filter(({ hasUnknownSource }) => hasUnknownSource);
  for (const slot of pending) {
    for (const { to } of slot.flows) {
      if (to.kind === "result" && to.site === undefined) continue;
      if (!to.hasUnknownSource) pending.push(to);
      to.hasUnknownSource = true;
    }
  }
}

/** A parameter is dereferenced too if the one that it is passed to is, or that of an override. */
function inheritDereferences({ graph }: Shared): void {
  const handedOn = groupBy(
    graph.slots.flatMap(({ kind, flows }) => (kind === "parameter" ? flows : [])),
    ({ to }) => to,
  );
  const pending = [...handedOn.keys()].filter(({ kind, dereferencedAt }) => kind === "parameter" && dereferencedAt);
  for (const slot of pending) {
    for (const { from } of slot.testedAt ? [] : (handedOn.get(slot) ?? [])) {
      if (!(from instanceof Slot) || from.dereferencedAt !== undefined) continue;
      from.dereferencedAt = slot.dereferencedAt;
      pending.push(from);
    }
  }
}

/** A test of a value that is plainly never null is only caution. An element is annotated only where null is put in. */
function believesTest(slot: Slot, { graph }: Shared): boolean {
  const { kind, site, hasUnknownSource } = slot;
  if (kind === "element") return false;
  // Other callers use it without a test.
  if (kind === "result" && (site ? graph.ownResult(slot) : slot).dereferencedAt !== undefined) return false;
  return hasUnknownSource || kind === "parameter" || (kind === "field" && !(site!.member!.flags & Flag.Final));
}

/**
 * Whether a field is null after construction, and the code lives with that. One that is dereferenced without a test, or
 * assigned in a method such as `init`, is set up before it is used. One that nothing assigns is filled by reflection.
 */
function startsAsNull(slot: Slot, { graph, summaries }: Shared): boolean {
  const field = slot.site!.member as VariableSymbol;
  if (field.flags & Flag.Final || graph.initialized.has(slot) || slot.isInjected) return false;
  if (slot.dereferencedAt !== undefined || graph.setUp.has(slot)) return false;
  const isSet = graph.assigned.has(slot) || generatedUsersOf(field).some(({ parameterFields }) => parameterFields);
  if (!isSet) return false;
  const leavesOut = (constructor: MethodSymbol): boolean =>
    constructor.origin === undefined
      ? !constructor.parameterFields?.includes(field)
      : summaries.get(constructor)?.always?.fields.every((each) => each.slot !== slot || !each.isAssigned) === true;
  const { constructors } = field.owner!;
  return (field.flags & Flag.Static) !== 0 || constructors.length === 0 || constructors.some(leavesOut);
}

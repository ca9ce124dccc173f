// Whether what a loop goes through stays the same meanwhile. An index or an `Enumeration` tolerates changes that make an
// iterator throw, and `a[i]` sees a store that a for-each variable does not.

import { type CheckedBody, keyOf } from "../../src/check/checked-body.ts";
import type { VisitContext } from "../../src/codemod-api/api.ts";
import { isPlainList, isSynchronizedCollection, returnsImmutableList } from "../../src/jdk/collections.ts";
import { COLLECTION_QUERIES } from "../../src/jdk/effects.ts";
import { covers } from "../../src/source/source-file.ts";
import { type Expression, Flag, type Node } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";
import type { VariableSymbol } from "../../src/types/type.ts";
import { isConfined, isLoop, onlyValueOf, useOf } from "./confinement.ts";
import { effectOf, neverChanges, runsHiddenCall } from "./effects.ts";
import type { Loop } from "./traversal.ts";

function nodesIn(root: Node, test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(root, (node) => void (test(node) && found.push(node)));
  return found;
}

/** The nodes of a loop's body that may run code of the program. `subject` is what the loop goes through. */
function unknownCodeIn(context: VisitContext, loop: Loop, subject: VariableSymbol): Node[] {
  const { code } = context;
  const isHarmless = (node: Node): boolean => {
    const receiver = node.kind === "call" ? code.variableOf(node.target) : undefined;
    if (node.kind !== "call" || receiver === undefined || runsHiddenCall(code, node)) return false;
    if (keyOf(receiver) === keyOf(subject)) return node.name === "get" || node.name === "elementAt";
    // A list that is confined to another variable is another list.
    const created = onlyValueOf(code, receiver);
    const isList = created?.kind === "new" && isPlainList(code.methodOf(created)?.owner ?? code.body.owner);
    return isList && /^add(Element)?$/.test(node.name) && isConfined(code, receiver, loop);
  };
  return nodesIn(loop.body, (node) => effectOf(context, node) === "unknown" && !isHarmless(node));
}

/** Whether the variable refers to one object throughout the loop. */
export function keepsItsValue(context: VisitContext, variable: VariableSymbol, loop: Loop): boolean {
  const { code } = context;
  if (code.usesOf(variable).some((use) => covers(loop, use) && code.isWritten(use))) return false;
  if (variable.owner === undefined || neverChanges(context, variable)) return true;
  return !(variable.flags & Flag.Volatile) && unknownCodeIn(context, loop, variable).length === 0;
}

/** Whether each of the `reads` of an array's element gives what the element was at the start of the turn. */
export function keepsItsElements(
  context: VisitContext,
  array: VariableSymbol,
  loop: Loop,
  reads: readonly Node[],
): boolean {
  const { code } = context;
  const isPrivate = isConfined(code, array, loop);
  const changes = isPrivate
    ? code.usesOf(array).filter((use) => covers(loop.body, use) && useOf(code, use) !== "reads")
    : [...unknownCodeIn(context, loop, array), ...nodesIn(loop.body, (node) => mayStoreInto(code, array, node, loop))];
  const precedes = (change: Node, read: Node): boolean =>
    change.end <= read.start ||
    code.ancestorsOf(read).some((each) => isLoop(each) && covers(loop.body, each) && covers(each, change));
  return !changes.some((change) => reads.some((read) => precedes(change, read)));
}

function mayStoreInto(code: CheckedBody, array: VariableSymbol, node: Node, loop: Loop): boolean {
  if (node.kind !== "index" || !code.isWritten(node)) return false;
  const primitiveIn = (holder: Expression | VariableSymbol): unknown => {
    const type = "kind" in holder ? code.typeOf(holder) : holder.type;
    return type.kind === "array" && type.element.kind === "primitive" && type.element;
  };
  const other = code.variableOf(node.array);
  return primitiveIn(node.array) === primitiveIn(array) && !(other && isConfined(code, other, loop));
}

/** Whether a list, `Vector` or `Hashtable` cannot change while the loop runs. */
export function isUnchangedDuring(context: VisitContext, source: Expression, loop: Loop): boolean {
  const { code } = context;
  const collection = code.variableOf(source)!;
  if (!keepsItsValue(context, collection, loop)) return false;
  const value = collection.owner ? undefined : onlyValueOf(code, collection);
  const factory = value?.kind === "call" ? code.methodOf(value) : undefined;
  if (factory && returnsImmutableList(factory)) return true;
  const uses = code.usesOf(collection).filter((use) => covers(loop, use));
  const isQueried = (use: Expression): boolean => {
    const call = code.parentOf(use);
    return call?.kind === "call" && call.target === use && COLLECTION_QUERIES.has(call.name);
  };
  if (isConfined(code, collection, loop)) return uses.every((use) => isQueried(use) || useOf(code, use) === "reads");
  if (collection.type.kind !== "class" || isSynchronizedCollection(collection.type.symbol)) return false;
  return (
    unknownCodeIn(context, loop, collection).length === 0 &&
    context.flow().isUnsharedList({ body: context.body, node: source })
  );
}

// Compares the casts that a body makes at run time before and after a rewrite. One that is new, narrower, earlier or gone
// needs a proof that it cannot fail.
//
//     names.get(0).toString()   // casts nothing while `names` is raw, and to String once it is a List<String>

import { castsOf, erasedTypeOf, type RuntimeCast } from "../../check/casts.ts";
import { CheckedBody } from "../../check/checked-body.ts";
import type { Body, Facts } from "../../check/facts.ts";
import type { Flow } from "../../flow/flow.ts";
import { editAt, offsetBefore } from "../../rewrite/edits.ts";
import type { Implicit } from "../../rewrite/fix.ts";
import type { Edit } from "../../source/edit.ts";
import type { Span } from "../../source/source-file.ts";
import { SpanIndex } from "../../source/span-index.ts";
import type { Program } from "../../symbols/program.ts";
import type { Node, Variable } from "../../syntax/tree.ts";
import { isExpression, walk } from "../../syntax/walk.ts";
import { isSubtypeByName } from "../../types/by-name.ts";
import { hasUnknown } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import { append, groupBy } from "../../util/collections.ts";

export interface Version {
  readonly program: Program;
  readonly body: Body;
  readonly facts: Facts;
}

export interface Change {
  readonly edits: readonly Edit[];
  readonly implicit: readonly Implicit[];
  /** The flow analysis of the original. */
  readonly flow: () => Flow;
  /** Whether the original casts a parameter before it does anything else, so that a bridge may do so instead. */
  readonly isCastFirst: (parameter: Node) => boolean;
}

export interface UnprovenCast {
  /** In the original. */
  readonly span: Span;
  readonly type: Type;
  readonly isGone: boolean;
}

type Value = RuntimeCast["value"];

export function unprovenCasts(before: Version, after: Version, change: Change): UnprovenCast[] {
  const [old, now] = [before, after].map(({ program, body, facts }) => castsOf(program, body, facts));
  if (old.length + now.length === 0) return [];
  const keys = new Keys(change);
  const oldByKey = groupBy(old, ({ value }) => keys.before(value));
  const nowByKey = groupBy(now, ({ value }) => keys.after(value));
  const added = now.filter((cast) => {
    const key = keys.after(cast.value);
    return keys.isMovedUp(key) || !oldByKey.get(key)?.some((each) => covers(each, cast));
  });
  const gone = old.filter((cast) => !nowByKey.get(keys.before(cast.value))?.some((each) => covers(each, cast)));
  const isAlways = (node: Node, { type, argument }: RuntimeCast): boolean =>
    change.isCastFirst(node) || change.flow().isAlways({ body: before.body, node, argument }, type);
  const unproven: UnprovenCast[] = [];
  const oldValues = added.length > 0 ? valuesByKey(before.body, (value) => keys.before(value)) : undefined;
  for (const cast of added) {
    const key = keys.after(cast.value);
    const values = keys.elementAt(key) ?? oldValues!.get(key) ?? [];
    const isKnown = (value: Value): boolean => hasType(before, value, cast) || isAlways(value, cast);
    if (values.length === 0 || !values.every(isKnown))
      unproven.push({ span: values[0] ?? { start: key, end: key + 1 }, type: cast.type, isGone: false });
  }
  // Both programs do the same up to a cast that is gone. So a value that is now declared as its class passed it before.
  const newValues = gone.length > 0 ? valuesByKey(after.body, (value) => keys.after(value)) : undefined;
  const isMovedToBridge = (cast: RuntimeCast): boolean => {
    const parameter = onlyUsedParameter(before, cast.value);
    const ofBridge = parameter && change.isCastFirst(parameter) ? nowByKey.get(keys.before(parameter)) : undefined;
    return ofBridge?.some((each) => covers(each, cast)) ?? false;
  };
  for (const cast of gone) {
    const values = newValues!.get(keys.before(cast.value)) ?? [];
    const isImplied = values.length > 0 && values.every((value) => hasType(after, value, cast));
    if (!isImplied && !isMovedToBridge(cast) && !isAlways(cast.value, cast))
      unproven.push({ span: cast.value, type: cast.type, isGone: true });
  }
  return unproven;
}

/** The parameter that a value names, if nothing else uses or assigns it. */
function onlyUsedParameter({ program, body, facts }: Version, value: Value): Variable | undefined {
  if (value.kind !== "name") return undefined;
  const code = new CheckedBody(program, body, facts);
  const variable = code.variableOf(value);
  const node = variable?.origin?.node;
  return node?.kind === "variable" && !variable!.owner && code.usesOf(variable!).length === 1 ? node : undefined;
}

/** Whether one cast fails wherever the other does. */
function covers(cast: RuntimeCast, other: RuntimeCast): boolean {
  // No edit writes or removes `(Missing[])`, so it is the same cast.
  const isAlike = isSubtypeByName(cast.type, other.type) || (cast.type === other.type && hasUnknown(cast.type));
  return (cast.isCertain || !other.isCertain) && cast.argument === other.argument && isAlike;
}

/** Whether a value is of the cast's class by its erased declaration. A parameter is so only after its cast. */
function hasType({ facts }: Version, value: Value, { type, argument }: RuntimeCast): boolean {
  return argument === undefined && isExpression(value) && isSubtypeByName(erasedTypeOf(facts, value), type);
}

/** An offset that no other value in the body has. */
function anchorOf(node: Value): number {
  switch (node.kind) {
    case "call":
    case "select":
    case "methodReference":
    case "variable":
      return node.nameStart;
    case "index":
      return node.end - 1;
    case "assign":
      return node.target.end;
    case "binary":
      return node.operands[0].end;
    case "instanceOf":
      return node.operand.end;
    default:
      return node.start;
  }
}

function valuesByKey(body: Body, keyOf: (value: Value) => number): Map<number, Value[]> {
  const values = new Map<number, Value[]>();
  walk(body.node, (node) => {
    if (node.kind === "parenthesized" || node.kind === "cast" || node.kind === "conditional" || node.kind === "lambda")
      return;
    if (isExpression(node) || node.kind === "variable" || node.kind === "forEach") append(values, keyOf(node), node);
  });
  return values;
}

/** Gives a value and what it has become one key: an offset in the original. All that one edit replaces has one key. */
class Keys {
  /** The new for-each loops, by the key of their variable. */
  private readonly loops = new Map<number, NonNullable<Implicit["loop"]>>();
  /** The code that such a loop moves or replaces, with its key. */
  private readonly moved = new SpanIndex<number>();

  constructor(private readonly change: Change) {
    for (const loop of change.implicit.flatMap(({ loop }) => loop ?? [])) {
      const { header, source, values } = loop;
      this.loops.set(header.start, loop);
      for (const span of [{ start: header.start, end: header.start + 1 }, ...values])
        this.moved.add(span, header.start);
      for (const span of source ? [header, source] : [header]) this.moved.add(span, header.start + 1);
    }
  }

  before(value: Value): number {
    return this.keyAt(anchorOf(value));
  }

  after(value: Value): number {
    return this.keyAt(offsetBefore(this.change.edits, anchorOf(value)));
  }

  /** The reads that the variable of a new for-each loop stands for. */
  elementAt(key: number): readonly Value[] | undefined {
    return this.loops.get(key)?.reads;
  }

  /** Whether a new for-each loop casts its element at the start of each turn, where the old loop did so later, or not always. */
  isMovedUp(key: number): boolean {
    return this.loops.get(key)?.readsFirst === false;
  }

  private keyAt(offset: number): number {
    return this.moved.at(offset) ?? editAt(this.change.edits, offset)?.start ?? offset;
  }
}

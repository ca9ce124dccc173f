// Answers two questions on demand, each of which needs the other: which objects a pointer may refer to (backwards), and
// which pointers an object may reach (forwards). This is the demand-driven points-to analysis of Sridharan and Bodík.
//
//     List raw = names;   raw.add(7);   names.get(1)
//
// What `get` loads is found by going back from `names` to the `new`, and from there forwards to each store, such as
// the one through `raw`. The order of statements is ignored. A search remembers the last few calls that it has entered,
// and returns only to those.

import { isContainer, isTextBuilder, isValueClass } from "../jdk/summaries.ts";
import { Flag } from "../syntax/tree.ts";
import { UNKNOWN } from "../types/construct.ts";
import { erasure } from "../types/erasure.ts";
import { isObject } from "../types/predicates.ts";
import { isSubtype } from "../types/subtyping.ts";
import { isIncomplete, supertypesOf } from "../types/supertypes.ts";
import type { Type } from "../types/type.ts";
import { cached } from "../util/collections.ts";
import type { Bodies } from "./bodies.ts";
import { Links } from "./links.ts";
import {
  type Access,
  type Call,
  type Frame,
  type HeapObject,
  maySerialize,
  operandOf,
  type Pointer,
  RECEIVER,
  type Slot,
} from "./model.ts";
import { Context, type Place } from "./places.ts";
import type { Reflection } from "./reflection.ts";
import { GrowingSet, Worklist } from "./worklist.ts";

/** An object as one chain of calls makes it. */
export interface Instance {
  readonly object: HeapObject;
  /** Where it first appears, or for a part of an outside object, the slot that it is in. */
  readonly start: Place | { readonly holder: Instance; readonly slot: Slot; readonly depth: number };
}

/** Says whether a pointer answers the question, so that the search need not go further back. */
export type Goal = (pointer: Pointer) => boolean;

export interface Reach {
  readonly places: GrowingSet<Place>;
  /** Has an item once unknown code may have the object. */
  readonly escapes: GrowingSet<true>;
}

/** Nothing is stored into these, and they call nothing. */
function isInert(type: Type): boolean {
  if (type.kind === "array") return type.element.kind === "primitive";
  return type.kind === "class" && (isValueClass(type.symbol) || isTextBuilder(type.symbol));
}

export const ALL_OBJECTS: Goal = ({ type }) => isInert(type);

/** A class of the program stands for itself and its subclasses. */
export const ALL_CLASSES: Goal = ({ type }) =>
  isInert(type) || (type.kind === "class" && type.symbol.form !== "interface" && type.symbol.origin !== undefined);

/** How deep the parts of an outside object are told apart, as in a map of lists of lists. */
const OUTSIDE_DEPTH = 3;

export class Search {
  readonly links: Links;
  readonly anyCaller = new Context();
  /** Whether it has taken an instance field as one variable for all objects. */
  hasMergedFields = false;
  private readonly work: Worklist;
  private readonly traces = new Map<Goal, Map<Place, GrowingSet<Instance>>>();
  private readonly reaches = new Map<Instance, Reach>();
  private readonly instances = new Map<Place | Instance | Type, Map<HeapObject | Slot | undefined, Instance>>();
  /** Has an item once the search has come to a field that serialization may fill. */
  private readonly meetsSerialized: GrowingSet<true>;
  private readonly guards = new Map<Place, GrowingSet<true>>();

  /** @param tellsObjectsApart says whether each object has fields of its own, which is more exact and costs more */
  constructor(
    private readonly bodies: Bodies,
    private readonly reflection: () => Reflection,
    private readonly tellsObjectsApart: boolean,
    steps: number,
  ) {
    this.work = new Worklist(steps);
    this.meetsSerialized = new GrowingSet(this.work);
    this.links = new Links(bodies, reflection, (count) => this.work.spend(count));
  }

  /** Works until all the sets that were asked for are whole, or `stop` is called. Returns false if it runs out of steps. */
  run(start: () => void): boolean {
    return this.work.run(start);
  }

  stop(): void {
    this.work.stop();
  }

  private mergesFields(): boolean {
    return (this.hasMergedFields = !this.tellsObjectsApart);
  }

  // Backwards

  /** @param isSettled says that the values at the pointers which meet the goal are of no more interest */
  objectsAt(start: Place, goal: Goal, isSettled = false): GrowingSet<Instance> {
    return cached(
      cached(this.traces, goal, () => new Map()),
      start,
      () => {
        const [visited, found] = [new GrowingSet<Place>(this.work), new GrowingSet<Instance>(this.work)];
        visited.each((place) => {
          if (mayBeSerialized(place.pointer)) this.meetsSerialized.add(true);
          if (!goal(place.pointer)) this.stepBack(place, visited, found);
          else if (!isSettled) found.add(this.unknown(place.pointer));
        });
        // A deserialized field, and any collection in it, has what `writeReplace` or `readResolve` returned for each object.
        if (!isSettled)
          this.meetsSerialized.each(() =>
            found.each(({ object }) => {
              for (const result of this.links.replacementsOf(object)) visited.add(this.anyCaller.at(result));
            }),
          );
        visited.add(start);
        return found;
      },
    );
  }

  private stepBack(place: Place, visited: GrowingSet<Place>, found: GrowingSet<Instance>): void {
    const { pointer, context } = place;
    const addUnknown = (): void => found.add(this.unknown(pointer));
    if (this.links.complete(pointer)) addUnknown();
    for (const source of pointer.sources) {
      switch (source.kind) {
        case "object":
          found.add(
            source.object.origin === "unknown" && !source.object.isExact
              ? this.unknown(pointer)
              : this.instanceAt(place, source.object),
          );
          break;
        case "copy":
          visited.add(this.move(place, source.from));
          break;
        case "unknown":
          this.ifIrregular(this.move(place, source.guard), addUnknown);
          break;
        case "load":
          this.loadBack(place, source.access, visited, found);
          break;
        case "result":
          this.eachCallee(place, source.call, addUnknown, (frame, inside) => visited.add(inside.at(frame.result)));
          break;
        case "parameter":
          if (source.index === RECEIVER && context.call === undefined)
            visited.add(this.anyCaller.at(this.bodies.pointers.instancesOf(source.frame.owner)));
          else
            this.eachCaller(context, source.frame, addUnknown, (call, outside) => {
              const operand = operandOf(call, source.index);
              if (operand !== undefined) visited.add(this.inCaller(call, outside, operand));
            });
      }
    }
  }

  private loadBack(place: Place, load: Access, visited: GrowingSet<Place>, found: GrowingSet<Instance>): void {
    const { slot } = load;
    const addAny = (): void =>
      typeof slot === "string" ? found.add(this.unknown(place.pointer)) : visited.add(this.anyCaller.at(slot));
    if (typeof slot !== "string" && this.mergesFields()) return addAny();
    const isWanted = ({ kind }: Access): boolean => kind === "store" || (kind === "fill" && load.kind === "load");
    this.objectsAt(this.move(place, load.base), ALL_OBJECTS).each((holder) => {
      this.eachAccess(
        holder,
        slot,
        addAny,
        (access, at) => isWanted(access) && visited.add(this.move(at, access.value)),
      );
      if (holder.object.origin === "outside" && typeof slot === "string") found.add(this.partOf(holder, slot));
    });
  }

  /** Each access to a slot of an object. `onUnknown` hears if there may be others. */
  private eachAccess(
    holder: Instance,
    slot: Slot,
    onUnknown: () => void,
    visit: (access: Access, at: Place) => unknown,
  ): void {
    const { object } = holder;
    const isField = typeof slot !== "string";
    if (this.isIrregular(object)) return onUnknown();
    if (!isField && !mayHaveParts(object.type)) return;
    if (object.origin === "unknown" || (isField && object.origin === "outside")) return onUnknown();
    const { places, escapes } = this.reachOf(holder);
    escapes.each(onUnknown);
    places.each((at) => {
      for (const use of at.pointer.uses) if (use.kind === "base" && use.access.slot === slot) visit(use.access, at);
    });
  }

  // Forwards

  private newReach(object: HeapObject, follows?: (store: Access) => boolean): Reach {
    const reach = { places: new GrowingSet<Place>(this.work), escapes: new GrowingSet<true>(this.work) };
    reach.places.each((place) => fits(object, place.pointer.type) && this.stepForward(place, reach, follows));
    return reach;
  }

  /** As `reachOf`, but it goes through only the stores that pass a test. */
  reachThrough(object: HeapObject, follows: (store: Access) => boolean): Reach {
    const reach = this.newReach(object, follows);
    reach.places.add(this.anyCaller.at(object.pointer));
    return reach;
  }

  /** Where an object gets to once it has been stored. */
  reachAfter(object: HeapObject, store: Access): Reach {
    const reach = this.newReach(object);
    this.storeForward(this.anyCaller.at(store.base), store, reach);
    return reach;
  }

  reachOf(instance: Instance): Reach {
    return cached(this.reaches, instance, () => {
      const { object, start } = instance;
      const reach = this.newReach(object);
      if ("pointer" in start) reach.places.add(start);
      else this.work.add(() => this.loadForward(start.holder, start.slot, "fill", reach));
      // The deepest part stands for all that is inside it too.
      if ("depth" in start && start.depth === OUTSIDE_DEPTH)
        for (const part of ["key", "element"] as const)
          this.work.add(() => this.loadForward(instance, part, "fill", reach));
      return reach;
    });
  }

  private stepForward(place: Place, reach: Reach, follows?: (store: Access) => boolean): void {
    const { pointer, context } = place;
    const { places, escapes } = reach;
    const escape = (): void => escapes.add(true);
    if (this.links.complete(pointer)) escape();
    for (const use of pointer.uses) {
      switch (use.kind) {
        case "copy":
          places.add(this.move(place, use.to));
          break;
        case "escape":
          if (use.guard === undefined) escape();
          else this.ifIrregular(this.move(place, use.guard), escape);
          break;
        case "stored":
          if (follows?.(use.access) ?? true) this.storeForward(this.move(place, use.access.base), use.access, reach);
          break;
        case "argument":
          this.eachCallee(place, use.call, escape, (frame, inside) => {
            const parameter = use.index === RECEIVER ? frame.self : frame.parameters.at(use.index);
            if (parameter !== undefined) places.add(inside.at(parameter));
          });
          break;
        case "return":
          this.eachCaller(
            context,
            use.frame,
            escape,
            (call, outside) => call.result && places.add(outside.at(call.result)),
          );
          break;
        case "captured":
          if (this.reflection().findsHiddenFields(use.by)) escape();
          break;
        case "base":
        case "identity":
      }
    }
  }

  private storeForward(base: Place, { slot, kind }: Access, reach: Reach): void {
    if (typeof slot !== "string" && this.mergesFields()) reach.places.add(this.anyCaller.at(slot));
    else this.objectsAt(base, ALL_OBJECTS).each((holder) => this.loadForward(holder, slot, kind, reach));
  }

  /** Follows a value that has been put into a slot to the loads of that slot. */
  private loadForward(holder: Instance, slot: Slot, put: Access["kind"], { places, escapes }: Reach): void {
    const onUnknown = (): void => (typeof slot === "string" ? escapes.add(true) : places.add(this.anyCaller.at(slot)));
    const isWanted = ({ kind }: Access): boolean => kind === "load" || (kind === "load-stored" && put === "store");
    this.eachAccess(
      holder,
      slot,
      onUnknown,
      (access, at) => isWanted(access) && places.add(this.move(at, access.value)),
    );
  }

  // Calls

  private eachCallee(
    place: Place,
    call: Call,
    onUnknown: () => void,
    visit: (frame: Frame, inside: Context) => unknown,
  ): void {
    const context = place.pointer.frame === call.frame ? place.context : this.anyCaller;
    const inside = context.enter(call);
    const { known, hasUnknown } = this.links.calleesOf(call);
    for (const frame of known) visit(frame, inside);
    if (hasUnknown) onUnknown();
    if (!this.links.mayRunLambda(call)) return;
    const isOwnInterface = call.method!.owner.origin !== undefined;
    this.objectsAt(this.inCaller(call, context, call.receiver!), isOwnInterface ? ALL_CLASSES : ALL_OBJECTS).each(
      ({ object }) => {
        const isOwnClass =
          object.type.kind === "class" && object.type.symbol.origin && object.type.symbol.form !== "interface";
        if (object.frame !== undefined) visit(object.frame, inside);
        else if (object.origin !== "outside" && !(isOwnInterface && isOwnClass)) onUnknown();
      },
    );
  }

  private eachCaller(
    context: Context,
    frame: Frame,
    onUnknown: () => void,
    visit: (call: Call, outside: Context) => unknown,
  ): void {
    if (context.call !== undefined) return void visit(context.call, context.caller!);
    if (frame.method !== undefined) {
      const { known, hasUnknown } = this.links.callersOf(frame);
      for (const call of known) visit(call, this.anyCaller);
      return hasUnknown ? onUnknown() : undefined;
    }
    if (frame.function === undefined) return;
    const { places, escapes } = this.reachOf(
      this.instanceAt(this.anyCaller.at(frame.function.pointer), frame.function),
    );
    escapes.each(onUnknown);
    places.each((at) => {
      for (const use of at.pointer.uses) {
        if (use.kind === "argument" && use.index === RECEIVER && this.links.mayRunLambda(use.call))
          visit(use.call, at.pointer.frame === use.call.frame ? at.context : this.anyCaller);
      }
    });
  }

  /** An operand of a call. It is of another frame if it is a captured variable. */
  private inCaller(call: Call, context: Context, operand: Pointer): Place {
    return (operand.frame === call.frame ? context : this.anyCaller).at(operand);
  }

  /** The calls that were entered say nothing about another frame. */
  move({ pointer, context }: Place, to: Pointer): Place {
    return (to.frame === pointer.frame ? context : this.anyCaller).at(to);
  }

  // Objects

  private intern(owner: Place | Instance | Type, key: HeapObject | Slot | undefined, make: () => Instance): Instance {
    return cached(
      cached(this.instances, owner, () => new Map()),
      key,
      make,
    );
  }

  instanceAt(start: Place, object: HeapObject): Instance {
    return this.intern(start, object, () => ({ object, start }));
  }

  /** Any object of a pointer's type. */
  private unknown(pointer: Pointer): Instance {
    const { type } = pointer;
    const start = this.anyCaller.at(pointer);
    return this.intern(type, undefined, () => ({
      object: { origin: "unknown", type, isExact: false, pointer },
      start,
    }));
  }

  private partOf(holder: Instance, slot: Slot): Instance {
    const depth = "depth" in holder.start ? holder.start.depth + 1 : 1;
    if (depth > OUTSIDE_DEPTH) return holder;
    const { type } = holder.object;
    return this.intern(holder, slot, () => ({
      object: { ...holder.object, type: type.kind === "array" ? type.element : UNKNOWN },
      start: { holder, slot, depth },
    }));
  }

  /** Whether a library's method, called on this object, may run code that has no summary. */
  isIrregular({ origin, type, isExact, frame }: HeapObject): boolean {
    if (origin === "outside" || isInert(type)) return false;
    if (type.kind !== "class") return type.kind !== "array";
    const { symbol } = type;
    if (this.links.isRevealedByView(symbol)) return true;
    if (frame !== undefined || (origin === "unknown" && symbol.form === "interface")) return true;
    if (symbol.origin === undefined)
      return origin === "unknown" && !(symbol.flags & Flag.Final && symbol.packageName === "java.lang");
    const { known, hasUnknown } = isExact ? { known: [symbol], hasUnknown: false } : this.links.subclassesOf(symbol);
    return hasUnknown || known.some((each) => this.links.overridesLibrary(each));
  }

  private ifIrregular(guard: Place, react: () => void): void {
    const answer = cached(this.guards, guard, () => {
      const found = new GrowingSet<true>(this.work);
      this.objectsAt(guard, ALL_CLASSES).each(({ object }) => this.isIrregular(object) && found.add(true));
      return found;
    });
    answer.each(react);
  }
}

/** Whether it is a field of a serializable object, a read of one, or a local that such an object captures. */
function mayBeSerialized({ shared, sources, uses }: Pointer): boolean {
  if (shared?.kind === "field")
    return !(shared.field.flags & (Flag.Static | Flag.Transient)) && maySerialize(shared.field.owner!.thisType);
  return (
    sources.some(
      (each) => each.kind === "load" && typeof each.access.slot !== "string" && mayBeSerialized(each.access.slot),
    ) || uses.some((each) => each.kind === "captured" && each.isSerializable)
  );
}

/** Of an object that is not irregular. */
function mayHaveParts(type: Type): boolean {
  if (type.kind !== "class") return !isInert(type);
  return isObject(type) || type.symbol.form === "interface" || [...supertypesOf(type.symbol).keys()].some(isContainer);
}

/** A cast or a test lets only objects of its class through. */
function fits({ type, isExact }: HeapObject, wanted: Type): boolean {
  return !isExact || isIncomplete(type) || isIncomplete(wanted) || isSubtype(type, erasure(wanted));
}

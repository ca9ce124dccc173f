// What the rest of typeinsert asks the flow analysis. Each answer is a proof: where the analysis meets code that it does
// not model, or runs out of steps, it returns the careful answer. docs/safety.md says what it assumes.

import type { Body } from "../check/facts.ts";
import { makesUnsharedList } from "../jdk/collections.ts";
import type { Place as SourcePlace } from "../source/source-file.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import { areDisjointByName, isSubtypeByName } from "../types/by-name.ts";
import { describe } from "../types/describe.ts";
import type { MethodSymbol, Type, VariableSymbol } from "../types/type.ts";
import { cached } from "../util/collections.ts";
import { Bodies, type Sources } from "./bodies.ts";
import type { Access, HeapObject, Pointer } from "./model.ts";
import type { Place } from "./places.ts";
import { Reflection } from "./reflection.ts";
import { ALL_CLASSES, ALL_OBJECTS, type Goal, type Reach, Search } from "./search.ts";

/** The steps of one search. About 600 bodies can be read with them. */
const MAX_STEPS = 40_000;

/** For `leavesUnfilled`, which inference asks at many calls. A method that leaves its argument alone mostly shows that soon. */
const MAX_CALLEE_STEPS = 6_000;

/** A value in the program: an expression, a parameter, a local, or the elements of a for-each loop. */
export interface Value {
  readonly body: Body;
  readonly node: Node;
  /** For a method reference, the index of an argument that it passes on, or -1 for its result. */
  readonly argument?: number | undefined;
}

/** Starts a search, which calls `fail` for anything that speaks against the claim. */
type Claim = (search: Search, fail: () => void) => void;

/** Nodes are shared with other programs over the same trees. Types of those are matched by name. */
export class Flow {
  private readonly bodies: Bodies;
  private found: Reflection | undefined = undefined;
  private readonly identityUses = new Map<Node, SourcePlace | undefined>();
  private readonly answers = new Map<Pointer, Map<unknown, boolean>>();

  constructor(sources: Sources) {
    this.bodies = new Bodies(sources);
  }

  private readonly reflection = (): Reflection => (this.found ??= new Reflection(this.bodies));

  /** The names of the members that some code looks up, as `getDeclaredField("names")` does, and whether it makes proxies. */
  get reflected(): Pick<Reflection, "names" | "hasProxies"> {
    return this.reflection();
  }

  /** Whether a value is always null or an instance of an erased type, so that a cast to it cannot fail. */
  isAlways(value: Value, type: Type): boolean {
    const fits = (each: { readonly type: Type }): boolean => isSubtypeByName(each.type, type);
    // Another project may pass a string as an `Object`, but not as an `Integer`.
    const isReliedOn = ({ origin, type: declared }: HeapObject): boolean =>
      origin === "outside" && (declared.kind === "unknown" || isSubtypeByName(type, declared));
    const isDecided: Goal = (pointer) => fits(pointer) || areDisjointByName(pointer.type, type);
    return this.allObjects(this.pointerOf(value), type, isDecided, (object) => fits(object) || isReliedOn(object));
  }

  /** Whether every object that a value may be has passed through one of some other values. */
  comesOnlyFrom(value: Value, sources: readonly Value[]): boolean {
    const [pointer, known] = [this.pointerOf(value), new Set(sources.map((each) => this.pointerOf(each)))];
    return this.proves(pointer, known, (search, fail) =>
      search.objectsAt(search.anyCaller.at(pointer!), (each) => known.has(each), true).each(fail),
    );
  }

  /** Whether a value is always one of the JDK's own lists that threads do not share. */
  isUnsharedList(value: Value): boolean {
    return this.allObjects(this.pointerOf(value), "unshared", ALL_OBJECTS, (object, search) => {
      const { origin, maker, type } = object;
      if (origin !== "created" || search.isIrregular(object)) return origin === "outside";
      // `Collections.EMPTY_LIST` has no maker.
      return maker === undefined ? type.kind === "class" && type.symbol.origin === undefined : makesUnsharedList(maker);
    });
  }

  /** Whether going through a collection runs only the JDK's code. */
  runsOnlyJdkCode(value: Value): boolean {
    return this.allObjects(
      this.pointerOf(value),
      "regular",
      ALL_CLASSES,
      (object, search) => !search.isIrregular(object),
    );
  }

  /** Whether no code can tell the object that a `new` makes from an equal one. */
  isIdentityUnseen(value: Value): boolean {
    const pointer = this.pointerOf(value);
    const object = pointer && objectOf(pointer);
    if (object === undefined) return false;
    // A table may be filled with thousands of boxes, for all of which one proof serves.
    const isUnseenAfter = (store: Access): boolean => {
      const base = soleSourceOf(store.base);
      const question = `identity ${store.kind} ${String(store.slot)} ${describe(object.type)}`;
      return (
        typeof store.slot === "string" &&
        this.proves(base, question, (search, fail) =>
          watchIdentity(search, object, search.reachAfter(object, { ...store, base }), fail),
        )
      );
    };
    return this.proves(pointer, "identity", (search, fail) =>
      watchIdentity(
        search,
        object,
        search.reachThrough(object, (store) => !isUnseenAfter(store)),
        (at) => {
          this.identityUses.set(value.node, at);
          fail();
        },
      ),
    );
  }

  /** The `==` or the lock for which `isIdentityUnseen` was false. Absent if the object reaches code that is not followed. */
  identityUseOf({ node }: Value): SourcePlace | undefined {
    return this.identityUses.get(node);
  }

  /**
   * Whether a method puts nothing into the collection that it is passed, nor into any inside it. With `"unchecked"`, what it
   * stores through a parameterized type does not count.
   */
  leavesUnfilled({ origin }: MethodSymbol, index: number, stores: "all" | "unchecked"): boolean {
    const method = origin && this.methodAt(origin.unit, origin.node);
    if (method === undefined) return false;
    const { pointers } = this.bodies;
    const call = pointers.callFromOutside(method, index);
    const claim: Claim = (search, fail) => {
      const seen = new Set<Reach>();
      const follow = (place: Place): void =>
        search.objectsAt(place, ALL_OBJECTS).each((instance) => {
          const reach = search.reachOf(instance);
          if (instance.object.origin !== "outside" || seen.has(reach)) return;
          seen.add(reach);
          reach.escapes.each(fail);
          reach.places.each((at) => {
            for (const use of at.pointer.uses) {
              if (use.kind !== "base" || typeof use.access.slot !== "string") continue;
              const { kind, value } = use.access;
              if (kind === "load") follow(search.move(at, value));
              else if (kind === "store" && (stores === "all" || at.pointer.isUnchecked))
                search.objectsAt(search.move(at, value), ALL_CLASSES).each(fail);
            }
          });
        });
      follow(search.anyCaller.at(call.arguments[index]!));
    };
    return this.proves(call.arguments[index], stores, claim, MAX_CALLEE_STEPS);
  }

  /** Whether code outside the constructors and initializers may assign to a field. */
  isAssignedLater({ origin }: VariableSymbol): boolean {
    const field = origin && this.bodies.sources.program.fieldOf(origin.node);
    if (field === undefined) return true;
    const pointer = this.bodies.pointers.field(field);
    return !this.proves(pointer, "constant", (search, fail) => {
      if (search.links.complete(pointer) || this.bodies.pointers.assignedLater.has(field)) fail();
    });
  }

  /** Whether any code of the program calls a method of a library that passes a test. */
  calls(names: readonly string[], test: (method: MethodSymbol) => boolean): boolean {
    return names.some((name) => {
      const { bodies, isIncomplete } = this.bodies.usersOf(name, "call");
      const isCaller = (body: Body): boolean =>
        [...this.bodies.factsOf(body).invocations.values()].some(({ method }) => method !== undefined && test(method));
      return isIncomplete || bodies.some(isCaller);
    });
  }

  private methodAt(unit: CompilationUnit, node: Node): MethodSymbol | undefined {
    for (const body of this.bodies.at(unit, node)) this.bodies.enter(body);
    return node.kind === "method" ? this.bodies.sources.program.methodOf(node) : undefined;
  }

  private pointerOf({ body, node, argument }: Value): Pointer | undefined {
    this.methodAt(body.unit, body.node);
    const pointer = this.bodies.pointers.byNode.get(node);
    if (argument === undefined) return pointer;
    const frame = pointer && objectOf(pointer)?.frame;
    return argument < 0 ? frame?.result : frame?.parameters[argument];
  }

  private allObjects(
    pointer: Pointer | undefined,
    question: unknown,
    goal: Goal,
    test: (object: HeapObject, search: Search) => boolean,
  ): boolean {
    return this.proves(pointer, question, (search, fail) =>
      search.objectsAt(search.anyCaller.at(pointer!), goal).each(({ object }) => test(object, search) || fail()),
    );
  }

  /** It first takes a field as one variable for all objects. Only if that fails, and a field was met, it tells them apart. */
  private proves(pointer: Pointer | undefined, question: unknown, claim: Claim, steps = MAX_STEPS): boolean {
    if (pointer === undefined) return false;
    return cached(
      cached(this.answers, pointer, () => new Map()),
      question,
      () => {
        for (const tellsObjectsApart of [false, true]) {
          const search = new Search(this.bodies, this.reflection, tellsObjectsApart, steps);
          let holds = true;
          const isWhole = search.run(() =>
            claim(search, () => {
              holds = false;
              search.stop();
            }),
          );
          if (isWhole && holds) return true;
          if (!isWhole || !search.hasMergedFields) break;
        }
        return false;
      },
    );
  }
}

function objectOf({ sources }: Pointer): HeapObject | undefined {
  return sources.find((source) => source.kind === "object")?.object;
}

/** A pointer that has all the objects of this one, and that more code shares: the field behind a read of it. */
function soleSourceOf(pointer: Pointer): Pointer {
  const [source, ...others] = pointer.shared ? [] : pointer.sources;
  if (source === undefined || others.length > 0) return pointer;
  if (source.kind === "copy") return source.from;
  return source.kind === "load" && typeof source.access.slot !== "string" ? source.access.slot : pointer;
}

function watchIdentity(
  search: Search,
  { type }: HeapObject,
  { places, escapes }: Reach,
  fail: (at?: SourcePlace) => void,
): void {
  const mayBeAlike = (other: HeapObject): boolean =>
    other.isExact ? other.type === type : other.type.kind === "unknown" || isSubtypeByName(type, other.type);
  escapes.each(() => fail());
  places.each((place) => {
    const mayHoldIt = place.pointer.type.kind === "unknown" || isSubtypeByName(type, place.pointer.type);
    for (const use of mayHoldIt ? place.pointer.uses : []) {
      if (use.kind !== "identity") continue;
      if (use.other === undefined) fail(use.at);
      else
        search
          .objectsAt(search.move(place, use.other), ALL_CLASSES)
          .each(({ object }) => mayBeAlike(object) && fail(use.at));
    }
  });
}

// The analysis of one method, lambda or initializer as it goes: its state, and the steps that change it.

import type { Facts } from "../../check/facts.ts";
import { placeOf, type Place, type Span } from "../../source/source-file.ts";
import { Flag, type CompilationUnit, type Node, type Variable } from "../../syntax/tree.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import type { Phase } from "../conventions.ts";
import type { Graph } from "../graph.ts";
import { NON_NULL, Slot, UNKNOWN, UNKNOWN_SOURCE, union, type Origin, type Site, type Value } from "../model.ts";
import { parameterBit, Path, State, unreachable, type Branches, type Parameters } from "./state.ts";
import type { Summary } from "./summary.ts";

/** The value of a path that has been dereferenced. Unlike one that a test has found, it is left out of summaries. */
export const DEREFERENCED: Value = [];

/** The key of the path below a field's that is non-null once the field is surely assigned. */
export const ASSIGNED = "assigned";

/** A use that fails on null. */
export interface Dereference {
  readonly value: Value;
  readonly place: Place;
  /** The parameter that it is passed to, if the failure is in the callee. */
  readonly parameter: Slot | undefined;
}

/** What the bodies of a program share. */
export interface Shared {
  readonly graph: Graph;
  readonly summaries: Map<MethodSymbol, Summary>;
  /** The methods whose bodies have been analysed. */
  readonly methods: Set<MethodSymbol>;
  readonly dereferences: Dereference[];
  isOverridden(method: MethodSymbol): boolean;
}

interface Test {
  readonly bit: bigint;
  readonly place: Place;
  value: Value;
}

/** One checked member, with the lambdas and classes in it. */
export class Code {
  /** A loop is gone through several times. These have each node's last value, which includes the earlier ones. */
  readonly tests = new Map<Span, Test>();
  readonly dereferences = new Map<Span, Dereference>();
  readonly loopHeads = new Map<Node, State>();
  /** The tests whose null branch has reached a return. */
  carriedOn = 0n;
  readonly locals = new Map<Node, Path>();
  /** The parameters of the methods, as holders of elements. */
  readonly parameterSites = new Map<Node, Site>();
  /** Where it is set, it gets the value of each expression. */
  values: Map<Node, Value> | undefined = undefined;
  /** The root of the paths of static members. */
  readonly statics = new Path(NON_NULL);
  private readonly origins = new Map<Span, Value>();

  constructor(
    readonly shared: Shared,
    readonly unit: CompilationUnit,
    readonly facts: Facts,
    /** Code with an error is no evidence. */
    readonly hasErrors: boolean,
  ) {}

  place(span: Span): Place {
    return placeOf(this.unit.file, span);
  }

  origin(span: Span, kind: Origin["kind"], message: string): Value {
    return this.hasErrors ? UNKNOWN : cached(this.origins, span, () => [{ kind, place: this.place(span), message }]);
  }

  /** Hands what the tests and dereferences show to the graph. */
  finish(): void {
    if (this.hasErrors) return;
    for (const { bit, place, value } of this.tests.values())
      if (this.carriedOn & bit && value.length === 1 && value[0] instanceof Slot) value[0].testedAt ??= place;
    for (const dereference of this.dereferences.values()) this.shared.dereferences.push(dereference);
  }
}

/** A statement that `break`, `continue` or `yield` can leave. */
export interface Target {
  readonly kind: "loop" | "switch" | "expression" | "block";
  readonly labels: readonly string[];
  readonly breaks: State;
  readonly continues: State;
  value: Value;
}

export interface FrameSetup {
  readonly owner: ClassSymbol;
  readonly self: Path;
  readonly phase: Phase | "construction" | undefined;
  /** Takes what is returned. */
  readonly result?: Slot | undefined;
  readonly returns: "boolean" | "primitive" | "other";
  readonly isLambda?: boolean;
}

export class Frame {
  readonly graph: Graph;
  readonly facts: Facts;
  readonly targets: Target[] = [];
  /** For each `try` around this point, the state in which its handlers start. */
  readonly handlers: State[] = [];
  readonly exits = { always: unreachable(), whenTrue: unreachable(), whenFalse: unreachable() };
  readonly parameters: Path[] = [];
  readonly parameterSlots: (Slot | undefined)[] = [];
  /** For each parameter, the first place that is passed only if it is not null. */
  readonly checkedAt: Place[] = [];
  /** For a boolean local such as `has` in `has = x != null`: the paths that are not null where it is true, and false. */
  readonly flags = new Map<Path, readonly [Path[], Path[]]>();
  passesNull: Parameters = 0;
  /** Whether a failure here may be what the code is after, as in a test that expects an exception. */
  mayBeCaught = false;

  constructor(
    readonly code: Code,
    readonly setup: FrameSetup,
    public state = new State(),
  ) {
    this.graph = code.shared.graph;
    this.facts = code.facts;
  }

  local(variable: Node): Path {
    return cached(this.code.locals, variable, () => new Path(NON_NULL));
  }

  addParameter(variable: Variable, slot: Slot | undefined, value: Value): void {
    const path = this.local(variable);
    this.parameters.push(path);
    this.parameterSlots.push(slot);
    this.state.set(path, value);
  }

  /** The path of a member of `receiver`, or of a static one. */
  member(receiver: Path | undefined, member: VariableSymbol | MethodSymbol, initial: Value): Path | undefined {
    return (member.flags & Flag.Static ? this.code.statics : receiver)?.child(member, initial);
  }

  /** The parameter whose argument a path still holds. */
  argumentIn(path: Path | undefined, state: State): Parameters {
    const index = path === undefined || path.parent !== undefined ? -1 : this.parameters.indexOf(path);
    if (index < 0) return 0;
    const value = state.get(path!);
    return value.length === 1 && value[0] === this.parameterSlots[index] ? parameterBit(index) : 0;
  }

  assign(path: Path, value: Value): void {
    const { state } = this;
    state.forgetDependents(path);
    state.set(path, value);
    if (this.flags.size > 0)
      for (const [flag, paths] of this.flags) if (flag === path || paths.flat().includes(path)) this.flags.delete(flag);
    for (const handler of this.handlers) handler.set(path, union(handler.get(path), value));
  }

  learnNonNull(state: State, path: Path | undefined, at: Span, value = NON_NULL): void {
    if (path === undefined || state.get(path).length === 0) return;
    const argument = this.argumentIn(path, state);
    if (argument !== 0) this.checkedAt[this.parameters.indexOf(path)] ??= this.code.place(at);
    state.nonNull |= argument;
    state.set(path, value);
  }

  /** Notes a use that fails if the value is null. */
  dereference(value: Value, path: Path | undefined, at: Span, parameter?: Slot): void {
    if (value.length === 0 || !this.state.isReachable) return;
    if (value !== UNKNOWN) {
      const place = this.code.place(at);
      for (const source of value) if (source instanceof Slot) source.dereferencedAt ??= parameter?.rejectedAt ?? place;
      if (!this.mayBeCaught) this.code.dereferences.set(at, { value, place, parameter });
    }
    this.learnNonNull(this.state, path, at, DEREFERENCED);
  }

  /** Notes that `state` is reached if a test finds a value null. */
  noteTest(state: State, value: Value, at: Span): void {
    // `if (stream != null) stream.close()` is about an object that was never set up.
    const isAboutSetUp = this.setup.phase === "tear-down" && value[0]?.kind === "field";
    if (value.length === 0 || value === UNKNOWN || isAboutSetUp) return;
    const { tests } = this.code;
    const test = cached(tests, at, () => ({ bit: 1n << BigInt(tests.size), place: this.code.place(at), value }));
    test.value = value;
    state.foundNull |= test.bit;
  }

  /** Splits the state. The first branch is the one where the value is null. */
  testForNull(value: Value, path: Path | undefined, at: Span): Branches {
    const [isNull, isNotNull] = this.fork();
    this.noteTest(isNull, value, at);
    isNull.someNull = this.argumentIn(path, isNull) || isNull.someNull;
    if (path !== undefined && value.includes(UNKNOWN_SOURCE))
      isNull.set(path, union(value, this.code.origin(at, "stated", "this test expects null")));
    this.learnNonNull(isNotNull, path, at);
    return [isNull, isNotNull];
  }

  fork(): Branches {
    return [this.state, this.state.copy()];
  }

  /** Goes on in `target`. The code that follows here is not reached this way. */
  jump(target: State | undefined): void {
    target?.join(this.state);
    this.state = unreachable();
  }

  flow(value: Value, to: Slot | undefined, at: Span): void {
    if (to === undefined || value.length === 0 || !this.state.isReachable) return;
    this.graph.flow(this.code.hasErrors ? UNKNOWN : value, to, this.code.place(at));
  }
}

// What is known at one point of a body: the value of each variable, and what the tests so far say of the parameters.

import { NON_NULL, union, type Value } from "../model.ts";

/**
 * An expression that is taken to have the same value until it is assigned: `name`, `this.next.name`, `getName()` or
 * `map.get(key)`. As in other nullness checkers, a call is not taken to undo a test.
 */
export class Path {
  private children: Map<unknown, Path> | undefined = undefined;
  /** The paths that mean something else once this one is assigned. */
  readonly dependents: Path[] = [];

  constructor(
    /** Its value where the state has none. */
    readonly initial: Value,
    readonly parent?: Path,
    readonly key?: unknown,
  ) {}

  child(key: unknown, initial: Value): Path {
    let child = (this.children ??= new Map()).get(key);
    if (child === undefined) {
      this.children.set(key, (child = new Path(initial, this, key)));
      this.dependents.push(child);
      if (key instanceof Path) key.dependents.push(child);
    }
    return child;
  }
}

/** A set of parameters, one bit for each. Those beyond the bits are never in it. */
export type Parameters = number;

export function parameterBit(index: number): Parameters {
  return index >= 0 && index < 30 ? 1 << index : 0;
}

export class State {
  /** Of the arguments, not of what is later assigned to the parameters. */
  nonNull: Parameters = 0;
  isTrue: Parameters = 0;
  isFalse: Parameters = 0;
  /** At least one of these is null. */
  someNull: Parameters = 0;
  /** The tests that found null on some way here, one bit for each. */
  foundNull = 0n;

  constructor(
    public isReachable = true,
    public values = new Map<Path, Value>(),
  ) {}

  get(path: Path): Value {
    return this.values.get(path) ?? path.initial;
  }

  set(path: Path, value: Value): void {
    if (value === path.initial || (value.length === 0 && path.initial === NON_NULL)) this.values.delete(path);
    else this.values.set(path, value);
  }

  forgetDependents(path: Path): void {
    for (const dependent of path.dependents) {
      this.values.delete(dependent);
      this.forgetDependents(dependent);
    }
  }

  copy(): State {
    return new State().become(this);
  }

  /** Merges in the state of another way to this point. Returns whether that has changed anything. */
  join(other: State): boolean {
    if (!other.isReachable) return false;
    if (!this.isReachable) return this.become(other).isReachable;
    const { nonNull, isTrue, isFalse, someNull, foundNull } = this;
    this.nonNull &= other.nonNull;
    this.isTrue &= other.isTrue;
    this.isFalse &= other.isFalse;
    this.someNull = someNull && other.someNull && someNull | other.someNull;
    if (other.foundNull !== foundNull) this.foundNull |= other.foundNull;
    let hasChanged =
      nonNull !== this.nonNull || isTrue !== this.isTrue || isFalse !== this.isFalse || someNull !== this.someNull;
    const merge = (path: Path, own: Value, theirs: Value): void => {
      const merged = union(own, theirs);
      if (merged === own) return;
      this.set(path, merged);
      hasChanged = true;
    };
    this.values.forEach((own, path) => merge(path, own, other.get(path)));
    other.values.forEach((theirs, path) => this.values.has(path) || merge(path, path.initial, theirs));
    return hasChanged || foundNull !== this.foundNull;
  }

  private become(other: State): this {
    this.isReachable = other.isReachable;
    this.values = new Map(other.values);
    this.nonNull = other.nonNull;
    this.isTrue = other.isTrue;
    this.isFalse = other.isFalse;
    this.someNull = other.someNull;
    this.foundNull = other.foundNull;
    return this;
  }
}

export function unreachable(): State {
  return new State(false);
}

/** Merges two states, neither of which is used again. */
export function merged(a: State, b: State): State {
  if (!a.isReachable) return b;
  a.join(b);
  return a;
}

/** The states in which a condition is true, and false. */
export type Branches = [whenTrue: State, whenFalse: State];

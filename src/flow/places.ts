// Where a search is: at a pointer, inside some calls.

import { cached } from "../util/collections.ts";
import type { Call, Pointer } from "./model.ts";

/** One object for each pair, so that `===` compares places. */
export interface Place {
  readonly pointer: Pointer;
  readonly context: Context;
}

/** How many calls a search remembers. Beyond them it returns to every caller, which also ends recursion. */
const REMEMBERED_CALLS = 3;

/** The calls through which a search has entered its frame, the latest on top. Without any, every caller counts. */
export class Context {
  private readonly depth: number;
  private readonly places = new Map<Pointer, Place>();
  private readonly inner = new Map<Call, Context>();

  constructor(
    readonly call?: Call,
    readonly caller?: Context,
  ) {
    this.depth = caller === undefined ? 0 : caller.depth + 1;
  }

  at(pointer: Pointer): Place {
    return cached(this.places, pointer, () => ({ pointer, context: this }));
  }

  enter(call: Call): Context {
    if (this.depth === REMEMBERED_CALLS) return this.withoutOldest().enter(call);
    return cached(this.inner, call, () => new Context(call, this));
  }

  private withoutOldest(): Context {
    return this.depth === 1 ? this.caller! : this.caller!.withoutOldest().enter(this.call!);
  }
}

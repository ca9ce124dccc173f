// What a caller may conclude from a call. It is found from the method's body, so any project's own checks are understood.
//
//     static void notNull(Object o) { if (o == null) throw …; }       after the call, the argument is not null
//     static boolean isBlank(String s) { return s == null || …; }     where it is false, the argument is not null
//     void load() { if (cache == null) cache = new Cache(); }         after the call, the field is not null

import type { VariableSymbol } from "../../types/type.ts";
import type { Slot, Value } from "../model.ts";
import type { Parameters } from "./state.ts";

/** What holds after some of a method's returns. */
export interface Outcome {
  readonly nonNull: Parameters;
  readonly isTrue: Parameters;
  readonly isFalse: Parameters;
  /** The fields of the receiver, and the static fields of its class, that it has tested or assigned. */
  readonly fields: readonly FieldOutcome[];
}

export interface FieldOutcome {
  readonly field: VariableSymbol;
  readonly slot: Slot;
  readonly value: Value;
  readonly isAssigned: boolean;
}

export interface Summary {
  /** Absent if it never returns. */
  readonly always: Outcome | undefined;
  readonly whenTrue?: Outcome | undefined;
  readonly whenFalse?: Outcome | undefined;
  /** The result may be null if one of these is. */
  readonly passesNull: Parameters;
}

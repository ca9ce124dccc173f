// A call that passes two arguments in each other's place: `transfer(amount, account)` for `transfer(account, amount)`.

import type { Body } from "../../check/facts.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Span } from "../../source/source-file.ts";
import type { Expression } from "../../syntax/tree.ts";

export interface SwappedCall {
  /** The member that it is in. */
  readonly member: Body["node"];
  readonly span: Span;
  readonly arguments: readonly Expression[];
  /** The indices of the two. */
  readonly pair: readonly [number, number];
  readonly error: Diagnostic;
}

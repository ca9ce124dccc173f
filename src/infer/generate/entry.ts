// What inference keeps of one body.

import type { Body, Facts } from "../../check/facts.ts";
import type { Fragment } from "./fragments.ts";
import type { Generated } from "./generator.ts";

/** A body that some site bears on. */
export class Entry {
  readonly body: Body;
  facts: Facts;
  generated: Generated = { constraints: [], touches: [], casts: [] };
  fragments: readonly Fragment[] = [];

  constructor(body: Body, facts: Facts) {
    this.body = body;
    this.facts = facts;
  }
}

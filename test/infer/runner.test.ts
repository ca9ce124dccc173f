// A repair must propose only what is new, which is why solving ends.

import { expect, test } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { Project } from "../../src/engine/project.ts";
import { openLibrary } from "../../src/index.ts";
import { placeholdersIn } from "../../src/infer/model/placeholder.ts";
import type { Repair } from "../../src/infer/repair/protocol.ts";
import { CONFLICT_REPAIRS } from "../../src/infer/repair/strategies.ts";
import type { Round, SolverView } from "../../src/infer/solve/rounds.ts";
import { PRIMITIVES } from "../../src/types/construct.ts";

const { library } = openLibrary({ jdk: "embedded" });

/** Types a program with one more repair, which is tried before the others. */
function outputWith(propose: Repair<Round>["propose"]): string {
  const table = CONFLICT_REPAIRS as Repair<Round>[];
  table.unshift({ name: "extra", propose });
  try {
    const sources = [{ path: "A.jav", text: "class A { one() { return 1; } }" }];
    return new Project({ sources, library }, CODEMODS).run().files[0].output;
  } finally {
    table.shift();
  }
}

const firstPlaceholder = ({ sites }: SolverView) => placeholdersIn(sites.all[0].type)[0];

test("a repair that repeats a proposal of an earlier round is stopped and named, even beside a new one", () => {
  let rounds = 0;
  const repeats: Repair<Round>["propose"] = (_, { solver }) => {
    const placeholder = firstPlaceholder(solver);
    return [[{ kind: "loosen", placeholder }], [{ kind: ++rounds === 1 ? "raw" : "covariant", placeholder }]];
  };
  expect(() => outputWith(repeats)).toThrow("the repair extra proposed nothing new");
  expect(rounds).toBe(2);
});

test("a repair may make one proposal twice for the same solution", () => {
  const twice: Repair<Round>["propose"] = (_, { solver }) => {
    const placeholder = firstPlaceholder(solver);
    const pin = () => [{ kind: "pin", placeholder, head: PRIMITIVES.long } as const];
    return solver.overrides.pinOf(placeholder) ? [] : [pin(), pin()];
  };
  expect(outputWith(twice)).toContain("long one()");
});

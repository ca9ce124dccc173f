import { expect, test } from "vitest";
import { composeEdits } from "../../src/report/html/browser/compose.ts";

const at = (start: number, text: string, end = start) => ({ start, end, text });

test("merges the imports of two alternatives", () => {
  const taken = [at(0, "import A;\nimport M;\nimport Z;\n")];
  const { edits, clash } = composeEdits(taken, [
    { path: "F", drop: taken, add: [at(0, "import B;\nimport M;\nimport Z;\n")] },
    { path: "F", drop: taken, add: [at(0, "import A;\nimport M;\nimport Y;\n")] },
  ]);
  expect(edits).toEqual([at(0, "import B;\nimport M;\nimport Y;\n")]);
  expect(clash).toBe(false);
});

test("says so where two alternatives rewrite the same code, and keeps the first", () => {
  const adding = (...add: ReturnType<typeof at>[]) => ({ path: "F", drop: [], add });
  expect(composeEdits([], [adding(at(3, "int ")), adding(at(3, "long "))])).toEqual({
    edits: [at(3, "int ")],
    clash: true,
  });
  expect(composeEdits([], [adding(at(1, "", 5)), adding(at(3, "x"))]).clash).toBe(true);
});

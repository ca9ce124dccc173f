// A change in a large component is followed only as far as it reaches.

import { expect, test } from "vitest";
import { CODEMODS } from "../../codemods/index.ts";
import { Project } from "../../src/engine/project.ts";
import { openLibrary } from "../../src/index.ts";
import { work } from "../../src/util/work.ts";

const { library } = openLibrary({ jdk: "embedded" });

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** Each call resolves one round after the last. */
const chain = (links) => `class Link { Link other; next() { return other; } }
class Main {
  static step0() { return new Link().next(); }
  ${lines(links, (i) => `static step${i + 1}() { return step${i}().next(); }`)}
}`;

function solve(text, without = []) {
  const before = work.verticesSolved;
  const { files, diagnostics } = new Project(
    { sources: [{ path: "Main.jav", text }], library },
    CODEMODS,
    without,
  ).run();
  return { output: files[0].output, diagnostics, vertices: work.verticesSolved - before };
}

test("a chain of calls costs no more than its length", () => {
  const [short, long] = [solve(chain(200)), solve(chain(1000))];
  expect(long.diagnostics).toEqual([]);
  expect(long.output).toContain("static Link step1000()");
  expect(long.vertices).toBeLessThan(5 * short.vertices);
});

test("the types are those that solving the whole component in each round finds", () => {
  const many = lines(40, (m) => `void m${m}() { ${lines(80, (i) => `var v${i} = "a"; keep(v${i});`)} }`);
  const source = `import java.util.*;
class Main {
  keep(x) { }
  ${many}
  start() { return step0("a b"); }
  ${lines(8, (i) => `step${i}(s) { keep(s); var parts = new ArrayList<>(); parts.add(s.trim()); return step${i + 1}(parts.get(0)); }`)}
  step8(s) { return s.length(); }
}`;
  const [inRegions, whole] = [solve(source), solve(source, ["solve-region"])];
  expect(inRegions.output).toContain("int step0(String s)");
  expect(inRegions.output).toBe(whole.output);
  expect(inRegions.vertices).toBeLessThan(whole.vertices / 2);
});

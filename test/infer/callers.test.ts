// What the callers of a method say about its parameters, where they differ from what its own code suggests.

import { expect, test } from "vitest";
import { errorsOf, rewritten, run } from "../engine/run.ts";

test("the only call of a method is blamed if the method's code shows that its arguments are swapped", () => {
  const result = run(`class A { greet(name, times) { return name.trim().repeat(times * 2); } m() { greet(3, "a"); } }`);
  expect(errorsOf(result)).toEqual([expect.stringContaining("swapped-arguments: arguments 1 and 2 of `greet`")]);
});

test("a private method that only fills its parameter takes the lists of supertypes that it is passed", () => {
  const text = `import java.util.*;
    class A { private void fill(List out) { out.add(1); }
      void m(List<Number> numbers, List<Integer> counts) { fill(numbers); fill(counts); } }`;
  expect(rewritten("A.java", text)).toContain("fill(List<? super Integer> out)");
});

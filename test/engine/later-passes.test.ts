// A later pass looks only at the sites that the earlier one's fixes can reach, and keeps its result for the others.

import { expect, test } from "vitest";
import { work } from "../../src/util/work.ts";
import { outputsOf, reasonsOf, run } from "./run.ts";

const TYPED = `import java.util.*;
public class Typed {
  public List history;
  int count() { List names = new ArrayList(); names.add("a"); return names.size() + history.size(); }
}
`;

/** Nothing shows what `items` holds, so it is left. */
const holder = (n: number): string => `import java.util.*;
public class Holder${n} {
  public List items;
  public List items() { return items; }
}
`;

const HOLDERS = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`Holder${n}.java`, holder(n)]));

function checksFor(sources): number {
  const before = work.bodiesChecked;
  run(sources);
  return work.bodiesChecked - before;
}

test("sites that no fix reaches cost no more than they do alone", () => {
  const typed = { "Typed.java": TYPED };
  expect(checksFor({ ...typed, ...HOLDERS })).toBe(checksFor(typed) + checksFor(HOLDERS));
});

test("they keep their reasons, and count among the warnings that are left", () => {
  const [both, typed, holders] = [{ "Typed.java": TYPED, ...HOLDERS }, { "Typed.java": TYPED }, HOLDERS].map((each) =>
    run(each),
  );
  expect(outputsOf(both)["Typed.java"]).toContain("List<String> names");
  expect(reasonsOf(both)).toEqual([...reasonsOf(holders), ...reasonsOf(typed)]);
  expect(both.warningsLeft().rawtypes).toBe(41);
});

test("a later pass takes the facts of the bodies that the second check has seen", () => {
  const reader = (n) =>
    `int read${n}() { List own = new ArrayList(); own.add("a"); return own.size() + items.size(); }`;
  const withReaders = (count) => ({
    "Readers.java": `import java.util.*;\npublic class Readers { public List items; ${Array.from({ length: count }, (_, n) => reader(n)).join("\n")} }`,
  });
  // Each body is checked once as it was, and once as it is rewritten.
  expect(checksFor(withReaders(30)) - checksFor(withReaders(10))).toBe(2 * 20);
});

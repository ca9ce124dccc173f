// The name of a variable orders the types that its uses allow, and decides nothing else.

import { expect, test } from "vitest";
import { rewritten } from "../engine/run.ts";

const typed = (members: string) => rewritten("Main.jav", `import java.util.*;\npublic class Main { ${members} }\n`);

const SHAPES = "static class Box { int area() { return 1; } } static class Disc { int area() { return 2; } }";

test.each([
  ["a class with the members", `${SHAPES} size(disc) { return disc.area(); }`, "size(Disc disc)"],
  ["no class, without a hint", `${SHAPES} size(x) { return x.area(); }`, "size(Box x)"],
  ["no class that lacks the members", `${SHAPES} size(disc) { return disc.trim(); }`, "size(String disc)"],
  [
    "no class against the values",
    `${SHAPES} size(disc) { return disc.area(); } int n = size(new Box());`,
    "size(Box disc)",
  ],
  ["an overload", "void put(String s) {} void put(Locale l) {} m(locale) { put(locale); }", "m(Locale locale)"],
  ["a count", "m(capacity) { return new ArrayList<String>(capacity); }", "m(int capacity)"],
  ["no count, without a hint", "m(words) { return new ArrayList<String>(words); }", "m(Collection<"],
])("a name picks %s", (_, members, expected) => {
  expect(typed(members)).toContain(expected);
});

test("a public factory returns the functional interface that is declared beside its class, whatever both are called", () => {
  const members =
    "public interface Check { boolean on(String s); } public static class Stock { public static any() { return s -> true; } }";
  expect(typed(members)).toContain("static Check any()");
});

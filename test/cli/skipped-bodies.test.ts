// Which runs report an error in a method that no edit can reach.

import { expect, test } from "vitest";
import { Sandbox } from "./sandbox.ts";

const WRONG = 'class Wrong { int f() { return "a"; } }\n';
const LARGE = `class Large { }\n/* ${"padding ".repeat(30_000)} */\n`;

test.for([
  ["a small run", { "Wrong.java": WRONG }, [], 1],
  ["a large run", { "Wrong.java": WRONG, "Large.java": LARGE }, [], 0],
  ["a large run that names the file", { "Wrong.java": WRONG, "Large.java": LARGE }, [".", "Wrong.java"], 1],
  ["a large run with a syntax error", { "Wrong.java": WRONG.replace(";", ""), "Large.java": LARGE }, [], 1],
] as const)("the exit code of %s", async ([, files, args, exit]) => {
  expect((await new Sandbox(files).run(...args)).code).toBe(exit);
});

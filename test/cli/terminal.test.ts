import { expect, test } from "vitest";
import { progressBar } from "../../src/cli/progress.ts";
import { wantsColor } from "../../src/cli/terminal.ts";

function drawn(color: boolean, times: number[]): string {
  let screen = "";
  let now = 0;
  const bar = progressBar({ isTerminal: true, color, write: (text) => (screen += text.toString()) }, () => now);
  for (now of times) bar.update("parsing", 1, 2);
  bar.clear();
  return screen;
}

test("colour needs a terminal that takes it, and no NO_COLOR", () => {
  expect(wantsColor(true, { NO_COLOR: "" })).toBe(true);
  expect([
    wantsColor(false, {}),
    wantsColor(true, { NO_COLOR: "1" }),
    wantsColor(true, { TERM: "dumb" }),
  ]).not.toContain(true);
});

test("the bar shows on long runs only, and leaves an empty line", () => {
  expect(drawn(true, [10, 200])).toBe("");
  expect(drawn(false, [5000])).toBe("");
  expect(drawn(true, [5000, 5001])).toBe(`\r\x1b[K${"█".repeat(12)}${"░".repeat(12)} parsing 1/2\r\x1b[K`);
});

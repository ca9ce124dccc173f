// Seeded damage to the fixtures.

import { FIXTURES } from "./support.ts";

/** The whole run is FUZZ_RUNS=100000. */
export const RUNS = Number(process.env.FUZZ_RUNS ?? 500);

const PIECES = [
  ...`{ } ( ) [ ] < > >> >>= ; , . ... @ :: -> ? : = + - ++ & | " ' """ /* */ // \\ \\u \\u007b \\u005c`.split(" "),
  ..."class enum record interface sealed non-sealed new case default yield assert when _ var int void this".split(" "),
  ..."if else for try switch instanceof import package module 0 0x 0x1p 0b 09 1e 1_ .5f 1L é 𝒳".split(" "),
  ...["\n", "\r", " ", "\0", "\x1a", "\ufeff", "\ud800", "\udce9"],
];

/** Whole numbers below a bound, from a linear congruential generator. */
function randomFrom(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** A fixture with up to three insertions, deletions, copies or a cut. */
export function mutatedFile(seed: number): string {
  const random = randomFrom(seed);
  let { text } = FIXTURES[random(FIXTURES.length)];
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const at = random(text.length);
    const from = random(text.length);
    const inserted = ["", PIECES[random(PIECES.length)], text.slice(from, from + random(40))][random(3)];
    const removed = random(50) === 0 ? text.length : random(2) * random(12);
    text = text.slice(0, at) + inserted + text.slice(at + removed);
  }
  return text;
}

/** A few pieces of tokens, run together. */
export function tokenSoup(seed: number): string {
  const random = randomFrom(seed);
  return Array.from({ length: 1 + random(6) }, () => PIECES[random(PIECES.length)]).join("");
}

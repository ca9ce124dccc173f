// The table of keywords and names. A word seen before is found from the source text without making a string.

import * as T from "../generated/token-types.ts";

export interface Word {
  readonly text: string;
  readonly type: number;
  readonly hash: number;
  /** `enum`, `assert` and `_`, which were names once. */
  readonly reserved: boolean;
  /** The next word in the same bucket. */
  readonly next: Word | undefined;
}

const BUCKET_BITS = 16;
/** The table starts afresh at this size, so that a long-lived process does not keep every name it ever saw. */
const MAX_WORDS = 500_000;

let buckets: (Word | undefined)[] = [];
let count = 0;

export function extendHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) & 0x3fffffff;
}

function bucketOf(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> (32 - BUCKET_BITS);
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = extendHash(hash, text.charCodeAt(i));
  return hash;
}

/** V8 keeps one flat copy of each property key. Such strings compare by address and hold on to no source text. */
export function internalize(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0];
}

function add(text: string, type: number, hash: number): Word {
  const bucket = bucketOf(hash);
  const reserved = text === "enum" || text === "assert" || text === "_";
  count++;
  return (buckets[bucket] = { text, type, hash, reserved, next: buckets[bucket] });
}

function reset(): void {
  buckets = new Array<Word | undefined>(1 << BUCKET_BITS).fill(undefined);
  count = 0;
  for (const [type, text] of T.SPELLINGS) if (/^[a-z]/.test(text)) add(internalize(text), type, hashOf(text));
}

reset();

/** The word that `source` has from `start` to `end`, whose characters `extendHash` has folded into `hash`. */
export function wordAt(source: string, start: number, end: number, hash: number): Word {
  const length = end - start;
  for (let word = buckets[bucketOf(hash)]; word !== undefined; word = word.next) {
    const text = word.text;
    if (word.hash !== hash || text.length !== length) continue;
    let i = 0;
    while (i < length && text.charCodeAt(i) === source.charCodeAt(start + i)) i++;
    if (i === length) return word;
  }
  if (count >= MAX_WORDS) reset();
  return add(internalize(source.slice(start, end)), T.IDENTIFIER, hash);
}

export function wordOf(text: string): Word {
  return wordAt(text, 0, text.length, hashOf(text));
}

/** Whether a word is a keyword or a literal in some release, and so makes a poor name. */
export function isKeyword(text: string): boolean {
  const { type, reserved } = wordOf(text);
  return type !== T.IDENTIFIER || reserved || /^(const|goto|true|false|null)$/.test(text);
}

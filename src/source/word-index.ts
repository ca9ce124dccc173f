// Finds, among many texts, those that may use a name. The first few searches read all the texts. If more follow, an index is
// built, so that a thousand searches cost little more than twenty.

import { cached } from "../util/collections.ts";
import { mentionTest } from "./words.ts";

/** Building the index takes about as long as this many searches. */
const SEARCHES_WITHOUT_INDEX = 10;

const PLAIN_WORD = /^[\w$]+$/;
const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) => +PLAIN_WORD.test(String.fromCharCode(code)));

export class WordIndex<Item> {
  private searches = 0;
  /** Each pass of a run asks for much the same words. */
  private readonly answers = new Map<string, readonly Item[]>();
  private members: ReadonlySet<Item> | undefined;
  private postings: Postings | undefined;

  constructor(
    private readonly items: readonly Item[],
    private readonly textOf: (item: Item) => string,
  ) {}

  has(item: Item): boolean {
    return (this.members ??= new Set(this.items)).has(item);
  }

  /** The items whose text passes `mentionTest(words)`, in their order. */
  mentioning(words: ReadonlySet<string>): readonly Item[] {
    if (words.size === 0) return [];
    return cached(this.answers, [...words].join(" "), () => {
      const mentions = mentionTest(words);
      return this.candidatesFor([...words]).filter((item) => mentions(this.textOf(item)));
    });
  }

  private candidatesFor(words: readonly string[]): readonly Item[] {
    const { items } = this;
    if (++this.searches <= SEARCHES_WITHOUT_INDEX || !words.every((word) => PLAIN_WORD.test(word))) return items;
    const postings = (this.postings ??= new Postings(items.map((item) => this.textOf(item))));
    const indices = new Set([...postings.escaped, ...words.flatMap((word) => postings.textsWith(word))]);
    return [...indices].sort((a, b) => a - b).map((index) => items[index]);
  }
}

/** For each hash of a word, a linked list of the texts that have such a word. It makes no string, and no object for an entry. */
class Postings {
  /** The texts with a unicode escape that could be part of any word. */
  readonly escaped: number[] = [];
  /** Where each list starts in `entries`, or 0. */
  private readonly heads: Int32Array;
  /** Pairs of the index of a text, and where the list goes on. */
  private entries = new Int32Array(256);
  private size = 2;

  constructor(texts: readonly string[]) {
    const length = texts.reduce((sum, text) => sum + text.length, 0);
    this.heads = new Int32Array(2 ** Math.min(18, Math.ceil(Math.log2(length / 16 + 2))));
    const hasEscape = mentionTest(new Set(["\0"]));
    texts.forEach((text, index) => {
      if (text.includes("\\u") && hasEscape(text)) this.escaped.push(index);
      else this.addText(text, index);
    });
  }

  textsWith(word: string): number[] {
    const { entries, heads } = this;
    let hash = 0;
    for (let i = 0; i < word.length; i++) hash = extend(hash, word.charCodeAt(i));
    const found: number[] = [];
    for (let at = heads[hash & (heads.length - 1)]; at !== 0; at = entries[at + 1]) found.push(entries[at]);
    return found;
  }

  private addText(text: string, index: number): void {
    for (let at = 0, hash = 0, isInWord = false; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0;
      if (code < 128 && IS_WORD_CHARACTER[code] === 1) {
        hash = extend(hash, code);
        isInWord = true;
      } else if (isInWord) {
        this.add(hash, index);
        hash = 0;
        isInWord = false;
      }
    }
  }

  private add(hash: number, index: number): void {
    const { heads, size } = this;
    const bucket = hash & (heads.length - 1);
    if (heads[bucket] !== 0 && this.entries[heads[bucket]] === index) return;
    if (size === this.entries.length) {
      const larger = new Int32Array(2 * size);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[size] = index;
    this.entries[size + 1] = heads[bucket];
    heads[bucket] = size;
    this.size += 2;
  }
}

function extend(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) & 0x3fffffff;
}

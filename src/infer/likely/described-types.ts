// Reads the element types of a collection off its Javadoc. Words prove nothing, so these are only offered.
//
//     @return a list of {@link Attribute}s        List<Attribute>

import type { Type } from "../../types/type.ts";

/** Returns the class of a simple name. `isPlainWord` says that it was written in lower case, and so may be no class name at all. */
export type ClassFinder = (name: string, isPlainWord: boolean) => Type | undefined;

const COLLECTION = String.raw`\b\w*(?:list|set|collection|iterator|enumeration|vector|stack|queue)`;
const PHRASE = String.raw`((?: [\w']+){1,6})`;
const ELEMENTS_AFTER = new RegExp(`${COLLECTION} (?:of|over|through|containing|with)${PHRASE}`, "gi");
/** The last of "Text, Comment and Entity objects" is not the class of them all. */
const INSTANCES = /(?<!(?:,|\band|\bor) )\b([A-Z]\w*) (?:instances|objects)\b/g;
const MAPPING = new RegExp(String.raw`\b\w*(?:maps?|mapping|table)(?: of| from)?${PHRASE}? to${PHRASE}`, "gi");

/** A noun phrase ends at these: in "the names of the elements", no element is meant. */
const ENDS_PHRASE = /^(?:of|in|for|that|which|with|to|from|by|on|as|if|is|are|or|and)$/i;

/** The most words that make one class name, as two do in "processing instructions". */
const MAX_WORDS = 3;

/** The text of `List<Attribute>` in a comment, where the class is the declared one. */
export function spelledType(description: string, className: string): string | undefined {
  const text = description.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
  const [, name, args] =
    [...text.matchAll(/\b(\w+)\s?(<[A-Z?][\w\s.,?<>[\]]{0,200}>)/g)].find(([, each]) => each === className) ?? [];
  return name && name + args;
}

/** The type arguments that a piece of Javadoc names. `isAboutIt` is false for a method's description, which may be about anything. */
export function describedTypes(
  description: string,
  count: number,
  isAboutIt: boolean,
  find: ClassFinder,
): Type[] | undefined {
  const text = description
    .replace(
      /\{@\w+\s+(?:[\w.]*\.)?(\w+)[^}]*\}|<code>\s*(?:[\w.]*\.)?(\w+)\s*<\/code>/g,
      (_, a?: string, b?: string) => ` ${a ?? b} `,
    )
    .replace(/<\/?\w+>|\*/g, " ")
    .replace(/\s+/g, " ")
    .replace(/ '?s\b/g, "s");
  if (count === 2) {
    const pairs = [...text.matchAll(MAPPING)].map(([, key = "", value]) =>
      [key, value].map((each) => classInPhrase(each, find)),
    );
    return pairs.find((pair): pair is Type[] => !pair.includes(undefined));
  }
  const isAlone = ({ index, 0: whole, 1: phrase }: RegExpExecArray): boolean =>
    !listsClass(phrase + text.slice(index + whole.length).split(/[.;]/)[0], find);
  const phrases = [
    ...[...text.matchAll(ELEMENTS_AFTER), ...text.matchAll(INSTANCES)].filter(isAlone).map(([, phrase]) => phrase),
    ...(isAboutIt ? [/^(?: [\w']+){0,4}/.exec(text)![0]] : []),
  ];
  const [element] = count === 1 ? phrases.flatMap((phrase) => classInPhrase(phrase, find) ?? []) : [];
  return element && [element];
}

/** Whether a sentence names a class after an "or". In "a list of a Double, String, or Boolean", none is the class of all elements. */
function listsClass(sentence: string, find: ClassFinder): boolean {
  const alternatives = [...sentence.matchAll(/\bor(?: an?)? ([A-Z]\w*)/g)];
  return alternatives.some(([, word]) => classInPhrase(word, find) !== undefined);
}

/** The first run of words that is the name of a class, or its plural. */
function classInPhrase(phrase: string, find: ClassFinder): Type | undefined {
  const all = phrase
    .trim()
    .replace(/^all of /, "")
    .split(" ");
  const end = all.findIndex((word) => ENDS_PHRASE.test(word));
  const words = end < 0 ? all : all.slice(0, end);
  for (let start = 0; start < words.length; start++) {
    for (let length = Math.min(MAX_WORDS, words.length - start); length > 0; length--) {
      const joined = joinWords(words.slice(start, start + length));
      const isPlainWord = !/^[A-Z]/.test(words[start]);
      // In "the Element names", the class is not the noun.
      const isNoun = start + length === words.length || /^(?:instances|objects)$/.test(words[start + length]);
      const names = [...(isPlainWord || !isNoun ? [] : [joined]), ...singularsOf(joined)];
      const [found] = names.flatMap((name) => find(name, isPlainWord) ?? []);
      if (found) return found;
    }
  }
  return undefined;
}

function joinWords(words: readonly string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

function singularsOf(word: string): string[] {
  return [word.replace(/s$/, ""), word.replace(/es$/, ""), word.replace(/ies$/, "y")].filter((each) => each !== word);
}

// Reads the Javadoc comment of a declaration. Comments are not in the tree.

import type { Span } from "../source/source-file.ts";

export interface JavadocTag {
  /** `param` or `return`, say. It is empty for the description ahead of the first tag. */
  readonly name: string;
  readonly parameter: string | undefined;
  /** Of `@return`, or of `@param items`. */
  readonly span: Span;
  readonly description: string;
}

/** The main description first. There are none if the declaration has no Javadoc. */
export function javadocTagsOf(text: string, declaration: Span): JavadocTag[] {
  const { start, end } = javadocBefore(text, declaration.start) ?? { start: 0, end: 0 };
  const comment = text.slice(start, end);
  const tags = [...comment.matchAll(/^\/\*\*|(?<=[\s*])@(?:param\s+(\S+)|(\w+))/g)];
  return tags.map(({ 0: tag, 1: parameter, 2: name, index }, i) => ({
    name: parameter === undefined ? (name ?? "") : "param",
    parameter,
    span: { start: start + index, end: start + index + tag.length },
    description: comment.slice(index + tag.length, tags[i + 1]?.index),
  }));
}

/** Plain block comments may stand between a Javadoc comment and its declaration. */
function javadocBefore(text: string, offset: number): Span | undefined {
  for (let end = offset; ;) {
    while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
    const start = text.endsWith("*/", end) ? text.lastIndexOf("/*", end - 3) : -1;
    if (start < 0) return undefined;
    if (text[start + 2] === "*") return { start, end };
    end = start;
  }
}

// Finds the `@param` and `@return` tags that say "or null", "may be null" or "null if".

import type { Span } from "../source/source-file.ts";
import type { MethodDeclaration } from "../syntax/tree.ts";

const DENIES =
  /\b(?:never|not|non|no|neither|nor|cannot|can't|won't|instead of|rather than)[\s-]+(?:(?:be|return|returns|a|ever|empty or|blank or)\s+)*null\b/g;
const ALLOWS =
  /\bor\s+(?:else\s+)?null\b|\b(?:may|can|might|could|will)\s+(?:also\s+)?(?:be|return)\s+null\b|\b(?:possibly|potentially|otherwise|maybe|else|returns?|pass|use)\s+null\b|\bnull\s+(?:if|when|for|to|in case|means|indicates|otherwise|on|returns|is (?:allowed|permitted|ok|treated|returned)|permitted|allowed|treated)\b|\bif\s+null\b|\bnullable\b/;
/** "an array whose elements may be null" is not about the array. */
const ABOUT_ELEMENTS =
  /\b(?:elements?|entries|values|items) (?:may|can) be null\b|\bnull (?:elements?|entries|values)\b/g;

function allowsNull(description: string): boolean {
  const plain = description
    .replace(/\{@\w+|<\/?\w+>|[{}*"'`]/g, (mark) => (mark === "'" ? mark : " "))
    .replace(/\s+/g, " ")
    .toLowerCase();
  return ALLOWS.test(plain.replace(DENIES, "").replace(ABOUT_ELEMENTS, ""));
}

/** The tags of a method's Javadoc that allow null, by the parameter's name, or by "return". */
export function tagsAllowingNull(text: string, method: MethodDeclaration): Map<string, Span> {
  const tags = new Map<string, Span>();
  let end = method.start;
  while (end > 0 && text.charCodeAt(end - 1) <= 32) end--;
  const start = text.endsWith("*/", end) ? text.lastIndexOf("/*", end - 3) : -1;
  const comment = start >= 0 && text[start + 2] === "*" ? text.slice(start, end) : "";
  if (!comment.includes("null")) return tags;
  const starts = [...comment.matchAll(/(?<=[\s*])@(?:param\s+(\S+)|(\w+))/g)];
  starts.forEach(({ 0: tag, 1: parameter, 2: name, index }, i) => {
    const description = comment.slice(index + tag.length, starts[i + 1]?.index);
    if ((parameter !== undefined || name === "return") && allowsNull(description))
      tags.set(parameter ?? name, { start: start + index, end: start + index + tag.length });
  });
  return tags;
}

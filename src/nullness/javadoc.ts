// Finds the `@param` and `@return` tags that say "or null", "may be null" or "null if".

import type { Span } from "../source/source-file.ts";
import { javadocTagsOf } from "../syntax/javadoc.ts";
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
  const allowing = javadocTagsOf(text, method).filter(
    ({ name, description }) =>
      (name === "param" || name === "return") && description.includes("null") && allowsNull(description),
  );
  return new Map(allowing.map(({ name, parameter, span }) => [parameter ?? name, span]));
}

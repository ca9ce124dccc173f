// Finds the texts that may use a name, without parsing them. It errs one way: a comment with the word counts too.

/** Tests whether a text has one of the words. "" is in every text, and escapes could spell any. */
export function mentionTest(words: ReadonlySet<string>): (text: string) => boolean {
  if (words.has("")) return () => true;
  const pattern = new RegExp(
    `(?<![\\w$])(?:${[...words].map((word) => word.replaceAll("$", "\\$")).join("|")})(?![\\w$])|\\w\\\\u00[4-7]`,
  );
  return (text) => words.size > 0 && pattern.test(text);
}

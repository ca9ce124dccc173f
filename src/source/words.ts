// Finds the texts that may use a name, without parsing them. It errs one way: a comment with the word counts too.

/** Tests whether a text has one of the words. "" is in every text, and escapes could spell any. */
export function mentionTest(words: ReadonlySet<string>): (text: string) => boolean {
  if (words.has("")) return () => true;
  const alternatives = [...words].map((word) => word.replaceAll("$", "\\$")).join("|");
  const escape = /[^\x00-\x7f]/.test(alternatives) ? "" : "00(?:24|[3-7])";
  const pattern = new RegExp(`(?<![\\w$])(?:${alternatives})(?![\\w$])|\\\\u+${escape}`);
  return (text) => words.size > 0 && pattern.test(text);
}

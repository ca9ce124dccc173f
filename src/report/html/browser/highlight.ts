// Colours Java by its tokens. It reads a whole file, since a hunk may start within a comment or a text block.

/** For each UTF-16 unit, the kind of its token. The style sheet has a class `t1` to `t6` for each; 0 is plain. */
export function highlight(text: string): Uint8Array {
  const keywords =
    "abstract assert break case catch class continue default do else enum extends false final finally for if " +
    "implements import instanceof interface native new null package permits private protected public record return " +
    "sealed static strictfp super switch synchronized this throw throws transient true try var volatile while yield";
  const primitives = "boolean byte char double float int long short void";
  const oneOf = (words: string) => `(?:${words.replaceAll(" ", "|")})(?![\\p{ID_Continue}$])`;
  const comment = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/;
  const literal = /"""(?:\\[^]|[^])*?(?:"""|$)|"(?:\\.|[^"\\\r\n])*"?|'(?:\\.|[^'\\\r\n])*'?/;
  const number = /\d[\w.]*/;
  const annotation = /@\p{ID_Continue}+/u;
  // A name in capitals and longer than a type variable is a constant.
  const typeName = /(?![A-Z][A-Z\d_]{2,}\b)\p{Lu}[\p{ID_Continue}$]*/u;
  const kinds = [
    comment.source,
    literal.source,
    number.source,
    annotation.source,
    oneOf(keywords),
    `${oneOf(primitives)}|${typeName.source}`,
  ];
  const token = new RegExp(`${kinds.map((kind) => `(${kind})`).join("|")}|[\\p{ID_Continue}$]+`, "gu");

  const result = new Uint8Array(text.length);
  for (const match of text.matchAll(token)) {
    const kind = match.indexOf(match[0], 1);
    if (kind > 0) result.fill(kind, match.index, match.index + match[0].length);
  }
  return result;
}

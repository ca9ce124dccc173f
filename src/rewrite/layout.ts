// The look of a file's text, so that new lines match the old ones.

/** The line end nearest before an offset, else the file's first, else LF. */
export function lineEndAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  if (start === 0) return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  return text.startsWith("\r\n", start - 2) && start > 1 ? "\r\n" : text[start - 1];
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

/** What precedes an offset on its line, if that is only white space. */
export function indentBefore(text: string, offset: number): string | undefined {
  const before = text.slice(lineStartAt(text, offset), offset);
  return /^[ \t\f]*$/.test(before) ? before : undefined;
}

const REST_OF_LINE = /[ \t\f]*(?:\/\/[^\r\n]*|\/\*(?:(?!\*\/)[^\r\n])*\*\/[ \t]*)?(?:\r\n?|\n)/y;

/** The start of the next line, if only white space and a comment follow an offset on its own. */
export function nextLineAfter(text: string, offset: number): number | undefined {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : undefined;
}

/** What separates a declaration at an offset from a sibling put after it: a new line, or a space if it shares one. */
export function siblingSeparator(text: string, offset: number): string {
  const indent = indentBefore(text, offset);
  return indent === undefined ? " " : lineEndAt(text, offset) + indent;
}

export function isIdentifierPart(character: string | undefined): boolean {
  return character !== undefined && /[\w$\\\u0080-\uffff]/.test(character);
}

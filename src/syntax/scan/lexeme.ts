// A token. Those that have been scanned but not yet parsed form a list, which is all the look-ahead there is.

export class Lexeme {
  /** One of generated/token-types.ts. The marker changes it where a name turns out to be a keyword. */
  type: number;
  readonly start: number;
  readonly end: number;
  /** The spelling; of a string or character literal its value; of a malformed token what is wrong with it. */
  readonly text: string;
  next: Lexeme | undefined;

  constructor(type: number, start: number, end: number, text: string, next: Lexeme | undefined) {
    this.type = type;
    this.start = start;
    this.end = end;
    this.text = text;
    this.next = next;
  }
}

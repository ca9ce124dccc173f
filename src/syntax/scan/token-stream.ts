// The tokens as the parser reads them: scanned on demand, and dropped once read.

import { Lexeme } from "./lexeme.ts";
import { Scanner } from "./scanner.ts";
import type { TranslatedText } from "./unicode-escapes.ts";

export class TokenStream {
  readonly scanner: Scanner;
  /** The whole file, with its unicode escapes decoded. */
  readonly text: string;
  /** The next token to be read. */
  current: Lexeme;
  /** Where the last token read ends. */
  end: number;
  /** The last token read. */
  previous: Lexeme | undefined = undefined;

  constructor(source: TranslatedText, offset: number) {
    this.text = source.text;
    this.scanner = new Scanner(source);
    if (offset > 0) this.scanner.seek(offset);
    this.current = this.scanner.next();
    this.end = offset;
  }

  /** Whether a line ends between the last token read and the next. */
  get atLineStart(): boolean {
    return /[\r\n]/.test(this.scanner.between(this.end, this.current.start));
  }

  /** The token after one that has not been read yet. */
  after(token: Lexeme): Lexeme {
    return (token.next ??= this.scanner.next());
  }

  consume(): Lexeme {
    const token = this.current;
    this.current = token.next ?? this.scanner.next();
    this.end = token.end;
    this.previous = token;
    // An open rule keeps its tokens, which must not keep all that follow.
    token.next = undefined;
    return token;
  }

  /** Puts a mark before the current token. It starts with that token and ends with the last, so it moves no span. */
  insert(mark: number): void {
    this.current = new Lexeme(mark, this.current.start, this.end, "", this.current);
  }

  /** Goes on, backwards or forwards, as if the last token read had ended at `offset`. */
  seek(offset: number): void {
    this.scanner.seek(offset);
    this.current = this.scanner.next();
    this.end = offset;
  }

  /** With `LT`, all that an LL(1) parser asks of ANTLR's token stream. */
  LA(): number {
    return this.current.type;
  }

  LT(): Lexeme {
    return this.current;
  }
}

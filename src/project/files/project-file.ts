// A source file on disk or in git's index, read when its text is first needed.

import { readFileSync, statSync } from "node:fs";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { SourceFile } from "../../source/source-file.ts";
import type { Charset } from "../encoding/charsets.ts";
import { decodeText, firstDoubtfulOffset, type EncodedText } from "../encoding/encoded-text.ts";
import { reasonOf } from "../project-error.ts";

/** Generated parsers and protocol classes reach a few megabytes. */
export const MAX_FILE_BYTES = 32 * 1024 * 1024;

export class ProjectFile implements SourceFile {
  /** The stated encoding. Setting it after the file was read decodes it again. */
  private charset: Charset | undefined;
  private bytes: Buffer | undefined;
  private decoded: EncodedText | undefined;
  private failure: Pick<Diagnostic, "code" | "message" | "help"> | undefined;

  /**
   * @param location the absolute path
   * @param path the path that users see
   * @param bytes the content, where it is not the one on disk
   */
  constructor(
    readonly location: string,
    readonly path: string,
    bytes?: Buffer,
  ) {
    this.bytes = bytes;
  }

  /** Empty for a file that cannot be read. */
  get text(): string {
    return this.encoded.text;
  }

  get encoded(): EncodedText {
    this.bytes ??= this.read();
    return (this.decoded ??= decodeText(this.bytes, this.charset));
  }

  get isReadable(): boolean {
    this.bytes ??= this.read();
    return this.failure === undefined;
  }

  /** The file as the disk has it now. */
  readAgain(): ProjectFile {
    const file = new ProjectFile(this.location, this.path);
    file.useCharset(this.charset);
    return file;
  }

  useCharset(charset: Charset | undefined): void {
    if (charset === this.charset) return;
    this.charset = charset;
    this.decoded = undefined;
  }

  /** Why the text may not be what the author wrote. */
  problem(): Diagnostic | undefined {
    if (!this.isReadable && this.failure) {
      return { ...this.failure, severity: "error", place: { file: this, start: 0, end: 0 } };
    }
    const start = firstDoubtfulOffset(this.encoded);
    if (start === undefined) return undefined;
    const { guessed, charset } = this.encoded;
    return {
      code: "doubtful-encoding",
      severity: "warning",
      message: guessed
        ? `this file is not UTF-8 and was read as ${charset.name}; in another encoding this code would differ`
        : `these bytes are not valid in ${charset.name}`,
      place: { file: this, start, end: start + 1 },
      help: "name the file's encoding with --encoding, such as ISO-8859-1, Shift_JIS or GBK",
    };
  }

  private read(): Buffer {
    try {
      if (statSync(this.location).size <= MAX_FILE_BYTES) return readFileSync(this.location);
      this.failure = {
        code: "file-too-large",
        message: `this file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`,
        help: 'leave it out with "exclude" in the settings',
      };
    } catch (error) {
      this.failure = { code: "unreadable-file", message: `cannot read this file: ${reasonOf(error)}` };
    }
    return Buffer.alloc(0);
  }
}

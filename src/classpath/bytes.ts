// Bounds-checked reading of binary data. Invariant: bad data throws a FormatError, never a RangeError.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { FormatError } from "./errors.ts";

/** Far above any class file or index. It stops a false size, or a compression bomb, from using up memory. */
export const MAX_READ = 256 * 1024 * 1024;

/** A cursor over bytes, big-endian unless told otherwise. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public position = 0,
    private readonly littleEndian = false,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  /** Moves past `length` bytes, and returns the offset of the first. */
  skip(length: number): number {
    const start = this.position;
    this.position += length;
    if (this.position > this.bytes.length) throw new FormatError("it is cut short");
    return start;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    const { bytes } = this;
    const at = this.skip(2);
    return this.littleEndian ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1];
  }

  u4(): number {
    return this.littleEndian ? this.u2() + this.u2() * 0x10000 : this.u2() * 0x10000 + this.u2();
  }

  /** Exact up to 2^53, which no real size reaches. */
  u8(): number {
    return this.littleEndian ? this.u4() + this.u4() * 2 ** 32 : this.u4() * 2 ** 32 + this.u4();
  }
}

/** Bytes that are read a piece at a time. */
export interface RandomAccess {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

function checkRange(position: number, length: number, size: number): void {
  if (position < 0 || length < 0 || length > MAX_READ || position + length > size) {
    throw new FormatError("it is cut short");
  }
}

export function accessBuffer(bytes: Buffer): RandomAccess {
  return {
    size: bytes.length,
    read(position, length) {
      checkRange(position, length, bytes.length);
      return bytes.subarray(position, position + length);
    },
  };
}

/** A class path may name more jars than a process may keep open, so the oldest is closed and reopened on demand. */
const MAX_OPEN_FILES = 32;
const openFiles = new Map<object, number>();

export function accessFile(path: string): RandomAccess {
  const key = {};
  function descriptor(): number {
    let file = openFiles.get(key);
    if (file !== undefined) return file;
    if (openFiles.size >= MAX_OPEN_FILES) {
      const [[oldestKey, oldest]] = openFiles;
      openFiles.delete(oldestKey);
      closeSync(oldest);
    }
    file = openSync(path, "r");
    openFiles.set(key, file);
    return file;
  }
  const { size } = fstatSync(descriptor());
  return {
    size,
    read(position, length) {
      checkRange(position, length, size);
      const bytes = Buffer.allocUnsafe(length);
      for (let done = 0; done < length;) {
        const count = readSync(descriptor(), bytes, done, length - done, position + done);
        if (count === 0) throw new FormatError("it is cut short");
        done += count;
      }
      return bytes;
    },
  };
}

type Decompressor = (data: Buffer, options: { maxOutputLength: number }) => Buffer;

/** Runs one of zlib's decompressors on data that must expand to `size` bytes. */
export function expand(decompress: Decompressor, data: Buffer, size: number): Buffer {
  let bytes: Buffer | undefined;
  try {
    if (size <= MAX_READ) bytes = decompress(data, { maxOutputLength: Math.max(size, 1) });
  } catch {
    // zlib's own wording is of no use to the reader.
  }
  if (bytes?.length !== size) throw new FormatError("its compressed data is damaged");
  return bytes;
}

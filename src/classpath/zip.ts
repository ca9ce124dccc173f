// Reads a zip archive's central directory, and single entries on demand (PKWARE's APPNOTE §4.3, with zip64).

import { inflateRawSync } from "node:zlib";
import { Cursor, expand, type RandomAccess } from "./bytes.ts";
import { FormatError } from "./errors.ts";

const LOCAL_HEADER = 0x04034b50;
const CENTRAL_HEADER = 0x02014b50;
const END = Buffer.from("PK\x05\x06", "latin1");
const END64 = 0x06064b50;
const LOCATOR64 = 0x07064b50;
const END_SIZE = 22;
const END64_SIZE = 56;
const LOCATOR64_SIZE = 20;
const LOCAL_SIZE = 30;
const MAX_COMMENT = 0xffff;
const ZIP64_EXTRA = 1;
/** A 32-bit field with this value has its real one in the zip64 extra field. */
const IN_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

function littleEndian(bytes: Buffer, position = 0): Cursor {
  return new Cursor(bytes, position, true);
}

export class Zip {
  /** From each entry's name to the handle that `read` takes: the offset of its record in the directory. */
  readonly entries = new Map<string, number>();
  private readonly directory: Buffer;
  /** The length of what stands before the archive, such as a launch script. */
  private readonly prefix: number;

  constructor(private readonly file: RandomAccess) {
    const { end, size, offset } = findDirectory(file);
    this.prefix = end - size - offset;
    this.directory = file.read(end - size, size);
    const cursor = littleEndian(this.directory);
    while (!cursor.atEnd) {
      const record = cursor.position;
      if (cursor.u4() !== CENTRAL_HEADER) throw new FormatError("its directory is damaged");
      cursor.skip(24);
      const nameLength = cursor.u2();
      const restLength = cursor.u2() + cursor.u2();
      const nameStart = cursor.skip(12 + nameLength + restLength) + 12;
      this.entries.set(this.directory.toString("utf8", nameStart, nameStart + nameLength), record);
    }
  }

  read(record: number): Buffer {
    const cursor = littleEndian(this.directory, record + 10);
    const method = cursor.u2();
    cursor.skip(8);
    let storedSize = cursor.u4();
    let size = cursor.u4();
    const nameLength = cursor.u2();
    const extraLength = cursor.u2();
    cursor.skip(10);
    let offset = cursor.u4();
    if (size === IN_ZIP64 || storedSize === IN_ZIP64 || offset === IN_ZIP64) {
      cursor.skip(nameLength);
      const extra = littleEndian(cursor.take(extraLength));
      while (extra.u2() !== ZIP64_EXTRA) extra.skip(extra.u2());
      extra.skip(2);
      if (size === IN_ZIP64) size = extra.u8();
      if (storedSize === IN_ZIP64) storedSize = extra.u8();
      if (offset === IN_ZIP64) offset = extra.u8();
    }
    const header = littleEndian(this.file.read(this.prefix + offset, LOCAL_SIZE));
    if (header.u4() !== LOCAL_HEADER) throw new FormatError("its entry is damaged");
    header.skip(22);
    const data = this.file.read(this.prefix + offset + LOCAL_SIZE + header.u2() + header.u2(), storedSize);
    if (method === STORED) return data;
    if (method === DEFLATED) return expand(inflateRawSync, data, size);
    throw new FormatError(`it is compressed by the unknown method ${method}`);
  }
}

/** Where the directory ends in the file, its size, and the offset that the archive claims for it. */
function findDirectory(file: RandomAccess): { end: number; size: number; offset: number } {
  const tailStart = Math.max(file.size - END64_SIZE - LOCATOR64_SIZE - END_SIZE - MAX_COMMENT, 0);
  const tail = file.read(tailStart, file.size - tailStart);
  for (let at = tail.length - END_SIZE; at >= 0; at--) {
    at = tail.lastIndexOf(END, at);
    if (at < 0) break;
    const at64 = at - LOCATOR64_SIZE - END64_SIZE;
    if (at64 >= 0 && tail.readUInt32LE(at - LOCATOR64_SIZE) === LOCATOR64 && tail.readUInt32LE(at64) === END64) {
      const record = littleEndian(tail, at64 + 40);
      return { end: tailStart + at64, size: record.u8(), offset: record.u8() };
    }
    const record = littleEndian(tail, at + 12);
    const found = { end: tailStart + at, size: record.u4(), offset: record.u4() };
    // The marker may also occur by chance in the comment.
    if (found.offset + found.size <= found.end) return found;
  }
  throw new FormatError("it is not a jar, or is cut short");
}

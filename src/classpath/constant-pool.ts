// The constant pool of a class file (JVMS §4.4). Entries are located at once and decoded on demand.

import type { Cursor } from "./bytes.ts";
import { FormatError } from "./errors.ts";

export const Tag = {
  Utf8: 1,
  Integer: 3,
  Float: 4,
  Long: 5,
  Double: 6,
  Class: 7,
  String: 8,
  Method: 10,
  InterfaceMethod: 11,
} as const;

/** By tag: the number of bytes that follow it, or 0 where that is not fixed or the tag is unknown. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** Class, Module and Package: the entries that hold just a name. */
const NAME_TAGS = [7, 19, 20];

export function entrySize(tag: number): number {
  const size = SIZES[tag];
  if (!size) throw new FormatError(`its constant pool has the unknown tag ${tag}`);
  return size;
}

export class ConstantPool {
  private readonly bytes: Buffer;
  /** The offset of each entry's tag; 0 for an index that is not in use. */
  private readonly offsets: Uint32Array;
  private readonly strings = new Map<number, string>();

  /** Leaves the cursor after the pool. */
  constructor(cursor: Cursor) {
    const { bytes } = cursor;
    const offsets = new Uint32Array(cursor.u2());
    let at = cursor.position;
    for (let index = 1; index < offsets.length && at < bytes.length; index++) {
      offsets[index] = at;
      const tag = bytes[at];
      at += tag === Tag.Utf8 ? 3 + ((bytes[at + 1] << 8) | bytes[at + 2]) : 1 + entrySize(tag);
      if (tag === Tag.Long || tag === Tag.Double) index++;
    }
    cursor.skip(at - cursor.position);
    this.bytes = bytes;
    this.offsets = offsets;
  }

  text(index: number): string {
    let text = this.strings.get(index);
    if (text === undefined) {
      const at = this.offsets[index];
      if (!at || this.bytes[at] !== Tag.Utf8) throw badIndex(index);
      text = decodeModifiedUtf8(this.bytes, at + 3, at + 3 + this.operand(at));
      this.strings.set(index, text);
    }
    return text;
  }

  /** The name of a class, module or package. */
  name(index: number): string {
    const at = this.offsets[index];
    if (!at || !NAME_TAGS.includes(this.bytes[at])) throw badIndex(index);
    return this.text(this.operand(at));
  }

  constant(index: number): number | bigint | string {
    const { bytes } = this;
    const at = this.offsets[index];
    switch (at ? bytes[at] : 0) {
      case Tag.Integer:
        return bytes.readInt32BE(at + 1);
      case Tag.Float:
        return bytes.readFloatBE(at + 1);
      case Tag.Long:
        return bytes.readBigInt64BE(at + 1);
      case Tag.Double:
        return bytes.readDoubleBE(at + 1);
      case Tag.String:
        return this.text(this.operand(at));
      default:
        throw badIndex(index);
    }
  }

  /** The indices of the entries that have one of the tags. */
  indicesOf(...tags: number[]): number[] {
    const indices: number[] = [];
    this.offsets.forEach((at, index) => void (at && tags.includes(this.bytes[at]) && indices.push(index)));
    return indices;
  }

  /** The class and the name of a method that the code refers to (JVMS §4.4.2). */
  method(index: number): { owner: string; name: string } {
    const at = this.offsets[index];
    const nameAndType = this.offsets[this.operand(at + 2)];
    if (!nameAndType) throw badIndex(index);
    return { owner: this.name(this.operand(at)), name: this.text(this.operand(nameAndType)) };
  }

  private operand(at: number): number {
    return (this.bytes[at + 1] << 8) | this.bytes[at + 2];
  }
}

function badIndex(index: number): FormatError {
  return new FormatError(`it refers to a wrong constant, number ${index}`);
}

/** JVMS §4.4.7: each UTF-16 unit is encoded on its own, and NUL takes two bytes. */
function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  const plain = bytes.toString("latin1", start, end);
  if (!/[\x80-\xff]/.test(plain)) return plain;
  let text = "";
  for (let at = start; at < end;) {
    let unit = bytes[at++];
    if (unit >= 0xe0) unit = ((unit & 0x0f) << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f);
    else if (unit >= 0x80) unit = ((unit & 0x1f) << 6) | (bytes[at++] & 0x3f);
    text += String.fromCharCode(unit);
  }
  return text;
}

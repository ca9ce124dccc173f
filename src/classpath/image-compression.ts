// Undoes what `jlink --compress` does to a resource: deflating it, or moving its constant pool's strings to the image.

import { inflateSync } from "node:zlib";
import { Cursor, expand } from "./bytes.ts";
import { entrySize, Tag } from "./constant-pool.ts";
import { FormatError } from "./errors.ts";

const MAGIC = 0xcafefafa;
/** Compressions may be stacked, and jlink has only two. */
const MAX_LAYERS = 4;
const SHARED_STRING = 23;
const SHARED_DESCRIPTOR = 25;

/** Returns the bytes of the image's string at an offset. */
type Strings = (offset: number) => Buffer;

export function decompressResource(stored: Buffer, littleEndian: boolean, strings: Strings): Buffer {
  let bytes = stored;
  for (let layer = 0; layer < MAX_LAYERS && bytes.length >= 4; layer++) {
    const header = new Cursor(bytes, 0, littleEndian);
    if (header.u4() !== MAGIC) break;
    header.skip(8);
    const size = header.u8();
    const method = strings(header.u4()).toString();
    header.skip(5);
    const data = bytes.subarray(header.position);
    if (method === "zip") bytes = expand(inflateSync, data, size);
    else if (method === "compact-cp") bytes = restoreStrings(data, strings);
    else throw new FormatError("it is compressed by an unknown method");
  }
  return bytes;
}

function restoreStrings(data: Buffer, strings: Strings): Buffer {
  const cursor = new Cursor(data);
  const parts = [cursor.take(10)];
  const count = data.readUInt16BE(8);
  for (let index = 1; index < count; index++) {
    const start = cursor.position;
    const tag = cursor.u1();
    if (tag === SHARED_STRING || tag === SHARED_DESCRIPTOR) {
      const shared = strings(packedInteger(cursor));
      const text = tag === SHARED_STRING ? shared : restoreDescriptor(shared, cursor, strings);
      parts.push(Buffer.of(Tag.Utf8, text.length >> 8, text.length), text);
    } else {
      cursor.skip(tag === Tag.Utf8 ? cursor.u2() : entrySize(tag));
      parts.push(data.subarray(start, cursor.position));
      if (tag === Tag.Long || tag === Tag.Double) index++;
    }
  }
  return Buffer.concat([...parts, data.subarray(cursor.position)]);
}

/** The template lacks its class names. For each `L`, a package and a simple name follow as offsets of strings. */
function restoreDescriptor(template: Buffer, cursor: Cursor, strings: Strings): Buffer {
  const offsets = new Cursor(cursor.take(packedInteger(cursor)));
  const next = (): string => strings(packedInteger(offsets)).toString("latin1");
  const text = template.toString("latin1").replaceAll("L", () => {
    const packageName = next();
    return `L${packageName && `${packageName}/`}${next()}`;
  });
  return Buffer.from(text, "latin1");
}

/** Four bytes; or, if the top bit is set, as many as the next two bits say. */
function packedInteger(cursor: Cursor): number {
  const head = cursor.u1();
  const packed = head >= 0x80;
  let value = packed ? head & 0x1f : head;
  for (let rest = packed ? ((head >> 5) & 3) - 1 : 3; rest > 0; rest--) value = value * 256 + cursor.u1();
  return value;
}

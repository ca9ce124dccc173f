// Rewrites what a class file says about its source (JVMS §4.7.10, §4.7.12), so that stack traces name another file's lines.

import { Cursor } from "./bytes.ts";
import { ConstantPool, Tag } from "./constant-pool.ts";

export interface Origin {
  readonly fileName: string;
  readonly lineOf: (compiledLine: number) => number;
}

const POOL_COUNT_OFFSET = 8;

/** @param originOf gets a path such as `shop/Order.java`. Without an answer, the class stays as it is. */
export function withOrigin(classFile: Buffer, originOf: (path: string) => Origin | undefined): Buffer {
  const bytes = Buffer.from(classFile);
  const cursor = new Cursor(bytes, POOL_COUNT_OFFSET);
  const pool = new ConstantPool(cursor);
  const poolEnd = cursor.position;
  const lineOffsets: number[] = [];
  let nameOffset: number | undefined;
  const repeat = (read: () => unknown): void => {
    for (let count = cursor.u2(); count > 0; count--) read();
  };
  const readAttribute = (): void => {
    const [name, length] = [pool.text(cursor.u2()), cursor.u4()];
    if (name === "SourceFile") nameOffset = cursor.skip(length);
    else if (name === "LineNumberTable") repeat(() => lineOffsets.push(cursor.skip(4) + 2));
    else if (name !== "Code") cursor.skip(length);
    else {
      cursor.skip(4);
      cursor.skip(cursor.u4());
      cursor.skip(cursor.u2() * 8);
      repeat(readAttribute);
    }
  };
  const readMember = (): void => {
    cursor.skip(6);
    repeat(readAttribute);
  };
  cursor.skip(2);
  const folder = pool.name(cursor.u2()).replace(/[^/]*$/, "");
  cursor.skip(2);
  cursor.skip(cursor.u2() * 2);
  for (const read of [readMember, readMember, readAttribute]) repeat(read);

  const origin = nameOffset === undefined ? undefined : originOf(folder + pool.text(bytes.readUInt16BE(nameOffset)));
  if (origin === undefined) return classFile;
  for (const offset of lineOffsets) bytes.writeUInt16BE(origin.lineOf(bytes.readUInt16BE(offset)), offset);
  // The old name may be a string of the program too, so the new one is added to the pool.
  const index = bytes.readUInt16BE(POOL_COUNT_OFFSET);
  bytes.writeUInt16BE(index + 1, POOL_COUNT_OFFSET);
  bytes.writeUInt16BE(index, nameOffset!);
  const name = Buffer.from(origin.fileName);
  const head = Buffer.from([Tag.Utf8, name.length >> 8, name.length & 0xff]);
  return Buffer.concat([bytes.subarray(0, poolEnd), head, name, bytes.subarray(poolEnd)]);
}

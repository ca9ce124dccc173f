// Reads from the constant pool of a class file which classes its code names and which JDK methods it calls.

import { Cursor } from "./bytes.ts";
import { ConstantPool, Tag } from "./constant-pool.ts";
import type { CodeInfo, Container } from "./library.ts";

const ANNOTATION = 0x2000;
const TARGETS = ["TYPE", "FIELD", "METHOD", "PARAMETER", "CONSTRUCTOR", "TYPE_USE"];

export function readCode(bytes: Buffer, container: Container): CodeInfo {
  const cursor = new Cursor(bytes, 8);
  const pool = new ConstantPool(cursor);
  const texts = cursor.u2() & ANNOTATION ? pool.indicesOf(Tag.Utf8).map((index) => pool.text(index)) : [];
  return {
    container,
    classes: pool
      .indicesOf(Tag.Class)
      .map((index) => pool.name(index))
      .filter((name) => !name.startsWith("[")),
    jdkCalls: pool
      .indicesOf(Tag.Method, Tag.InterfaceMethod)
      .map((index) => pool.method(index))
      .filter(({ owner }) => owner.startsWith("java/")),
    runTimeTargets: texts.includes("RUNTIME") ? TARGETS.filter((target) => texts.includes(target)) : undefined,
  };
}

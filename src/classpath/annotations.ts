// Reads the annotations of a class file's members (JVMS §4.7.16 to §4.7.20). Only the nullness codemods ask for them.

import { Cursor } from "./bytes.ts";
import { ConstantPool } from "./constant-pool.ts";
import type { ClassAnnotations, MemberAnnotations } from "./library.ts";

const FIELD_TARGET = 0x13;
const RESULT_TARGET = 0x14;
const RECEIVER_TARGET = 0x15;
const PARAMETER_TARGET = 0x16;
/** The size of `target_info` for the other targets that a member can have: a type parameter, its bound, a thrown type. */
const TARGET_SIZES: Readonly<Record<number, number>> = { 0x01: 1, 0x12: 2, 0x17: 2, [RECEIVER_TARGET]: 0 };
const NESTED_TYPE_STEP = 1;

export function readAnnotations(bytes: Buffer): ClassAnnotations {
  const cursor = new Cursor(bytes, 8);
  const pool = new ConstantPool(cursor);
  const text = (): string => pool.text(cursor.u2());
  const repeat = (count: number, read: (index: number) => void): void => {
    for (let i = 0; i < count; i++) read(i);
  };

  function attributes(read: (name: string) => void): void {
    repeat(cursor.u2(), () => {
      const name = text();
      const length = cursor.u4();
      const end = cursor.position + length;
      read(name);
      cursor.position = end;
    });
  }

  /** Returns the annotation's dotted name, and adds the enum constants among its values to `constants`. */
  function annotation(constants: string[] = []): string {
    const name = text().slice(1, -1).replace(/[/$]/g, ".");
    repeat(cursor.u2(), () => {
      cursor.skip(2);
      elementValue(constants);
    });
    return name;
  }

  function elementValue(constants: string[]): void {
    const tag = String.fromCharCode(cursor.u1());
    if (tag === "@") annotation();
    else if (tag === "[") repeat(cursor.u2(), () => elementValue(constants));
    else cursor.skip(2);
    if (tag === "e") constants.push(text());
  }

  function memberAnnotations(): MemberAnnotations {
    const own: string[] = [];
    const parameters: string[][] = [];
    const typeAnnotation = (): void => {
      const target = cursor.u1();
      const parameter = target === PARAMETER_TARGET ? (parameters[cursor.u1()] ??= []) : undefined;
      cursor.skip(TARGET_SIZES[target] ?? 0);
      let isOnWholeType = true;
      repeat(cursor.u1(), () => {
        if (cursor.u2() >> 8 !== NESTED_TYPE_STEP) isOnWholeType = false;
      });
      const name = annotation();
      if (isOnWholeType) (target === FIELD_TARGET || target === RESULT_TARGET ? own : parameter)?.push(name);
    };
    attributes((name) => {
      const kind = /^Runtime(?:Inv|V)isible(\w*)Annotations$/.exec(name)?.[1];
      if (kind === "") repeat(cursor.u2(), () => own.push(annotation()));
      else if (kind === "Type") repeat(cursor.u2(), typeAnnotation);
      else if (kind === "Parameter")
        repeat(cursor.u1(), (i) => repeat(cursor.u2(), () => (parameters[i] ??= []).push(annotation())));
    });
    return { own, parameters };
  }

  const members = new Map<string, MemberAnnotations>();
  const member = (): void => {
    cursor.skip(2);
    const key = text() + text();
    const found = memberAnnotations();
    if (found.own.length + found.parameters.length > 0) members.set(key, found);
  };
  cursor.skip(6);
  cursor.skip(2 * cursor.u2());
  repeat(cursor.u2(), member);
  repeat(cursor.u2(), member);
  let targets: string[] | undefined;
  attributes((name) =>
    repeat(name === "RuntimeVisibleAnnotations" ? cursor.u2() : 0, () => {
      const constants: string[] = [];
      if (annotation(constants) === "java.lang.annotation.Target") targets = constants;
    }),
  );
  return { members, targets };
}

// Writes small class files, jars and images, so that the readers are tested without a JDK.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import { afterAll } from "vitest";
import { hash } from "../../src/classpath/image.ts";
import { writeFiles } from "../support/java.ts";

export type Files = Record<string, string | Uint8Array>;

/** Gives a function that writes files into a fresh folder. The folders go when the test file is done. */
export function scratchFolders(): (files?: Files) => string {
  const root = mkdtempSync(join(tmpdir(), "typeinsert-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (files = {}) => {
    const folder = mkdtempSync(join(root, "with space "));
    writeFiles(folder, files);
    return folder;
  };
}

const u2 = (value: number): number[] => [(value >> 8) & 0xff, value & 0xff];
const u4 = (value: number): number[] => [...u2(value >>> 16), ...u2(value)];
const table = (rows: readonly number[][]): number[] => [...u2(rows.length), ...rows.flat()];

/** Unsigned numbers of `size` bytes each, little-endian. */
function little(size: number, ...values: number[]): Buffer {
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, index) => bytes.writeUIntLE(value, index * size, Math.min(size, 6)));
  return bytes;
}

export interface MemberShape {
  name: string;
  descriptor: string;
  flags?: number;
  signature?: string;
  constant?: number;
}

export interface ClassShape {
  release?: number;
  superName?: string;
  signature?: string;
  outerName?: string;
  fields?: MemberShape[];
  methods?: MemberShape[];
}

export function classFile(name: string, shape: ClassShape = {}): Buffer {
  const pool: number[][] = [];
  const add = (entry: number[]): number[] => u2(pool.push(entry));
  const text = (value: string): number[] => add([1, ...u2(Buffer.byteLength(value)), ...Buffer.from(value)]);
  const type = (value: string): number[] => add([7, ...text(value)]);
  const attribute = (kind: string, content: number[]): number[] => [...text(kind), ...u4(content.length), ...content];
  const signed = (signature?: string): number[][] => (signature ? [attribute("Signature", text(signature))] : []);
  const member = ({ name, descriptor, flags = 1, signature, constant }: MemberShape): number[] => {
    const value = constant === undefined ? [] : [attribute("ConstantValue", add([3, ...u4(constant)]))];
    return [...u2(flags), ...text(name), ...text(descriptor), ...table([...signed(signature), ...value])];
  };
  const { release = 17, superName = "java/lang/Object", outerName, fields = [], methods = [] } = shape;
  const attributes = signed(shape.signature);
  if (outerName) {
    const entry = [...type(name), ...type(outerName), ...text(name.slice(name.lastIndexOf("$") + 1)), ...u2(1)];
    attributes.push(attribute("InnerClasses", table([entry])));
  }
  const body = [u2(0x21), type(name), type(superName), u2(0), table(fields.map(member)), table(methods.map(member))];
  return Buffer.from(
    [u4(0xcafebabe), u4(release + 44), u2(pool.length + 1), ...pool, ...body, table(attributes)].flat(),
  );
}

export function jar(files: Files, level: 0 | 6 = 6): Buffer {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)] as const);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: new Date(2020, 0, 1) }));
}

/** A stored archive of one entry, with every size and offset in its zip64 form. */
export function jar64(name: string, content: Buffer): Buffer {
  const wide = 0xffffffff;
  const local = Buffer.concat([
    little(4, 0x04034b50),
    Buffer.alloc(22),
    little(2, name.length, 0),
    Buffer.from(name),
    content,
  ]);
  const central = Buffer.concat([
    ...[little(4, 0x02014b50), Buffer.alloc(16), little(4, wide, wide), little(2, name.length, 28), Buffer.alloc(10)],
    ...[little(4, wide), Buffer.from(name), little(2, 1, 24), little(8, content.length, content.length, 0)],
  ]);
  return Buffer.concat([
    ...[
      local,
      central,
      little(4, 0x06064b50),
      little(8, 44),
      Buffer.alloc(12),
      little(8, 1, 1, central.length, local.length),
    ],
    ...[little(4, 0x07064b50, 0), little(8, local.length + central.length), little(4, 1)],
    ...[little(4, 0x06054b50, 0, wide, wide, wide), little(2, 0)],
  ]);
}

/** A little-endian image whose module `java.base` holds the given classes. */
export function image(classes: Record<string, Buffer>, compressed = false): Buffer {
  const strings = [0];
  const locations = [0];
  const contents: Buffer[] = [];
  const offsets = new Map<string, number>();
  const string = (value: string): number => strings.push(...Buffer.from(value), 0) - Buffer.byteLength(value) - 1;
  const add = (name: string, content: Buffer, compress = false): number => {
    const header = (): Buffer[] => [little(4, 0xcafefafa), little(8, 0, content.length), little(4, string("zip"), 0)];
    const stored = compress ? Buffer.concat([...header(), Buffer.of(1), deflateSync(content)]) : content;
    const values = {
      3: string(name),
      5: Buffer.concat(contents).length,
      6: compress ? stored.length : 0,
      7: content.length,
    };
    const offset = locations.length;
    for (const [kind, value] of Object.entries(values)) locations.push((Number(kind) << 3) | 3, ...u4(value));
    locations.push(0);
    contents.push(stored);
    offsets.set(name, offset);
    return offset;
  };

  const packages = new Map<string, number[]>();
  for (const [name, content] of Object.entries(classes)) {
    const packageName = name.slice(0, name.lastIndexOf("/"));
    packages.set(packageName, [
      ...(packages.get(packageName) ?? []),
      add(`/java.base/${name}.class`, content, compressed),
    ]);
  }
  const listed = [...packages].map(([name, children]) => {
    add(`/modules/java.base/${name}`, little(4, ...children));
    return add(`/packages/${name.replaceAll("/", ".")}`, little(4, 0, string("java.base")));
  });
  add("/packages", little(4, ...listed));

  const slotsIn = (length: number): number[] => [...offsets.keys()].map((name) => hash(name, 0x01000193) % length);
  let length = offsets.size;
  while (new Set(slotsIn(length)).size < offsets.size) length++;
  const slots = slotsIn(length);
  const redirections = Array.from({ length }, (_, slot) => (slots.includes(slot) ? ~slots.indexOf(slot) >>> 0 : 0));
  const ordered = Array.from({ length }, (_, index) => [...offsets.values()][index] ?? 0);
  const header = [0xcafedada, 0x10000, 0, offsets.size, length, locations.length, strings.length];
  return Buffer.concat([
    little(4, ...header, ...redirections, ...ordered),
    Buffer.from([...locations, ...strings]),
    ...contents,
  ]);
}

// The format of `data/java-se.bin`, the Java SE signatures that serve where no JDK is installed.
// The file is the stored and the full size of the index, the index, then one chunk for each package. Each is compressed
// on its own. A chunk has one line for each class, its name and then JSON, so only the classes in use are decoded.

import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { Cursor, expand, type RandomAccess } from "./bytes.ts";
import type { ClassInfo, FieldInfo, ModuleInfo } from "./library.ts";
import { memoize, packageOf, type Root } from "./root.ts";

const HEADER_SIZE = 8;

export interface Signatures {
  readonly release: number;
  readonly modules: readonly ModuleInfo[];
  readonly packages: readonly { name: string; module: string; classes: readonly ClassInfo[] }[];
}

interface Index {
  readonly release: number;
  readonly modules: readonly ModuleInfo[];
  readonly chunks: readonly (readonly [name: string, module: string, offset: number, stored: number, size: number])[];
}

// JSON writes an absent element as null.
type Absent = null | undefined;
type FieldRow = [flags: number, name: string, descriptor: string, signature: string | Absent, value: string | Absent];
type MethodRow = [
  flags: number,
  name: string,
  descriptor: string,
  signature: string | Absent,
  throws: readonly string[],
];
type ClassRow = [
  flags: number,
  superName: string | Absent,
  interfaceNames: readonly string[],
  signature: string | Absent,
  nesting: ClassInfo["nesting"] | Absent,
  memberClasses: [string, string][],
  permitted: readonly string[] | Absent,
  components: readonly string[] | Absent,
  fields: FieldRow[],
  methods: MethodRow[],
];

export function writeEmbedded({ release, modules, packages }: Signatures): Buffer {
  const stored: Buffer[] = [];
  let offset = 0;
  const chunks = packages.map(({ name, module, classes }) => {
    const text = Buffer.from(classes.map((info) => `${info.name} ${JSON.stringify(toRow(info))}`).join("\n"));
    const chunk = brotliCompressSync(text);
    stored.push(chunk);
    offset += chunk.length;
    return [name, module, offset - chunk.length, chunk.length, text.length] as const;
  });
  const index = Buffer.from(JSON.stringify({ release, modules, chunks } satisfies Index));
  const storedIndex = brotliCompressSync(index);
  const header = Buffer.alloc(HEADER_SIZE);
  header.writeUInt32BE(storedIndex.length, 0);
  header.writeUInt32BE(index.length, 4);
  return Buffer.concat([header, storedIndex, ...stored]);
}

export function openEmbedded(path: string, file: RandomAccess): { root: Root; release: number } {
  const text = (offset: number, stored: number, size: number): string =>
    expand(brotliDecompressSync, file.read(HEADER_SIZE + offset, stored), size).toString("utf8");
  const header = new Cursor(file.read(0, HEADER_SIZE));
  const indexSize = header.u4();
  const index = JSON.parse(text(0, indexSize, header.u4())) as Index;
  const chunks = new Map(index.chunks.map((chunk) => [chunk[0], chunk]));

  const rowsOf = memoize((packageName) => {
    const rows = new Map<string, string>();
    const chunk = chunks.get(packageName);
    if (chunk === undefined) return rows;
    const [, , offset, stored, size] = chunk;
    for (const line of text(indexSize + offset, stored, size).split("\n")) {
      const space = line.indexOf(" ");
      rows.set(line.slice(0, space), line.slice(space + 1));
    }
    return rows;
  });

  const root: Root = {
    path,
    findClass(name) {
      const row = rowsOf(packageOf(name)).get(name);
      return row === undefined ? undefined : fromRow(name, JSON.parse(row) as ClassRow);
    },
    hasPackage: (packageName) => chunks.has(packageName),
    packageNames: () => chunks.keys(),
    classNames: (packageName) => rowsOf(packageName).keys(),
    findModule: (name) => index.modules.find((module) => module.name === name),
    moduleNameOf: (packageName) => chunks.get(packageName)?.[1],
  };
  return { root, release: index.release };
}

function toRow(info: ClassInfo): ClassRow {
  return [
    info.flags,
    info.superName,
    info.interfaceNames,
    info.signature,
    info.nesting,
    [...info.memberClasses],
    info.permitted,
    info.components,
    info.fields.map((field) => [field.flags, field.name, field.descriptor, field.signature, constantText(field)]),
    info.methods.map((method) => [method.flags, method.name, method.descriptor, method.signature, method.exceptions]),
  ];
}

function fromRow(name: string, row: ClassRow): ClassInfo {
  const [flags, superName, interfaceNames, signature, nesting, members, permitted, components, fields, methods] = row;
  return {
    name,
    flags,
    superName: superName ?? undefined,
    interfaceNames,
    signature: signature ?? undefined,
    nesting: nesting ?? undefined,
    memberClasses: new Map(members),
    permitted: permitted ?? undefined,
    components: components ?? undefined,
    fields: fields.map(([flags, name, descriptor, signature, value]) => ({
      flags,
      name,
      descriptor,
      signature: signature ?? undefined,
      constant: typeof value === "string" ? parseConstant(value, descriptor) : undefined,
    })),
    methods: methods.map(([flags, name, descriptor, signature, exceptions]) => ({
      flags,
      name,
      descriptor,
      signature: signature ?? undefined,
      exceptions,
    })),
  };
}

/** Constants travel as text, since JSON has no long, NaN or infinity. */
function constantText({ constant }: FieldInfo): string | undefined {
  return Object.is(constant, -0) ? "-0" : constant?.toString();
}

function parseConstant(text: string, descriptor: string): number | bigint | string {
  if (descriptor === "J") return BigInt(text);
  return descriptor.length === 1 ? Number(text) : text;
}

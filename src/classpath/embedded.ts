// The format of `data/java-se.bin`, the Java SE signatures that serve where no JDK has those of a release.
// The file is the stored and the full size of the index, the index, then one chunk for each package. Each is compressed
// on its own. A chunk has one line for each class: its name, its releases and then JSON, so only the classes in use are
// decoded. What several releases share is stored once, with a bit for each of them.

import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { Cursor, expand, type RandomAccess } from "./bytes.ts";
import type { ClassInfo, FieldInfo, ModuleInfo } from "./library.ts";
import { memoize, packageOf, type Root } from "./root.ts";

const HEADER_SIZE = 8;

export interface Signatures {
  readonly release: number;
  readonly modules: readonly ModuleInfo[];
  /** Before Java 9 a package has no module. */
  readonly packages: readonly { name: string; module: string | undefined; classes: readonly ClassInfo[] }[];
}

/** Values, each with the releases that have it: bit `i` stands for `Index.releases[i]`. */
type Shared<T> = [releases: number, value: T][];

// JSON writes an absent element as null.
type Absent = null | undefined;

interface Index {
  readonly releases: readonly number[];
  readonly modules: Shared<ModuleInfo>;
  readonly chunks: readonly Chunk[];
}

type Chunk = readonly [name: string, module: Shared<string | Absent>, offset: number, stored: number, size: number];
type FieldRow = [flags: number, name: string, descriptor: string, signature: string | Absent, value: string | Absent];
type MethodRow = [
  flags: number,
  name: string,
  descriptor: string,
  signature: string | Absent,
  throws: readonly string[],
];
type HeaderRow = [
  flags: number,
  superName: string | Absent,
  interfaceNames: readonly string[],
  signature: string | Absent,
  nesting: ClassInfo["nesting"] | Absent,
  memberClasses: [string, string][],
  permitted: readonly string[] | Absent,
  components: readonly string[] | Absent,
];
type ClassRow = [header: Shared<HeaderRow>, fields: Shared<FieldRow>, methods: Shared<MethodRow>];

/** Merges one list for each release. A value that is new stands after the one before it in its own list. */
function share<T>(lists: readonly (readonly T[])[]): Shared<T> {
  const merged: Shared<T> = [];
  const entries = new Map<string, Shared<T>[number]>();
  lists.forEach((list, i) => {
    let position = 0;
    for (const value of list) {
      const key = JSON.stringify(value ?? null);
      const entry = entries.get(key) ?? [0, value];
      if (!entries.has(key)) merged.splice(position, 0, entry);
      entries.set(key, entry);
      entry[0] |= 1 << i;
      position = merged.indexOf(entry) + 1;
    }
  });
  return merged;
}

function valuesAt<T>(shared: Shared<T>, bit: number): T[] {
  return shared.filter(([releases]) => releases & bit).map(([, value]) => value);
}

/** Lines up the releases' items by name. Each list has one item, or none where a release lacks it. */
function byName<T extends { readonly name: string }>(lists: readonly (readonly T[])[]): [string, T[][]][] {
  const names = [...new Set(lists.flat().map(({ name }) => name))].sort();
  return names.map((name) => [name, lists.map((list) => list.filter((item) => item.name === name))]);
}

export function writeEmbedded(all: readonly Signatures[]): Buffer {
  const stored: Buffer[] = [];
  let offset = 0;
  const chunks = byName(all.map(({ packages }) => packages)).map(([name, versions]): Chunk => {
    const classes = byName(versions.map((found) => found.flatMap((each) => each.classes)));
    const text = Buffer.from(classes.map(([className, infos]) => lineOf(className, infos)).join("\n"));
    const chunk = brotliCompressSync(text);
    stored.push(chunk);
    offset += chunk.length;
    const module = share(versions.map((found) => found.map((each) => each.module)));
    return [name, module, offset - chunk.length, chunk.length, text.length];
  });
  const releases = all.map(({ release }) => release);
  const modules = share(all.map((each) => each.modules));
  const index = Buffer.from(JSON.stringify({ releases, modules, chunks } satisfies Index));
  const storedIndex = brotliCompressSync(index);
  const header = Buffer.alloc(HEADER_SIZE);
  header.writeUInt32BE(storedIndex.length, 0);
  header.writeUInt32BE(index.length, 4);
  return Buffer.concat([header, storedIndex, ...stored]);
}

/** Opens the release that is nearest to the wanted one; of two as near, the older. */
export function openEmbedded(path: string, file: RandomAccess, wanted: number): { root: Root; release: number } {
  const text = (offset: number, stored: number, size: number): string =>
    expand(brotliDecompressSync, file.read(HEADER_SIZE + offset, stored), size).toString("utf8");
  const header = new Cursor(file.read(0, HEADER_SIZE));
  const indexSize = header.u4();
  const index = JSON.parse(text(0, indexSize, header.u4())) as Index;
  const [release] = index.releases.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted) || a - b);
  const bit = 1 << index.releases.indexOf(release);
  const chunks = new Map<string, Chunk>();
  for (const chunk of index.chunks) if (chunk[1].some(([releases]) => releases & bit)) chunks.set(chunk[0], chunk);

  const rowsOf = memoize((packageName) => {
    const rows = new Map<string, string>();
    const chunk = chunks.get(packageName);
    if (chunk === undefined) return rows;
    const [, , offset, stored, size] = chunk;
    for (const line of text(indexSize + offset, stored, size).split("\n")) {
      const [space, row] = [line.indexOf(" "), line.indexOf("[")];
      if (Number(line.slice(space, row)) & bit) rows.set(line.slice(0, space), line.slice(row));
    }
    return rows;
  });

  const root: Root = {
    path,
    findClass(name) {
      const row = rowsOf(packageOf(name)).get(name);
      return row === undefined ? undefined : fromRow(name, JSON.parse(row) as ClassRow, bit);
    },
    hasPackage: (packageName) => chunks.has(packageName),
    packageNames: () => chunks.keys(),
    classNames: (packageName) => rowsOf(packageName).keys(),
    findModule: (name) => valuesAt(index.modules, bit).find((module) => module.name === name),
    moduleNameOf: (packageName) => valuesAt(chunks.get(packageName)?.[1] ?? [], bit)[0] ?? undefined,
  };
  return { root, release };
}

function lineOf(name: string, versions: readonly (readonly ClassInfo[])[]): string {
  const column = <T>(rowsOf: (info: ClassInfo) => T[]): Shared<T> =>
    share(versions.map((found) => found.flatMap(rowsOf)));
  const row: ClassRow = [
    column<HeaderRow>(
      ({ flags, superName, interfaceNames, signature, nesting, memberClasses, permitted, components }) => [
        [flags, superName, interfaceNames, signature, nesting, [...memberClasses], permitted, components],
      ],
    ),
    column<FieldRow>(({ fields }) =>
      fields.map((field) => [field.flags, field.name, field.descriptor, field.signature, constantText(field)]),
    ),
    column<MethodRow>(({ methods }) =>
      methods.map((method) => [method.flags, method.name, method.descriptor, method.signature, method.exceptions]),
    ),
  ];
  return `${name} ${row[0].reduce((all, [releases]) => all | releases, 0)} ${JSON.stringify(row)}`;
}

function fromRow(name: string, [headers, fields, methods]: ClassRow, bit: number): ClassInfo {
  const [[flags, superName, interfaceNames, signature, nesting, members, permitted, components]] = valuesAt(
    headers,
    bit,
  );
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
    fields: valuesAt(fields, bit).map(([flags, name, descriptor, signature, value]) => ({
      flags,
      name,
      descriptor,
      signature: signature ?? undefined,
      constant: typeof value === "string" ? parseConstant(value, descriptor) : undefined,
    })),
    methods: valuesAt(methods, bit).map(([flags, name, descriptor, signature, exceptions]) => ({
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

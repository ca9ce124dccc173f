// Reads a JDK's run-time image, `lib/modules`. Its index is a perfect hash table, so nothing is scanned at start-up.
// Resources are named `/MODULE/PATH`. `/packages/PACKAGE` lists the modules that have a package, and
// `/modules/MODULE/FOLDER` and `/packages` list their children.

import { Cursor, type RandomAccess } from "./bytes.ts";
import { readClass, readModule } from "./class-file.ts";
import { FormatError } from "./errors.ts";
import { decompressResource } from "./image-compression.ts";
import { classNameOf, memoize, packageOf, qualify, type Root } from "./root.ts";

const MAGIC = 0xcafedada;
const HEADER_SIZE = 28;
const HASH_MULTIPLIER = 0x01000193;

/** The attributes of a resource, indexed by `Attribute`. */
type Location = readonly number[];
const Attribute = { Module: 1, Parent: 2, Base: 3, Extension: 4, Offset: 5, StoredSize: 6, Size: 7 } as const;

export class Image {
  private readonly littleEndian: boolean;
  private readonly tableLength: number;
  /** The table of redirections, then that of location offsets, then the locations, then the strings. */
  private readonly index: Buffer;
  private readonly stringsStart: number;

  constructor(private readonly file: RandomAccess) {
    const bytes = file.read(0, HEADER_SIZE);
    this.littleEndian = bytes.readUInt32LE(0) === MAGIC;
    const header = this.cursor(bytes, 0);
    if (header.u4() !== MAGIC) throw new FormatError("it is not a run-time image");
    if (header.u4() >>> 16 !== 1) throw new FormatError("its format is newer than typeinsert knows");
    header.skip(8);
    this.tableLength = header.u4();
    this.stringsStart = this.tableLength * 8 + header.u4();
    this.index = file.read(HEADER_SIZE, this.stringsStart + header.u4());
  }

  read(name: string): Buffer | undefined {
    const location = this.find(name);
    if (location === undefined) return undefined;
    const start = HEADER_SIZE + this.index.length + location[Attribute.Offset];
    const storedSize = location[Attribute.StoredSize];
    if (storedSize === 0) return this.file.read(start, location[Attribute.Size]);
    return decompressResource(this.file.read(start, storedSize), this.littleEndian, (at) => this.stringBytes(at));
  }

  /** The last segments of the names of a folder's children. */
  *children(folder: string): Iterable<string> {
    for (const offset of this.words(folder)) {
      const name = this.nameOf(this.locationAt(offset));
      yield name.slice(name.lastIndexOf("/") + 1);
    }
  }

  /** The modules that have a package, or one below it. Each stands after a word of flags. */
  modulesWith(packageName: string): string[] {
    const words = this.words(`/packages/${packageName.replaceAll("/", ".")}`);
    return words.filter((_, index) => index % 2 === 1).map((offset) => this.string(offset));
  }

  private words(name: string): number[] {
    const words: number[] = [];
    const bytes = this.read(name);
    if (bytes) for (const cursor = this.cursor(bytes, 0); !cursor.atEnd;) words.push(cursor.u4());
    return words;
  }

  private find(name: string): Location | undefined {
    const { tableLength } = this;
    if (tableLength === 0) return undefined;
    const redirection = this.word(hash(name, HASH_MULTIPLIER) % tableLength) | 0;
    if (redirection === 0) return undefined;
    const slot = redirection < 0 ? -1 - redirection : hash(name, redirection) % tableLength;
    const location = this.locationAt(this.word(tableLength + slot));
    return this.nameOf(location) === name ? location : undefined;
  }

  /** Each attribute is a byte of kind and length, then a big-endian value. Kind 0 ends the list. */
  private locationAt(offset: number): Location {
    const cursor = new Cursor(this.index, this.tableLength * 8 + offset);
    const location = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let head = cursor.u1(); head >> 3 !== 0; head = cursor.u1()) {
      let value = 0;
      for (let count = head & 7; count >= 0; count--) value = value * 256 + cursor.u1();
      location[head >> 3] = value;
    }
    return location;
  }

  private nameOf(location: Location): string {
    const module = this.string(location[Attribute.Module]);
    const parent = this.string(location[Attribute.Parent]);
    const base = this.string(location[Attribute.Base]);
    const extension = this.string(location[Attribute.Extension]);
    return `${module && `/${module}/`}${parent && `${parent}/`}${base}${extension && `.${extension}`}`;
  }

  private string(offset: number): string {
    return offset === 0 ? "" : this.stringBytes(offset).toString("utf8");
  }

  private stringBytes(offset: number): Buffer {
    const start = this.stringsStart + offset;
    const end = start < this.index.length ? this.index.indexOf(0, start) : -1;
    if (end < 0) throw new FormatError("its index is damaged");
    return this.index.subarray(start, end);
  }

  private word(index: number): number {
    return this.cursor(this.index, index * 4).u4();
  }

  private cursor(bytes: Buffer, position: number): Cursor {
    return new Cursor(bytes, position, this.littleEndian);
  }
}

/** The image's variant of FNV-1, over the name's UTF-8 bytes. */
export function hash(name: string, seed: number): number {
  const bytes = Buffer.from(name);
  let value = seed;
  for (let index = 0; index < bytes.length; index++) value = Math.imul(value, HASH_MULTIPLIER) ^ bytes[index];
  return value & 0x7fffffff;
}

export function imageRoot(path: string, image: Image): Root {
  function* classesIn(module: string, packageName: string): Iterable<string> {
    for (const file of image.children(`/modules/${module}/${packageName}`)) {
      const name = classNameOf(file);
      if (name !== undefined) yield qualify(packageName, name);
    }
  }

  const moduleNameOf = memoize((packageName) =>
    image.modulesWith(packageName).find((module) => {
      const [first] = classesIn(module, packageName);
      return first !== undefined;
    }),
  );

  return {
    path,
    findClass(name) {
      const module = moduleNameOf(packageOf(name));
      const bytes = module === undefined ? undefined : image.read(`/${module}/${name}.class`);
      return bytes && readClass(bytes);
    },
    hasPackage: (packageName) => moduleNameOf(packageName) !== undefined,
    packageNames: () =>
      [...image.children("/packages")].map((name) => name.replaceAll(".", "/")).filter((name) => moduleNameOf(name)),
    classNames(packageName) {
      const module = moduleNameOf(packageName);
      return module === undefined ? [] : [...classesIn(module, packageName)];
    },
    findModule(name) {
      const bytes = image.read(`/${name}/module-info.class`);
      return bytes && readModule(bytes);
    },
    moduleNameOf,
  };
}

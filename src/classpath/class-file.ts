// Reads what a compiler needs from a class file (JVMS §4), and skips the code.

import { Cursor } from "./bytes.ts";
import { ConstantPool } from "./constant-pool.ts";
import { FormatError } from "./errors.ts";
import type { ClassInfo, FieldInfo, MethodInfo, ModuleInfo } from "./library.ts";

const MAGIC = 0xcafebabe;
const STATIC = 0x8;
const SUPER = 0x20;
const TRANSITIVE = 0x20;
const BRIDGE = 0x40;
const INTERFACE = 0x200;
const SYNTHETIC = 0x1000;
const ENUM = 0x4000;

type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** The Java release that a class file was compiled for. */
export function releaseOf(bytes: Buffer): number {
  const cursor = new Cursor(bytes);
  if (cursor.u4() !== MAGIC) throw new FormatError("it is not a class file");
  cursor.skip(2);
  return cursor.u2() - 44;
}

export function readClass(bytes: Buffer): ClassInfo {
  return new ClassReader(bytes).info;
}

export function readModule(bytes: Buffer): ModuleInfo {
  const { module } = new ClassReader(bytes);
  if (module === undefined) throw new FormatError("it declares no module");
  return module;
}

class ClassReader {
  readonly info: Draft<ClassInfo>;
  module: ModuleInfo | undefined;
  private readonly cursor: Cursor;
  private readonly pool: ConstantPool;

  constructor(bytes: Buffer) {
    releaseOf(bytes);
    const cursor = (this.cursor = new Cursor(bytes, 8));
    const pool = (this.pool = new ConstantPool(cursor));
    const flags = cursor.u2() & ~SUPER;
    const name = this.name();
    const superIndex = cursor.u2();
    this.info = {
      name,
      flags,
      superName: superIndex === 0 ? undefined : pool.name(superIndex),
      interfaceNames: this.names(),
      signature: undefined,
      nesting: undefined,
      memberClasses: new Map(),
      permitted: undefined,
      components: undefined,
      fields: this.table(() => this.field()),
      methods: this.table(() => this.method()),
    };
    this.attributes((attribute) => this.classAttribute(attribute));
    this.hideImplicitParameters();
  }

  private text(): string {
    return this.pool.text(this.cursor.u2());
  }

  private name(): string {
    return this.pool.name(this.cursor.u2());
  }

  private names(): string[] {
    return this.table(() => this.name());
  }

  /** Reads a counted table, without the rows for which `row` returns nothing. */
  private table<T>(row: () => T | undefined): T[] {
    const rows: T[] = [];
    for (let count = this.cursor.u2(); count > 0; count--) {
      const value = row();
      if (value !== undefined) rows.push(value);
    }
    return rows;
  }

  /** Calls `visit` with the cursor at each attribute's content. */
  private attributes(visit?: (name: string) => void): void {
    const { cursor } = this;
    for (let count = cursor.u2(); count > 0; count--) {
      const name = this.text();
      const start = cursor.skip(cursor.u4());
      const end = cursor.position;
      cursor.position = start;
      visit?.(name);
      if (cursor.position > end) throw new FormatError(`its ${name} attribute is cut short`);
      cursor.position = end;
    }
  }

  private field(): FieldInfo | undefined {
    const field: Draft<FieldInfo> = {
      flags: this.cursor.u2(),
      name: this.text(),
      descriptor: this.text(),
      signature: undefined,
      constant: undefined,
    };
    this.attributes((name) => {
      if (name === "Signature") field.signature = this.text();
      else if (name === "ConstantValue") field.constant = this.pool.constant(this.cursor.u2());
      else if (name === "Synthetic") field.flags |= SYNTHETIC;
    });
    return field.flags & SYNTHETIC ? undefined : field;
  }

  private method(): MethodInfo | undefined {
    const method: Draft<MethodInfo> = {
      flags: this.cursor.u2(),
      name: this.text(),
      descriptor: this.text(),
      signature: undefined,
      exceptions: [],
    };
    this.attributes((name) => {
      if (name === "Signature") method.signature = this.text();
      else if (name === "Exceptions") method.exceptions = this.names();
      else if (name === "Synthetic") method.flags |= SYNTHETIC;
    });
    return method.flags & (SYNTHETIC | BRIDGE) || method.name === "<clinit>" ? undefined : method;
  }

  private classAttribute(name: string): void {
    if (name === "Signature") this.info.signature = this.text();
    else if (name === "InnerClasses") this.innerClasses();
    else if (name === "PermittedSubclasses") this.info.permitted = this.names();
    else if (name === "Record") this.info.components = this.table(() => this.component());
    else if (name === "Module") this.module = this.moduleAttribute();
  }

  private component(): string {
    const name = this.text();
    this.cursor.skip(2);
    this.attributes();
    return name;
  }

  /** JVMS §4.7.6. The table also lists every nested class that this one merely uses. */
  private innerClasses(): void {
    const { cursor, pool, info } = this;
    const members = new Map<string, string>();
    for (let count = cursor.u2(); count > 0; count--) {
      const name = this.name();
      const outerIndex = cursor.u2();
      const simpleIndex = cursor.u2();
      const flags = cursor.u2() & ~SUPER;
      if (outerIndex === 0 || simpleIndex === 0 || flags & SYNTHETIC) continue;
      const outerName = pool.name(outerIndex);
      // A member's binary name extends its outer class's (JLS §13.1), so no class can enclose itself.
      if (!name.startsWith(`${outerName}$`)) continue;
      if (outerName === info.name) members.set(pool.text(simpleIndex), name);
      if (name === info.name) {
        info.nesting = { outerName, simpleName: pool.text(simpleIndex) };
        info.flags = flags;
      }
    }
    info.memberClasses = members;
  }

  /** JVMS §4.7.25. */
  private moduleAttribute(): ModuleInfo {
    const { cursor } = this;
    const name = this.name();
    cursor.skip(4);
    const requiresTransitive = this.table(() => {
      const required = this.name();
      const flags = cursor.u2();
      cursor.skip(2);
      return flags & TRANSITIVE ? required : undefined;
    });
    const exports = this.table(() => {
      const packageName = this.name();
      cursor.skip(2);
      return this.names().length === 0 ? packageName : undefined;
    });
    return { name, exports: exports.sort(), requiresTransitive: requiresTransitive.sort() };
  }

  /** A constructor's descriptor starts with the enclosing instance, or with an enum constant's name and ordinal. */
  private hideImplicitParameters(): void {
    const { info } = this;
    let prefix: string;
    if (info.flags & ENUM) prefix = "(Ljava/lang/String;I";
    else if (info.nesting && !(info.flags & (STATIC | INTERFACE))) prefix = `(L${info.nesting.outerName};`;
    else return;
    info.methods = info.methods.map((method) =>
      method.name === "<init>" && method.descriptor.startsWith(prefix)
        ? { ...method, descriptor: `(${method.descriptor.slice(prefix.length)}` }
        : method,
    );
  }
}

// Checks the descriptors and signatures of a class from the class path (JVMS §4.3, §4.7.9.1), so that later stages
// can parse them without a care. A bad descriptor spoils the class; a bad signature is dropped, as the JVM ignores it.

import { FormatError } from "./errors.ts";
import type { ClassInfo, MethodInfo } from "./library.ts";

/** Deeper than any type that people write, and shallow enough for recursion. */
const MAX_NESTING = 255;

const NAME = "[^.;[/<>:]+";
const CLASS_NAME = `${NAME}(?:/${NAME})*`;
const FIELD_TYPE = `\\[{0,255}(?:[BCDFIJSZ]|L${CLASS_NAME};)`;
const classNamePattern = new RegExp(`^${CLASS_NAME}$`);
const fieldDescriptor = new RegExp(`^${FIELD_TYPE}$`);
const methodDescriptor = new RegExp(`^\\((?:${FIELD_TYPE}){0,255}\\)(?:V|${FIELD_TYPE})$`);

export function wellFormed(info: ClassInfo): ClassInfo {
  const names = [info.superName ?? [], info.interfaceNames, info.methods.flatMap((method) => method.exceptions)].flat();
  if (
    !names.every((name) => classNamePattern.test(name)) ||
    !info.fields.every((field) => fieldDescriptor.test(field.descriptor)) ||
    !info.methods.every((method) => methodDescriptor.test(method.descriptor))
  ) {
    throw new FormatError("it has a malformed name or descriptor");
  }
  return {
    ...info,
    signature: ifValid(info.signature, (scanner) => scanner.classSignature()),
    fields: info.fields.map((field) => ({
      ...field,
      signature: ifValid(field.signature, (scanner) => scanner.type()),
    })),
    methods: info.methods.map((method) => ({ ...method, signature: methodSignature(method) })),
  };
}

function ifValid(signature: string | undefined, scan: (scanner: Scanner) => boolean): string | undefined {
  if (signature === undefined) return undefined;
  const scanner = new Scanner(signature);
  return scan(scanner) && scanner.position === signature.length ? signature : undefined;
}

/** Some compilers repeat a constructor's implicit parameters in its signature: those are cut out. */
function methodSignature({ name, descriptor, signature }: MethodInfo): string | undefined {
  if (signature === undefined) return undefined;
  const written = new Scanner(signature).methodSignature();
  const erased = new Scanner(descriptor).methodSignature();
  if (written === undefined || erased === undefined) return undefined;
  const extra = written.length - erased.length;
  if (extra === 0) return signature;
  return extra > 0 && name === "<init>" ? signature.slice(0, written[0]) + signature.slice(written[extra]) : undefined;
}

/** Each method moves past one production, and says whether it was there. */
class Scanner {
  position = 0;

  constructor(private readonly text: string) {}

  classSignature(): boolean {
    if (!this.typeParameters()) return false;
    do if (!this.eat("L") || !this.classType(0)) return false;
    while (this.position < this.text.length);
    return true;
  }

  /** The offset of each parameter, then that of the closing parenthesis. */
  methodSignature(): number[] | undefined {
    if (!this.typeParameters() || !this.eat("(")) return undefined;
    const offsets = [this.position];
    while (!this.eat(")")) {
      if (!this.type()) return undefined;
      offsets.push(this.position);
    }
    if (!this.eat("V") && !this.type()) return undefined;
    while (this.eat("^")) if (!this.referenceType(0)) return undefined;
    return this.position === this.text.length ? offsets : undefined;
  }

  type(depth = 0): boolean {
    return this.eat("BCDFIJSZ") || this.referenceType(depth);
  }

  private typeParameters(): boolean {
    if (!this.eat("<")) return true;
    do {
      if (!this.identifier() || !this.eat(":")) return false;
      if (this.text[this.position] !== ":" && !this.referenceType(0)) return false;
      while (this.eat(":")) if (!this.referenceType(0)) return false;
    } while (!this.eat(">"));
    return true;
  }

  private referenceType(depth: number): boolean {
    if (depth > MAX_NESTING) return false;
    if (this.eat("[")) return this.type(depth + 1);
    if (this.eat("T")) return this.identifier() && this.eat(";");
    return this.eat("L") && this.classType(depth);
  }

  private classType(depth: number): boolean {
    do if (!this.identifier()) return false;
    while (this.eat("/"));
    while (this.typeArguments(depth)) {
      if (!this.eat(".")) return this.eat(";");
      if (!this.identifier()) return false;
    }
    return false;
  }

  private typeArguments(depth: number): boolean {
    if (!this.eat("<")) return true;
    do {
      if (this.eat("*")) continue;
      this.eat("+-");
      if (!this.referenceType(depth + 1)) return false;
    } while (!this.eat(">"));
    return true;
  }

  private identifier(): boolean {
    const start = this.position;
    while (this.position < this.text.length && !".;[/<>:".includes(this.text[this.position])) this.position++;
    return this.position > start;
  }

  private eat(characters: string): boolean {
    const found = this.position < this.text.length && characters.includes(this.text[this.position]);
    if (found) this.position++;
    return found;
  }
}

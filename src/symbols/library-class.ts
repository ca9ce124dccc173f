// The symbols of compiled classes. Each signature is read when it is first needed.

import type { ClassInfo, FieldInfo, MemberAnnotations, MethodInfo } from "../classpath/library.ts";
import { type ClassForm, Flag } from "../syntax/tree.ts";
import { classType, NO_TYPES, UNKNOWN } from "../types/construct.ts";
import { ClassMemo } from "../types/memo.ts";
import { isInterface, isParameterized } from "../types/predicates.ts";
import type {
  ClassSymbol,
  ClassType,
  Constant,
  MethodSymbol,
  Type,
  TypeVariable,
  VariableSymbol,
} from "../types/type.ts";
import type { Types } from "../types/types.ts";
import type { Program } from "./program.ts";
import { SignatureReader } from "./signature.ts";

const ACC_VARARGS = 0x80;
const ACC_INTERFACE = 0x200;
const ACC_ANNOTATION = 0x2000;
const ACC_ENUM = 0x4000;
const COMMON_FLAGS = Flag.Public | Flag.Private | Flag.Protected | Flag.Static | Flag.Final | Flag.Abstract;

function formOf(info: ClassInfo): ClassForm {
  if (info.flags & ACC_ANNOTATION) return "annotation";
  if (info.flags & ACC_INTERFACE) return "interface";
  if (info.flags & ACC_ENUM) return "enum";
  return info.components === undefined ? "class" : "record";
}

/** The type of `this` in a class. */
export function thisTypeOf(symbol: ClassSymbol): ClassType {
  const outer = symbol.isInner ? symbol.enclosing?.thisType : undefined;
  return classType(symbol, symbol.typeParameters, outer && isParameterized(outer) ? outer : undefined);
}

export class LibraryClass implements ClassSymbol {
  readonly name: string;
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly form: ClassForm;
  readonly flags: number;
  readonly nesting: ClassSymbol["nesting"];
  readonly enclosing: ClassSymbol | undefined;
  readonly isInner: boolean;
  readonly origin = undefined;
  readonly types: Types;
  readonly memo = new ClassMemo();
  readonly program: Program;

  readonly info: ClassInfo;
  private parameters: readonly TypeVariable[] | undefined;
  private self: ClassType | undefined;
  private supers: readonly ClassSymbol[] | undefined;
  private isIncomplete: boolean | undefined;
  private base: ClassType | undefined;
  private implemented: readonly ClassType[] = NO_TYPES;
  private methodTable: Map<string, MethodSymbol[]> | undefined;
  private constructorList: readonly MethodSymbol[] | undefined;
  private fieldTable: Map<string, VariableSymbol> | undefined;

  constructor(program: Program, info: ClassInfo, packageName: string, enclosing: ClassSymbol | undefined) {
    this.program = program;
    this.types = program.types;
    this.info = info;
    this.name = info.nesting?.simpleName ?? info.name.slice(info.name.lastIndexOf("/") + 1);
    this.packageName = packageName;
    const prefix = enclosing?.qualifiedName ?? packageName;
    this.qualifiedName = prefix === "" ? this.name : `${prefix}.${this.name}`;
    this.form = formOf(info);
    this.flags = (info.flags & COMMON_FLAGS) | (info.permitted ? Flag.Sealed : 0);
    this.nesting = enclosing === undefined ? "top" : "member";
    this.enclosing = enclosing;
    this.isInner = enclosing !== undefined && this.form === "class" && (info.flags & Flag.Static) === 0;
  }

  /** Reads the type parameters and the supertypes. */
  private readHeader(): readonly TypeVariable[] {
    const { signature, superName, interfaceNames } = this.info;
    const names = superName === undefined ? interfaceNames : [superName, ...interfaceNames];
    const reader = new SignatureReader(this.program, signature ?? names.map((name) => `L${name};`).join(""), this);
    this.parameters = reader.declareParameters();
    reader.readBounds();
    const [first, ...rest] = reader.readTypes("");
    if (first?.kind === "class" && !isInterface(this)) this.base = first;
    this.implemented = rest.filter((type) => type.kind === "class");
    return this.parameters;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.parameters ?? this.readHeader();
  }

  get thisType(): ClassType {
    return (this.self ??= thisTypeOf(this));
  }

  get superclass(): ClassType | undefined {
    if (this.parameters === undefined) this.readHeader();
    return this.base;
  }

  get interfaces(): readonly ClassType[] {
    if (this.parameters === undefined) this.readHeader();
    return this.implemented;
  }

  get superSymbols(): readonly ClassSymbol[] {
    return (this.supers ??= [this.superclass ?? [], this.interfaces].flat().map((type) => type.symbol));
  }

  get incomplete(): boolean {
    if (this.isIncomplete === undefined) {
      const expected = this.info.interfaceNames.length + (this.info.superName && !isInterface(this) ? 1 : 0);
      this.isIncomplete = this.superSymbols.length < expected;
      this.isIncomplete ||= this.superSymbols.some((symbol) => symbol.incomplete);
    }
    return this.isIncomplete;
  }

  get methods(): ReadonlyMap<string, readonly MethodSymbol[]> {
    if (this.methodTable !== undefined) return this.methodTable;
    this.methodTable = new Map();
    for (const info of this.info.methods) {
      if (info.name.startsWith("<")) continue;
      const method = new LibraryMethod(this, info);
      if (this.methodTable.get(info.name)?.push(method) === undefined) this.methodTable.set(info.name, [method]);
    }
    return this.methodTable;
  }

  get constructors(): readonly MethodSymbol[] {
    return (this.constructorList ??= this.info.methods
      .filter((info) => info.name === "<init>")
      .map((info) => new LibraryMethod(this, info)));
  }

  get fields(): ReadonlyMap<string, VariableSymbol> {
    return (this.fieldTable ??= new Map(this.info.fields.map((info) => [info.name, new LibraryField(this, info)])));
  }

  memberClass(name: string): ClassSymbol | undefined {
    const internalName = this.info.memberClasses.get(name);
    return internalName === undefined ? undefined : this.program.binaryClass(internalName);
  }

  get permitted(): readonly ClassSymbol[] {
    return (this.info.permitted ?? []).flatMap((name) => this.program.binaryClass(name) ?? []);
  }

  /** The private fields may have been left out of the signatures, so these come from the accessors. */
  get components(): readonly VariableSymbol[] {
    return (this.info.components ?? []).map((name) => {
      const accessor = this.methods.get(name)?.find((method) => method.parameterTypes.length === 0);
      const type = accessor?.result ?? UNKNOWN;
      return this.fields.get(name) ?? { name, owner: this, flags: Flag.Private | Flag.Final, type, origin: undefined };
    });
  }
}

/** Absent for a member of the sources or of the JDK, and for one without annotations. */
export function compiledAnnotationsOf(member: MethodSymbol | VariableSymbol): MemberAnnotations | undefined {
  if (!(member instanceof LibraryMethod || member instanceof LibraryField)) return undefined;
  const { owner, info } = member;
  return owner.program.library.findAnnotations(owner.info.name)?.members.get(info.name + info.descriptor);
}

type MethodTypes = Pick<MethodSymbol, "typeParameters" | "parameterTypes" | "result" | "throws">;

class LibraryMethod implements MethodSymbol {
  readonly name: string;
  readonly owner: LibraryClass;
  readonly isConstructor: boolean;
  readonly flags: number;
  readonly varargs: boolean;
  readonly origin = undefined;
  readonly info: MethodInfo;
  private read: MethodTypes | undefined;

  constructor(owner: LibraryClass, info: MethodInfo) {
    this.owner = owner;
    this.info = info;
    this.isConstructor = info.name === "<init>";
    this.name = this.isConstructor ? owner.name : info.name;
    const isDefault = isInterface(owner) && (info.flags & (Flag.Abstract | Flag.Static | Flag.Private)) === 0;
    this.flags = (info.flags & (COMMON_FLAGS | Flag.Native | Flag.Synchronized)) | (isDefault ? Flag.Default : 0);
    this.varargs = (info.flags & ACC_VARARGS) !== 0 && /\[[^)]*\)/.test(info.descriptor);
  }

  private get types(): MethodTypes {
    if (this.read !== undefined) return this.read;
    const { owner, info } = this;
    const reader = new SignatureReader(owner.program, info.signature ?? info.descriptor, owner);
    const typeParameters = reader.declareParameters();
    reader.readBounds();
    reader.accept("(");
    const parameterTypes = reader.readTypes(")");
    // A descriptor, unlike a signature, has the enclosing instance as its first parameter.
    if (this.isConstructor && owner.isInner && info.signature === undefined) parameterTypes.shift();
    const result = reader.readType();
    const throws: Type[] = [];
    while (reader.accept("^")) throws.push(reader.readType());
    for (const name of throws.length === 0 ? info.exceptions : []) {
      const symbol = owner.program.binaryClass(name);
      throws.push(symbol === undefined ? UNKNOWN : classType(symbol));
    }
    return (this.read = { typeParameters, parameterTypes, result, throws });
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.types.typeParameters;
  }

  get parameterTypes(): readonly Type[] {
    return this.types.parameterTypes;
  }

  get result(): Type {
    return this.types.result;
  }

  get throws(): readonly Type[] {
    return this.types.throws;
  }
}

class LibraryField implements VariableSymbol {
  readonly name: string;
  readonly owner: LibraryClass;
  readonly flags: number;
  readonly constant: Constant | undefined;
  readonly origin = undefined;
  readonly info: FieldInfo;
  private read: Type | undefined;

  constructor(owner: LibraryClass, info: FieldInfo) {
    this.owner = owner;
    this.info = info;
    this.name = info.name;
    this.flags = info.flags & (COMMON_FLAGS | Flag.Volatile | Flag.Transient);
    this.constant = info.descriptor === "Z" && info.constant !== undefined ? info.constant !== 0 : info.constant;
  }

  get type(): Type {
    const { owner, info } = this;
    return (this.read ??= new SignatureReader(owner.program, info.signature ?? info.descriptor, owner).readType());
  }
}

// The fields, methods and constructors of a source class, with those that Java implies or Lombok generates.
// A written type is resolved once for each set of assumptions; a missing one is asked for at each access.

import { type EnumConstant, Flag, type MethodDeclaration, type TypeNode, type Variable } from "../syntax/tree.ts";
import { arrayOf, NO_TYPES, PRIMITIVES, UNKNOWN, VOID, withDimensions } from "../types/construct.ts";
import { erasure } from "../types/erasure.ts";
import { isInterface, isStatic } from "../types/predicates.ts";
import { areSameTypes } from "../types/subtyping.ts";
import type { MethodSymbol, Origin, Type, TypeVariable, VariableSymbol } from "../types/type.ts";
import { type Implicit, implicitMethod } from "./implicit-method.ts";
import { mayUseLombok } from "./lombok/annotations.ts";
import { type GeneratedMembers, generatedMembers } from "./lombok/generated-members.ts";
import { addedFieldFlags, addedMemberFlags } from "./lombok/modifiers.ts";
import { resolveType } from "./resolve-type.ts";
import type { TypeScope } from "./scope.ts";
import type { SourceClass } from "./source-class.ts";
import { TypeParameters } from "./type-parameters.ts";

const ACCESS = Flag.Public | Flag.Protected | Flag.Private;

/** Whether a type is there, and is not `var`. */
export function isWritten(node: TypeNode | undefined): node is TypeNode {
  return node !== undefined && node.kind !== "varType";
}

/** Adds the brackets after a variable's name, and those that `...` stands for. */
export function withBracketsOf(variable: Variable, type: Type): Type {
  return withDimensions(type, variable.dimensions + (variable.varargs ? 1 : 0));
}

function typeOfVariable(variable: Variable, scope: TypeScope): Type {
  if (isWritten(variable.type)) return withBracketsOf(variable, resolveType(variable.type, scope));
  return scope.program.assumptions?.typeOf(variable) ?? withBracketsOf(variable, UNKNOWN);
}

export class SourceField implements VariableSymbol {
  readonly name: string;
  readonly owner: SourceClass;
  readonly flags: number;
  readonly origin: Origin<Variable | EnumConstant>;
  /** Whether it follows another declarator in one declaration. */
  sharesType = false;
  private resolved: Type = UNKNOWN;
  private epoch = -1;

  constructor(owner: SourceClass, node: Variable | EnumConstant, flags: number) {
    this.name = node.name;
    this.owner = owner;
    this.flags = flags;
    this.origin = { unit: owner.origin.unit, node };
  }

  /** Where its type and initializer are resolved. */
  get scope(): TypeScope {
    return isStatic(this) ? this.owner.bodyScope.inStaticCode() : this.owner.bodyScope;
  }

  get type(): Type {
    const epoch = this.owner.types.writtenEpoch;
    if (this.epoch === epoch) return this.resolved;
    const { node } = this.origin;
    if (node.kind === "enumConstant") return this.owner.thisType;
    this.resolved = typeOfVariable(node, this.scope);
    if (isWritten(node.type)) this.epoch = epoch;
    return this.resolved;
  }
}

function flagsOfMethod(node: MethodDeclaration, owner: SourceClass): number {
  if (node.form !== "method") return owner.form === "enum" ? node.flags | Flag.Private : node.flags;
  if (!isInterface(owner) || node.flags & Flag.Private) return node.flags | addedMemberFlags(owner);
  return node.flags | Flag.Public | (node.flags & (Flag.Static | Flag.Default) ? 0 : Flag.Abstract);
}

export class SourceMethod implements MethodSymbol {
  readonly name: string;
  readonly owner: SourceClass;
  readonly isConstructor: boolean;
  readonly flags: number;
  readonly varargs: boolean;
  readonly origin: Origin<MethodDeclaration>;
  /** Where its signature and body are resolved. */
  readonly scope: TypeScope;
  /** For a compact constructor, the record's components. */
  readonly parameters: readonly Variable[];

  private readonly variables: TypeParameters;
  private readonly writesParameters: boolean;
  private epoch = 0;
  private resolvedParameters: readonly Type[] | undefined;
  private resolvedResult: Type | undefined;
  private resolvedThrows: readonly Type[] | undefined;

  constructor(owner: SourceClass, node: MethodDeclaration) {
    this.name = node.name;
    this.owner = owner;
    this.isConstructor = node.form !== "method";
    this.flags = flagsOfMethod(node, owner);
    this.parameters = node.form === "compactConstructor" ? owner.origin.node.components : node.parameters;
    this.varargs = this.parameters.at(-1)?.varargs ?? false;
    this.origin = { unit: owner.origin.unit, node };
    this.scope = owner.bodyScope.inMethod(this);
    this.variables = new TypeParameters(node, this.scope);
    this.writesParameters = this.parameters.every((parameter) => isWritten(parameter.type));
  }

  private refresh(): void {
    if (this.epoch === this.owner.types.writtenEpoch) return;
    this.epoch = this.owner.types.writtenEpoch;
    this.resolvedParameters = this.resolvedResult = this.resolvedThrows = undefined;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.variables.all;
  }

  get parameterTypes(): readonly Type[] {
    this.refresh();
    return this.resolvedParameters ?? this.resolveParameters();
  }

  private resolveParameters(): readonly Type[] {
    const types = this.parameters.map((parameter) => typeOfVariable(parameter, this.scope));
    if (this.writesParameters) this.resolvedParameters = types;
    return types;
  }

  get result(): Type {
    if (this.isConstructor) return VOID;
    const { node } = this.origin;
    if (!isWritten(node.result)) return this.owner.program.assumptions?.typeOf(node) ?? UNKNOWN;
    this.refresh();
    return (this.resolvedResult ??= withDimensions(resolveType(node.result, this.scope), node.dimensions));
  }

  get throws(): readonly Type[] {
    const written = this.origin.node.throws;
    if (written.length === 0) return NO_TYPES;
    this.refresh();
    return (this.resolvedThrows ??= written.map((node) => resolveType(node, this.scope)));
  }
}

export class SourceMembers {
  readonly methods = new Map<string, MethodSymbol[]>();
  /** Of two fields with one name, the first. */
  readonly fields = new Map<string, VariableSymbol>();
  readonly components: readonly VariableSymbol[];
  readonly methodByNode = new Map<MethodDeclaration, SourceMethod>();
  readonly fieldByNode = new Map<Variable | EnumConstant, SourceField>();
  /** Absent in a file that does not mention Lombok. */
  readonly lombok: GeneratedMembers | undefined;
  private readonly owner: SourceClass;
  /** With those that Lombok generates. */
  private readonly writtenConstructors: MethodSymbol[] = [];
  private allConstructors: readonly MethodSymbol[] | undefined;

  constructor(owner: SourceClass) {
    this.owner = owner;
    const { node } = owner.origin;
    const constantFlags = Flag.Public | Flag.Static | Flag.Final;
    this.components = node.components.map((component) => this.addField(component, Flag.Private | Flag.Final));
    for (const member of node.members) {
      if (member.kind === "enumConstant") this.addField(member, constantFlags);
      else if (member.kind === "variables") {
        const flags = member.flags | (isInterface(owner) ? constantFlags : addedFieldFlags(member, owner));
        member.variables.forEach((variable, i) => (this.addField(variable, flags).sharesType = i > 0));
      } else if (member.kind === "method") {
        const method = new SourceMethod(owner, member);
        this.methodByNode.set(member, method);
        if (method.isConstructor) this.writtenConstructors.push(method);
        else this.addMethod(method);
      }
    }
    if (owner.form === "enum") this.addEnumMethods();
    if (owner.form === "record") this.addRecordMethods();
    if (mayUseLombok(owner.origin.unit))
      this.addGenerated((this.lombok = generatedMembers(owner, this.fieldByNode.values(), owner.outerClass)));
  }

  private addField(node: Variable | EnumConstant, flags: number): SourceField {
    const field = new SourceField(this.owner, node, flags);
    this.fieldByNode.set(node, field);
    if (!this.fields.has(node.name)) this.fields.set(node.name, field);
    return field;
  }

  private addMethod(method: MethodSymbol): void {
    if (this.methods.get(method.name)?.push(method) === undefined) this.methods.set(method.name, [method]);
  }

  private addGenerated({ methods, fields }: GeneratedMembers): void {
    for (const field of fields) if (!this.fields.has(field.name)) this.fields.set(field.name, field);
    for (const method of methods.map((each) => implicitMethod(this.owner, each))) {
      if (method.isConstructor) this.writtenConstructors.push(method);
      else this.addMethod(method);
    }
  }

  /** JLS §8.9.3. */
  private addEnumMethods(): void {
    const { owner } = this;
    const flags = Flag.Public | Flag.Static;
    const parameters = (): Type[] => [owner.types.string];
    this.addMethod(implicitMethod(owner, { name: "values", flags, result: () => arrayOf(owner.thisType) }));
    this.addMethod(implicitMethod(owner, { name: "valueOf", flags, parameters, result: () => owner.thisType }));
  }

  /** JLS §8.10.3. */
  private addRecordMethods(): void {
    const { owner } = this;
    const flags = Flag.Public | Flag.Final;
    const implied: Implicit[] = [
      ...this.components.map((field) => ({ name: field.name, flags: Flag.Public, result: () => field.type })),
      { name: "toString", flags, result: () => owner.types.string },
      { name: "hashCode", flags, result: () => PRIMITIVES.int },
      { name: "equals", flags, parameters: () => [owner.types.object], result: () => PRIMITIVES.boolean },
    ];
    for (const implicit of implied) {
      const parameters = implicit.parameters?.() ?? NO_TYPES;
      if (!this.methods.get(implicit.name)?.some((method) => takes(method, parameters))) {
        this.addMethod(implicitMethod(owner, implicit));
      }
    }
  }

  /** With the default constructor (JLS §8.8.9) or the canonical one (JLS §8.10.4). An anonymous class has none. */
  get constructors(): readonly MethodSymbol[] {
    if (this.allConstructors !== undefined) return this.allConstructors;
    const { owner, writtenConstructors: written } = this;
    const parameters = (): Type[] => this.components.map((field) => field.type);
    const isWanted =
      owner.form === "record"
        ? !written.some((method) => takes(method, parameters()))
        : written.length === 0 && !isInterface(owner) && owner.nesting !== "anonymous";
    if (!isWanted) return (this.allConstructors = written);
    const flags = owner.form === "enum" ? Flag.Private : owner.flags & ACCESS;
    const varargs = owner.origin.node.components.at(-1)?.varargs ?? false;
    return (this.allConstructors = [
      ...written,
      implicitMethod(owner, { name: owner.name, flags, varargs, parameters }),
    ]);
  }
}

function takes(method: MethodSymbol, types: readonly Type[]): boolean {
  return areSameTypes(method.parameterTypes.map(erasure), types.map(erasure));
}

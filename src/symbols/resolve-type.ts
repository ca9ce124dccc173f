// Gives written types their meaning (JLS §6.5.4, §6.5.5). What does not resolve is `unknown`.

import type { Diagnostic } from "../source/diagnostic.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import type { ClassTypeNode, TypeNode } from "../syntax/tree.ts";
import {
  ANY_WILDCARD,
  arrayOf,
  classType,
  intersection,
  PRIMITIVES,
  UNKNOWN,
  VOID,
  wildcard,
} from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { lub } from "../types/lub.ts";
import { isParameterized, isReference, isUnknown, upperBound } from "../types/predicates.ts";
import { asOuterSuper, isIncomplete } from "../types/supertypes.ts";
import type { ClassSymbol, ClassType, Type } from "../types/type.ts";
import { accessName } from "./access.ts";
import { memberClassesNamed } from "./members.ts";
import { isForbiddenInnerClass, type Meaning, meaningOf, type TypeScope } from "./scope.ts";
import { didYouMean } from "./spelling.ts";

/** The checker listens; the symbols, which resolve the same nodes for their signatures, do not. */
export interface TypeListener {
  resolved(node: TypeNode, type: Type): void;
  report(diagnostic: Diagnostic): void;
}

export const MISSING_LIBRARY_HELP =
  "If it comes from a library, add its jar with --classpath, or its sources with --sourcepath.";

/** The class that a name stands for, without a look at any type arguments or supertypes' arguments. */
export function resolveClassName(node: ClassTypeNode, scope: TypeScope): ClassSymbol | undefined {
  const resolve = ({ qualifier, name }: ClassTypeNode): ClassSymbol | string | undefined => {
    if (qualifier === undefined) {
      const meaning = scope.lookUp(name);
      return meaning === undefined ? name : meaning.kind === "class" ? meaning.symbol : undefined;
    }
    const outer = resolve(qualifier);
    if (typeof outer !== "string") return outer && memberClassesNamed(outer, name)[0];
    return classInPackage(scope, outer, name) ?? `${outer}.${name}`;
  };
  const found = resolve(node);
  return typeof found === "string" ? undefined : found;
}

export function classInPackage(
  { program, unit }: TypeScope,
  packageName: string,
  name: string,
): ClassSymbol | undefined {
  return program.topLevelClass(packageName, name, unit) ?? program.secondaryClass(packageName, name, unit);
}

/** A diamond gives the raw type, `var` gives `unknown`, and the alternatives of a catch give their lub. */
export function resolveType(node: TypeNode, scope: TypeScope, listener?: TypeListener): Type {
  return new TypeResolver(scope, listener).resolve(node);
}

export class TypeResolver {
  private readonly scope: TypeScope;
  private readonly listener: TypeListener | undefined;

  constructor(scope: TypeScope, listener: TypeListener | undefined) {
    this.scope = scope;
    this.listener = listener;
  }

  resolve(node: TypeNode): Type {
    const type = this.typeOf(node);
    this.listener?.resolved(node, type);
    return type;
  }

  private typeOf(node: TypeNode): Type {
    switch (node.kind) {
      case "primitiveType":
        return node.name === "void" ? VOID : PRIMITIVES[node.name];
      case "classType": {
        const found = this.packageOrType(node);
        return typeof found === "string" ? this.unresolved(node, found) : found;
      }
      case "arrayType":
        return arrayOf(this.resolve(node.element));
      case "wildcardType":
        return node.variance === "any" ? ANY_WILDCARD : wildcard(node.variance, this.typeArgument(node.bound!));
      case "varType":
        return UNKNOWN;
      case "intersectionType":
      case "unionType": {
        const parts = node.types.map((part) => this.resolve(part));
        if (parts.some(isUnknown)) return UNKNOWN;
        return node.kind === "unionType" ? lub(this.scope.program.types, parts) : intersection(parts);
      }
    }
  }

  typeArgument(node: TypeNode): Type {
    const type = this.resolve(node);
    if (isReference(type)) return type;
    const help = type.kind === "primitive" ? `Write \`${describe(this.scope.program.types.boxOf(type))}\`.` : undefined;
    return this.fail(node, "primitive-type-argument", `a type argument cannot be \`${describe(type)}\``, { help });
  }

  /** A package is its dotted name. */
  private packageOrType(node: ClassTypeNode): Type | string {
    const { qualifier, name } = node;
    let found: Type | string;
    if (qualifier === undefined) found = this.simpleName(name, node) ?? name;
    else {
      const outer = this.packageOrType(qualifier);
      if (typeof outer === "string") found = this.inPackage(outer, name, node) ?? `${outer}.${name}`;
      else {
        this.listener?.resolved(qualifier, outer);
        found = this.memberOf(outer, name, node) ?? this.noSuchMember(outer, node);
      }
    }
    if (typeof found === "string") return found;
    return node.arguments === undefined ? this.withAssumedArguments(found, node) : this.withArguments(found, node);
  }

  private withAssumedArguments(base: Type, node: ClassTypeNode): Type {
    const args = this.scope.program.assumptions?.argumentsOf(node);
    if (args === undefined || base.kind !== "class" || base.symbol.typeParameters.length === 0) return base;
    const all = base.symbol.typeParameters.map((_, i) => args[i] ?? UNKNOWN);
    return classType(base.symbol, all, this.enclosingTypeOf(base.symbol, node));
  }

  /** The type that a simple name stands for, before any arguments. Absent where there is none of that name. */
  simpleName(name: string, span: Span): Type | undefined {
    const meaning = this.scope.lookUp(name);
    if (meaning === undefined) return undefined;
    if (meaning.kind === "variable") {
      if (!meaning.fromStatic) return meaning.variable;
      return this.fail(span, "static-context", `static code cannot use the type parameter \`${name}\``, {
        help: "Give the static member a type parameter of its own, or make it an instance member.",
      });
    }
    if (meaning.kind !== "class") return this.unusable(meaning, name, span);
    const { symbol, memberOf } = meaning;
    if (!symbol.isInner || symbol.thisType.outer === undefined) return classType(symbol);
    if (isForbiddenInnerClass(meaning)) {
      return this.fail(
        span,
        "static-context",
        `static code cannot use \`${name}\`, an inner class of a generic class`,
        {
          help: `Write \`${symbol.enclosing!.name}.${name}\`, or make \`${name}\` static.`,
        },
      );
    }
    if (symbol.nesting === "local") return innerType(symbol, symbol.thisType.outer);
    return memberOf === undefined ? classType(symbol) : innerType(symbol, memberOf.thisType);
  }

  inPackage(packageName: string, name: string, span: Span): Type | undefined {
    const symbol = classInPackage(this.scope, packageName, name);
    return symbol && classType(this.accessible(symbol, span));
  }

  /** The member class of that name, before any arguments. */
  memberOf(qualifier: Type, name: string, span: Span): Type | undefined {
    const outer = upperBound(qualifier);
    if (isUnknown(outer)) return UNKNOWN;
    if (outer.kind !== "class") return undefined;
    let members = memberClassesNamed(outer.symbol, name);
    if (members.length > 1) members = members.filter((symbol) => this.scope.hasAccessTo(symbol));
    const meaning = meaningOf(members);
    if (meaning === undefined) return undefined;
    return meaning.kind === "class"
      ? innerType(this.accessible(meaning.symbol, span), outer)
      : this.unusable(meaning, name, span);
  }

  private accessible(symbol: ClassSymbol, span: Span): ClassSymbol {
    if (this.listener !== undefined && !this.scope.hasAccessTo(symbol)) {
      this.fail(span, "inaccessible", `\`${symbol.qualifiedName}\` is ${accessName(symbol.flags)}`);
    }
    return symbol;
  }

  /** Applies the arguments written on `node`. A type without them is raw, and so loses its enclosing type's. */
  withArguments(base: Type, node: ClassTypeNode): Type {
    const args = (node.arguments ?? []).map((argument) => this.typeArgument(argument));
    if (args.length === 0 || isUnknown(base)) return base;
    const expected = base.kind === "class" ? base.symbol.typeParameters.length : 0;
    if (base.kind !== "class" || args.length !== expected) {
      const takes = expected === 1 ? "1 type argument" : `${expected || "no"} type arguments`;
      return this.fail(node, "type-argument-count", `\`${node.name}\` takes ${takes}, but has ${args.length}`);
    }
    return classType(base.symbol, args, this.enclosingTypeOf(base.symbol, node));
  }

  /** The parameterized type around a generic inner class, which its raw type has dropped. */
  enclosingTypeOf(symbol: ClassSymbol, node: ClassTypeNode): ClassType | undefined {
    if (symbol.thisType.outer === undefined) return undefined;
    if (symbol.nesting === "local") return symbol.thisType.outer;
    const meaning = node.qualifier === undefined ? this.scope.lookUp(node.name) : undefined;
    const site = node.qualifier
      ? resolveType(node.qualifier, this.scope)
      : meaning?.kind === "class" && meaning.memberOf?.thisType;
    return site ? enclosingTypeAt(site, symbol) : undefined;
  }

  private unusable(meaning: Meaning, name: string, span: Span): Type {
    if (meaning.kind !== "ambiguous") return UNKNOWN;
    const names = meaning.candidates.map((symbol) => symbol.qualifiedName).sort();
    return this.fail(span, "ambiguous-name", `the name \`${name}\` is ambiguous`, {
      notes: names.map((qualified) => ({ message: `it may be \`${qualified}\`` })),
      help: "Import the class that is meant by its name, or write its qualified name.",
    });
  }

  private noSuchMember(outer: Type, node: ClassTypeNode): Type {
    if (isIncomplete(outer)) return UNKNOWN;
    const message = `\`${describe(outer)}\` has no member class \`${node.name}\``;
    return this.fail(node, "unresolved-type", message, { missing: node.name });
  }

  /** Reports a dotted name of which no part is a class. */
  unresolved(span: Span, dottedName: string): Type {
    if (this.listener === undefined) return UNKNOWN;
    const { scope } = this;
    const segments = dottedName.split(".");
    const index = segments.findIndex((segment) => /^\p{Lu}/u.test(segment));
    const packageName = segments.slice(0, index).join(".");
    const name = segments.at(index)!;
    if (packageName === "" && (scope.mayHideTypes || scope.imports.mayHideMember(name))) return UNKNOWN;
    const suggestion = didYouMean(
      name,
      packageName === "" ? scope.visibleNames() : scope.program.classNamesIn(packageName),
    );
    const fallback = packageName === "" ? `Import it. ${MISSING_LIBRARY_HELP}` : MISSING_LIBRARY_HELP;
    return this.fail(span, "unresolved-type", `cannot find the class \`${packageName && `${packageName}.`}${name}\``, {
      missing: packageName || name,
      help: suggestion === undefined ? fallback : `${suggestion} ${MISSING_LIBRARY_HELP}`,
    });
  }

  private fail(span: Span, code: string, message: string, more?: Pick<Diagnostic, "notes" | "help" | "missing">): Type {
    this.listener?.report({ code, severity: "error", message, place: placeOf(this.scope.unit.file, span), ...more });
    return UNKNOWN;
  }
}

/** The parameterized type that encloses an inner class when it is reached through `site`. */
export function enclosingTypeAt(site: Type, inner: ClassSymbol): ClassType | undefined {
  if (inner.thisType.outer === undefined) return undefined;
  const outer = asOuterSuper(site, inner.enclosing!);
  return outer && isParameterized(outer) ? outer : undefined;
}

function innerType(symbol: ClassSymbol, site: Type): ClassType {
  if (!symbol.isInner || symbol.typeParameters.length > 0) return classType(symbol);
  return classType(symbol, [], enclosingTypeAt(site, symbol));
}

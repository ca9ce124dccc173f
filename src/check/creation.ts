// Everything that calls a constructor: `new`, `this(…)`, `super(…)` and enum constants (JLS §15.9, §8.8.7.1, §8.9.1).

import type { Span } from "../source/source-file.ts";
import { isMemberAccessible } from "../symbols/access.ts";
import { enclosingTypeAt } from "../symbols/resolve-type.ts";
import { type ConstructorCall, type EnumConstant, Flag, type New } from "../syntax/tree.ts";
import { classType, NO_TYPES, Trait, traitsOf, UNKNOWN, VOID } from "../types/construct.ts";
import { describe } from "../types/describe.ts";
import { isInterface, isParameterized, isUnknown } from "../types/predicates.ts";
import { isIncomplete } from "../types/supertypes.ts";
import type { ClassType, MethodSymbol, Type } from "../types/type.ts";
import type { Callee } from "./application.ts";
import { type Argument, checkAssigned, checkExpression, valueArgument } from "./arguments.ts";
import { checkAnonymousClass } from "./declarations.ts";
import type { Environment } from "./environment.ts";
import type { Invocation } from "./facts.ts";
import { invoke, type Request, resolveTypeArguments } from "./invoke.ts";
import { siteOf } from "./names.ts";

type Constructors = Pick<Request, "candidates" | "inaccessible" | "isExcused">;

/** From this release on, javac wants the enclosing type of an anonymous class's superclass to be one that can be written. */
const DENOTABLE_OUTER_RELEASE = 25;

const NO_CONSTRUCTORS: Constructors = { candidates: NO_TYPES, inaccessible: NO_TYPES, isExcused: true };

/** A subclass may call a protected constructor that a plain `new` may not (JLS §6.6.2.2). */
export function constructorsOf(type: Type, caller: "new" | "subclass", env: Environment): Constructors {
  if (type.kind !== "class") return NO_CONSTRUCTORS;
  const all = (isInterface(type.symbol) ? env.types.object : type).symbol.constructors;
  const isUsable = (method: MethodSymbol): boolean =>
    isMemberAccessible(method, caller === "new" && method.flags & Flag.Protected ? type : undefined, env.owner);
  if (all.every(isUsable)) return { candidates: all, inaccessible: NO_TYPES, isExcused: false };
  return {
    candidates: all.filter(isUsable),
    inaccessible: all.filter((method) => !isUsable(method)),
    isExcused: false,
  };
}

/** Reports a type that has no instances of its own. */
export function isInstantiable(type: Type, span: Span, env: Environment): boolean {
  if (isUnknown(type)) return false;
  if (type.kind === "class" && (type.symbol.flags & Flag.Abstract) === 0 && type.symbol.form !== "enum") return true;
  const what = type.kind !== "class" ? "not a class" : type.symbol.form === "enum" ? "an enum" : "abstract";
  env.report(span, "not-instantiable", `\`${describe(type)}\` is ${what}, so \`new\` cannot create it`);
  return false;
}

export function prepareNew(node: New, env: Environment): Argument {
  const { site, diamond } = createdType(node, env);
  const callee: Callee = { site, diamond, typeArguments: resolveTypeArguments(node.typeArguments, env) };
  const isUsable = (node.body !== undefined && site.kind === "class") || isInstantiable(site, node.type, env);
  let type: Type = UNKNOWN;
  const application = invoke(
    {
      node,
      callee,
      ...(isUsable ? constructorsOf(site, node.body ? "subclass" : "new", env) : NO_CONSTRUCTORS),
      finish({ result }) {
        if (diamond) env.facts.types.set(node.type, result);
        type = node.body === undefined ? result : checkAnonymousClass(node.body, result, env);
        env.facts.types.set(node, type);
      },
    },
    env,
  );
  return application === undefined ? valueArgument(node, type) : { kind: "call", node, application };
}

function createdType(node: New, env: Environment): Pick<Callee, "site" | "diamond"> {
  const qualifier = node.outer && checkExpression(node.outer, env);
  const outer = qualifier && siteOf(qualifier);
  const type = outer === undefined ? env.resolveType(node.type) : innerTypeOf(outer, node, env);
  if (type.kind !== "class") return { site: type, diamond: false };
  const { symbol } = type;
  const written = node.type.arguments;
  // The rules report a wildcard here.
  if (type.arguments.some((argument) => argument.kind === "wildcard")) return { site: UNKNOWN, diamond: false };
  const isGeneric = symbol.typeParameters.length > 0;
  if (written?.length === 0 && !isGeneric) {
    env.report(node.type, "type-argument-count", `\`${symbol.name}\` is not generic, so it takes no \`<>\``);
  }
  const diamond =
    isGeneric &&
    (written
      ? written.length === 0
      : type.arguments.length === 0 && env.program.assumptions?.infersArguments(node) === true);
  if (qualifier !== undefined)
    checkQualifier(node, qualifier, isGeneric && !diamond && type.arguments.length === 0, env);
  if (!diamond) return { site: type, diamond };
  const enclosing = outer ? enclosingTypeAt(outer, symbol) : env.resolver.enclosingTypeOf(symbol, node.type);
  return { site: classType(symbol, symbol.typeParameters, enclosing), diamond };
}

/** `isRaw` is about the inner class in `outer.new Inner()`, and `qualifier` is the type of `outer`. */
function checkQualifier(node: New, qualifier: Type, isRaw: boolean, env: Environment): void {
  const { name } = node.type;
  if (isRaw && isParameterized(qualifier)) {
    env.report(node.type, "malformed-type", `\`${name}\` is raw, but the type around it is not`, {
      help: `Give \`${name}\` type arguments, or \`<>\`.`,
    });
  } else if (node.body && env.program.release >= DENOTABLE_OUTER_RELEASE && traitsOf(qualifier) & Trait.Capture) {
    const message = `an anonymous class cannot extend the \`${name}\` of a \`${describe(qualifier)}\``;
    env.report(node.type, "misplaced-wildcard", message, {
      help: "Cast the outer object to a type without wildcards.",
    });
  }
}

/** The class in `outer.new Inner()` is a member of the outer object's type. */
function innerTypeOf(outer: Type, node: New, env: Environment): Type {
  const { resolver } = env;
  const { name } = node.type;
  let type = resolver.memberOf(outer, name, node.type);
  if (type === undefined && !isIncomplete(outer)) {
    env.report(node.type, "unresolved-member", `\`${describe(outer)}\` has no inner class \`${name}\``);
  }
  type = resolver.withArguments(type ?? UNKNOWN, node.type);
  if (type.kind === "class" && type.arguments.length > 0) {
    type = classType(type.symbol, type.arguments, enclosingTypeAt(outer, type.symbol));
  }
  env.facts.types.set(node.type, type);
  return type;
}

/** What `outer` must be in `outer.super(…)`. */
function enclosingInstanceType(superclass: ClassType | undefined): Type {
  if (!superclass?.symbol.isInner) return UNKNOWN;
  return superclass.outer ?? classType(superclass.symbol.enclosing!);
}

export function checkConstructorCall(node: ConstructorCall, env: Environment): Type {
  const { owner } = env;
  if (node.outer !== undefined) checkAssigned(node.outer, enclosingInstanceType(owner.superclass), env);
  const site: ClassType | undefined = node.callee === "this" ? owner.thisType : owner.superclass;
  const callee = {
    site: site ?? UNKNOWN,
    diamond: false,
    typeArguments: resolveTypeArguments(node.typeArguments, env),
  };
  const finish = ({ method }: Invocation): void => {
    const declaration = node.callee === "this" ? method?.origin?.node : undefined;
    if (declaration === undefined || node.start < declaration.start || node.end > declaration.end) return;
    env.report(node, "recursive-constructor", "with these argument types the constructor calls itself");
  };
  invoke({ node, callee, ...constructorsOf(callee.site, "subclass", env), finish }, env);
  return VOID;
}

export function checkEnumConstant(node: EnumConstant, env: Environment): void {
  const site = env.owner.thisType;
  const callee = { site, diamond: false, typeArguments: NO_TYPES };
  invoke({ node, callee, ...constructorsOf(site, "subclass", env), finish() {} }, env);
  if (node.body !== undefined) checkAnonymousClass(node.body, site, env);
}

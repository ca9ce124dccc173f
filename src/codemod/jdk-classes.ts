// What the codemods for loops and boxes know about the JDK beyond its signatures, by qualified name.

import type { ClassSymbol, MethodSymbol } from "../types/type.ts";
import { unboxed } from "../types/types.ts";

function classNamed(packageName: string, names: readonly string[]): (symbol: ClassSymbol) => boolean {
  const all = new Set(names.map((name) => `${packageName}.${name}`));
  return ({ qualifiedName }) => all.has(qualifiedName);
}

function methodLike(pattern: RegExp): (method: MethodSymbol) => boolean {
  return ({ owner, name }) => pattern.test(`${owner.qualifiedName}.${name}`);
}

export function isBox(symbol: ClassSymbol): boolean {
  return unboxed(symbol.thisType) !== undefined;
}

const isStringOrMath = classNamed("java.lang", ["String", "Math", "StrictMath"]);

/** A final class without state that changes. */
export function isValueClass(symbol: ClassSymbol): boolean {
  return isBox(symbol) || isStringOrMath(symbol);
}

export const isTextBuilder = classNamed("java.lang", ["StringBuilder", "StringBuffer", "AbstractStringBuilder"]);

/** A generic class of `java.util`: a collection, a map or an iterator. */
export function isUtilClass({ packageName, typeParameters }: ClassSymbol): boolean {
  return packageName === "java.util" && typeParameters.length > 0;
}

/** The lists that call no method of an element that is added. */
export const isPlainList = classNamed("java.util", ["ArrayList", "LinkedList", "Vector", "Stack"]);

/** Threads share these without a lock of their own. */
export const isSynchronizedCollection = classNamed("java.util", ["Vector", "Stack", "Hashtable"]);

export const LIST_QUERIES: ReadonlySet<string> = new Set(["get", "elementAt", "size", "isEmpty"]);

/** The methods of a collection that leave it as it is, and give out nothing that can change it. */
export const COLLECTION_QUERIES: ReadonlySet<string> = new Set([
  ...LIST_QUERIES,
  ...["contains", "containsAll", "containsKey", "containsValue", "indexOf", "lastIndexOf", "getOrDefault"],
  ...["firstElement", "lastElement", "getFirst", "getLast", "peek", "elements", "keys", "copyInto"],
  ...["toArray", "toString", "stream", "forEach", "clone"],
]);

/** Those that change it during the call, and not later. */
export const COLLECTION_UPDATES = /^(add|remove|set|put|insert|retain|clear|push|pop|sort|ensure|trim)/;

const isReflectedMember = classNamed("java.lang.reflect", ["Method", "Field", "Constructor"]);
const DESCRIPTIONS = /^(is\w+|get(Name|SimpleName|Modifiers|\w*Types?|Superclass|Interfaces|DeclaringClass))$/;

/** Whether a method only tells of a class or a member: `getClass()`, `method.getName()`, `Modifier.isStatic(flags)`. */
export function onlyDescribes({ owner, name }: MethodSymbol): boolean {
  if (name === "getClass") return owner.qualifiedName === "java.lang.Object";
  const isMirror = ["java.lang.Class", "java.lang.reflect.Modifier"].includes(owner.qualifiedName);
  return (isMirror || isReflectedMember(owner)) && DESCRIPTIONS.test(name);
}

/** Whether a method's result is an array that no other code has. */
export function givesFreshCopy(method: MethodSymbol): boolean {
  const { owner, name, result, parameterTypes } = method;
  if (owner.form === "enum") return name === "values" && parameterTypes.length === 0;
  return result.kind === "array" && (isReflectedMember(owner) || makesArrays(method));
}

const makesArrays = methodLike(/^java\.(lang\.(String|Class)\.|util\.Arrays\.copyOf)/);

export const givesImmutableList = methodLike(
  /^java\.util\.(List\.(of|copyOf)|Collections\.(emptyList|singletonList|nCopies))$/,
);

export const reordersArgument = methodLike(/^java\.util\.(Arrays|Collections)\.(sort|reverse|shuffle)$/);

export const fillsArgument = methodLike(/^java\.lang\.\w+\.(getChars|getBytes|toChars)$/);

/** `new ArrayList<>(names)`, but not `new SimpleEntry<>("all", names)`. */
export function copiesArgument({ owner, isConstructor, parameterTypes }: MethodSymbol): boolean {
  return isConstructor && isUtilClass(owner) && parameterTypes.every(({ kind }) => kind === "class");
}

const isPrinter = classNamed("java.io", ["PrintStream", "PrintWriter"]);

/** Whether a method only prints, hashes or compares its arguments, and keeps none. */
export function onlyInspects({ owner, name }: MethodSymbol): boolean {
  if (owner.qualifiedName === "java.util.Objects") return /^(equals|hash|toString|isNull|nonNull)/.test(name);
  if (owner.qualifiedName === "java.util.Arrays") return /^(equals|hashCode|toString)$/.test(name);
  return isValueClass(owner) || isTextBuilder(owner) || isPrinter(owner);
}

/** Whether no object that other code makes can be got out of its instances. */
export function holdsNothing(symbol: ClassSymbol): boolean {
  return (
    isStringOrMath(symbol) || isTextBuilder(symbol) || isPrinter(symbol) || symbol.qualifiedName === "java.lang.Class"
  );
}

/** Bases that many classes have, and that hold none of their values. */
export function isCommonBase({ qualifiedName }: ClassSymbol): boolean {
  return /^java\.lang\.(Object|Enum|Record|Comparable|Throwable|\w*Exception|constant\..*)$/.test(qualifiedName);
}

const isIdentityMap = classNamed("java.util", ["IdentityHashMap", "WeakHashMap"]);

/** Whether its instances tell equal objects apart: by `==`, or by when they are collected. */
export function holdsByIdentity(symbol: ClassSymbol): boolean {
  return isIdentityMap(symbol) || symbol.packageName === "java.lang.ref";
}

const IDENTITY_TESTS = [
  /^(identityHashCode|(to)?[iI]dentity(To)?String|holdsLock|refersTo)$/,
  /^(weakC|c)ompareAnd(Set|Exchange)/,
  /^(assert(Not)?Same|is(Not)?Same(Instance)?As|sameInstance)$/,
];

/** Whether a method tells its argument from an equal object. The names are those of the JDK and of test libraries. */
export function looksAtIdentity(name: string): boolean {
  return IDENTITY_TESTS.some((each) => each.test(name));
}

// What the JDK's methods do with the references that they are given. A method without a summary is unknown code, which
// may keep, fill and return anything.

import { isClassNamed, isStatic, isString } from "../types/predicates.ts";
import { supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, ClassType, MethodSymbol } from "../types/type.ts";
import { unboxed } from "../types/types.ts";
import { classNamed, inPackage, methodLike } from "./matchers.ts";

export type Summary =
  /** Prints, hashes or measures its receiver and arguments, and keeps none: `String.valueOf(names)`. */
  | "reads"
  /** Hands its arguments to each other's `equals` or `compareTo`, and likewise their elements: `Objects.equals(a, b)`. */
  | "compares"
  /**
   * Moves values only as its type variables say. `V put(K key, V value)` stores two values and returns a stored one.
   * What it takes as a plain `Object`, it compares.
   */
  | "follows-signature"
  /** Returns its receiver, or a copy with the same class and contents: `clone()`. */
  | "returns-receiver"
  /** `Class.cast` */
  | "returns-argument"
  /** Stores its receiver's elements into the array that it is given or returns: `toArray`. */
  | "copies-to-array"
  /** `System.arraycopy` */
  | "copies-array"
  /** Stores its last argument into its first: `Arrays.fill`. */
  | "fills-array";

/** Where a container keeps what its type arguments describe. A map's values are its elements, and so are an array's. */
export type Part = "key" | "element";

export function isBox(symbol: ClassSymbol): boolean {
  return unboxed(symbol.thisType) !== undefined;
}

const isStringOrMath = classNamed(...inPackage("java.lang", ["String", "Math", "StrictMath"]));

/** A final class without state that changes. */
export function isValueClass(symbol: ClassSymbol): boolean {
  return isBox(symbol) || isStringOrMath(symbol);
}

export const isTextBuilder = classNamed(
  ...inPackage("java.lang", ["StringBuilder", "StringBuffer", "AbstractStringBuilder"]),
);

export const isPrinter = classNamed("java.io.PrintStream", "java.io.PrintWriter");

const isContainerRoot = classNamed(
  ...inPackage("java.util", ["Collection", "Map", "Map.Entry", "Dictionary", "Iterator", "Enumeration", "Optional"]),
  ...inPackage("java.util", ["stream.Stream", "Spliterator"]),
  "java.lang.ThreadLocal",
);
const CONTAINER_PACKAGES = new Set(["java.lang", "java.util", "java.util.concurrent", "java.util.stream"]);

/** These tell equal objects apart, so they count as unknown code. */
const holdsByIdentity = classNamed("java.util.IdentityHashMap", "java.util.WeakHashMap");

const containers = new WeakMap<ClassSymbol, readonly Part[]>();

/** For a class that only holds what it is given, the part that each of its type parameters describes. Otherwise none. */
export function partsOf(symbol: ClassSymbol): readonly Part[] {
  let parts = containers.get(symbol);
  if (parts === undefined) {
    const isContainer =
      CONTAINER_PACKAGES.has(symbol.packageName) &&
      !holdsByIdentity(symbol) &&
      (symbol.qualifiedName === "java.lang.Iterable" || [...supertypesOf(symbol).keys()].some(isContainerRoot));
    // The second parameter of `ConcurrentHashMap.KeySetView<K, V>` describes no element.
    const count = isContainer && symbol.name !== "KeySetView" ? symbol.typeParameters.length : 0;
    containers.set(symbol, (parts = count === 1 ? ["element"] : count === 2 ? ["key", "element"] : []));
  }
  return parts;
}

export function isContainer(symbol: ClassSymbol): boolean {
  return partsOf(symbol).length > 0;
}

const REVEALED_MAP = "java.util.concurrent.ConcurrentHashMap";

/** The class to which a container's view can be cast, so as to get the container back: `((KeySetView) keys).getMap()`. */
export function revealingViewOf({ qualifiedName }: ClassSymbol): string | undefined {
  return qualifiedName === REVEALED_MAP ? "KeySetView" : undefined;
}

/** The class of the receivers that unknown code can get back from the view that a method returns. */
export function revealedBy({ owner, name }: MethodSymbol): ClassType | undefined {
  return name === "keySet" ? owner.types.named(REVEALED_MAP) : undefined;
}

const isUtility = classNamed(...inPackage("java.util", ["Collections", "Arrays", "Objects"]));

const formatsMessage = methodLike(/^java\.text\.MessageFormat\.format$/);

/** `one.describeConstable()` holds the box itself, and `Integer.getInteger(name, one)` may return it. */
function mayReturnBox(method: MethodSymbol): boolean {
  const { owner, result, parameterTypes } = method;
  const isGivenBox = !isStatic(method) || parameterTypes.includes(owner.thisType);
  return isBox(owner) && isGivenBox && result.kind === "class" && !isString(result);
}

const ordersByComparator = methodLike(/^java\.util\.(Collections|Arrays)\.(sort|parallelSort|min|max|binarySearch)$/);

/** Only sorting and searching always ask their comparator. `Objects.compare(a, b, order)` first tests `a == b`. */
function maySkipComparator(method: MethodSymbol): boolean {
  const takesOne = method.parameterTypes.some((type) => isClassNamed(type, "java.util.Comparator"));
  return takesOne && !ordersByComparator(method);
}

const LISTED: readonly [Summary, (method: MethodSymbol) => boolean][] = [
  ["reads", methodLike(/^java\.lang\.(Object|Enum|Record)\.(toString|hashCode|getClass|name|ordinal)$/)],
  ["reads", methodLike(/^java\.lang\.(Number\.\w+Value|CharSequence\.(length|charAt|toString)|Class\.isInstance)$/)],
  ["reads", methodLike(/^java\.util\.(Objects|Arrays)\.((deepT|t)oString|(deepH|h)ash(Code)?|isNull|nonNull)$/)],
  ["reads", methodLike(/^java\.lang\.reflect\.Array\.getLength$/)],
  // An instance may have been given the program's own formats.
  ["reads", (method) => isStatic(method) && formatsMessage(method)],
  ["compares", methodLike(/^java\.lang\.(Object\.equals|Comparable\.compareTo)$/)],
  ["returns-receiver", methodLike(/^java\.lang\.Object\.clone$/)],
  ["returns-argument", methodLike(/^java\.lang\.Class\.cast$/)],
  ["copies-array", methodLike(/^java\.lang\.System\.arraycopy$/)],
  ["fills-array", methodLike(/^java\.util\.Arrays\.fill$/)],
];

export function summaryOf(method: MethodSymbol): Summary | undefined {
  const { owner, name, parameterTypes, typeParameters } = method;
  if (!owner.packageName.startsWith("java.")) return undefined;
  const listed = LISTED.find(([, matches]) => matches(method));
  if (listed !== undefined) return listed[0];
  if (mayReturnBox(method)) return undefined;
  if (isValueClass(owner) || isTextBuilder(owner) || (isPrinter(owner) && !method.isConstructor))
    return typeParameters.length === 0 ? "reads" : undefined;
  if (isUtility(owner)) return maySkipComparator(method) ? undefined : "follows-signature";
  if (!isContainer(owner)) return undefined;
  if (name === "clone") return "returns-receiver";
  if (name !== "toArray" && name !== "copyInto") return "follows-signature";
  return parameterTypes.every(({ kind }) => kind === "array") ? "copies-to-array" : undefined;
}

/** The methods to which one that `reads` passes its arguments on, and which a subclass may override: `printf` calls `format`. */
export function delegatesOf({ owner, name, parameterTypes }: MethodSymbol): MethodSymbol[] {
  const all = isPrinter(owner) && name === "printf" ? owner.methods.get("format") : undefined;
  return (all ?? []).filter((each) => each.parameterTypes.length === parameterTypes.length);
}

/** Which part of a container a method compares its `Object` argument with: `map.get(key)`, `map.containsValue(value)`. */
export function comparedPart({ owner, name }: MethodSymbol, index: number): Part {
  return partsOf(owner).includes("key") && index === 0 && !/^contains(Value)?$/.test(name) ? "key" : "element";
}

/** Whether a method of a map compares a value that it takes as a `V`: `replace(key, expected, next)`. */
export function comparesValues({ name, parameterTypes }: MethodSymbol): boolean {
  return name === "replace" && parameterTypes.length === 3;
}

/** A program's class that overrides only these does not change how the JDK treats it, or what it holds. */
export function isPlainOverride({ owner, name, parameterTypes }: MethodSymbol): boolean {
  if (parameterTypes.length > 0) return false;
  return name === "clone"
    ? ![...supertypesOf(owner).keys()].some(isContainer)
    : ["toString", "hashCode"].includes(name);
}

/** Superclasses that never hand `this` to other code. */
export const isPlainBase = classNamed(...inPackage("java.lang", ["Object", "Enum", "Record", "Number"]));

// All that inference knows about the JDK beyond its signatures. Classes are matched by qualified name, so a user's own
// `Comparator` is a class like any other.

import { isSubclass } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../types/type.ts";

function classNamed(...names: readonly string[]): (symbol: ClassSymbol) => boolean {
  const all = new Set(names);
  return ({ qualifiedName }) => all.has(qualifiedName);
}

const inPackage = (name: string, classes: readonly string[]): string[] => classes.map((each) => `${name}.${each}`);

export const JDK = {
  autoCloseable: "java.lang.AutoCloseable",
  class: "java.lang.Class",
  comparable: "java.lang.Comparable",
  comparator: "java.util.Comparator",
  iterable: "java.lang.Iterable",
  runtimeException: "java.lang.RuntimeException",
  throwable: "java.lang.Throwable",
} as const;

export const isComparable = classNamed(JDK.comparable);
export const isComparator = classNamed(JDK.comparator);
export const isComparison = classNamed(JDK.comparable, JDK.comparator);

/** Java allows these no type parameters (JLS §8.1.2). */
export function isThrowable(symbol: ClassSymbol): boolean {
  return isSubclass(symbol, symbol.types.named(JDK.throwable).symbol);
}

/** Supertypes that unrelated classes share, and that nobody would write for a variable that holds both. */
export const isUninformativeClass = classNamed(
  ...inPackage("java.lang", [
    "Object",
    "Cloneable",
    "Comparable",
    "Record",
    "constant.Constable",
    "constant.ConstantDesc",
  ]),
  "java.io.Serializable",
  "java.util.RandomAccess",
);

/** A generic class or interface of the collections framework, or one of its neighbours in `java.util`. */
export function isCollectionClass({ packageName, typeParameters }: ClassSymbol): boolean {
  return typeParameters.length > 0 && isUtilPackage(packageName);
}

function isUtilPackage(name: string): boolean {
  return name === "java.util" || name.startsWith("java.util.");
}

/** Base classes that only share code. Variables are declared with their interfaces. */
export const isSkeletalClass = classNamed(
  ...inPackage(
    "java.util",
    ["Collection", "List", "Map", "Queue", "SequentialList", "Set"].map((name) => `Abstract${name}`),
  ),
  "java.lang.AbstractStringBuilder",
  "java.util.concurrent.AbstractExecutorService",
);

/** What people declare a collection as, in the order in which they are tried. */
export const USUAL_INTERFACES = inPackage("java.util", ["List", "Set", "Map", "Deque", "Queue", "Collection"]);

/** What a value that is looped over may be, the most general first. */
export const ITERABLE_TYPES = [JDK.iterable, "java.util.Collection", "java.util.List"];

/** The interfaces for a lambda that has no target, the best first. */
export const PLAIN_FUNCTIONS = [
  ...inPackage("java.util.function", ["Function", "BiFunction", "Supplier", "Consumer", "BiConsumer"]),
  "java.lang.Runnable",
  ...inPackage("java.util.function", ["Predicate", "BiPredicate"]),
  JDK.comparator,
  "java.util.concurrent.Callable",
  "java.util.function.BooleanSupplier",
  ...["Int", "Long", "Double"].flatMap((name) =>
    inPackage("java.util.function", [`${name}Supplier`, `To${name}Function`, `To${name}BiFunction`]),
  ),
];

/** The packages that most code means. They are searched for a member before the rest, which takes a second to index. */
export const COMMON_PACKAGES = inPackage("java", ["util", "util.function", "io", "nio", "nio.file", "net", "time"]);

/** Among library classes that all have the members used on a value, these are the likeliest. */
export const LIKELIEST_CLASSES = [
  ...inPackage("java.lang", ["String", "StringBuilder", "Throwable", "Number"]),
  ...inPackage("java.util", ["Collection", "List", "Map"]),
];

const INSPECTING_PACKAGES = new Set(
  inPackage("java", ["lang", "io", "util", "text", "util.concurrent", "util.logging"]),
);

/** Whether a method that takes a plain `Object` only prints, hashes or compares it. */
export function onlyInspects({ name, owner }: MethodSymbol): boolean {
  return name === "equals" || INSPECTING_PACKAGES.has(owner.packageName);
}

/** Whether a method hands its arguments to code that is chosen at run time, as `Method.invoke` does. */
export function isReflectiveCall({ owner, name }: MethodSymbol): boolean {
  const isReflection = owner.packageName === "java.lang.reflect" || owner.packageName === "java.lang.invoke";
  return isReflection && ["invoke", "set", "newInstance", "bindTo"].some((start) => name.startsWith(start));
}

const FIELD_LOOKUPS = new Set(["getField", "getDeclaredField", "getFields", "getDeclaredFields"]);

export function isFieldLookup({ owner, name }: MethodSymbol): boolean {
  return owner.qualifiedName === JDK.class && FIELD_LOOKUPS.has(name);
}

/** Classes whose argument describes a value and holds none: `Class<T>`, `Constructor<T>`, `Comparable<T>`. */
export function isTypeToken(symbol: ClassSymbol): boolean {
  return symbol.qualifiedName === JDK.class || isComparable(symbol) || symbol.packageName === "java.lang.reflect";
}

const LOOKUPS = new Map([
  ...["get", "getOrDefault", "containsKey", "contains", "remove", "removeElement", "indexOf", "lastIndexOf"].map(
    (name) => [name, 0] as const,
  ),
  ["containsValue", 1],
]);

/** For a collection's method that looks an `Object` up, the index of the type argument that it is looked up among. */
export function lookedUpArgument({ owner, name }: MethodSymbol): number | undefined {
  return isUtilPackage(owner.packageName) ? LOOKUPS.get(name) : undefined;
}

/** A collection's `clone()` is declared to give an `Object`, but gives a new collection of the same elements. */
export function isCollectionClone({ name, owner, result, parameterTypes }: MethodSymbol): boolean {
  return (
    name === "clone" && parameterTypes.length === 0 && result === owner.types.object && isUtilPackage(owner.packageName)
  );
}

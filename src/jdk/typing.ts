// What inference knows about the JDK beyond its signatures: which types a careful person writes, and which say nothing.

import { overriddenMethods } from "../symbols/overriding.ts";
import { asSuper, isSubclass, supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable } from "../types/type.ts";
import type { Types } from "../types/types.ts";
import { classNamed, inPackage, methodNamed } from "./matchers.ts";

export const JDK = {
  autoCloseable: "java.lang.AutoCloseable",
  class: "java.lang.Class",
  collections: "java.util.Collections",
  comparable: "java.lang.Comparable",
  comparator: "java.util.Comparator",
  enum: "java.lang.Enum",
  error: "java.lang.Error",
  iterable: "java.lang.Iterable",
  number: "java.lang.Number",
  runtimeException: "java.lang.RuntimeException",
  throwable: "java.lang.Throwable",
  void: "java.lang.Void",
} as const;

export const isMapEntry = classNamed("java.util.Map.Entry");
export const isCursor = classNamed("java.util.Iterator", "java.util.Enumeration");
export const isComparable = classNamed(JDK.comparable);
export const isComparator = classNamed(JDK.comparator);
export const isComparison = classNamed(JDK.comparable, JDK.comparator);

/** Whether a type parameter is that of `Class`. */
export function isTokenParameter(types: Types, parameter: TypeVariable | undefined): boolean {
  return parameter === types.named(JDK.class).symbol.typeParameters[0];
}

const TASKS = [
  ...inPackage("java.util.concurrent", ["Callable", "CompletableFuture", "Future", "FutureTask"]),
  ...inPackage("java.security", ["PrivilegedAction", "PrivilegedExceptionAction"]),
];

/** Whether a type parameter is the result of a task, which is `Void` where it has none. */
export function isResultParameter(types: Types, parameter: TypeVariable | undefined): boolean {
  return TASKS.some((name) => types.find(name)?.typeParameters[0] === parameter);
}

/** The type parameter that a subclass of a task has for its result. */
export function resultParameterOf({ thisType, types }: ClassSymbol): Type | undefined {
  const tasks = TASKS.flatMap((name) => types.find(name) ?? []);
  return tasks.flatMap((task) => asSuper(thisType, task)?.arguments[0] ?? [])[0];
}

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

/** People declare these as they are, since their interfaces would hide that threads may share them. */
export const isConcurrentQueue = classNamed(
  ...inPackage("java.util.concurrent", ["ConcurrentLinkedQueue", "ConcurrentLinkedDeque"]),
);

/** Beside collections, the types whose subclasses are mostly there only to implement them. */
export const USUAL_SUPERTYPES = [
  "java.util.Iterator",
  ...inPackage("java.util.concurrent", ["CompletableFuture", "Executor"]),
];

/** What people declare a collection as, in the order in which they are tried. */
export const USUAL_INTERFACES = inPackage("java.util", ["List", "Set", "Map", "Deque", "Queue", "Collection"]);

/** For a function whose parameters and result all have one type, the interface that says so. */
export const OPERATOR_INTERFACES = new Map([
  ["java.util.function.Function", "java.util.function.UnaryOperator"],
  ["java.util.function.BiFunction", "java.util.function.BinaryOperator"],
]);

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

/** The interfaces that are nothing but a function. */
export const USUAL_FUNCTIONS = /^java\.(util\.(function\.\w+|Comparator|concurrent\.Callable)|lang\.Runnable)$/;

/** Among the classes that all have the members used on a value in generic code, the likeliest first. */
export const LIKELIEST_HOLDERS = [
  ...inPackage("java.util", ["List", "Map", "Optional", "Iterator", "Map.Entry", "Deque", "stream.Stream"]),
  ...inPackage("java.lang", ["String", "Class", "Throwable", "Number", "StringBuilder"]),
  "java.util.concurrent.CompletableFuture",
  ...PLAIN_FUNCTIONS,
];

/** From the narrowest to the widest. */
export const NUMBER_BOXES = inPackage("java.lang", [
  "Byte",
  "Short",
  "Character",
  "Integer",
  "Long",
  "Float",
  "Double",
]);

/** The abstract methods of the plain interfaces. */
export const FUNCTION_METHODS = new Set(["apply", "get", "accept", "run", "test", "compare", "call"]);

/** The packages that most code means. They are searched for a member before the rest, which takes a second to index. */
export const COMMON_PACKAGES = inPackage("java", ["util", "util.function", "io", "nio", "nio.file", "net", "time"]);

/** Among library classes that all have the members used on a value, these are the likeliest. */
export const LIKELIEST_CLASSES = [
  ...inPackage("java.lang", ["String", "StringBuilder", "Throwable", "Number"]),
  ...inPackage("java.util", ["Collection", "List", "Map"]),
];

const CORE_PACKAGES = new Set(inPackage("java", ["lang", "io", "text", "nio.file"]));

/** Whether a class is of the JDK's core, which keeps nothing that it is given under a wildcard, and fills nothing unchecked. */
export function isCoreClass({ packageName }: ClassSymbol): boolean {
  return CORE_PACKAGES.has(packageName) || isUtilPackage(packageName) || packageName.startsWith("java.lang.re");
}

const PRINTING =
  /^(print(f|ln)?|format(ted)?|append|insert|valueOf|(deepT|t)oString|writeObject|logp?|entering|exiting)$/;
const COMPARING =
  /^((deepE|e)quals|(deepH|identityH|h)ash(Code)?|isNull|nonNull|isInstance|holdsLock|frequency|search)$/;
const REPORTING = /^(trace|debug|info|warn|error|fatal|assert[A-Z]\w*)$/;

/** Whether a method that takes a plain `Object` only prints, hashes or compares it. Libraries' loggers and assertions do. */
export function onlyInspects({ name, owner, isConstructor }: MethodSymbol): boolean {
  // Any class may override the `equals` of `Object`, and do with its argument what it likes.
  if (name === "equals" && owner === owner.types.object.symbol) return false;
  if (!CORE_PACKAGES.has(owner.packageName) && !isUtilPackage(owner.packageName))
    return owner.origin === undefined && REPORTING.test(name);
  return isConstructor ? isThrowable(owner) : PRINTING.test(name) || COMPARING.test(name);
}

export const isArrayCopy = methodNamed("java.lang.System.arraycopy");
export const isObjectsEquals = methodNamed("java.util.Objects.equals");
export const isDeserializing = methodNamed("java.io.ObjectInputStream.readObject", "java.io.ObjectInput.readObject");

const isKeyed = classNamed("java.util.Map", "java.util.Map.Entry", "java.util.Dictionary");

/** Whether a class has keys as its first type argument, and values as its second. */
export function hasKeysAndValues(symbol: ClassSymbol): boolean {
  return symbol.typeParameters.length === 2 && [...supertypesOf(symbol).keys()].some(isKeyed);
}

/** Whether a method stores a collection's elements into the array that it is given. */
export function copiesIntoArray({ name, owner, parameterTypes }: MethodSymbol): boolean {
  return (
    (name === "toArray" || name === "copyInto") &&
    parameterTypes[0]?.kind === "array" &&
    isUtilPackage(owner.packageName)
  );
}

/** These hand whatever `get` or `contains` is called with to their comparator. */
export const isSortedCollection = classNamed(
  ...inPackage("java.util", [
    "TreeMap",
    "TreeSet",
    "concurrent.ConcurrentSkipListMap",
    "concurrent.ConcurrentSkipListSet",
  ]),
);

/** Nothing can be put into a value of these classes once it is made. */
const READ_ONLY_CLASSES = [
  ...inPackage("java.lang", [
    "Class",
    "Enum",
    "reflect.Constructor",
    "ref.Reference",
    "ref.SoftReference",
    "ref.WeakReference",
  ]),
  ...inPackage("java.util", ["Enumeration", "Optional"]),
];

const readOnlyParameters = new WeakMap<Types, ReadonlySet<TypeVariable | undefined>>();

export function isReadOnlyParameter(types: Types, parameter: TypeVariable | undefined): boolean {
  let all = readOnlyParameters.get(types);
  if (all === undefined)
    readOnlyParameters.set(
      types,
      (all = new Set(READ_ONLY_CLASSES.flatMap((name) => types.find(name)?.typeParameters ?? []))),
    );
  return all.has(parameter);
}

/** `Class<String>` and `Enum<Tide>` each admit one class alone. */
export const describesItsArgument = classNamed(JDK.class, "java.lang.Enum", "java.lang.reflect.Constructor");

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

/** `equals`, `compareTo` and `compare`, of the JDK or in an override of the JDK's. */
export function comparesByValue(method: MethodSymbol): boolean {
  const isOfJdk = ({ owner }: MethodSymbol): boolean => owner.packageName.startsWith("java.");
  return /^(?:equals|compare(?:To)?)$/.test(method.name) && [method, ...overriddenMethods(method)].some(isOfJdk);
}

/** The `clone()` of a generic class is declared to return an `Object`, but returns one of its own kind with the same contents. */
export function isClone({ name, owner, result, parameterTypes }: MethodSymbol): boolean {
  return name === "clone" && parameterTypes.length === 0 && result === owner.types.object;
}

/** A raw bound of these classes means that values are compared with their own kind. */
export const isSelfTyped = classNamed(JDK.comparable, "java.lang.Enum");

/** Which of `Collection` and `Map` a class is. */
export function containersAbove(symbol: ClassSymbol): ClassSymbol[] {
  return ["java.util.Collection", "java.util.Map"]
    .map((name) => symbol.types.named(name).symbol)
    .filter((each) => isSubclass(symbol, each));
}

/** Whether a class is a collection or a map, as opposed to an iterator over one. */
export function isFillable(symbol: ClassSymbol): boolean {
  return containersAbove(symbol).length > 0;
}

export const makesInstances = classNamed("java.lang.reflect.Constructor");

/** These return a `Constructor<?>[]` only as Java has no generic arrays. Each element is a `Constructor<T>`. */
export function listsConstructors({ owner, name }: MethodSymbol): boolean {
  return owner.qualifiedName === JDK.class && (name === "getConstructors" || name === "getDeclaredConstructors");
}

// The JDK's methods that get at a class's members other than by Java's names.

import { Flag } from "../syntax/tree.ts";
import { isClassNamed } from "../types/predicates.ts";
import type { ClassSymbol, MethodSymbol } from "../types/type.ts";
import { isValueClass } from "./summaries.ts";

export interface Lookup {
  readonly finds: "fields" | "methods" | "constructors" | "interfaces";
  /** Whether it finds public members only. */
  readonly isPublicOnly: boolean;
  /** Whether it keeps to the class and the name that it is given, where it is given any. */
  readonly isAimed: boolean;
}

const BY_OWNER: Readonly<Record<string, readonly [Lookup["finds"], ...string[]][]>> = {
  "java.lang.Class": [
    ["fields", "getField", "getFields", "getDeclaredField", "getDeclaredFields"],
    ["methods", "getMethod", "getMethods", "getDeclaredMethod", "getDeclaredMethods", "getEnclosingMethod"],
    ["constructors", "getConstructor", "getConstructors", "getDeclaredConstructor", "getDeclaredConstructors"],
    ["methods", "getRecordComponents"],
    ["constructors", "getEnclosingConstructor"],
  ],
  "java.lang.invoke.MethodHandles.Lookup": [
    ["fields", "findGetter", "findSetter", "findStaticGetter", "findStaticSetter"],
    ["fields", "findVarHandle", "findStaticVarHandle"],
    ["methods", "findStatic", "findVirtual", "findSpecial", "bind"],
    ["constructors", "findConstructor"],
  ],
  "java.lang.invoke.ConstantBootstraps": [["fields", "getStaticFinal", "fieldVarHandle", "staticFieldVarHandle"]],
  "java.util.concurrent.atomic.AtomicReferenceFieldUpdater": [["fields", "newUpdater"]],
  "jdk.internal.misc.Unsafe": [["fields", "objectFieldOffset"]],
  "java.io.ObjectOutputStream": [["fields", "putFields", "enableReplaceObject"]],
  "java.io.ObjectInputStream": [["fields", "readFields", "enableResolveObject"]],
  "java.beans.Introspector": [["methods", "getBeanInfo"]],
  "java.lang.reflect.Proxy": [["interfaces", "newProxyInstance", "getProxyClass"]],
  "javax.management.JMX": [["interfaces", "newMBeanProxy", "newMXBeanProxy"]],
  "javax.management.MBeanServerInvocationHandler": [["interfaces", "newProxyInstance"]],
  "java.lang.management.ManagementFactory": [["interfaces", "newPlatformMXBeanProxy"]],
  "java.lang.invoke.MethodHandleProxies": [["interfaces", "asInterfaceInstance"]],
};

/** These turn a descriptor of `java.lang.constant` into a handle on the member that it names. */
const RESOLVERS = ["resolveConstantDesc", "resolveCallSiteDesc"];

/** Code that has none of these words looks nothing up. */
export const LOOKUP_NAMES: ReadonlySet<string> = new Set([
  ...Object.values(BY_OWNER).flatMap((rows) => rows.flatMap(([, ...names]) => names)),
  ...RESOLVERS,
  "StandardMBean",
]);

/** Those that take the name of a field or method, as `getField` does and `getFields` does not. */
export const NAMED_LOOKUPS: ReadonlySet<string> = new Set(
  [...LOOKUP_NAMES].filter((name) =>
    /^(?:get(?:Declared)?(?:Field|Method)$|find(?!Constructor)|newUpdater)/.test(name),
  ),
);

/** The classes of `java.beans` that call public methods by name. */
export const BEAN_CALLERS = [
  "Expression",
  "Statement",
  "EventHandler",
  "PropertyDescriptor",
  "XMLDecoder",
  "XMLEncoder",
];

/** Serialization calls these, and goes on with the object that they return. */
export const REPLACERS: ReadonlySet<string> = new Set(["readResolve", "writeReplace"]);

const OBJECT_STREAMS = ["java.io.ObjectInputStream", "java.io.ObjectOutputStream"];

/** JMX may call each method that such an interface declares or inherits. */
export function isManagementInterface({ form, name, origin }: ClassSymbol): boolean {
  if (form !== "interface") return false;
  return /MX?Bean$/.test(name) || (origin?.node.annotations.some(({ type }) => type.name === "MXBean") ?? false);
}

/** Whether serialization or a service loader may call a method, with values of its own or to pass its result on. */
export function isFoundByJdk({ name, parameterTypes, isConstructor, owner, flags }: MethodSymbol): boolean {
  if (isConstructor) return owner.form === "record";
  // `readObject(in)` and `writeObject(out)`, which the program may call as well.
  if (flags & Flag.Private && parameterTypes.length === 1)
    return OBJECT_STREAMS.some((stream) => isClassNamed(parameterTypes[0], stream));
  return parameterTypes.length === 0 && (REPLACERS.has(name) || name === "provider");
}

export function lookupsBy({ owner, name, isConstructor }: MethodSymbol): Lookup[] {
  if (isConstructor && owner.qualifiedName === "javax.management.StandardMBean")
    return [{ finds: "methods", isPublicOnly: true, isAimed: true }];
  if (owner.packageName === "java.beans" && BEAN_CALLERS.includes(owner.name)) {
    const kinds: Lookup["finds"][] = owner.name === "EventHandler" ? ["methods", "interfaces"] : ["methods"];
    return kinds.map((finds) => ({ finds, isPublicOnly: true, isAimed: false }));
  }
  if (RESOLVERS.includes(name) && !isValueClass(owner))
    return (["fields", "methods", "constructors"] as const).map((finds) => ({
      finds,
      isPublicOnly: false,
      isAimed: false,
    }));
  const finds = BY_OWNER[owner.qualifiedName]?.find((row) => row.includes(name, 1))?.[0];
  if (finds === undefined) return [];
  const isPublicOnly = /^get(?!Declared|Enclosing|Static)/.test(name);
  return [
    { finds, isPublicOnly, isAimed: !/^(getEnclosing|enable)/.test(name) && owner.name !== "ConstantBootstraps" },
  ];
}

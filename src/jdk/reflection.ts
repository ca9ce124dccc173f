// The JDK's methods that get at a class's members other than by Java's names.

import type { MethodSymbol } from "../types/type.ts";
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
  "java.io.ObjectInputStream": [["fields", "enableResolveObject"]],
  "java.beans.Introspector": [["methods", "getBeanInfo"]],
  "java.lang.reflect.Proxy": [["interfaces", "newProxyInstance", "getProxyClass"]],
  "java.lang.invoke.MethodHandleProxies": [["interfaces", "asInterfaceInstance"]],
};

/** These turn a descriptor of `java.lang.constant` into a handle on the member that it names. */
const RESOLVERS = ["resolveConstantDesc", "resolveCallSiteDesc"];

/** Code that has none of these words looks nothing up. */
export const LOOKUP_NAMES: ReadonlySet<string> = new Set([
  ...Object.values(BY_OWNER).flatMap((rows) => rows.flatMap(([, ...names]) => names)),
  ...RESOLVERS,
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

/** Whether serialization or a service loader may call a method, with values of its own or to pass its result on. */
export function isFoundByJdk({ name, parameterTypes, isConstructor, owner }: MethodSymbol): boolean {
  if (isConstructor) return owner.form === "record";
  return parameterTypes.length === 0 && ["readResolve", "writeReplace", "provider"].includes(name);
}

export function lookupsBy({ owner, name }: MethodSymbol): Lookup[] {
  if (owner.packageName === "java.beans" && BEAN_CALLERS.includes(owner.name))
    return [{ finds: "methods", isPublicOnly: true, isAimed: false }];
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

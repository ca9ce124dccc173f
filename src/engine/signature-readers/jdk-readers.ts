// The JDK's own readers of generic signatures, by qualified name. Its code is not at hand to show them.

import type { Type } from "../../types/type.ts";
import { MEMBERS, Part, WHOLE_CLASS } from "./reader.ts";

const SUPERTYPES = Part.Supertypes | Part.InheritedProperties;

const REFLECTIVE_METHODS: ReadonlyMap<string, number> = new Map([
  ["getGenericSuperclass", SUPERTYPES],
  ["getGenericInterfaces", SUPERTYPES],
  ["getAnnotatedSuperclass", SUPERTYPES],
  ["getAnnotatedInterfaces", SUPERTYPES],
  ["getGenericType", Part.Fields],
  ["getGenericSignature", Part.Fields],
  ["getAnnotatedType", Part.Fields | Part.Parameters],
  ["getGenericReturnType", Part.Results],
  ["getAnnotatedReturnType", Part.Results],
  ["getGenericParameterTypes", Part.Parameters],
  ["getAnnotatedParameterTypes", Part.Parameters],
  ["getParameterizedType", Part.Parameters],
  ["getTypeParameters", Part.TypeParameters],
  ["toGenericString", MEMBERS | Part.TypeParameters],
]);

/** The parts that a method of `Class` or `java.lang.reflect` reads of the class or member that is its receiver. */
export function partsReadByReflection(owner: string, method: string): number {
  const parts = REFLECTIVE_METHODS.get(method) ?? 0;
  return parts !== 0 && (owner === "java.lang.Class" || owner.startsWith("java.lang.reflect.")) ? parts : 0;
}

/** `java.beans` erases each type, once it has put a subclass's arguments in the place of type variables. */
const BEAN_CLASSES = ["Introspector", "PropertyDescriptor", "IndexedPropertyDescriptor", "XMLEncoder", "XMLDecoder"];
const BINDERS = ["javax.xml.bind.", "javax.xml.ws."];
/** They take a management interface of any name. */
const MANAGEMENT_CLASSES = ["StandardMBean", "StandardEmitterMBean", "JMX", "MBeanServerInvocationHandler"];

/** The parts that the methods of a JDK class read of the classes and objects that they are handed. */
export function partsReadByJdkClass(qualifiedName: string): number {
  if (!qualifiedName.startsWith("javax.") && !qualifiedName.startsWith("java.beans.")) return 0;
  if (BEAN_CLASSES.some((name) => qualifiedName === `java.beans.${name}`)) return Part.InheritedProperties;
  const isBinder = BINDERS.some((prefix) => qualifiedName.startsWith(prefix));
  return isBinder || MANAGEMENT_CLASSES.some((name) => qualifiedName === `javax.management.${name}`) ? WHOLE_CLASS : 0;
}

const CHANNEL_PACKAGE = /^(?:org\.w3c\.dom|org\.xml\.sax|javax\.xml\.(?:stream|transform))\b/;

/** Whether a parameter is where a binder reads its text from or writes it to, as is `out` in `marshal(order, out)`. */
export function isDataChannel(parameter: Type | undefined): boolean {
  if (parameter?.kind !== "class") return false;
  const { packageName, form } = parameter.symbol;
  return CHANNEL_PACKAGE.test(packageName) || (packageName === "java.io" && form === "class");
}

/** Whether a JDK method finds a class by its name. */
export function loadsClass(owner: string, method: string): boolean {
  return (
    (owner === "java.lang.Class" && method === "forName") ||
    (owner === "java.lang.ClassLoader" && method === "loadClass") ||
    owner === "java.util.ServiceLoader"
  );
}

/** Whether a JDK annotation tells a framework about a member, as `@Resource` and `@XmlElement` do. */
export function isJdkMarker(qualifiedName: string): boolean {
  return qualifiedName.startsWith("javax.") || qualifiedName === "java.beans.ConstructorProperties";
}

/** Words of which a file has one if it calls the JDK to read any of these parts. */
export function jdkReaderWords(parts: number): string[] {
  return [
    ...[...REFLECTIVE_METHODS].flatMap(([name, read]) => (read & parts ? name : [])),
    ...(parts & Part.InheritedProperties ? BEAN_CLASSES : []),
    ...MANAGEMENT_CLASSES.filter((name) => name !== "JMX"),
    ...["newMBeanProxy", "newMXBeanProxy"],
    ...BINDERS.map((prefix) => prefix.slice(0, -1)),
  ];
}

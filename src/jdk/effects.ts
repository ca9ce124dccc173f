// Which of the JDK's methods change something, and when. The order of effects matters to a rewritten loop.

import type { MethodSymbol, VariableSymbol } from "../types/type.ts";
import { isUtilClass } from "./collections.ts";
import { classNamed, inPackage, methodLike } from "./matchers.ts";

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

const isReflectedMember = classNamed(...inPackage("java.lang.reflect", ["Method", "Field", "Constructor"]));
const DESCRIPTIONS = /^(is\w+|get(Name|SimpleName|Modifiers|\w*Types?|Superclass|Interfaces|DeclaringClass))$/;

/** Whether a method only tells of a class or a member: `getClass()`, `method.getName()`, `Modifier.isStatic(flags)`. */
export function onlyDescribes({ owner, name }: MethodSymbol): boolean {
  if (name === "getClass") return owner.qualifiedName === "java.lang.Object";
  const isMirror = ["java.lang.Class", "java.lang.reflect.Modifier"].includes(owner.qualifiedName);
  return (isMirror || isReflectedMember(owner)) && DESCRIPTIONS.test(name);
}

/** Whether a method's result is an array that no other code has. */
export function returnsFreshCopy(method: MethodSymbol): boolean {
  const { owner, name, result, parameterTypes } = method;
  if (owner.form === "enum") return name === "values" && parameterTypes.length === 0;
  return result.kind === "array" && (isReflectedMember(owner) || makesArrays(method));
}

const makesArrays = methodLike(/^java\.(lang\.(String|Class)\.|util\.Arrays\.copyOf)/);

export const reordersArgument = methodLike(/^java\.util\.(Arrays|Collections)\.(sort|reverse|shuffle)$/);

export const fillsArgument = methodLike(/^java\.lang\.\w+\.(getChars|getBytes|toChars)$/);

/** `new ArrayList<>(names)`, but not `new SimpleEntry<>("all", names)`. */
export function copiesArgument({ owner, isConstructor, parameterTypes }: MethodSymbol): boolean {
  return isConstructor && isUtilClass(owner) && parameterTypes.every(({ kind }) => kind === "class");
}

export function isStandardStream(variable: VariableSymbol | undefined): boolean {
  return variable?.owner?.qualifiedName === "java.lang.System" && variable.name !== "in";
}

/** These put the program's own stream behind `System.out` or `System.err`. */
export const CONSOLE_SETTERS = ["setOut", "setErr"];
export const replacesConsole = methodLike(/^java\.lang\.System\.set(Out|Err)$/);

// Code that compiles shows that it may read the packages that it names, whatever the module descriptors at hand say.

import { nodesAround } from "../syntax/ancestors.ts";
import type { CompilationUnit } from "../syntax/tree.ts";

/** Whether a file imports from a package, or has the qualified name of one of its classes. By convention that starts with a capital. */
export function namesPackage(unit: CompilationUnit, packageName: string): boolean {
  if (unit.imports.some(({ name }) => name.replace(/\.\p{Lu}.*/u, "") === packageName)) return true;
  const qualified = new RegExp(String.raw`(?<![\w$.])${packageName.replace(/[.$]/g, "\\$&")}\.\p{Lu}`, "gu");
  return [...unit.file.text.matchAll(qualified)].some(({ index }) => {
    const [{ kind, start }] = nodesAround(unit, { start: index, end: index + 1 });
    return start === index && (kind === "name" || kind === "classType");
  });
}

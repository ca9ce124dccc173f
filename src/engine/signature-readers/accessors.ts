// A getter and its setter get the same type, or none. JAXB, JMX and others pair them only if their types are equal.
//
//     List<String> getTags();   void setTags(List<?> tags);      // no longer one property

import type { InferredTypes, Reason, Site } from "../../infer/index.ts";
import { methodsNamed } from "../../symbols/members.ts";
import { Flag } from "../../syntax/tree.ts";
import { isStatic } from "../../types/predicates.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";
import { groupBy } from "../../util/collections.ts";

/** `Tags` for `getTags` and `setTags`. */
export function propertyOf(methodName: string): string | undefined {
  return /^[gs]et(\P{Ll}.*)/u.exec(methodName)?.[1];
}

/** The sites among those about to be `written` that would set a getter and its setter apart. */
export function unpairedAccessors(types: InferredTypes, written: readonly Site[]): Map<Site, Reason> {
  const inAccessors = written.filter(
    (site) =>
      site.input === "valid-java" &&
      (site.position === "result" || site.position === "parameter") &&
      propertyOf(site.method?.name ?? "") !== undefined &&
      (site.position === "result") === site.method!.name.startsWith("get") &&
      types.isOpen(site),
  );
  const byMethod = groupBy(
    inAccessors.toSorted((a, b) => a.span.start - b.span.start),
    ({ method }) => types.program.methodOf(method!),
  );
  const left = new Map<Site, Reason>();
  for (const [method, own] of byMethod) {
    const partner = method && partnerOf(method, own[0].owner);
    if (partner === undefined) continue;
    const theirs = byMethod.get(partner) ?? [];
    if (own.length === theirs.length && own.every((site, i) => types.typeOf(site) === types.typeOf(theirs[i])))
      continue;
    const names = [method!.name, partner.name].sort();
    const message = `\`${names[0]}\` and \`${names[1]}\` would get different types, and binders would no longer pair them`;
    for (const site of [...own, ...theirs]) left.set(site, { reason: "accessors-differ", message });
  }
  return left;
}

/** The setter of a getter, or the getter of a setter, if the two have one type so far. */
function partnerOf(method: MethodSymbol, owner: ClassSymbol): MethodSymbol | undefined {
  const isGetter = method.name.startsWith("get");
  return methodsNamed(owner, `${isGetter ? "set" : "get"}${propertyOf(method.name)}`).find((other) => {
    const [getter, setter] = isGetter ? [method, other] : [other, method];
    return (
      other.origin !== undefined &&
      [getter, setter].every((each) => !isStatic(each) && !(each.flags & Flag.Private)) &&
      getter.parameterTypes.length === 0 &&
      setter.parameterTypes.length === 1 &&
      setter.result.kind === "void" &&
      getter.result === setter.parameterTypes[0]
    );
  });
}

// A getter and its setter get the same type, or none. JAXB, JMX and others pair them only if their types are equal.
//
//     List<String> getTags();   void setTags(List<?> tags);      // no longer one property

import {
  type Candidate,
  type InferredTypes,
  isPlaceholder,
  planMethod,
  type Reason,
  type Site,
} from "../../infer/index.ts";
import { methodsNamed } from "../../symbols/members.ts";
import { propertyOf } from "../../symbols/properties.ts";
import { Flag, type MethodDeclaration } from "../../syntax/tree.ts";
import { isStatic } from "../../types/predicates.ts";
import type { ClassSymbol, MethodSymbol, Type } from "../../types/type.ts";
import { groupBy } from "../../util/collections.ts";

/** The sites of a getter and its setter that are about to get different types. */
export interface Mismatch {
  readonly sites: readonly Site[];
  readonly reason: Reason;
  /** Gives the setter its getter's `Collection<Rule>`, where it would have `Collection<? extends Rule>`. */
  readonly remedy: Candidate | undefined;
}

export function mismatchedAccessors(types: InferredTypes, written: readonly Site[]): Mismatch[] {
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
  return [...byMethod].flatMap(([method, own]): Mismatch[] => {
    const partner = method && partnerOf(method, own[0].owner);
    if (partner === undefined) return [];
    const theirs = byMethod.get(partner) ?? [];
    if (own.length === theirs.length && own.every((site, i) => types.typeOf(site) === types.typeOf(theirs[i])))
      return [];
    const isGetter = method!.name < partner.name;
    const [getter, setter] = isGetter ? [method!, partner] : [partner, method!];
    const message = `\`${getter.name}\` and \`${setter.name}\` would get different types, and binders would no longer pair them`;
    const remedy = isGetter ? withoutWildcards(types, own, theirs) : withoutWildcards(types, theirs, own);
    return [{ sites: [...own, ...theirs], reason: { reason: "accessors-differ", message }, remedy }];
  });
}

function withoutWildcards(
  types: InferredTypes,
  ofGetter: readonly Site[],
  ofSetter: readonly Site[],
): Candidate | undefined {
  if (ofGetter.length !== 1 || ofSetter.length !== 1) return undefined;
  const [{ method: node, type: open, unit, owner }] = ofSetter;
  const [wanted, found] = [types.typeOf(ofGetter[0]), types.typeOf(ofSetter[0])];
  if (wanted.kind !== "class" || found.kind !== "class" || open.kind !== "class") return undefined;
  const isBounded = (argument: Type, i: number): boolean =>
    (argument.kind === "wildcard" && argument.variance === "extends" ? argument.bound : argument) ===
    wanted.arguments[i];
  const isGeneric = [node!, ofGetter[0].method!].some(
    (each) => each.typeParameters.length + types.gainedBy(each).length > 0,
  );
  if (isGeneric || !found.arguments.every(isBounded) || !open.arguments.every(isPlaceholder)) return undefined;
  const plans = new Map(open.arguments.map((placeholder, i) => [placeholder, wanted.arguments[i]]));
  const overrides = planMethod({ unit, owner, node: node! }, [], plans);
  return { names: [], reason: "a setter has its getter's type", overrides };
}

/** The other accessor of the property whose type a site is. */
export function partnerAt(
  { program }: InferredTypes,
  { method: node, owner, input }: Site,
): MethodDeclaration | undefined {
  const method = node && input === "valid-java" && propertyOf(node.name) ? program.methodOf(node) : undefined;
  const partner = method && partnerOf(method, owner)?.origin?.node;
  return partner?.kind === "method" ? partner : undefined;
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

// Gives an override that is written as the erasure of a generic method that method's type parameters. Its descriptor stays.
//
//   <T> List<T> all(Class<T> kind);     List all(Class kind) { … }   →   <T> List<T> all(Class<T> kind) { … }

import { overriddenMethods } from "../../../symbols/overriding.ts";
import { erasure } from "../../../types/erasure.ts";
import { isObject, isRaw } from "../../../types/predicates.ts";
import { instantiate, mentionsAny, substitute } from "../../../types/substitute.ts";
import { asSuper } from "../../../types/supertypes.ts";
import type { MethodSymbol, Type } from "../../../types/type.ts";
import { distinct } from "../../../util/collections.ts";
import { planMethod, type Proposal } from "../../model/overrides.ts";
import { isPlaceholder, type Placeholder } from "../../model/placeholder.ts";
import type { SiteView } from "../../sites/site-table.ts";
import type { Round } from "../../solve/rounds.ts";
import { newVariables } from "../naming.ts";
import type { ParameterState } from "../state.ts";

export function* adoptTypeParameters(_: Round, { solver, gained }: ParameterState): Generator<Proposal> {
  const { sites, program } = solver;
  const open = sites.all.filter(
    (site) => site.input === "valid-java" && site.position === "parameter" && sites.isOpen(site),
  );
  for (const node of distinct(open.flatMap(({ method }) => (method?.form === "method" ? method : [])))) {
    const method = gained.refused.has(node) ? undefined : program.methodOf(node);
    const plan = method?.typeParameters.length === 0 ? planAdoption(method, solver.sites) : undefined;
    if (plan !== undefined) yield plan;
  }
}

/** Returns undefined unless each place where the overridden method has one of its variables is an open site. */
function planAdoption(method: MethodSymbol, sites: SiteView): Proposal | undefined {
  const overridden = overriddenMethods(method);
  const other = overridden.find(
    ({ origin, typeParameters }) => (origin?.node.typeParameters ?? typeParameters).length > 0,
  );
  const seen = other && asSuper(method.owner.thisType, other.owner);
  if (!other || !seen || isRaw(seen) || overridden.some(({ typeParameters }) => typeParameters.length === 0))
    return undefined;
  if (!other.typeParameters.every(({ upper }) => isObject(upper))) return undefined;
  const { unit, node } = method.origin!;
  const variables = newVariables(
    sites.program,
    { unit, node },
    other.typeParameters.map(({ name }) => ({ places: [], name })),
  );
  const plans = new Map<Placeholder, Type>();
  const match = (own: Type, wanted: Type): boolean => {
    if (isPlaceholder(own)) return plans.set(own, wanted).has(own);
    if (own.kind === "array" && wanted.kind === "array") return match(own.element, wanted.element);
    if (own.kind !== "class" || wanted.kind !== "class" || erasure(own) !== erasure(wanted))
      return !mentionsAny(wanted, variables);
    return (
      own.arguments.length === wanted.arguments.length &&
      own.arguments.every((each, i) => match(each, wanted.arguments[i]))
    );
  };
  const wanted = [...other.parameterTypes, other.result].map((type) =>
    substitute(instantiate(type, seen), other.typeParameters, variables),
  );
  const fits = [...sites.parameters(method), sites.result(method)].every((own, i) => match(own, wanted[i]));
  const result = sites.result(method);
  const bridged = isPlaceholder(result) ? result.site : undefined;
  return fits && plans.size > 0
    ? planMethod({ unit, owner: method.owner, node }, variables, plans, bridged)
    : undefined;
}

// What a lambda's body throws, for inferring the `throws` of its function type (JLS §11.2, §18.2.5).

import { methodsNamed } from "../symbols/members.ts";
import type { Lambda, Node, Try } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { UNKNOWN } from "../types/construct.ts";
import { isSubtype } from "../types/subtyping.ts";
import type { Type, VariableSymbol } from "../types/type.ts";
import type { Environment, Session } from "./environment.ts";
import type { Facts } from "./facts.ts";
import { current } from "./inference/bounds.ts";

/** A call that still waits for its target may throw an inference variable. */
export function thrownByLambda(node: Lambda, { facts, session }: Environment): Type[] {
  return thrownBy(node.body, { facts, waiting: session.waiting, rethrown: new Map() });
}

/** What the body of a lambda that has been checked throws. */
export function thrownByCheckedLambda(node: Lambda, facts: Facts): Type[] {
  return thrownBy(node.body, { facts, waiting: new Map(), rethrown: new Map() });
}

interface Sources {
  readonly facts: Facts;
  readonly waiting: Session["waiting"];
  /** What each catch parameter can hold, which is what throwing it again throws (JLS §11.2.2). */
  readonly rethrown: Map<VariableSymbol | undefined, readonly Type[]>;
}

function thrownBy(root: Node, sources: Sources): Type[] {
  const { facts, waiting, rethrown } = sources;
  const thrown: Type[] = [];
  walk(root, (node) => {
    if (node.kind === "try") thrown.push(...thrownByTry(node, sources));
    else if (node.kind === "throw") {
      const caught = node.value.kind === "name" ? rethrown.get(facts.variables.get(node.value)) : undefined;
      thrown.push(...(caught ?? [facts.types.get(node.value) ?? UNKNOWN]));
    } else if (node.kind === "call" || node.kind === "new") {
      thrown.push(...(facts.invocations.get(node)?.throws ?? waiting.get(node)?.map(current) ?? []));
    }
    return node.kind !== "try" && node.kind !== "lambda" && node.kind !== "class";
  });
  return thrown;
}

function thrownByTry(node: Try, sources: Sources): Type[] {
  const { facts } = sources;
  const inside = [...node.resources, node.body].flatMap((part) => thrownBy(part, sources));
  for (const resource of node.resources) {
    const type = resource.kind === "variable" ? facts.variables.get(resource)?.type : facts.types.get(resource);
    const methods = type?.kind === "class" ? methodsNamed(type.symbol, "close") : [];
    inside.push(...(methods.find((method) => method.parameterTypes.length === 0)?.throws ?? []));
  }
  let escaping = inside;
  for (const { parameter } of node.catches) {
    const written = parameter.type?.kind === "unionType" ? parameter.type.types : [parameter.type];
    const caught = written.map((type) => (type && facts.types.get(type)) ?? UNKNOWN);
    const isCaught = (type: Type): boolean => caught.some((other) => isSubtype(type, other));
    const narrower = caught.filter((type) => escaping.some((other) => isSubtype(type, other)));
    sources.rethrown.set(facts.variables.get(parameter), [...escaping.filter(isCaught), ...narrower]);
    escaping = escaping.filter((type) => !isCaught(type));
  }
  const handlers = [...node.catches.map(({ body }) => body), node.finally ?? []].flat();
  return [...escaping, ...handlers.flatMap((block) => thrownBy(block, sources))];
}

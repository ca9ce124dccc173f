// What a lambda's body throws, for inferring the `throws` of its function type (JLS §11.2, §18.2.5).

import { methodsNamed } from "../symbols/members.ts";
import type { Lambda, Node, Try } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { UNKNOWN } from "../types/construct.ts";
import { isProper } from "../types/predicates.ts";
import { isSubtype } from "../types/subtyping.ts";
import type { Type } from "../types/type.ts";
import type { Argument } from "./arguments.ts";
import type { Environment, LambdaReturn } from "./environment.ts";
import type { Facts } from "./facts.ts";
import { current } from "./inference/bounds.ts";

export function thrownByLambda(node: Lambda, returns: readonly LambdaReturn[], env: Environment): Type[] {
  const waiting = new Map<Node, readonly Type[]>();
  const collect = (argument: Argument | undefined): void => {
    if (argument?.kind === "branching") argument.branches.forEach(collect);
    if (argument?.kind !== "call") return;
    waiting.set(argument.node, argument.application.instance.signature.throws.map(current).filter(isProper));
  };
  for (const { value } of returns) collect(value);
  return thrownBy(node.body, { facts: env.facts, waiting });
}

interface Sources {
  readonly facts: Facts;
  /** For the returned calls, which have no facts until inference ends. */
  readonly waiting: ReadonlyMap<Node, readonly Type[]>;
}

function thrownBy(root: Node, sources: Sources): Type[] {
  const { facts, waiting } = sources;
  const thrown: Type[] = [];
  walk(root, (node) => {
    if (node.kind === "try") thrown.push(...thrownByTry(node, sources));
    else if (node.kind === "throw") thrown.push(facts.types.get(node.value) ?? UNKNOWN);
    else if (node.kind === "call" || node.kind === "new") {
      thrown.push(...(facts.invocations.get(node)?.throws ?? waiting.get(node) ?? []));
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
  const caught = node.catches
    .flatMap(({ parameter: { type } }) => (type?.kind === "unionType" ? type.types : (type ?? [])))
    .map((type) => facts.types.get(type) ?? UNKNOWN);
  const handlers = [...node.catches.map(({ body }) => body), node.finally ?? []].flat();
  return [
    ...inside.filter((type) => !caught.some((other) => isSubtype(type, other))),
    ...handlers.flatMap((block) => thrownBy(block, sources)),
  ];
}

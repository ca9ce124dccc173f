// The checker infers as Java 8 does. Older compilers infer a method's type arguments from its arguments alone, and
// turn to the target only in an assignment, for the parameters that no argument mentions (JLS 7, §15.12.2.7).

import type { Facts } from "../../check/facts.ts";
import type { Call } from "../../syntax/tree.ts";
import { erasure } from "../../types/erasure.ts";
import { mentions, mentionsAny } from "../../types/substitute.ts";
import { asSuper } from "../../types/supertypes.ts";
import type { Type } from "../../types/type.ts";

/** Whether the call's result may rest on an inference that Java 7 does not make. */
export function needsModernInference(call: Call, facts: Facts, isAssigned: boolean): boolean {
  const invocation = facts.invocations.get(call);
  const method = invocation?.method;
  if (invocation === undefined || method === undefined || invocation.unchecked || call.typeArguments.length > 0)
    return false;
  return method.typeParameters.some((parameter, index) => {
    const inferred = invocation.typeArguments[index];
    if (inferred === undefined || !mentionsAny(method.result, [parameter])) return false;
    const evidence = call.arguments.flatMap((argument, i): Type[] => {
      const declared = method.parameterTypes[Math.min(i, method.parameterTypes.length - 1)];
      const type = facts.types.get(argument);
      if (type === undefined || type.kind === "null" || !mentionsAny(declared, [parameter])) return [];
      return [declared.kind === "class" ? (asSuper(type, declared.symbol) ?? type) : method.owner.types.boxed(type)];
    });
    if (evidence.length === 0) return !isAssigned && inferred !== erasure(parameter);
    return !evidence.some((type) => mentions(type, (part) => part === inferred));
  });
}

// A record's accessors and canonical constructor must repeat the types of its components (JLS §8.10.3, §8.10.4).

import type { Span } from "../../source/source-file.ts";
import type { ClassDeclaration, MethodDeclaration } from "../../syntax/tree.ts";
import { erasure } from "../../types/erasure.ts";
import { areSameTypes, isSameType } from "../../types/subtyping.ts";
import type { ClassSymbol, MethodSymbol, Type, VariableSymbol } from "../../types/type.ts";
import { nameSpan } from "../environment.ts";
import { quote, quoteMethod, type RuleContext } from "./context.ts";
import { callsConstructor } from "./exceptions.ts";
import { checkOverride, namesakesAbove } from "./overriding.ts";
import { isSettled } from "./signatures.ts";

export function checkRecord(context: RuleContext, node: ClassDeclaration, symbol: ClassSymbol): void {
  for (const [index, component] of symbol.components.entries()) {
    const accessor = symbol.methods.get(component.name)?.find((method) => method.parameterTypes.length === 0);
    if (accessor === undefined) continue;
    const declared = accessor.origin?.node;
    if (declared) checkRepeats(context, declared.result ?? nameSpan(declared), accessor.result, component);
    else {
      const span = nameSpan(node.components[index]);
      namesakesAbove(accessor).every((other) => checkOverride(context, symbol.thisType, accessor, other, span));
    }
  }
  for (const constructor of symbol.constructors) {
    const declared = constructor.origin?.node;
    if (declared?.form === "constructor" && isSettled(constructor)) checkConstructor(context, declared, constructor);
  }
}

function checkConstructor(context: RuleContext, node: MethodDeclaration, constructor: MethodSymbol): void {
  const { parameterTypes, owner } = constructor;
  const { components } = owner;
  if (
    areSameTypes(
      parameterTypes.map(erasure),
      components.map(({ type }) => erasure(type)),
    )
  ) {
    parameterTypes.forEach((type, index) => checkRepeats(context, node.parameters[index], type, components[index]));
    return;
  }
  if (callsConstructor(node)) return;
  const message = `${quoteMethod(constructor)} is not the canonical constructor, so it must call \`this(…)\``;
  context.report(nameSpan(node), "record-mismatch", message, { help: "Give it the types of the record's components." });
}

function checkRepeats(context: RuleContext, span: Span, type: Type, component: VariableSymbol): void {
  if (isSameType(type, component.type)) return;
  const message = `the component \`${component.name}\` has the type ${quote(component.type)}, not ${quote(type)}`;
  context.report(span, "record-mismatch", message, { help: "Write the same type in both places." });
}

// Where javac warns of an unchecked operation, under `-Xlint:unchecked`. Each test errs towards yes.

import { signatureAt } from "../../symbols/member-type.ts";
import { overriddenMethods, isSubsignature } from "../../symbols/overriding.ts";
import { type Expression, Flag, type MethodReference, type Node } from "../../syntax/tree.ts";
import { skipParentheses } from "../../syntax/walk.ts";
import { capture } from "../../types/capture.ts";
import { needsUncheckedConversion } from "../../types/conversion.ts";
import { erasure } from "../../types/erasure.ts";
import { componentsOf, hasUnknown, isRaw, isReference, isReifiable, isStatic } from "../../types/predicates.ts";
import { substitute } from "../../types/substitute.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { asOuterSuper, asSuper, isSubclass, supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable, VariableSymbol } from "../../types/type.ts";
import type { CheckedBody } from "../checked-body.ts";
import type { Invoking } from "../facts.ts";
import { isCheckedCast } from "../rules/reification.ts";
import { alignedSignatures, isAbstract } from "../rules/signatures.ts";

export function mayWarnOfUnchecked(code: CheckedBody, node: Node): boolean {
  if (isConvertedUnchecked(code, node)) return true;
  switch (node.kind) {
    case "cast": {
      const [from, to] = [code.typeOf(node.operand), code.typeOf(node.type)];
      return (
        hasUnknown(to) ||
        (hasUnknown(from) ? !isReifiable(to) : !componentsOf(to).every((each) => isCheckedCast(from, each)))
      );
    }
    case "call":
    case "new":
    case "constructorCall":
    case "enumConstant":
      return isUncheckedCall(code, node);
    case "methodReference":
      return isUncheckedReference(code, node);
    case "assign":
      return isFieldOfRawType(code, skipParentheses(node.target));
    case "forEach": {
      const iterable = code.typeOf(node.iterable);
      const elements =
        iterable.kind === "array"
          ? [iterable.element]
          : asSuper(iterable, code.program.types.named("java.lang.Iterable").symbol)?.arguments;
      const variable = code.variableOf(node.variable);
      return !elements || !variable || elements.some((element) => needsUncheckedConversion(element, variable.type));
    }
    case "method": {
      const method = code.program.methodOf(node);
      if (method === undefined) return true;
      const isPolluting = method.varargs && !isReifiable(method.parameterTypes.at(-1)!) && !hasSafeVarargs(method);
      const first = node.body?.statements.find(
        (each) => each.kind === "expressionStatement" && each.expression.kind === "constructorCall",
      );
      if (method.isConstructor && first === undefined && callsSuperUnchecked(method.owner)) return true;
      return isPolluting || overriddenMethods(method).some((other) => overridesUnchecked(method.owner, method, other));
    }
    case "class": {
      const symbol = code.program.classOf(node);
      if (symbol === undefined || symbol.incomplete || inheritsUnchecked(symbol)) return true;
      const hasDefaultConstructor = symbol.nesting !== "anonymous" && symbol.constructors.some(({ origin }) => !origin);
      return hasDefaultConstructor && callsSuperUnchecked(symbol);
    }
    default:
      return false;
  }
}

/** A raw value that goes where a parameterized one is wanted (JLS §5.1.9). */
function isConvertedUnchecked(code: CheckedBody, node: Node): boolean {
  const type = code.facts.types.get(node as Expression);
  if (type === undefined || node.kind.endsWith("Type") || !isReference(type)) return false;
  let value = code.withParentheses(node as Expression);
  // The branches of a conditional or a switch are each converted to its target.
  for (let parent; (parent = code.parentOf(value))?.kind === "conditional" || parent?.kind === "yield";) {
    const choice =
      parent.kind === "conditional" ? parent : code.ancestorsOf(value).find((each) => each.kind === "switchExpression");
    if (choice === undefined) return true;
    value = code.withParentheses(choice);
  }
  const target = code.targetOf(value)?.type;
  return target !== undefined && (hasUnknown(type) ? !isReifiable(target) : needsUncheckedConversion(type, target));
}

function isSeenRaw(site: Type, member: MethodSymbol | VariableSymbol): boolean {
  const seen = member.owner && !isStatic(member) ? asOuterSuper(site, member.owner) : undefined;
  return seen !== undefined && isRaw(seen);
}

function isUncheckedCall(code: CheckedBody, node: Invoking): boolean {
  const invocation = code.facts.invocations.get(node);
  if (invocation?.method === undefined) return true;
  const { method, site, unchecked, spreads, parameterTypes, typeArguments, result } = invocation;
  const isDiamond = node.kind === "new" && node.type.arguments?.length === 0;
  if (unchecked || parameterTypes.some(hasUnknown)) return true;
  if (isSeenRaw(isDiamond ? result : site, method) && method.parameterTypes.some((type) => type !== erasure(type)))
    return true;
  if (spreads && !isReifiable(parameterTypes.at(-1)!) && !hasSafeVarargs(method)) return true;
  if (isDiamond && result.kind === "class" && meetsBoundUnchecked(result.symbol.typeParameters, result.arguments))
    return true;
  return meetsBoundUnchecked(method.typeParameters, typeArguments);
}

/** The `super()` that javac writes makes a generic array for a `Rule(T... parts)`. */
function callsSuperUnchecked(symbol: ClassSymbol): boolean {
  const constructors = symbol.superclass?.symbol.constructors ?? [];
  const isCalled = ({ parameterTypes, flags }: MethodSymbol): boolean =>
    parameterTypes.length === 0 && !(flags & Flag.Private);
  if (constructors.some(isCalled)) return false;
  return (
    symbol.incomplete ||
    constructors.some((each) => {
      if (!each.varargs || each.parameterTypes.length > 1 || isReifiable(each.parameterTypes[0])) return false;
      return (
        isRaw(symbol.superclass!) ||
        (!hasSafeVarargs(each) && !isReifiable(signatureAt(symbol.thisType, each).parameterTypes[0]))
      );
    })
  );
}

/** `Collections.sort(list)`, where the elements implement a raw `Comparable`. */
function meetsBoundUnchecked(parameters: readonly TypeVariable[], args: readonly Type[]): boolean {
  if (parameters.length !== args.length) return false;
  return parameters.some(({ upper }, i) =>
    componentsOf(substitute(upper, parameters, args)).some((bound) => needsUncheckedConversion(args[i], bound)),
  );
}

function isUncheckedReference(code: CheckedBody, node: MethodReference): boolean {
  const [wanted, invocation] = [code.facts.functions.get(node), code.facts.invocations.get(node)];
  if (wanted === undefined) return true;
  const created = code.typeOf(node.target);
  if (node.name === "new" && created.kind === "array") return needsUncheckedConversion(created, wanted.result);
  if (isUncheckedCall(code, node)) return true;
  const given = wanted.parameterTypes.slice(invocation!.unbound ? 1 : 0);
  const isPassedRaw = given.some((type) =>
    invocation!.parameterTypes.some((each) => needsUncheckedConversion(type, each)),
  );
  return isPassedRaw || needsUncheckedConversion(invocation!.result, wanted.result);
}

function isFieldOfRawType(code: CheckedBody, target: Expression): boolean {
  const field = code.variableOf(target);
  if (field?.owner === undefined) return hasUnknown(code.typeOf(target));
  if (field.type === erasure(field.type)) return false;
  return target.kind === "select"
    ? isSeenRaw(code.typeOf(target.target), field)
    : code.typeOf(target) === erasure(field.type);
}

/** The JDK's methods that have `@SafeVarargs`. Class files are read without their annotations. */
const SAFE_VARARGS =
  /^java\.util\.(Arrays\.asList|Collections\.addAll|(EnumSet|List|Set|stream\.Stream)\.of|Map\.ofEntries)$/;

function hasSafeVarargs({ origin, owner, name }: MethodSymbol): boolean {
  if (origin === undefined) return SAFE_VARARGS.test(`${owner.qualifiedName}.${name}`);
  return origin.node.annotations.some(({ type }) => type.name === "SafeVarargs");
}

/** Its result is only the erasure, or a raw form, of what the overridden method returns (JLS §8.4.5). Likewise what it throws. */
function overridesUnchecked(site: ClassSymbol, method: MethodSymbol, other: MethodSymbol): boolean {
  const [own, theirs] = alignedSignatures(site.thisType, method, other);
  if (hasUnknown(own.result) || hasUnknown(theirs.result)) return true;
  if (isReference(own.result) && !isSubtype(capture(own.result), theirs.result)) return !isReifiable(theirs.result);
  const isLoose = signatureAt(site.thisType, other).throws.some((type) => !isReifiable(type));
  return isLoose && own.throws.some((type) => !theirs.throws.some((allowed) => isSubtype(type, allowed)));
}

/** javac checks each abstract method against its implementation again for the class and every subclass, under their own suppressions. */
function inheritsUnchecked(symbol: ClassSymbol): boolean {
  const ancestors = [...supertypesOf(symbol).keys()];
  const methodsOf = (owner: ClassSymbol): MethodSymbol[] => [...owner.methods.values()].flat();
  return ancestors.flatMap(methodsOf).some((other) => {
    if (!isAbstract(other) || [other.result, ...other.throws].every(isReifiable)) return false;
    return ancestors
      .filter((owner) => !isSubclass(other.owner, owner))
      .flatMap((owner) => owner.methods.get(other.name) ?? [])
      .filter(
        (method) =>
          (!isAbstract(method) || isSubclass(method.owner, other.owner)) &&
          isSubsignature(method, other, symbol.thisType),
      )
      .some((method) => overridesUnchecked(symbol, method, other));
  });
}

// Checked exceptions: each is caught or declared, and each that is caught can be thrown (JLS §11.2).
// A call that did not resolve may throw anything, so it stands here as throwing `unknown`.

import type { Span } from "../../source/source-file.ts";
import { commonThrows } from "../../symbols/functional.ts";
import { lombokAnnotations } from "../../symbols/lombok/annotations.ts";
import { signatureAt } from "../../symbols/member-type.ts";
import { findMethods } from "../../symbols/members.ts";
import {
  type Catch,
  type ClassDeclaration,
  type Expression,
  Flag,
  type MethodDeclaration,
  type MethodReference,
  type New,
  type Node,
  type Try,
  type TypeNode,
  type Variable,
} from "../../syntax/tree.ts";
import { forEachChild, skipParentheses, walk } from "../../syntax/walk.ts";
import { capture } from "../../types/capture.ts";
import { UNKNOWN } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isInterface, isUnknown } from "../../types/predicates.ts";
import { isSubtype } from "../../types/subtyping.ts";
import { isIncomplete } from "../../types/supertypes.ts";
import type { ClassSymbol, Type, VariableSymbol } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import { nameSpan } from "../environment.ts";
import type { Body, Invoking } from "../facts.ts";
import { canCompleteNormally } from "./completion.ts";
import { quote, type RuleContext } from "./context.ts";
import { isChecked, isCoveredBy, isThrowable } from "./throwables.ts";

interface Thrown {
  readonly type: Type;
  readonly span: Span;
}

const HELP = {
  method: "Catch it, or add it to the `throws` clause.",
  function: "Catch it there, or use an interface whose method declares it.",
  initializer: "Catch it, or move the code into a method that declares it.",
  superCall: "The superclass's constructor throws it: write a constructor that declares it.",
};

export function checkExceptions(context: RuleContext, { owner, node }: Body): void {
  const flow = new ExceptionFlow(context);
  if (node.kind === "class") flow.defaultConstructor(node, owner);
  else flow.member(node, owner);
}

class ExceptionFlow {
  private readonly types: Types;
  /** What the code visited so far throws and has not caught. */
  private pending: Thrown[] = [];
  /** For each catch parameter in scope: its clause, and what it can hold if it is never assigned (JLS §11.2.2). */
  private readonly caught = new Map<VariableSymbol, { clause: Catch; types: readonly Type[] }>();

  constructor(private readonly context: RuleContext) {
    this.types = context.program.types;
  }

  member(node: Node, owner: ClassSymbol): void {
    if (node.kind === "method") return this.method(node, owner);
    if (node.kind === "class") return this.visit(node);
    const thrown = this.thrownBy(node);
    if (thrown.length === 0) return;
    const flags = node.kind === "variable" || node.kind === "variables" ? node.flags : 0;
    const isStatic = (node.kind === "initializer" && node.static) || flags & Flag.Static || isInterface(owner);
    if (isStatic || node.kind === "enumConstant") this.require(thrown, [], HELP.initializer);
    else if (owner.nesting === "anonymous") this.pending.push(...thrown);
    else this.require(thrown, commonThrows(owner.constructors.map(({ throws }) => throws)), HELP.initializer);
  }

  defaultConstructor(node: ClassDeclaration, symbol: ClassSymbol): void {
    if (symbol.constructors.length === 1 && symbol.constructors[0].origin === undefined) {
      this.require(implicitSuperCall(symbol, nameSpan(node)), [], HELP.superCall);
    }
  }

  private method(node: MethodDeclaration, owner: ClassSymbol): void {
    for (const thrown of node.throws) this.checkThrowable(thrown);
    if (node.body === undefined) return;
    const thrown = this.thrownBy(node.body);
    if (lombokAnnotations(node, owner.origin!.unit).has("SneakyThrows")) return;
    if (node.form === "constructor" && !callsConstructor(node))
      thrown.push(...implicitSuperCall(owner, nameSpan(node)));
    if (thrown.length > 0)
      this.require(
        thrown,
        node.throws.map((type) => this.context.typeOf(type)),
        HELP.method,
      );
  }

  private thrownBy(node: Node): Thrown[] {
    const outer = this.pending;
    const thrown: Thrown[] = (this.pending = []);
    this.visit(node);
    this.pending = outer;
    return thrown;
  }

  private require(thrown: readonly Thrown[], allowed: readonly Type[], help: string): void {
    for (const { type, span } of thrown) {
      if (isCoveredBy(type, allowed) || !isChecked(this.types, type)) continue;
      this.context.report(
        span,
        "unreported-exception",
        `${quote(type)} may be thrown here, and is neither caught nor declared`,
        { help },
      );
    }
  }

  private throwAll(types: readonly Type[], span: Span): void {
    for (const type of types) this.pending.push({ type, span });
  }

  private readonly visit = (node: Node): void => {
    switch (node.kind) {
      case "classType":
      case "annotation":
        return;
      case "class":
        return this.localClass(node);
      case "try":
        return this.try(node);
      case "lambda":
        return this.require(
          this.thrownBy(node.body),
          this.context.facts.functions.get(node)?.throws ?? [UNKNOWN],
          HELP.function,
        );
      case "methodReference":
        return this.methodReference(node);
      case "call":
      case "new":
      case "constructorCall":
      case "enumConstant":
        this.throwAll(this.throwsOf(node), "name" in node ? nameSpan(node) : headOf(node));
        break;
      case "throw":
        this.throwAll(this.typesThrownAs(node.value), node);
        break;
      default:
        break;
    }
    forEachChild(node, this.visit);
  };

  private throwsOf(node: Invoking): readonly Type[] {
    const invocation = this.context.facts.invocations.get(node);
    if (invocation?.method === undefined) return [UNKNOWN];
    // After an unchecked conversion javac erases the inferred types, where the JLS erases the declared ones.
    return invocation.unchecked ? invocation.throws.map(erasure) : invocation.throws;
  }

  private localClass(node: ClassDeclaration): void {
    const symbol = this.context.program.classOf(node);
    if (symbol === undefined) return;
    this.defaultConstructor(node, symbol);
    for (const member of node.members) this.member(member, symbol);
  }

  private methodReference(node: MethodReference): void {
    this.visit(node.target);
    const target = this.context.facts.functions.get(node);
    if (target === undefined) return;
    // A generic method's own type parameters may stand for the target's.
    const allowed = target.method.typeParameters.length > 0 ? target.throws.map(erasure) : target.throws;
    const thrown = this.throwsOf(node).map((type) => ({ type, span: node }));
    this.require(thrown, allowed, HELP.function);
  }

  private typesThrownAs(value: Expression): readonly Type[] {
    const name = skipParentheses(value);
    const variable = name.kind === "name" ? this.context.facts.variables.get(name) : undefined;
    const caught = variable && this.caught.get(variable);
    return caught && !this.assigns(caught.clause, variable) ? caught.types : [this.context.typeOf(value)];
  }

  private assigns(clause: Catch, variable: VariableSymbol): boolean {
    let found = false;
    walk(clause.body, (node) => {
      const target = node.kind === "assign" ? skipParentheses(node.target) : undefined;
      found ||= target?.kind === "name" && this.context.facts.variables.get(target) === variable;
    });
    return found;
  }

  private try(node: Try): void {
    const start = this.pending.length;
    for (const resource of node.resources) {
      this.visit(resource);
      this.throwAll(this.thrownByClosing(resource), resource);
    }
    this.visit(node.body);
    const thrown = this.pending.splice(start);
    const thrownTypes = [...new Set(thrown.map(({ type }) => type))];
    const handled: Type[] = [];
    for (const clause of node.catches) this.catch(clause, thrownTypes, handled);
    for (const each of thrown) if (isUnknown(each.type) || !isCoveredBy(each.type, handled)) this.pending.push(each);
    // A clause of an unknown type may catch anything, and may as well let it pass.
    if (handled.some(isUnknown)) this.throwAll([UNKNOWN], node);
    if (node.finally === undefined) return;
    if (!canCompleteNormally(node.finally, this.context.facts)) this.pending.length = start;
    this.visit(node.finally);
  }

  private thrownByClosing(resource: Variable | Expression): readonly Type[] {
    const { context } = this;
    const declared =
      resource.kind === "variable" ? context.facts.variables.get(resource)?.type : context.typeOf(resource);
    const site = capture(declared ?? UNKNOWN);
    const closers = findMethods(site, "close").filter((method) => method.parameterTypes.length === 0);
    if (closers.length === 0 || isIncomplete(site)) return [UNKNOWN];
    return commonThrows(closers.map((method) => signatureAt(site, method).throws));
  }

  /** Adds the clause's types to `handled`, which holds those of the clauses before it. */
  private catch(clause: Catch, thrown: readonly Type[], handled: Type[]): void {
    const written = clause.parameter.type;
    const nodes = written === undefined ? [] : written.kind === "unionType" ? written.types : [written];
    const types = nodes.length === 0 ? [UNKNOWN] : nodes.map((node) => this.context.typeOf(node));
    const open = thrown.filter((type) => isUnknown(type) || !isCoveredBy(type, handled));
    nodes.forEach((node, index) =>
      this.checkCaught(node, thrown, [...handled, ...types.filter((_, i) => i !== index)]),
    );
    handled.push(...types);
    const held = open.flatMap((type) =>
      isCoveredBy(type, types) ? type : types.filter((own) => isSubtype(own, type)),
    );
    const variable = this.context.facts.variables.get(clause.parameter);
    if (variable && !types.some(isUnknown)) this.caught.set(variable, { clause, types: [...new Set(held)] });
    this.visit(clause.body);
  }

  private checkCaught(node: TypeNode, thrown: readonly Type[], handled: readonly Type[]): void {
    const { context, types } = this;
    const type = context.typeOf(node);
    if (isIncomplete(type) || !this.checkThrowable(node)) return;
    const earlier = handled.find((other) => !isUnknown(other) && isSubtype(type, other));
    if (type.kind === "variable") {
      const help = "Catch its bound instead.";
      context.report(node, "not-reifiable", `the type parameter ${quote(type)} cannot be caught`, { help });
    } else if (earlier) {
      const help = "Remove it, or move it into an earlier clause.";
      context.report(node, "already-caught", `${quote(type)} is already caught as ${quote(earlier)}`, { help });
    } else if (isChecked(types, type) && !isSubtype(types.named("java.lang.Exception"), type)) {
      if (thrown.some((other) => isSubtype(other, type) || isSubtype(type, other))) return;
      const help = "Remove it from the `catch`.";
      context.report(node, "never-thrown", `${quote(type)} is caught, but the \`try\` never throws it`, { help });
    }
  }

  private checkThrowable(node: TypeNode): boolean {
    const type = this.context.typeOf(node);
    if (isThrowable(this.types, type)) return true;
    this.context.report(node, "not-throwable", `${quote(type)} is not a \`Throwable\``, {
      help: "Write an exception class.",
    });
    return false;
  }
}

/** A `new` without its arguments and body. */
function headOf(node: New | (Span & { readonly kind: "constructorCall" })): Span {
  return node.kind === "new" ? { start: node.start, end: node.type.end } : node;
}

export function callsConstructor({ body }: MethodDeclaration): boolean {
  const isCall = (node: Node): boolean =>
    node.kind === "expressionStatement" && node.expression.kind === "constructorCall";
  return body?.statements.some(isCall) ?? false;
}

function implicitSuperCall({ superclass }: ClassSymbol, span: Span): Thrown[] {
  const constructor = superclass?.symbol.constructors.find((method) => method.parameterTypes.length === 0);
  if (superclass === undefined || constructor === undefined || constructor.typeParameters.length > 0) return [];
  return signatureAt(superclass, constructor).throws.map((type) => ({ type, span }));
}

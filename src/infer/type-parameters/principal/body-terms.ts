// Gives each expression of one body a term, and unifies what flows together.

import type { Facts } from "../../../check/facts.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { methodsNamed } from "../../../symbols/members.ts";
import { overriddenMethods } from "../../../symbols/overriding.ts";
import { isWritten } from "../../../symbols/source-members.ts";
import type * as Tree from "../../../syntax/tree.ts";
import { forEachChild, isExpression, isNullLiteral } from "../../../syntax/walk.ts";
import { UNKNOWN } from "../../../types/construct.ts";
import { hasUnknown, isStatic } from "../../../types/predicates.ts";
import type { ClassSymbol, Type } from "../../../types/type.ts";
import { cached } from "../../../util/collections.ts";
import type { Bindings, Classes } from "./classes.ts";
import type { Deferred } from "./deferred.ts";
import { chooseMethod } from "./members.ts";
import type { Round, Signature } from "./round.ts";
import { Applied, resolve, type Term } from "./terms.ts";

const COMPARISONS = new Set(["<", ">", "<=", ">="]);
const TESTS = new Set(["==", "!=", "&&", "||"]);

export class BodyTerms {
  private readonly classes: Classes;
  private readonly facts: Facts;
  private readonly owner: ClassSymbol;
  private readonly locals = new Map<Tree.Node, Term>();
  /** Where `return` and `yield` send their values, and what patterns are matched against. */
  private exits: { returned?: Term; yielded?: Term; matched?: Term; hasValue?: { current: boolean } } = {};

  constructor(
    private readonly round: Round,
    private readonly deferred: Deferred,
    private readonly node: Tree.Node,
    private readonly bindings: Bindings,
  ) {
    const { body, facts } = round.sources.checked(node)!;
    this.classes = round.classes;
    this.facts = facts;
    this.owner = body.owner;
  }

  method(signature: Signature): void {
    const { parameters, body, hasBody } = this.node as Tree.MethodDeclaration;
    parameters.forEach((each, i) => this.round.declareParameter(each, signature[i]));
    if (hasBody) this.function(parameters, body!, signature);
  }

  initializer(): void {
    const { node } = this;
    if (node.kind === "initializer") this.visit(node.body);
    const field = node.kind === "variable" ? this.round.sources.program.fieldOf(node) : undefined;
    if (field && node.kind === "variable" && node.initializer)
      this.flow(node.initializer, this.round.typeOfField(field));
  }

  private function(
    parameters: readonly Tree.Variable[],
    body: Tree.Block | Tree.Expression,
    signature: Signature,
  ): void {
    const returned = signature[signature.length - 1];
    parameters.forEach((each, i) => {
      this.locals.set(each, signature[i]);
      if (isWritten(each.type))
        this.round.unifier.flow(this.termOf(this.facts.variables.get(each)?.type), signature[i]);
    });
    if (body.kind !== "block") return this.flow(body, returned);
    const hasValue = { current: false };
    this.within({ returned, hasValue }, () => this.visit(body));
    if (!hasValue.current && body.statements.at(-1)?.kind !== "throw")
      this.round.unifier.flow(new Applied("void", [], "values"), returned);
  }

  private within(exits: BodyTerms["exits"], work: () => void): void {
    const outer = this.exits;
    this.exits = { ...outer, ...exits };
    work();
    this.exits = outer;
  }

  private flow(node: Tree.Expression, target: Term): void {
    this.round.unifier.flow(this.value(node), target);
  }

  private termOf(type: Type | undefined): Term {
    return this.classes.termOf(type ?? UNKNOWN, this.bindings);
  }

  private boolean(): Term {
    return this.classes.named("java.lang.Boolean");
  }

  private local(node: Tree.Variable): Term {
    return cached(this.locals, node, () =>
      isWritten(node.type) ? this.termOf(this.facts.variables.get(node)?.type) : this.classes.variable(),
    );
  }

  /** A type in a cast or a pattern, whose missing arguments are those of the value. */
  private narrowed(node: Tree.TypeNode, value: Term | undefined): Term {
    const type = this.termOf(this.facts.types.get(node));
    const symbol = type.kind === "applied" && typeof type.head !== "string" ? type.head : undefined;
    if (type.kind !== "applied" || !symbol || !value || !this.round.sources.of(symbol)?.canGain) return type;
    this.round.unifier.flow(value, new Applied(this.round.rootOf(symbol), type.args, "declared"));
    this.round.mentions.set(node, type);
    return type;
  }

  private readonly visit = (node: Tree.Node): void => {
    const { returned, yielded, matched, hasValue } = this.exits;
    switch (node.kind) {
      case "annotation":
        return;
      case "variable":
        return node.initializer && this.flow(node.initializer, this.local(node));
      case "return":
        if (node.value && hasValue) hasValue.current = true;
        return node.value && returned && this.flow(node.value, returned);
      case "yield":
        return yielded && this.flow(node.value, yielded);
      case "if":
        for (const { condition } of node.branches) this.flow(condition, this.boolean());
        return [...node.branches.map(({ body }) => body), node.otherwise ?? []].flat().forEach(this.visit);
      case "forEach":
        this.deferred.add({
          kind: "element",
          node,
          subject: this.value(node.iterable),
          result: this.local(node.variable),
        });
        return this.visit(node.body);
      case "switch":
        return this.within({ matched: this.value(node.selector) }, () => node.cases.forEach(this.visit));
      case "typePattern": {
        const { type } = node.variable;
        return void this.locals.set(
          node.variable,
          isWritten(type) ? this.narrowed(type, matched) : (matched ?? this.classes.variable()),
        );
      }
      case "recordPattern": {
        const record = this.narrowed(node.type, matched);
        // Java infers the arguments of a record pattern.
        this.round.mentions.delete(node.type);
        if (record.kind !== "applied" || typeof record.head === "string") return;
        return record.head.components.slice(0, node.components.length).forEach((field, i) => {
          const part = this.classes.memberOf(record, this.round.typeOfField(field));
          this.within({ matched: part }, () => this.visit(node.components[i]));
        });
      }
      case "class":
        return;
      default:
        return isExpression(node) ? void this.value(node) : forEachChild(node, this.visit);
    }
  };

  private value(node: Tree.Expression): Term {
    const { classes, facts } = this;
    switch (node.kind) {
      case "literal":
      case "classLiteral":
        return classes.termOf(facts.types.get(node) ?? UNKNOWN, this.bindings, "values");
      case "parenthesized":
        return this.value(node.expression);
      case "this":
      case "super":
        return this.self(facts.types.get(node));
      case "name":
      case "select":
        return this.variable(node);
      case "index": {
        const element = classes.variable();
        this.flow(node.array, new Applied("array", [element], "declared"));
        this.flow(node.index, classes.named("java.lang.Integer"));
        return element;
      }
      case "newArray":
        forEachChild(node, this.visit);
        return this.termOf(facts.types.get(node));
      case "arrayInitializer":
        return new Applied("array", [this.joined(node.elements)], "values");
      case "cast":
        return this.narrowed(node.type, this.value(node.operand));
      case "instanceOf":
        this.within({ matched: this.value(node.operand) }, () => this.visit(node.test));
        return this.boolean();
      case "conditional":
        this.flow(node.condition, this.boolean());
        return this.joined([node.whenTrue, node.whenFalse]);
      case "switchExpression": {
        const yielded = classes.variable();
        this.within({ yielded, matched: this.value(node.selector) }, () => node.cases.forEach(this.visit));
        return yielded;
      }
      case "unary": {
        const operand = this.value(node.operand);
        if (node.operator !== "!") return this.operate(node, "-", operand, operand);
        this.round.unifier.flow(operand, this.boolean());
        return this.boolean();
      }
      case "binary":
        if (node.operands.length === 2 && node.operands.some(isNullLiteral) && TESTS.has(node.operators[0])) {
          for (const each of node.operands) this.value(each);
          return this.boolean();
        }
        return node.operands
          .map((each) => this.value(each))
          .reduce((left, right, i) => this.operate(node, node.operators[i - 1], left, right));
      case "assign": {
        const [target, value] = [this.value(node.target), this.value(node.value)];
        this.round.unifier.flow(node.operator ? this.operate(node, node.operator, target, value) : value, target);
        return target;
      }
      case "call":
        return this.call(
          node,
          node.target,
          node.arguments.map((each) => this.value(each)),
        );
      case "new":
        return this.create(
          node,
          node.type,
          node.arguments.map((each) => this.value(each)),
        );
      case "constructorCall": {
        const args = node.arguments.map((each) => this.value(each));
        const method = chooseMethod(facts.invocations.get(node)?.candidates ?? [], args);
        return method ? this.round.invoke(method, classes.selfOf(this.owner), args) : classes.variable();
      }
      case "lambda":
        return this.lambda(node, node.parameters.length, (signature) =>
          this.function(node.parameters, node.body, signature),
        );
      case "methodReference":
        return this.reference(node);
    }
  }

  private joined(nodes: readonly Tree.Expression[]): Term {
    const result = this.classes.variable();
    for (const node of nodes) this.flow(node, result);
    return result;
  }

  private operate(node: Tree.Node, operator: string, subject: Term, other: Term): Term {
    if (operator === "&&" || operator === "||")
      for (const each of [subject, other]) this.round.unifier.flow(each, this.boolean());
    if (operator === "==" || operator === "!=") this.deferred.add({ kind: "equality", node, subject, result: other });
    if (TESTS.has(operator)) return this.boolean();
    const use = { kind: "operator", node, subject, other, mayConcatenate: operator === "+" } as const;
    const result = this.deferred.add({ ...use, result: this.classes.variable() });
    return COMPARISONS.has(operator) ? this.boolean() : result;
  }

  /** `this` of a class around the code. That of an anonymous class has the type of its `new`. */
  private self(type: Type | undefined): Term {
    if (type?.kind !== "class") return this.classes.selfOf(this.owner);
    const { symbol } = type;
    return (symbol.origin && this.locals.get(symbol.origin.node)) ?? this.classes.selfOf(symbol);
  }

  private variable(node: Tree.Name | Tree.Select): Term {
    const { facts, round } = this;
    const variable = facts.variables.get(node);
    if (node.kind === "select" && !(variable && isStatic(variable)) && !facts.qualifiers.has(node)) {
      const subject = this.value(node.target);
      return this.deferred.add({
        kind: "member",
        node,
        subject,
        name: node.name,
        args: undefined,
        result: this.classes.variable(),
      });
    }
    const declaration = variable?.origin?.node;
    const isField =
      variable?.owner !== undefined && (variable.owner.origin === undefined || round.sources.of(variable.owner));
    if (isField) return round.typeOfField(variable);
    return declaration?.kind === "variable" ? this.local(declaration) : this.classes.variable();
  }

  private call(
    node: Tree.Call | Tree.MethodReference,
    target: Tree.Expression | undefined,
    args: readonly Term[],
  ): Term {
    const { facts, classes } = this;
    const invocation = facts.invocations.get(node);
    const isType = (target?.kind === "name" || target?.kind === "select") && facts.qualifiers.has(target);
    const site = isType ? facts.types.get(target) : target ? undefined : invocation?.site;
    const method = site?.kind === "class" ? chooseMethod(methodsNamed(site.symbol, node.name), args) : undefined;
    if (method && isStatic(method)) return this.round.invoke(method, undefined, args, node);
    if (isType) return classes.variable();
    const subject = target ? this.value(target) : this.self(site);
    // In `new Match().when(…)`, nothing tells Java the arguments of the class.
    const isBlind =
      target?.kind === "new" && !target.type.arguments && target.arguments.every(({ kind }) => kind === "lambda");
    if (isBlind && subject.kind === "applied") this.round.mentions.set(target.type, subject);
    return this.deferred.add({ kind: "member", node, subject, name: node.name, args, result: classes.variable() });
  }

  private create(
    node: Tree.New | Tree.MethodReference,
    name: Tree.TypeNode | Tree.Expression,
    args: readonly Term[],
  ): Term {
    const { classes, round } = this;
    const type = this.facts.types.get(name);
    if (type?.kind !== "class") return this.termOf(type);
    const { symbol } = type;
    const isWhole = name.kind === "classType" && name.arguments?.length && !hasUnknown(type);
    const isOfThis =
      symbol.isInner && round.sources.of(symbol) === round.sources.of(this.owner) && symbol.typeParameters.length === 0;
    const made = resolve(
      isWhole ? this.termOf(type) : isOfThis ? classes.selfOf(symbol) : classes.instanceOf(symbol, "values"),
    ) as Applied;
    const constructor = chooseMethod(symbol.constructors, args);
    if (constructor) round.invoke(constructor, made, args);
    if (node.kind === "new" && node.body) this.anonymous(node.body, made);
    return round.rootOf(symbol) === symbol ? made : new Applied(round.rootOf(symbol), made.args, "values");
  }

  private anonymous(node: Tree.ClassDeclaration, instance: Applied): void {
    const { round } = this;
    const captured = [...this.locals.values()];
    this.locals.set(node, instance);
    for (const member of node.members) {
      if (member.kind !== "method") this.visit(member);
      const method = member.kind === "method" ? this.round.sources.program.methodOf(member) : undefined;
      if (member.kind !== "method" || !method || !member.body) continue;
      const [above] = overriddenMethods(method);
      const own = above
        ? round.implemented(above, instance)
        : [...member.parameters, member].map(() => this.classes.variable());
      if (above && round.sources.isFunctionField(above))
        round.implementations.push({ declared: round.signatureOf(above), own, captured });
      this.function(member.parameters, member.body, own);
    }
  }

  private lambda(node: Tree.Node, arity: number, fill: (signature: Signature) => void): Term {
    const signature = Array.from({ length: arity + 1 }, () => this.classes.variable());
    const own = Object.assign(new Applied("function", signature, "values"), { guessedAt: [node] });
    const learnt = this.classes.knowledge.heads.get(node);
    if (learnt && learnt !== "function") this.round.unifier.flow(own, this.classes.instanceOf(learnt, "values"));
    fill(signature);
    return own;
  }

  /** It counts as a lambda that calls the method. Of several overloads, the target's class says which, once it is known. */
  private reference(node: Tree.MethodReference): Term {
    const { facts, round } = this;
    const { target, name } = node;
    const isType =
      !isExpression(target) || ((target.kind === "name" || target.kind === "select") && facts.qualifiers.has(target));
    const type = facts.types.get(target);
    const symbol = type?.kind === "class" ? type.symbol : undefined;
    const holders = symbol ? [symbol] : round.sources.classes;
    const methods = holders.flatMap((each) => (name === "new" ? each.constructors : methodsNamed(each, name)));
    const isUnbound = isType && name !== "new" && methods.some((method) => !isStatic(method));
    const counts = methods
      .filter((method) => !isUnbound || !isStatic(method))
      .map(({ parameterTypes }) => parameterTypes.length);
    const learnt = this.classes.knowledge.heads.get(node);
    const known = typeof learnt === "object" ? functionalMethod(learnt)?.parameterTypes.length : undefined;
    const usual = counts.includes(1) && !isUnbound ? 1 : Math.min(...counts, Infinity) + Number(isUnbound);
    return this.lambda(node, known ?? (counts.length > 0 ? usual : 1), (signature) => {
      const args = signature.slice(0, -1);
      const result = signature[signature.length - 1];
      if (name === "new") return round.unifier.flow(this.create(node, target, args), result);
      if (!isUnbound) return round.unifier.flow(this.call(node, target as Tree.Expression, args), result);
      // In `C::fitness` the type may be a type variable.
      if (symbol !== undefined) round.unifier.flow(args[0], this.classes.instanceOf(symbol, "declared"));
      this.deferred.add({ kind: "member", node, subject: args[0], name, args: args.slice(1), result });
    });
  }
}

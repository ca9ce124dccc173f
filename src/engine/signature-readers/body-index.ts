// The bodies that the search for readers may look into: by the names in them, and checked when first needed.

import { bodiesOf } from "../../check/check.ts";
import { CheckedBody } from "../../check/checked-body.ts";
import type { Body, Facts, Invoking } from "../../check/facts.ts";
import { overriddenMethods } from "../../symbols/overriding.ts";
import type { Program } from "../../symbols/program.ts";
import type { Span } from "../../source/source-file.ts";
import { WordIndex } from "../../source/word-index.ts";
import {
  type Block,
  type CompilationUnit,
  type Expression,
  Flag,
  type Lambda,
  type MethodReference,
  type Node,
} from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { MethodSymbol, VariableSymbol } from "../../types/type.ts";
import { append } from "../../util/collections.ts";

export type Found<N> = readonly [code: CheckedBody, node: N];

type ByName = Map<string, Body[]>;

/** Stands for the name in `this(…)`, `super(…)` and an enum constant, which call a constructor without naming it. */
const UNNAMED_CONSTRUCTOR = "<init>";
/** Likewise for a lambda or a method reference, which implements a method without naming it. */
const FUNCTION = "->";

export class BodyIndex {
  private readonly checkedBodies = new Map<Node, CheckedBody>();
  private readonly byUnit = new Map<CompilationUnit, ByName>();
  private readonly byWord: WordIndex<CompilationUnit>;
  /** The names whose bodies have been entered in all files. */
  private readonly loaded = new Set<string>();
  private readonly entered = new Set<Body>();
  private readonly calls = new Map<MethodSymbol, Found<Invoking>[]>();
  private readonly uses = new Map<VariableSymbol, Found<Expression>[]>();
  private readonly implementations = new Map<MethodSymbol, Found<Block | Lambda | MethodReference>[]>();
  private readonly bodies = new Map<CompilationUnit, readonly Body[]>();

  constructor(
    readonly program: Program,
    readonly units: readonly CompilationUnit[],
    private readonly factsOf: (body: Body) => Facts,
  ) {
    this.byWord = new WordIndex(units, ({ file }) => file.text);
  }

  checked(body: Body): CheckedBody {
    let code = this.checkedBodies.get(body.node);
    if (code === undefined) {
      code = new CheckedBody(this.program, body, this.factsOf(body));
      this.checkedBodies.set(body.node, code);
    }
    return code;
  }

  bodiesIn(unit: CompilationUnit): readonly Body[] {
    if (!this.bodies.has(unit)) this.bodies.set(unit, bodiesOf(this.program, unit));
    return this.bodies.get(unit)!;
  }

  around(unit: CompilationUnit, { start, end }: Span): CheckedBody | undefined {
    const body = this.bodiesIn(unit).find(
      ({ node }) => node.kind !== "class" && node.start <= start && end <= node.end,
    );
    return body && this.checked(body);
  }

  /** The calls that mean the method, or may mean it. */
  callsOf(method: MethodSymbol): readonly Found<Invoking>[] {
    this.load(method, method.isConstructor ? [method.owner.name, UNNAMED_CONSTRUCTOR] : [method.name]);
    return this.calls.get(method) ?? [];
  }

  usesOf(field: VariableSymbol): readonly Found<Expression>[] {
    this.load(field, [field.name]);
    return this.uses.get(field) ?? [];
  }

  /** The code of the method, and of those that override it. */
  implementationsOf(method: MethodSymbol): readonly Found<Block | Lambda | MethodReference>[] {
    const abstracts = [...method.owner.methods.values()].flat().filter(({ flags }) => flags & Flag.Abstract);
    const isFunctional = method.owner.form === "interface" && abstracts.length === 1 && abstracts[0] === method;
    this.load(method, isFunctional ? [method.name, FUNCTION] : [method.name]);
    return this.implementations.get(method) ?? [];
  }

  /** Enters each body that has one of the names, and can see the member, into the three tables. */
  private load({ flags, owner }: MethodSymbol | VariableSymbol, names: readonly string[]): void {
    const only = flags & Flag.Private ? owner!.origin!.unit : undefined;
    for (const name of names) {
      // A file that has `super(…)` names the superclass.
      const word = name === UNNAMED_CONSTRUCTOR ? owner!.name : name;
      const key = `${name} ${word}`;
      if (only === undefined && (this.loaded.has(key) || !this.loaded.add(key))) continue;
      const units = only ? [only] : this.unitsWith(word);
      for (const unit of units)
        for (const body of this.indexOf(unit).get(name) ?? []) if (!this.entered.has(body)) this.enter(body);
    }
  }

  private unitsWith(name: string): readonly CompilationUnit[] {
    if (name === FUNCTION) return this.units.filter(({ file }) => /->|::|\\u/.test(file.text));
    return this.byWord.mentioning(new Set([name]));
  }

  private enter(body: Body): void {
    this.entered.add(body);
    const code = this.checked(body);
    for (const [node, { method, candidates }] of code.facts.invocations)
      for (const each of method ? [method] : candidates) if (each.owner.origin) append(this.calls, each, [code, node]);
    for (const [node, variable] of code.facts.variables)
      if (node.kind !== "variable" && variable.owner?.origin) append(this.uses, variable, [code, node]);
    for (const [node, { method }] of code.facts.functions) append(this.implementations, method, [code, node]);
    walk(body.node, (node) => {
      if (node.kind !== "method" || node.body === undefined) return;
      const method = this.program.methodOf(node);
      for (const each of method ? [method, ...overriddenMethods(method)] : [])
        append(this.implementations, each, [code, node.body]);
    });
  }

  private indexOf(unit: CompilationUnit): ByName {
    const known = this.byUnit.get(unit);
    if (known !== undefined) return known;
    const index: ByName = new Map();
    for (const body of this.bodiesIn(unit)) {
      if (body.node.kind === "class") continue;
      walk(body.node, (node) => {
        const isUnnamed = node.kind === "constructorCall" || node.kind === "enumConstant";
        const name = isUnnamed ? UNNAMED_CONSTRUCTOR : "name" in node ? node.name : undefined;
        if (name !== undefined && index.get(name)?.at(-1) !== body) append(index, name, body);
        if (node.kind === "lambda" || node.kind === "methodReference") append(index, FUNCTION, body);
      });
    }
    this.byUnit.set(unit, index);
    return index;
  }
}

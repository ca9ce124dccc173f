// The bodies that the search for readers may look into: by the names in them, and checked when first needed.

import { bodiesOf, checkBody } from "../../check/check.ts";
import { CheckedBody } from "../../check/checked-body.ts";
import type { Body } from "../../check/facts.ts";
import type { Program } from "../../symbols/program.ts";
import type { Span } from "../../source/source-file.ts";
import { type CompilationUnit, Flag, type Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { MethodSymbol, VariableSymbol } from "../../types/type.ts";
import { append } from "../../util/collections.ts";

type ByName = Map<string, Body[]>;

/** Stands for the name in `this(…)`, `super(…)` and an enum constant, which call a constructor without naming it. */
const UNNAMED_CONSTRUCTOR = "<init>";

export class BodyIndex {
  private readonly checkedBodies = new Map<Node, CheckedBody>();
  private readonly byUnit = new Map<CompilationUnit | undefined, ByName>();
  private readonly bodies = new Map<CompilationUnit, readonly Body[]>();

  constructor(
    readonly program: Program,
    readonly units: readonly CompilationUnit[],
  ) {}

  checked(body: Body): CheckedBody {
    let code = this.checkedBodies.get(body.node);
    if (code === undefined) {
      code = new CheckedBody(this.program, body, checkBody(this.program, body));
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

  /** The bodies that may use a member, or declare a method of its name. */
  mentioning(member: MethodSymbol | VariableSymbol): CheckedBody[] {
    const owner = member.owner!;
    const index = this.indexOf(member.flags & Flag.Private ? owner.origin!.unit : undefined);
    const isConstructor = "isConstructor" in member && member.isConstructor;
    const callsConstructor = (body: Body): boolean => body.owner === owner || body.owner.superclass?.symbol === owner;
    const unnamed = isConstructor ? (index.get(UNNAMED_CONSTRUCTOR) ?? []).filter(callsConstructor) : [];
    return [...(index.get(isConstructor ? owner.name : member.name) ?? []), ...unnamed].map((body) =>
      this.checked(body),
    );
  }

  /** Of one file, or of all. */
  private indexOf(only: CompilationUnit | undefined): ByName {
    const known = this.byUnit.get(only);
    if (known !== undefined) return known;
    const index: ByName = new Map();
    for (const body of (only ? [only] : this.units).flatMap((unit) => this.bodiesIn(unit))) {
      if (body.node.kind === "class") continue;
      walk(body.node, (node) => {
        const isUnnamed = node.kind === "constructorCall" || node.kind === "enumConstant";
        const name = isUnnamed ? UNNAMED_CONSTRUCTOR : "name" in node ? node.name : undefined;
        if (name !== undefined && index.get(name)?.at(-1) !== body) append(index, name, body);
      });
    }
    this.byUnit.set(only, index);
    return index;
  }
}

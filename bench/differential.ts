// Compares the type of each expression and the target of each call with javac's, and groups the disagreements by cause.
//
//   npx tsx bench/differential.ts TREE… [--files TEXT] [--cause TEXT] [--examples N]

import type { Facts, Invoking } from "../src/check/facts.ts";
import { placeOf, type Span } from "../src/source/source-file.ts";
import type { CompilationUnit, Expression, Node } from "../src/syntax/tree.ts";
import { walk } from "../src/syntax/walk.ts";
import type { Type } from "../src/types/type.ts";
import { describePlace, Findings, percent } from "./checker/findings.ts";
import { javacFacts } from "./checker/javac.ts";
import { readOptions } from "./checker/options.ts";
import { checkBodies, loadProgram } from "./checker/run-checker.ts";
import { methodText, typeText } from "./checker/type-text.ts";

const NOTHING = "(nothing)";
const INVOKING = new Set<Node["kind"]>(["call", "new", "constructorCall", "methodReference", "enumConstant"]);
/** `this(…)` and `super(…)` have a target, but no value. */
const VALUES = new Set<Node["kind"]>([
  ...(["literal", "name", "select", "this", "super", "classLiteral", "call", "new", "newArray", "index"] as const),
  ...(["arrayInitializer", "unary", "binary", "assign", "conditional", "cast", "instanceOf", "lambda"] as const),
  ...(["methodReference", "switchExpression", "parenthesized"] as const),
]);

function typeCause(ours: string, theirs: string): string {
  const alike = (pattern: RegExp): boolean => ours.replace(pattern, "") === theirs.replace(pattern, "");
  if (ours === NOTHING) return "no type";
  if (/\((unknown|inference|placeholder)\)/.test(ours)) return "unsolved";
  if (alike(/capture of /g)) return "captured on one side only";
  if (`${ours}${theirs}`.includes("&")) return "an intersection";
  if (alike(/<.*>/)) return ours.includes("<") === theirs.includes("<") ? "type arguments" : "raw on one side only";
  return "another type";
}

function targetCause(ours: string, theirs: string): string {
  if (ours === NOTHING) return "no method";
  return ours.split("#")[1] === theirs.split("#")[1] ? "same signature in another class" : "another overload";
}

class Comparison {
  readonly findings = new Findings();
  readonly totals = { type: { agreed: 0, all: 0 }, target: { agreed: 0, all: 0 } };

  /** Goes by the syntax, so that what the checker left out counts against it. */
  compareFile(unit: CompilationUnit, facts: readonly Facts[], javac: ReadonlyMap<string, string>): void {
    const types = new Map(facts.flatMap((body) => [...body.types]));
    const steps = new Map(facts.flatMap((body) => [...body.steps]));
    const invocations = new Map(facts.flatMap((body) => [...body.invocations]));

    const compare = (what: "type" | "target", node: Node, span: Span, ours: string): void => {
      const theirs = javac.get(what === "type" ? `${span.start}:${span.end}` : `${span.end}`);
      if (theirs === undefined) return;
      this.totals[what].all++;
      if (ours === theirs) this.totals[what].agreed++;
      else {
        const cause = `${what} of ${node.kind}: ${(what === "type" ? typeCause : targetCause)(ours, theirs)}`;
        this.findings.add(
          cause,
          () => `${describePlace(placeOf(unit.file, span))}\n  ours:  ${ours}\n  javac: ${theirs}`,
        );
      }
    };
    const text = (type: Type | undefined): string => (type ? typeText(type) : NOTHING);

    walk(unit, (node) => {
      if (VALUES.has(node.kind)) compare("type", node, node, text(types.get(node as Expression)));
      if (INVOKING.has(node.kind)) {
        const method = invocations.get(node as Invoking)?.method;
        compare("target", node, node, method ? methodText(method) : NOTHING);
      }
      if (node.kind !== "binary") return;
      node.operands.slice(1, -1).forEach(({ end }, index) => {
        compare("type", node, { start: node.start, end }, text(steps.get(node)?.[index]));
      });
    });
  }
}

const options = readOptions();
for (const tree of options.trees) {
  const javac = javacFacts(tree);
  const comparison = new Comparison();
  const program = loadProgram(tree, options.files);
  for (const unit of program.units) {
    const facts = checkBodies(program, unit, comparison.findings);
    comparison.compareFile(unit, facts, javac(unit.file));
  }
  const { type, target } = comparison.totals;
  comparison.findings.print(options.examples, options.cause);
  console.log(
    `${tree.root}: call targets ${percent(target.agreed, target.all)}, types ${percent(type.agreed, type.all)}`,
  );
}

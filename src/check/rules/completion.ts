// Whether a statement can complete normally (JLS §14.22). Every statement is taken to be reachable.

import type { Case, Expression, Statement, Switch } from "../../syntax/tree.ts";
import { isNullLiteral, skipParentheses } from "../../syntax/walk.ts";
import { isUnknown } from "../../types/predicates.ts";
import type { Facts } from "../facts.ts";

type Known = Pick<Facts, "constants" | "types">;

export function canCompleteNormally(statement: Statement, facts: Known): boolean {
  return new Completion(facts).completes(statement);
}

class Completion {
  /** The jumps met that have not reached their target, as `break` or `continue outer`. */
  private jumps = new Set<string>();

  constructor(private readonly facts: Known) {}

  completes(node: Statement, labels: readonly string[] = []): boolean {
    switch (node.kind) {
      case "block":
        return this.allComplete(node.statements);
      case "if": {
        const bodies = node.branches.map(({ body }) => this.completes(body));
        return node.otherwise === undefined || this.completes(node.otherwise) || bodies.includes(true);
      }
      case "while":
      case "do":
      case "for":
      case "forEach": {
        const [completes, jumps] = this.catching(
          ["break", "continue", ...labels.map((label) => `continue ${label}`)],
          () => this.completes(node.body),
        );
        const reachesTest = node.kind !== "do" || completes || jumps.some((jump) => jump !== "break");
        return (
          jumps.includes("break") || (reachesTest && (node.kind === "forEach" || !this.isAlwaysTrue(node.condition)))
        );
      }
      case "switch":
      case "labeled": {
        const [completes, jumps] = this.catching([node.kind === "switch" ? "break" : `break ${node.label}`], () =>
          node.kind === "switch" ? this.runsOut(node) : this.completes(node.body, [...labels, node.label]),
        );
        return completes || jumps.length > 0;
      }
      case "try": {
        const before = new Set(this.jumps);
        const blocks = [node.body, ...node.catches.map(({ body }) => body)].map((block) => this.completes(block));
        if (node.finally === undefined) return blocks.includes(true);
        // A `finally` that cannot complete swallows the jumps that pass through it.
        const passing = this.jumps;
        this.jumps = before;
        if (!this.completes(node.finally)) return false;
        for (const jump of passing) this.jumps.add(jump);
        return blocks.includes(true);
      }
      case "synchronized":
        return this.completes(node.body);
      case "break":
      case "continue":
        this.jumps.add(node.label === undefined ? node.kind : `${node.kind} ${node.label}`);
        return false;
      case "return":
      case "throw":
      case "yield":
        return false;
      case "variables":
      case "class":
      case "expressionStatement":
      case "assert":
      case "empty":
        return true;
    }
  }

  private allComplete(statements: readonly Statement[]): boolean {
    return statements.every((statement) => this.completes(statement));
  }

  /** Whether control can leave a switch other than by a jump. One with patterns or `null` is exhaustive. */
  private runsOut({ cases }: Switch): boolean {
    const ends = cases.map(({ body }) => this.allComplete(body));
    return !cases.some(coversTheRest) || (cases[0].arrow ? ends.includes(true) : ends[ends.length - 1]);
  }

  /** Runs `inner` as the target of some jumps, and returns those that it makes. */
  private catching(targets: readonly string[], inner: () => boolean): [completes: boolean, jumps: string[]] {
    const outer = targets.filter((jump) => this.jumps.delete(jump));
    const completes = inner();
    const made = targets.filter((jump) => this.jumps.delete(jump));
    for (const jump of outer) this.jumps.add(jump);
    return [completes, made];
  }

  /** A name that did not resolve may be a constant of a missing library. */
  private isAlwaysTrue(condition: Expression | undefined): boolean {
    if (condition === undefined) return true;
    const node = skipParentheses(condition);
    if (node.kind === "literal") return node.value === true;
    const type = this.facts.types.get(node);
    return this.facts.constants.get(node) === true || (node.kind === "select" && type !== undefined && isUnknown(type));
  }
}

function coversTheRest(each: Case): boolean {
  return each.isDefault || isEnhanced(each);
}

/** Whether it has a pattern or `null`, which oblige its switch to be exhaustive (JLS §14.11.2). */
export function isEnhanced({ labels }: Case): boolean {
  return labels.some((label) => label.kind === "typePattern" || label.kind === "recordPattern" || isNullLiteral(label));
}

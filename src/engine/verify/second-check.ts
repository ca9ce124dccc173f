// Checks rewritten code as plain Java, and compares it with the original. This is what keeps the promises that the
// output compiles and means the same, on a machine with no JDK.

import { bodiesOf, checkUnit } from "../../check/check.ts";
import type { Body, Facts } from "../../check/facts.ts";
import { isCastFirst } from "../../check/first-cast.ts";
import type { Flow } from "../../flow/flow.ts";
import type { Fault } from "../../infer/index.ts";
import { offsetBefore } from "../../rewrite/edits.ts";
import type { Implicit } from "../../rewrite/fix.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Edit } from "../../source/edit.ts";
import { originalLineAt } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import { ancestorsOf } from "../../syntax/ancestors.ts";
import type { Node } from "../../syntax/tree.ts";
import { describe } from "../../types/describe.ts";
import { groupBy } from "../../util/collections.ts";
import { internalError } from "../internal-error.ts";
import type { Snapshot } from "../snapshot.ts";
import { changedMeanings, meaningsOf } from "./bindings.ts";
import { type UnprovenCast, unprovenCasts } from "./changed-casts.ts";
import { finalitiesOf } from "./finality.ts";
import { expectedAfter } from "./implicit.ts";

/** A body of the original that the edits can reach. */
export interface Subject {
  readonly body: Body;
  readonly facts: Facts;
  /** The errors that it has anyway. */
  readonly errors: readonly Diagnostic[];
  /** False where it lacked types, and so had no meaning yet. */
  readonly hasMeaning: boolean;
}

export interface Rewrite {
  readonly before: Program;
  /** The flow analysis of the original. */
  readonly flow: () => Flow;
  readonly after: Snapshot;
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  readonly keepsDescriptors: boolean;
  /** Whether the edits may be of any kind, as a plug-in's are, and so may add a member or a `final`. */
  readonly isFreeForm?: boolean;
  /** Whether another pass may check the rewritten bodies, which then takes their facts from this check. */
  readonly hasNextPass?: boolean;
  /** What the fixes in a body leave to the compiler. */
  readonly implicitIn?: (body: Body) => readonly Implicit[];
  /** Is called with each rewritten body that has been checked. */
  readonly onChecked?: (program: Program, body: Body, facts: Facts) => void;
  /** Is called before each file, and may throw. */
  readonly poll?: () => void;
}

export function checkAgain(rewrite: Rewrite, subjects: readonly Subject[]): Fault[] {
  const { program } = rewrite.after.asWritten();
  const byUnit = groupBy(subjects, ({ body }) => body.unit);
  return [...byUnit].flatMap(([unit, own]) => {
    rewrite.poll?.();
    const wholly = (message: string): Fault[] =>
      own.map(({ body }) => ({
        body,
        span: body.node,
        reason: "would-not-compile",
        message: `the file would not compile: ${message}`,
      }));
    const rewritten = rewrite.after.unitAt(unit.file.path);
    if (rewritten === undefined) return wholly("it would have a syntax error");
    const added = rewritten === unit ? [] : checkUnit(program, rewritten).slice(checkUnit(rewrite.before, unit).length);
    if (added.length > 0) return wholly(added[0].message);
    const bodies = bodiesOf(program, rewritten);
    const indices = new Map(bodiesOf(rewrite.before, unit).map(({ node }, i) => [node, i]));
    if (rewrite.isFreeForm && bodies.length !== indices.size) return wholly("an edit adds or removes a member");
    return own.flatMap((subject) => {
      try {
        return faultsOf(rewrite, subject, program, bodies[indices.get(subject.body.node)!]);
      } catch (error) {
        const { message } = internalError({ file: unit.file, start: 0, end: 0 }, error);
        return [{ body: subject.body, span: subject.body.node, reason: "would-not-compile", message }];
      }
    });
  });
}

function faultsOf(rewrite: Rewrite, subject: Subject, program: Program, rewritten: Body): Fault[] {
  const { body, errors } = subject;
  const edits = rewrite.edits.get(body.unit.file.path) ?? [];
  const checked = rewrite.after.asWritten().check(rewritten);
  const { facts } = checked;
  if (rewrite.hasNextPass) rewrite.after.asWritten().keep(checked);
  rewrite.onChecked?.(program, rewritten, facts);
  const faults = facts.diagnostics.flatMap(({ severity, code, place, message }): Fault[] => {
    const start = offsetBefore(edits, place.start);
    const span = { start, end: Math.max(start + 1, offsetBefore(edits, place.end)) };
    const isOld = errors.some((old) => old.code === code && old.place.start < span.end && start < old.place.end);
    return severity !== "error" || isOld
      ? []
      : [
          {
            body,
            span,
            reason: "would-not-compile",
            message: `it would not compile: ${message}`,
            isAmbiguity: code.startsWith("ambiguous"),
          },
        ];
  });
  // A body that does not parse reads as empty.
  const wasEmptied =
    body.node.kind === "method" &&
    rewritten.node.kind === "method" &&
    body.node.body?.statements.length &&
    !rewritten.node.body?.statements.length;
  if (wasEmptied)
    faults.push({ body, span: body.node, reason: "would-not-compile", message: "it would have a syntax error" });
  if (faults.length > 0 || !subject.hasMeaning) return faults;
  const implicit = rewrite.implicitIn?.(body) ?? [];
  const before = expectedAfter(meaningsOf(rewrite.before, body, subject.facts, rewrite.keepsDescriptors), implicit);
  const after = meaningsOf(program, rewritten, facts, rewrite.keepsDescriptors);
  if (rewrite.isFreeForm) {
    before.push(...expectedAfter(finalitiesOf(body, subject.facts), implicit));
    after.push(...finalitiesOf(rewritten, facts));
  }
  const changed = changedMeanings(before, after, body.node);
  if (changed.length === 0) {
    const original = { program: rewrite.before, body, facts: subject.facts };
    const isBridged = (node: Node): boolean => !rewrite.keepsDescriptors && isCastFirstIn(body, node);
    const change = { edits, implicit, flow: rewrite.flow, isCastFirst: isBridged };
    return unprovenCasts(original, { program, body: rewritten, facts }, change).map((cast) => castFault(body, cast));
  }
  return changed.map((node) => ({
    body,
    span: node.kind === "method" || node.kind === "class" ? { start: node.nameStart, end: node.nameEnd } : node,
    reason: "would-change-meaning",
    message: describeChange(node),
  }));
}

function isCastFirstIn(body: Body, node: Node): boolean {
  const [method] = node.kind === "variable" ? ancestorsOf(body.node, node) : [];
  return node.kind === "variable" && method?.kind === "method" && (!method.body || isCastFirst(method.body, node.name));
}

function castFault(body: Body, { span, type, isGone }: UnprovenCast): Fault {
  const where = `line ${originalLineAt(body.unit.file, span.start)} of ${body.owner.name}`;
  const does = isGone ? "no longer cast" : "cast";
  const message = `${where} would ${does} a value to \`${describe(type)}\`, and nothing proves that it is one`;
  return { body, span, reason: isGone ? "would-drop-cast" : "would-add-cast", message };
}

function describeChange(node: Node): string {
  if (node.kind === "class") return `the default serialVersionUID of \`${node.name}\` would change`;
  if (node.kind === "method") return `\`${node.name}\` would have another descriptor, or override another method`;
  if (node.kind === "typePattern") return "a nested pattern would start to match null";
  return "name" in node
    ? `\`${node.name}\` would mean something else`
    : "an operator or a call would mean something else";
}

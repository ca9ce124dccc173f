// Runs the codemods that visit nodes. Each fix stays within one member, and is checked again there and in its users.

import { CheckedBody } from "../../check/checked-body.ts";
import type { Body } from "../../check/facts.ts";
import type { CodemodOptions, Skip, VisitContext, VisitingCodemod } from "../../codemod-api/api.ts";
import { isIgnored } from "../../codemod-api/ignored.ts";
import type { Flow } from "../../flow/flow.ts";
import { NEAR_ERROR, spansAround, type Fault, type Reason } from "../../infer/index.ts";
import type { Fix, Implicit } from "../../rewrite/fix.ts";
import { Refusal, type TypePrinter } from "../../rewrite/type-printer.ts";
import { overlaps, placeOf, type Span } from "../../source/source-file.ts";
import { SpanIndex } from "../../source/span-index.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Skipped } from "../contract.ts";
import { editsByPath, groupId, printers, type PassResult, type Settings } from "../pass.ts";
import type { Snapshot } from "../snapshot.ts";
import { checkAgain, type Subject } from "../verify/second-check.ts";
import { editsSignature, usersOf, useTest } from "../verify/signature-users.ts";
import { FirstCheck } from "./first-check.ts";

interface ProposedFix {
  readonly codemod: VisitingCodemod;
  readonly body: Body;
  readonly fix: Fix;
}

/** The reason for a fix that overlaps another. The next pass offers it again, with the other fix made. */
const OVERLAP: Reason = { reason: "overlap", message: "another codemod edits the same text" };

/** `units` are the files to visit. */
export function visitorPass(
  before: Snapshot,
  units: readonly CompilationUnit[],
  codemods: readonly VisitingCodemod[],
  settings: Settings,
): PassResult {
  const checked = before.untaken();
  const { program } = checked;
  const printerOf = printers(program);
  const declined = new Set(settings.options.declined);
  const first = new FirstCheck();
  const skipped: Skipped[] = [];
  const proposals = new Map<Body, ProposedFix[]>();
  let pending: Subject[] = [];
  const skip = (
    body: Body,
    { name }: VisitingCodemod,
    span: Span,
    { reason, message, notes }: Pick<Skipped, "reason" | "message" | "notes">,
  ): void =>
    void skipped.push({
      place: placeOf(body.unit.file, span),
      codemod: name,
      reason,
      message,
      ...(notes && { notes }),
    });

  const flow = (): Flow => before.flow();

  first.run(program, units, settings, (body) => {
    const { facts } = checked.check(body);
    first.diagnostics.push(...facts.diagnostics);
    const code = new CheckedBody(program, body, facts);
    const context = visitContext(code, flow, printerOf(body.unit), settings.codemodOptions);
    const own: ProposedFix[] = [];
    const edited = new SpanIndex<true>();
    // What Java infers in a statement with an error is a guess.
    const broken = facts.diagnostics
      .filter(({ severity, code }) => severity === "error" && !code.startsWith("unresolved"))
      .map(({ place }) => spansAround(body.node, place, "local").at(-1)!);
    const take = (codemod: VisitingCodemod, outcomes: Iterable<Fix | Skip> | undefined): void => {
      for (const outcome of outcomes ?? []) {
        const spans = "edits" in outcome ? [outcome.span, ...outcome.edits] : [outcome.span];
        if (spans.some(({ start }) => isIgnored(body.unit, start, false))) continue;
        if ("refusal" in outcome) skip(body, codemod, outcome.span, outcome.refusal);
        else if (broken.some((span) => spans.some((each) => overlaps(span, each))))
          skip(body, codemod, outcome.span, NEAR_ERROR);
        else if (declined.size > 0 && declined.has(groupId(before, outcome))) continue;
        else if (outcome.edits.some((edit) => edited.find(edit))) skip(body, codemod, outcome.span, OVERLAP);
        else {
          own.push({ codemod, body, fix: outcome });
          for (const edit of outcome.edits) edited.add(edit, true);
        }
      }
    };
    if (body.node.kind === "class") for (const codemod of codemods) take(codemod, codemod.visitHeader?.(context));
    else walk(body.node, (node) => codemods.forEach((codemod) => take(codemod, codemod.visit(node, context))));
    if (own.length === 0) return;
    proposals.set(body, own);
    pending.push({ body, facts, errors: facts.diagnostics, hasMeaning: true });
  });

  const inSignatures = (): ProposedFix[] =>
    [...proposals.values()].flat().filter(({ body, fix }) => editsSignature(body, fix));
  const members = inSignatures().map(({ body }) => body);
  const known = new Set(pending.map(({ body }) => body.node));
  for (const body of usersOf(members, before, program).filter(({ node }) => !known.has(node))) {
    first.guard(body.unit, body.node, () => {
      const { facts } = checked.check(body);
      pending.push({ body, facts, errors: facts.diagnostics, hasMeaning: true });
    });
  }

  const implicitIn = (body: Body): Implicit[] => (proposals.get(body) ?? []).flatMap(({ fix }) => fix.implicit ?? []);
  let after: Snapshot | undefined;
  for (let retreats = 0; ;) {
    const fixes = [...proposals.values()]
      .flatMap((own) => own.map(({ fix }) => fix))
      .filter(({ unit }) => !first.crashed.has(unit));
    const edits = editsByPath(fixes);
    after = before.after(edits, "deferred", after);
    settings.onProgress("check again", 0, pending.length);
    const rewrite = { before: program, flow, after, edits, keepsDescriptors: true, isFreeForm: true, implicitIn };
    const faults = checkAgain(rewrite, pending);
    const dropped = new Set<ProposedFix>();
    const signatures = inSignatures();
    for (const fault of faults) {
      for (const proposal of suspectsOf(fault, proposals.get(fault.body) ?? [], signatures)) {
        if (!dropped.has(proposal)) skip(proposal.body, proposal.codemod, proposal.fix.span, fault);
        dropped.add(proposal);
      }
    }
    if (dropped.size === 0) {
      const groups = (): ReturnType<PassResult["groups"]> =>
        fixes.map((fix) => ({ id: groupId(before, fix), fixes: [fix], choices: [] }));
      return { before, after, fixes, diagnostics: first.diagnostics, skipped, retreats, groups };
    }
    retreats += dropped.size;
    // A body that has passed may fail once the fix to a signature is taken back.
    if (signatures.length === 0) pending = pending.filter(({ body }) => faults.some((fault) => fault.body === body));
    for (const { body } of dropped)
      proposals.set(
        body,
        proposals.get(body)!.filter((each) => !dropped.has(each)),
      );
  }
}

/** The fixes in the narrowest code around a fault that has any, or that uses a signature which has one. */
function suspectsOf(
  { body, span }: Fault,
  own: readonly ProposedFix[],
  signatures: readonly ProposedFix[],
): readonly ProposedFix[] {
  for (const around of [span, ...spansAround(body.node, span, "body"), body.node, body.unit]) {
    const text = body.unit.file.text.slice(around.start, around.end);
    const near = around === span ? [] : own.filter(({ fix }) => overlaps(fix.span, around));
    const suspects = near.length > 0 ? near : signatures.filter((each) => useTest(each.body)(text));
    if (suspects.length > 0) return suspects;
  }
  return own.length > 0 ? own : signatures;
}

function visitContext(
  code: CheckedBody,
  flow: VisitContext["flow"],
  printer: TypePrinter,
  options: CodemodOptions,
): VisitContext {
  const { body, facts } = code;
  const { unit } = body;
  return {
    body,
    facts,
    code,
    flow,
    printer,
    options,
    textOf: ({ start, end }) => unit.file.text.slice(start, end),
    fix(span, compose, details) {
      const printed = printer.print(span.start, compose);
      if (printed instanceof Refusal) return { span, refusal: printed };
      return { unit, span, edits: printed.value, imports: printed.imports, typesWritten: 1, ...details };
    },
  };
}

// Runs the codemods that write down what Java infers. Their fixes stay within one body, so each is checked again there.

import type { SpellingCodemod } from "../../codemods/codemod.ts";
import { isIgnored } from "../../codemods/ignored.ts";
import { checkBody } from "../check/check.ts";
import type { Body } from "../check/facts.ts";
import type { Fix } from "../rewrite/fix.ts";
import { spansAround } from "../solve/blame.ts";
import { overlaps } from "../solve/provenance.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import { walk } from "../syntax/walk.ts";
import type { Skipped } from "./contract.ts";
import { FirstCheck } from "./first-check.ts";
import { editsByPath, groupId, type PassResult, printers, type Settings } from "./pass.ts";
import { checkAgain, type Fault, type Subject } from "./second-check.ts";
import type { Snapshot } from "./snapshot.ts";

interface Proposal {
  readonly codemod: SpellingCodemod;
  readonly fix: Fix;
}

export function spellingPass(before: Snapshot, codemods: readonly SpellingCodemod[], settings: Settings): PassResult {
  const program = before.program();
  const printerOf = printers(program);
  const declined = new Set(settings.options.declined);
  const first = new FirstCheck();
  const skipped: Skipped[] = [];
  const proposals = new Map<Body, Proposal[]>();
  let pending: Subject[] = [];
  const skip = (
    body: Body,
    { name }: SpellingCodemod,
    span: Span,
    { reason, message }: Pick<Skipped, "reason" | "message">,
  ): void => void skipped.push({ place: placeOf(body.unit.file, span), codemod: name, reason, message });

  first.run(program, before.units, settings, (body) => {
    const facts = checkBody(program, body);
    first.diagnostics.push(...facts.diagnostics);
    if (body.node.kind === "class") return;
    const context = { body, facts, printer: printerOf(body.unit) };
    const own: Proposal[] = [];
    walk(body.node, (node) => {
      for (const codemod of codemods) {
        for (const outcome of codemod.visit(node, context)) {
          if (isIgnored(body.unit, outcome.span.start, false)) continue;
          if ("refusal" in outcome) skip(body, codemod, outcome.span, outcome.refusal);
          else if (declined.size === 0 || !declined.has(groupId(before, outcome))) own.push({ codemod, fix: outcome });
        }
      }
    });
    if (own.length === 0) return;
    proposals.set(body, own);
    pending.push({ body, facts, errors: facts.diagnostics, hasMeaning: true });
  });

  let after: Snapshot | undefined;
  for (let retreats = 0; ;) {
    const fixes = [...proposals.values()]
      .flatMap((own) => own.map(({ fix }) => fix))
      .filter(({ unit }) => !first.crashed.has(unit));
    const edits = editsByPath(fixes);
    after = before.after(edits, false, after);
    settings.onProgress("check again", 0, pending.length);
    const faults = checkAgain({ before: program, after, edits, keepsDescriptors: true }, pending);
    const dropped = new Set<Proposal>();
    for (const fault of faults) {
      for (const proposal of suspectsOf(fault, proposals.get(fault.body)!)) {
        if (!dropped.has(proposal)) skip(fault.body, proposal.codemod, proposal.fix.span, fault);
        dropped.add(proposal);
      }
    }
    if (dropped.size === 0) {
      const groups = (): ReturnType<PassResult["groups"]> =>
        fixes.map((fix) => ({ id: groupId(before, fix), fixes: [fix], choices: [] }));
      return { before, after, fixes, diagnostics: first.diagnostics, skipped, retreats, groups };
    }
    retreats += dropped.size;
    pending = pending.filter(({ body }) => faults.some((fault) => fault.body === body));
    for (const { body } of pending)
      proposals.set(
        body,
        proposals.get(body)!.filter((each) => !dropped.has(each)),
      );
  }
}

/** The fixes in the narrowest code around a fault that has any. */
function suspectsOf({ body, span }: Fault, proposals: readonly Proposal[]): readonly Proposal[] {
  for (const around of spansAround(body.node, span, "body")) {
    const near = proposals.filter(({ fix }) => overlaps(fix.span, around));
    if (near.length > 0) return near;
  }
  return proposals;
}

// The code actions at a place. Listing them must be quick, as editors ask whenever the cursor moves.

import { isAt } from "../../engine/editor/hints.ts";
import { fixesAt } from "../../engine/editor/selection.ts";
import type { Span } from "../../source/source-file.ts";
import type { ClassDeclaration, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { Offer, Plan } from "../messages.ts";
import type { OpenFile } from "./open-file.ts";

/** The codemods that write what Java infers, each with the nodes that it may have a fix for. */
const EXPLICIT_CODEMODS: readonly { name: string; title: string; mayFix(node: Node, text: string): boolean }[] = [
  {
    name: "explicit-var",
    title: "Replace var with its type",
    mayFix: (node, text) =>
      node.kind === "variable" && !!node.type && text.slice(node.type.start, node.type.end) === "var",
  },
  { name: "lambda-params", title: "Write the lambda's parameter types", mayFix: ({ kind }) => kind === "lambda" },
  {
    name: "type-arguments",
    title: "Write the inferred type arguments",
    mayFix: ({ kind }) => kind === "new" || kind === "call",
  },
];

/** A selection may cover a whole file. Each declaration's alternatives take runs of their own. */
const MAX_SITES = 10;

export function offersAt(
  open: OpenFile,
  selection: Span,
  kinds: readonly Plan["kind"][],
  isAutomatic: boolean,
): Offer[] {
  if (open.isBroken) return [];
  const sources: Record<Plan["kind"], () => Offer[]> = {
    write: () => types(open, open.siteAt(selection)),
    // In a large project these runs take seconds, so there they wait until the user asks.
    alternative: () =>
      isAutomatic && open.project.isLarge(open.unit) ? [] : alternatives(open, open.siteAt(selection)),
    parameterize: () => classes(open, selection),
    codemod: () => explicitTypes(open, selection),
    file: () =>
      kinds.length === 1 || open.types().length > 0
        ? [{ title: "Write the types of this file", plan: { kind: "file" } }]
        : [],
  };
  return kinds.flatMap((kind) => sources[kind]());
}

function types(open: OpenFile, selection: Span): Offer[] {
  const hints = open.types().filter((hint) => isAt(hint, selection) || open.isOnVar(hint, selection.start));
  // `<T> ` and `T ` at one place are one signature.
  const offsets = [...new Set(hints.map(({ offset }) => offset))].slice(0, MAX_SITES);
  return offsets.map((offset) => {
    const here = hints.filter((hint) => hint.offset === offset);
    const written = here.map(({ text }) => text).join("");
    const { span } = here[0];
    const rawType = span.end === offset && written.startsWith("<") ? open.file.text.slice(span.start, span.end) : "";
    return { title: `Write ${rawType}${written.trim()}`, plan: { kind: "write", offset } };
  });
}

function alternatives(open: OpenFile, selection: Span): Offer[] {
  const ids = [...new Set(open.declarationsAt(selection).map(({ id }) => id))].slice(0, MAX_SITES);
  return ids.flatMap((id) =>
    open
      .run()
      .result.alternatives(id)
      .filter(({ taken }) => !taken)
      .map(({ rank, written }): Offer => ({
        title: `Write ${written} instead`,
        plan: { kind: "alternative", id, rank },
      })),
  );
}

/** Whether a class does gain any takes a run to tell. One that never names `Object` is not worth it. */
function classes(open: OpenFile, { start, end }: Span): Offer[] {
  const unit = open.parsed.unit!;
  const offers: Offer[] = [];
  const visit = (node: ClassDeclaration, outer: string): void => {
    const className = outer + node.name;
    const isPlain = (node.form === "class" || node.form === "interface") && node.typeParameters.length === 0;
    if (
      isPlain &&
      node.nameStart <= end &&
      start <= node.nameEnd &&
      /\bObject\b/.test(unit.file.text.slice(node.start, node.end))
    )
      offers.push({ title: `Give ${node.name} type parameters`, plan: { kind: "parameterize", className } });
    for (const member of node.members) if (member.kind === "class") visit(member, `${className}.`);
  };
  for (const node of unit.classes) visit(node, unit.package ? `${unit.package.name}.` : "");
  return offers;
}

function explicitTypes(open: OpenFile, selection: Span): Offer[] {
  const { path, text } = open.file;
  const near: Node[] = [];
  walk(open.parsed.unit!, (node) => {
    const start = node.kind === "variable" ? (node.type ?? node).start : node.start;
    if (start <= selection.end && selection.start <= node.end) near.push(node);
  });
  return EXPLICIT_CODEMODS.filter(({ mayFix }) => near.some((node) => mayFix(node, text))).flatMap(
    ({ name, title }) => {
      const [pass] = open.project.visit(open.unit, path, name).outcome.passes;
      return fixesAt(pass, path, selection).length > 0 ? { title, plan: { kind: "codemod", name, ...selection } } : [];
    },
  );
}

// Describes the groups of a pass as changes, with their places in the original text.

import type { Body } from "../check/facts.ts";
import { editsOf, type Fix } from "../rewrite/fix.ts";
import { type Place, placeOf, type Span } from "../source/source-file.ts";
import type { ClassDeclaration, CompilationUnit } from "../syntax/tree.ts";
import { groupBy } from "../util/collections.ts";
import type { Change } from "./contract.ts";
import type { PassResult } from "./pass.ts";

export function changesOf(pass: PassResult, stage: number): Change[] {
  const { before } = pass;
  const inOriginal = ({ file }: CompilationUnit, span: Span): Place => before.originalPlace(placeOf(file, span));
  const headersOf = ({ unit, edits }: Fix): Place[] =>
    edits.flatMap(({ start }) => headerAt(unit.classes, start) ?? []).map((span) => inOriginal(unit, span));
  return pass.groups().map((group) => {
    const { id, fixes, choices } = group;
    const files = [...groupBy(fixes, ({ unit }) => unit)].map(([unit, own]) => {
      const edits = editsOf(unit, own).map((edit) => {
        const { start, end } = inOriginal(unit, edit);
        return { start, end, text: edit.text };
      });
      return { source: before.files.get(unit.file.path)!.original, edits };
    });
    const scope = (): Place[] => [
      ...fixes.map(({ unit, span }) => inOriginal(unit, span)),
      ...(group.readers?.() ?? []).map(({ unit, node }) => inOriginal(unit, codeOf(node))),
    ];
    return {
      id,
      files,
      choices,
      stage,
      scope,
      needs: () => group.needs?.() ?? [],
      headers: () => fixes.flatMap(headersOf),
    };
  });
}

/** The members of a class are bodies of their own. */
function codeOf(node: Body["node"]): Span {
  return node.kind === "class" ? { start: node.start, end: (node.members.at(0)?.start ?? node.end) - 1 } : node;
}

function headerAt(members: ClassDeclaration["members"], offset: number): Span | undefined {
  const member = members.find(({ start, end }) => start <= offset && offset < end);
  if (member === undefined || member.kind === "initializer" || member.kind === "enumConstant") return undefined;
  const end =
    member.kind === "class"
      ? codeOf(member).end
      : member.kind === "method"
        ? (member.parameters.at(-1)?.end ?? member.nameEnd)
        : member.variables[member.variables.length - 1].nameEnd;
  if (offset <= end) return { start: member.start, end };
  return member.kind === "class" ? headerAt(member.members, offset) : undefined;
}

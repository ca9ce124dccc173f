// What a set of edits changes for other code: the headers of classes, the signatures of members, and the names that new
// imports take. It is read off the edits themselves, so it holds for any codemod.

import type { Fix } from "../../rewrite/fix.ts";
import { covers, type Span } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import type { ClassDeclaration, CompilationUnit, Member } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import { countWhile } from "../../util/collections.ts";

export interface ChangedDeclaration {
  readonly owner: ClassSymbol;
  /** A field's or a method's name, `CONSTRUCTOR`, or none for the class's header and record components. */
  readonly member: string | undefined;
  readonly fix: Fix;
}

export const CONSTRUCTOR = "<init>";

export function changedDeclarations(program: Program, fixes: readonly Fix[]): ChangedDeclaration[] {
  return fixes.flatMap((fix) =>
    fix.edits.flatMap((edit): ChangedDeclaration | ChangedDeclaration[] => {
      const node = innermostClass(fix.unit, edit);
      const owner = node && program.classOf(node);
      if (node === undefined || owner === undefined) return [];
      if (edit.start <= node.bodyStart && !node.implicit) return { owner, member: undefined, fix };
      const member = membersAt(node.members, edit).at(0);
      // A member that is added stands between the others, and may overload any of them.
      if (member === undefined) return { owner, member: undefined, fix };
      return namesDeclaredAt(member, edit).map((name) => ({ owner, member: name, fix }));
    }),
  );
}

export function touches(node: Span, edit: Span): boolean {
  return node.start <= edit.end && edit.start < node.end;
}

/** The members that an edit touches. They are in source order, so a binary search finds the first. */
function membersAt(members: readonly Member[], edit: Span): Member[] {
  const first = countWhile(members, ({ end }) => end <= edit.start);
  return members.slice(
    first,
    countWhile(members, ({ start }) => start <= edit.end),
  );
}

/** The innermost top-level or member class around an edit. What a local class declares is seen only in its own body. */
function innermostClass(unit: CompilationUnit, edit: Span): ClassDeclaration | undefined {
  let found: ClassDeclaration | undefined;
  for (let members: readonly Member[] = unit.classes; ; members = found.members) {
    const inner = membersAt(members, edit).find((member) => member.kind === "class");
    if (inner?.kind !== "class") return found;
    found = inner;
  }
}

function namesDeclaredAt(member: Member, edit: Span): string[] {
  const isIn = (code: Span | undefined): boolean => code !== undefined && covers(code, edit);
  if (member.kind === "method") return isIn(member.body) ? [] : [member.form === "method" ? member.name : CONSTRUCTOR];
  if (member.kind !== "variables" || member.variables.some(({ initializer }) => isIn(initializer))) return [];
  return member.variables.map(({ name }) => name);
}

// Tells whether two versions of a file differ only inside blocks of code.

import type { Edit } from "../../source/edit.ts";
import type { Span } from "../../source/source-file.ts";
import type { ClassDeclaration, CompilationUnit, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

/** Replaces what lies between a block's braces. */
export interface BodyEdit extends Edit {
  /** The member that has the block, in the old version. */
  readonly member: Node;
  /** The lines of the new text that the old one lacks. */
  readonly newLines: string;
}

/** Absent if anything else differs, be it a signature, a field or a comment between members. */
export function bodyEditsBetween(before: CompilationUnit, after: CompilationUnit): BodyEdit[] | undefined {
  const [old, now] = [before, after].map(({ classes }) => classes.flatMap(blocksIn));
  if (old.length !== now.length || textAround(before, old) !== textAround(after, now)) return undefined;
  return old.flatMap(({ member, start, end }, i) => {
    const [was, text] = [before.file.text.slice(start, end), after.file.text.slice(now[i].start, now[i].end)];
    if (was === text) return [];
    const known = new Set(was.split("\n"));
    return {
      member,
      start,
      end,
      text,
      newLines: text
        .split("\n")
        .filter((line) => !known.has(line))
        .join("\n"),
    };
  });
}

/** The outermost blocks. A field has some if its value has a lambda or an anonymous class. */
function blocksIn({ members }: ClassDeclaration): (Span & { member: Node })[] {
  return members.flatMap((declaration) => {
    if (declaration.kind === "class") return blocksIn(declaration);
    const blocks: (Span & { member: Node })[] = [];
    for (const member of declaration.kind === "variables" ? declaration.variables : [declaration])
      walk(member, ({ kind, start, end }) => {
        if (kind === "block") blocks.push({ member, start: start + 1, end: end - 1 });
        return kind !== "block";
      });
    return blocks;
  });
}

function textAround({ file: { text } }: CompilationUnit, blocks: readonly Span[]): string {
  const ends = [...blocks.map(({ start }) => start), text.length];
  return ends.map((end, i) => text.slice(blocks[i - 1]?.end ?? 0, end)).join("\0");
}

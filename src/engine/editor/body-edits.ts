// Tells whether two versions of a file differ only inside blocks of code, and by methods that have been added.

import { bodyNodesOf } from "../../check/check.ts";
import type { Edit } from "../../source/edit.ts";
import type { Span } from "../../source/source-file.ts";
import type { ClassDeclaration, CompilationUnit, MethodDeclaration, Node } from "../../syntax/tree.ts";
import { skipTrivia } from "../../syntax/trivia.ts";
import { walk } from "../../syntax/walk.ts";

/** Replaces what lies between a block's braces, or inserts methods. */
export interface BodyEdit extends Edit {
  /** The member that has the block, in the old version. Absent for an insertion. */
  readonly member: Node | undefined;
  /** The lines of the new text that the old one lacks. */
  readonly newLines: string;
}

export interface Revision {
  readonly unit: CompilationUnit;
  /** In order. */
  readonly edits: readonly BodyEdit[];
  /** The methods with a name that no method of the old version has. */
  readonly added: readonly MethodDeclaration[];
}

/**
 * The edited blocks and the added methods. Returns undefined if anything else differs, be it a signature, a field or a
 * comment between members.
 */
export function revisionOf(before: CompilationUnit, after: CompilationUnit): Revision | undefined {
  const names = new Set(methodsOf(before).map(({ name }) => name));
  const added = methodsOf(after).filter(({ name, form, hasBody }) => form === "method" && hasBody && !names.has(name));
  const old = before.classes.flatMap(blocksIn);
  const now = after.classes.flatMap(blocksIn).filter(({ member }) => !added.some((each) => each === member));
  if (old.length !== now.length) return undefined;
  const edits: BodyEdit[] = [];
  for (let i = 0; i <= old.length; i++) {
    const [was, is] = [gapBefore(before, old, i), gapBefore(after, now, i)];
    if (was.text !== is.text) {
      const insertion = insertionOf(added, was, is);
      if (insertion === undefined) return undefined;
      edits.push(insertion);
    }
    if (i === old.length) break;
    const { member, start, end } = old[i];
    const [code, text] = [before.file.text.slice(start, end), after.file.text.slice(now[i].start, now[i].end)];
    if (code !== text) edits.push({ member, start, end, text, newLines: linesAdded(code, text) });
  }
  return { unit: after, edits, added };
}

function methodsOf(unit: CompilationUnit): MethodDeclaration[] {
  return bodyNodesOf(unit).filter((node) => node.kind === "method");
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

/** The text between two blocks. */
function gapBefore({ file: { text } }: CompilationUnit, blocks: readonly Span[], index: number): Edit {
  const [start, end] = [blocks[index - 1]?.end ?? 0, blocks[index]?.start ?? text.length];
  return { start, end, text: text.slice(start, end) };
}

/** The one insertion that makes the new gap of the old one, if it has only added methods, comments and white space. */
function insertionOf(added: readonly MethodDeclaration[], was: Edit, is: Edit): BodyEdit | undefined {
  const own = added.filter(({ start }) => is.start <= start && start < is.end).sort((a, b) => a.start - b.start);
  if (own.length === 0) return undefined;
  const length = is.text.length - was.text.length;
  const [first, last] = [own[0].start - is.start, own[own.length - 1].end - is.start];
  for (let at = Math.max(0, last - length); at <= first; at++) {
    if (is.text.slice(0, at) + is.text.slice(at + length) !== was.text || !/[\s}/]/.test(was.text[at])) continue;
    const starts = [is.start + at, ...own.map(({ end }) => end)];
    const ends = [...own.map(({ start }) => start), is.start + at + length];
    const isBlank = (start: number, i: number): boolean => skipTrivia(is.text, start - is.start) >= ends[i] - is.start;
    if (!starts.every(isBlank)) return undefined;
    const text = is.text.slice(at, at + length);
    return { member: undefined, start: was.start + at, end: was.start + at, text, newLines: text };
  }
  return undefined;
}

function linesAdded(before: string, after: string): string {
  const known = new Set(before.split("\n"));
  return after
    .split("\n")
    .filter((line) => !known.has(line))
    .join("\n");
}

// Puts new imports where a file's own order has room for them, and takes out those that edits made needless.

import type { Edit } from "../source/edit.ts";
import { commentsIn } from "../syntax/trivia.ts";
import type { CompilationUnit, Import, TypeNode } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { insert, remove } from "./edits.ts";
import { indentBefore, lineEndAt, lineStartAt, nextLineAfter } from "./layout.ts";

const BLANK_LINE = /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/;

export function addImports(unit: CompilationUnit, names: readonly string[]): Edit[] {
  if (names.length === 0) return [];
  const sorted = [...names].sort();
  const plain = unit.imports.filter((each) => each.form === "type");
  if (plain.length === 0) return [startImportBlock(unit, sorted)];
  return sorted.map((name) => {
    const neighbours = closestRelatives(plain, name);
    const follower = neighbours.find((each) => each.name > name);
    if (follower === undefined) return insertAfter(unit, neighbours[neighbours.length - 1], name);
    // Going after the import above keeps a comment between the two with the one that it is about.
    const above = unit.imports[unit.imports.indexOf(follower) - 1];
    const isAdjacent = above !== undefined && !BLANK_LINE.test(unit.file.text.slice(above.end, follower.start));
    return isAdjacent ? insertAfter(unit, above, name) : insertBefore(unit, follower, name);
  });
}

/** The imports that share most leading segments with a name. `java` and `javax` count as nearly alike. */
function closestRelatives(imports: readonly Import[], name: string): Import[] {
  const segments = name.split(".");
  const closeness = imports.map((each) => {
    const others = each.name.split(".");
    let shared = 0;
    while (shared < segments.length && others[shared] === segments[shared]) shared++;
    return shared === 0 && /^javax?$/.test(others[0]) === /^javax?$/.test(segments[0]) ? 0.5 : shared;
  });
  const best = Math.max(...closeness);
  return imports.filter((_, i) => closeness[i] === best);
}

function insertBefore({ file: { text } }: CompilationUnit, anchor: Import, name: string): Edit {
  const indent = indentBefore(text, anchor.start);
  const separator = indent === undefined && anchor.start > 1 ? " " : lineEndAt(text, anchor.end) + (indent ?? "");
  return insert(anchor.start, `import ${name};${separator}`);
}

function insertAfter({ file: { text } }: CompilationUnit, anchor: Import, name: string): Edit {
  const nextLine = nextLineAfter(text, anchor.end);
  if (nextLine === undefined) return insert(anchor.end, ` import ${name};`);
  return insert(nextLine, `${indentBefore(text, anchor.start) ?? ""}import ${name};${lineEndAt(text, nextLine)}`);
}

function startImportBlock(unit: CompilationUnit, names: readonly string[]): Edit {
  const { text } = unit.file;
  const previous = unit.imports.at(-1) ?? unit.package;
  const at = previous === undefined ? startOfFirstClass(unit) : nextLineAfter(text, previous.end);
  if (at === undefined) return insert(previous?.end ?? 0, names.map((name) => ` import ${name};`).join(""));
  const lineEnd = lineEndAt(text, at);
  const lines = names.map((name) => `import ${name};${lineEnd}`).join("");
  if (previous === undefined) return insert(at, lines + lineEnd);
  const blankFollows = /^[ \t]*[\r\n]/.test(text.slice(at, at + 80));
  return insert(at, lineEnd + lines + (blankFollows ? "" : lineEnd));
}

/** Ahead of the comments that belong to the first class, and after a header that a blank line sets apart. */
function startOfFirstClass(unit: CompilationUnit): number {
  const { text } = unit.file;
  let start = unit.classes[0].members[0]?.start ?? unit.classes[0].start;
  if (!unit.classes[0].implicit) start = unit.classes[0].start;
  for (const comment of commentsIn(text, 0, start).reverse()) {
    if (BLANK_LINE.test(text.slice(comment.end, start))) break;
    start = comment.start;
  }
  return indentBefore(text, start) === undefined ? start : lineStartAt(text, start);
}

/** Removes the single-type imports of those names that `edited`, the file's new text, mentions nowhere else. */
export function removeUnusedImports(unit: CompilationUnit, names: ReadonlySet<string>, edited: string): Edit[] {
  const { text } = unit.file;
  return unit.imports.flatMap((each) => {
    const name = each.name.slice(each.name.lastIndexOf(".") + 1);
    if (each.form !== "type" || each.onDemand || !names.has(name)) return [];
    if (isMentioned(name, edited)) return [];
    const end = nextLineAfter(text, each.end) ?? each.end;
    if (commentsIn(text, each.start, end).length > 0) return [];
    const ownLine = end > each.end && indentBefore(text, each.start) !== undefined;
    return [ownLine ? remove(lineStartAt(text, each.start), end) : remove(each.start, each.end)];
  });
}

const DOC_REFERENCE = /@(link|linkplain|see|throws|exception|value)\s[^}\r\n]*$/;

/** Whether a file needs a name besides its import: in code, or in a reference of its Javadoc. */
function isMentioned(name: string, text: string): boolean {
  // A unicode escape may spell the name in code.
  if (/\\u+00[2-7]/.test(text) || (text.includes("\\u") && /[^\w$]/.test(name))) return true;
  const mentions = [...text.matchAll(new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`, "g"))];
  const inProse = mentions.filter(({ index }) => {
    const before = text.slice(lineStartAt(text, index), index);
    return /\*|\/\//.test(before) && !DOC_REFERENCE.test(before);
  });
  if (mentions.length - inProse.length !== 1) return true;
  const comments = inProse.length === 0 ? [] : commentsIn(text, 0, text.length);
  return !inProse.every(({ index }) => comments.some(({ start, end }) => start <= index && index < end));
}

/** The simple names in a written type that may need an import. */
export function classNamesIn(type: TypeNode): string[] {
  const names: string[] = [];
  walk(type, (node) => void (node.kind === "classType" && node.qualifier === undefined && names.push(node.name)));
  return names;
}

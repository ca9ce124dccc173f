// The code that a team has told us to leave alone.

import { lineStartAt } from "../rewrite/layout.ts";
import type { Span } from "../source/source-file.ts";
import { nodesAround } from "../syntax/ancestors.ts";
import type { Annotation, CompilationUnit, Node } from "../syntax/tree.ts";
import { commentsIn, skipTrivia } from "../syntax/trivia.ts";
import { walk } from "../syntax/walk.ts";

const MARKER = /^\/[/*]\s*typeinsert-ignore(?![\w-])/;

interface Ignored {
  readonly marked: readonly Span[];
  readonly maySuppress: boolean;
}

const ignoredByUnit = new WeakMap<CompilationUnit, Ignored>();

/** Whether an offset is under a `// typeinsert-ignore` comment or, for a raw type, `@SuppressWarnings("rawtypes")`. */
export function isIgnored(unit: CompilationUnit, offset: number, isRawType: boolean): boolean {
  let ignored = ignoredByUnit.get(unit);
  if (ignored === undefined)
    ignoredByUnit.set(unit, (ignored = { marked: marked(unit), maySuppress: unit.file.text.includes("rawtypes") }));
  const covers = ({ start, end }: Span): boolean => start <= offset && offset < end;
  return ignored.marked.some(covers) || (isRawType && ignored.maySuppress && isSuppressed(unit, offset));
}

/** A marker after code covers its line. One on a line of its own covers the declaration or statement that follows. */
function marked(unit: CompilationUnit): Span[] {
  const { text } = unit.file;
  if (!text.includes("typeinsert-ignore")) return [];
  return commentsIn(text, 0, text.length)
    .filter(({ start, end }) => MARKER.test(text.slice(start, end)))
    .map(({ start, end }) => {
      const lineStart = lineStartAt(text, start);
      if (text.slice(lineStart, start).trim() !== "") return { start: lineStart, end };
      const next = skipTrivia(text, end);
      let widest: Span = { start: next, end: next };
      walk(unit, (node) => {
        if (node.kind !== "unit" && node.start === next && node.end > widest.end) widest = node;
        if (node.kind === "package" && node.start === next) widest = unit;
        return node.start <= next && next < node.end;
      });
      return widest;
    });
}

function isSuppressed(unit: CompilationUnit, offset: number): boolean {
  return nodesAround(unit, { start: offset, end: offset + 1 }).some(
    (node) => "annotations" in node && node.annotations.some(suppressesRawTypes),
  );
}

function suppressesRawTypes(annotation: Annotation): boolean {
  let found = false;
  const look = (node: Node): void => void (found ||= node.kind === "literal" && node.value === "rawtypes");
  if (annotation.type.name === "SuppressWarnings") walk(annotation, look);
  return found;
}

// Finds the sites that a fault at some span may be due to.

import { overlaps, type Span } from "../../source/source-file.ts";
import { nodesAround } from "../../syntax/ancestors.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Site } from "../model/site.ts";
import type { Entry } from "./entry.ts";

const HOLDS_STATEMENTS = new Set([
  "block",
  "case",
  "class",
  "if",
  "while",
  "do",
  "for",
  "forEach",
  "try",
  "switch",
  "method",
]);

/** The span, then ever wider ones around it. `local` ones stay within its statement. */
export function spansAround(root: Node, span: Span, reach: "local" | "body"): Span[] {
  const nodes = nodesAround(root, span);
  const outside = nodes.findIndex((node) => HOLDS_STATEMENTS.has(node.kind));
  if (reach === "body" || outside < 0) return [span, ...nodes];
  const holder = nodes[outside];
  const isLoopBody = holder.kind === "forEach" && span.start >= holder.body.start;
  const head = isLoopBody ? undefined : headOf(holder, nodes[outside + 1]);
  return [span, ...nodes.slice(0, outside), ...(head === undefined ? [] : [head])];
}

/** The part of a statement that an error in its header, a label or a `catch` may be due to. */
function headOf(holder: Node, parent: Node | undefined): Span | undefined {
  if (holder.kind === "forEach") return { start: holder.variable.start, end: holder.iterable.end };
  if (holder.kind === "method") return { start: holder.start, end: holder.body?.start ?? holder.end };
  if (holder.kind === "try") return { start: holder.start, end: holder.body.end };
  return holder.kind === "case" && parent?.kind === "switch" ? parent.selector : undefined;
}

/** The sites that pass a test and matter in the narrowest of the spans that has any. */
export function blame(entry: Entry, spans: readonly Span[], test: (site: Site) => boolean): Site[] {
  for (const span of spans) {
    const touched = entry.generated.touches.filter((touch) => overlaps(touch.span, span) && test(touch.site));
    if (touched.length > 0) return [...new Set(touched.map((touch) => touch.site))];
  }
  return [];
}

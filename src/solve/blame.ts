// Finds the sites that a fault at some span may be due to.

import type { Span } from "../source/source-file.ts";
import type { Node } from "../syntax/tree.ts";
import { nodesAround } from "../syntax/ancestors.ts";
import type { Site } from "./model/hole.ts";
import { overlaps } from "./provenance.ts";
import type { Entry } from "./solver.ts";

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
  const head =
    holder.kind === "forEach"
      ? [{ start: holder.variable.start, end: holder.iterable.end }]
      : holder.kind === "method"
        ? [{ start: holder.start, end: holder.body?.start ?? holder.end }]
        : holder.kind === "case" && nodes[outside + 1]?.kind === "switch"
          ? [{ start: nodes[outside + 1].start, end: (nodes[outside + 1] as Node & { selector: Span }).selector.end }]
          : [];
  return [span, ...nodes.slice(0, outside), ...head];
}

/** The sites that pass a test and matter in the narrowest of the spans that has any. */
export function blame(entry: Entry, spans: readonly Span[], test: (site: Site) => boolean): Site[] {
  for (const span of spans) {
    const touched = entry.collected.touches.filter((touch) => overlaps(touch.span, span) && test(touch.site));
    if (touched.length > 0) return [...new Set(touched.map((touch) => touch.site))];
  }
  return [];
}

// The warnings about raw types and unchecked operations that javac may give for a body, were nothing suppressed.
// Invariant: javac gives none elsewhere. Code with an error or a missing class counts as giving both.

import type { Node } from "../../syntax/tree.ts";
import { forEachChild } from "../../syntax/walk.ts";
import type { CheckedBody } from "../checked-body.ts";
import { mayWarnOfRawType } from "./rawtypes.ts";
import { mayWarnOfUnchecked } from "./unchecked.ts";

export const LINT_KEYS = ["unchecked", "rawtypes"] as const;

export interface Warning {
  /** As `@SuppressWarnings` takes it. */
  readonly key: (typeof LINT_KEYS)[number];
  readonly offset: number;
  readonly end: number;
}

export function possibleWarnings(code: CheckedBody): Warning[] {
  const root = code.body.node;
  const errors = code.facts.diagnostics.filter(({ code }) => !code.startsWith("unresolved"));
  const warnings = errors.flatMap(({ place }) =>
    LINT_KEYS.map((key): Warning => ({ key, offset: place.start, end: place.end })),
  );
  const parents: Node[] = [];
  const visit = (node: Node): void => {
    if (mayWarnOfRawType(code, node, parents)) warnings.push({ key: "rawtypes", offset: node.start, end: node.end });
    if (mayWarnOfUnchecked(code, node)) warnings.push({ key: "unchecked", offset: node.start, end: node.end });
    parents.push(node);
    // The members of a class that is no local one are bodies of their own.
    forEachChild(node, (child) =>
      node === root && node.kind === "class" && child.start > node.bodyStart ? undefined : visit(child),
    );
    parents.pop();
  };
  if (root.kind === "variable" && root.type) visit(root.type);
  visit(root);
  return warnings;
}

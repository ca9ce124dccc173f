// The oldest release that some sources' own syntax allows, for a build whose release cannot be read.

import { isDialectFile, type SourceFile } from "../../source/source-file.ts";
import { parse } from "../../syntax/parse.ts";
import { Flag, type Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { FIRST_RELEASE_WITH_GENERICS } from "../build-tools/layout.ts";

interface Feature {
  readonly release: number;
  /** Text that a file with the feature has. It only spares the parsing of the other files. */
  readonly hint: RegExp;
  readonly isAt: (node: Node, file: SourceFile) => boolean;
}

/** The features that are common enough to tell releases apart. One that is missed only makes the answer older. */
const FEATURES: readonly Feature[] = [
  { release: 7, hint: /<\s*>/, isAt: (node) => node.kind === "new" && node.type.arguments?.length === 0 },
  { release: 7, hint: /\btry\s*\(/, isAt: (node) => node.kind === "try" && node.resources.length > 0 },
  { release: 7, hint: /\bcatch\s*\([^)|]*\|/, isAt: ({ kind }) => kind === "unionType" },
  {
    release: 7,
    hint: /\bcase\s*"/,
    isAt: (node) =>
      node.kind === "case" && node.labels.some((each) => each.kind === "literal" && each.type === "String"),
  },
  { release: 8, hint: /(?<!-)->|::/, isAt: ({ kind }) => kind === "lambda" || kind === "methodReference" },
  {
    release: 8,
    hint: /^\s*(?:public\s+)?default\s+[\w<]/m,
    isAt: (node) => node.kind === "method" && (node.flags & Flag.Default) !== 0,
  },
  { release: 9, hint: /^\s*(?:open\s+)?module\s/m, isAt: ({ kind }) => kind === "module" },
  {
    release: 10,
    hint: /\bvar\s+\w+\s*[=:]/,
    // The dialect and Lombok have a `var` at any release.
    isAt: (node, file) => node.kind === "varType" && !isDialectFile(file) && !file.text.includes("lombok"),
  },
  { release: 14, hint: /\bcase\b[^:;]*->/, isAt: (node) => node.kind === "case" && node.arrow },
  { release: 15, hint: /"""/, isAt: (node, { text }) => node.kind === "literal" && text.startsWith('"""', node.start) },
  { release: 16, hint: /\brecord\s+\w+\s*[(<]/, isAt: (node) => node.kind === "class" && node.form === "record" },
  {
    release: 16,
    hint: /\binstanceof\s+(?:final\s+)?[\w.]+(?:<[^()]*>)?\s+\w/,
    isAt: ({ kind }) => kind === "typePattern",
  },
  {
    release: 17,
    hint: /\bsealed\s+(?:abstract|class|interface)\b/,
    isAt: (node) => node.kind === "class" && (node.flags & Flag.Sealed) !== 0,
  },
  {
    release: 21,
    hint: /\b(?:case|instanceof)\s+[\w.]+(?:<[^()]*>)?(?:\s+\w+\s*(?:->|:|when\b)|\s*\()/,
    isAt: (node) =>
      node.kind === "recordPattern" || (node.kind === "case" && node.labels.some(({ kind }) => kind === "typePattern")),
  },
];

export function oldestRelease(files: readonly SourceFile[], atLeast = FIRST_RELEASE_WITH_GENERICS): number {
  let oldest = atLeast;
  for (const file of files) {
    const possible = FEATURES.filter(({ release, hint }) => release > oldest && hint.test(file.text));
    const unit = possible.length > 0 ? parse(file).unit : undefined;
    if (unit === undefined) continue;
    walk(unit, (node) => {
      for (const { release, isAt } of possible) if (release > oldest && isAt(node, file)) oldest = release;
    });
  }
  return oldest;
}

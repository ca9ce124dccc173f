// Assembles the page's script from the source text of typed functions, which needs no build step of its own.
// Invariant: each of these functions uses no value from outside itself. It reaches the others through `Parts`.

import { hunksOf } from "../hunks.ts";
import { choiceView } from "./browser/choice-view.ts";
import { composeEdits } from "./browser/compose.ts";
import { diffView } from "./browser/diff-view.ts";
import { elementMaker, prose } from "./browser/dom.ts";
import { fileList } from "./browser/file-list.ts";
import { highlight } from "./browser/highlight.ts";
import { startPage } from "./browser/start.ts";

const PARTS = { choiceView, composeEdits, diffView, elementMaker, fileList, highlight, hunksOf, prose, startPage };

export type Parts = typeof PARTS;

export function pageScript(): string {
  const members = Object.entries(PARTS).map(([name, part]) => `${name}: ${part.toString()}`);
  return [
    '"use strict";',
    // When it keeps names, as it does under tsx, esbuild wraps inner functions in this helper.
    "const __name = (value) => value;",
    `const parts = {\n${members.join(",\n")}\n};`,
    "parts.startPage(parts, window);",
  ].join("\n");
}

// What a codemod is. It decides and describes edits; the engine checks them again, and drops what does not hold.

import type { Body, Facts } from "../src/check/facts.ts";
import type { Fix } from "../src/rewrite/fix.ts";
import type { Refusal, TypePrinter } from "../src/rewrite/type-printer.ts";
import type { Reason } from "../src/solve/leavings.ts";
import type { Site } from "../src/solve/model/hole.ts";
import type { Candidate } from "../src/solve/sites.ts";
import type { Solution } from "../src/solve/solution.ts";
import type { Solver } from "../src/solve/solver.ts";
import type { Span } from "../src/source/source-file.ts";
import type { CompilationUnit, Node } from "../src/syntax/tree.ts";

/** The options that codemods read, with their defaults filled in. */
export interface Taste {
  readonly release: number;
  readonly diamonds: boolean;
  readonly narrowOverrides: boolean;
  readonly classes: readonly string[];
}

/** What a solving codemod writes its fixes with. */
export interface Writing {
  readonly solver: Solver;
  readonly solution: Solution;
  readonly taste: Taste;
  /** The open sites of this codemod in the files that may be edited, by path and position. */
  readonly sites: readonly Site[];
  isEditable(unit: CompilationUnit): boolean;
  printerOf(unit: CompilationUnit): TypePrinter;
  /** The nodes around a node, the nearest first. */
  parentsOf(unit: CompilationUnit, node: Node): readonly Node[];
  /** Whether the second check has turned down the shortcut at this node: a removed cast, or a diamond. */
  isDeclined(node: Node): boolean;
  /** `shortcut` is the node of a shortcut that the fix takes, and that goes first if the second check finds a fault. */
  add(fix: Fix, sites: readonly Site[], shortcut?: Node): void;
  /** The site stays as it was, and the rest is solved again without it. */
  leave(site: Site, reason: Reason): void;
}

/** Opens sites as placeholders, and writes what the solver finds for them. */
export interface SolvingCodemod {
  readonly kind: "solving";
  readonly name: "missing-types" | "raw-types" | "parameterize";
  opens(candidate: Candidate, taste: Taste): Site["opens"] | undefined;
  write(writing: Writing): void;
}

/** A site that a codemod leaves alone. */
export interface Left {
  readonly span: Span;
  readonly refusal: Refusal;
}

/** Writes down what Java has already inferred. */
export interface SpellingCodemod {
  readonly kind: "spelling";
  readonly name: "explicit-var" | "lambda-params" | "type-arguments";
  /** What to do at one node of a checked body. */
  visit(node: Node, context: Spelling): Iterable<Fix | Left>;
}

export interface Spelling {
  readonly body: Body;
  readonly facts: Facts;
  readonly printer: TypePrinter;
}

export type Codemod = SolvingCodemod | SpellingCodemod;

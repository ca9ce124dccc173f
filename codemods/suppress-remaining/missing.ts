// Which declarations of a file need a `@SuppressWarnings`, with which keys, and the edits that write them.

import { bodiesOf, checkBody } from "../../src/check/check.ts";
import { CheckedBody } from "../../src/check/checked-body.ts";
import type { Body } from "../../src/check/facts.ts";
import { LINT_KEYS, type Warning } from "../../src/check/warnings/index.ts";
import { unsuppressedWarnings } from "../../src/codemod-api/suppressions.ts";
import { insert } from "../../src/rewrite/edits.ts";
import { siblingSeparator } from "../../src/rewrite/layout.ts";
import type { Edit } from "../../src/source/edit.ts";
import type { Program } from "../../src/symbols/program.ts";
import { nodesAround } from "../../src/syntax/ancestors.ts";
import type {
  ClassDeclaration,
  CompilationUnit,
  EnumConstant,
  MethodDeclaration,
  Node,
  VariableDeclaration,
} from "../../src/syntax/tree.ts";
import { append, cached } from "../../src/util/collections.ts";

type Declaration = ClassDeclaration | MethodDeclaration | VariableDeclaration | EnumConstant;

export interface Missing {
  readonly declaration: Declaration;
  readonly keys: readonly Warning["key"][];
}

const byProgram = new WeakMap<Program, Map<CompilationUnit, Map<Body["node"], Missing[]>>>();

/** Those that are written in a body, or on it. */
export function missingIn({ program, body }: CheckedBody): readonly Missing[] {
  const byUnit = cached(byProgram, program, () => new Map<CompilationUnit, Map<Body["node"], Missing[]>>());
  return cached(byUnit, body.unit, () => missingInFile(program, body.unit)).get(body.node) ?? [];
}

/** An anonymous class takes no annotation, and one in a loop's header would be hard to read. */
function declarationsAround(unit: CompilationUnit, start: number): Declaration[] {
  const nodes = nodesAround(unit, { start, end: start + 1 });
  return nodes.filter((node, i): node is Declaration => {
    if (node.kind === "variables") return nodes[i + 1].kind !== "for";
    return node.kind === "class"
      ? node.name !== "" && !node.implicit
      : node.kind === "method" || node.kind === "enumConstant";
  });
}

function missingInFile(program: Program, unit: CompilationUnit): Map<Body["node"], Missing[]> {
  const bodies = bodiesOf(program, unit);
  const warnings = bodies.flatMap((body) => {
    const code = new CheckedBody(program, body, checkBody(program, body));
    // Where a class is missing, any line may warn, and nothing says which one does.
    if (code.facts.diagnostics.some(({ severity, code }) => severity === "error" || code.startsWith("unresolved")))
      return [];
    return unsuppressedWarnings(code).map(({ key, offset }) => ({ key, around: declarationsAround(unit, offset) }));
  });
  const keysOf = new Map<Declaration | undefined, Set<Warning["key"]>>();
  // The widest go first, as a key on a method serves its locals too.
  for (const { key, around } of warnings.sort((a, b) => a.around.length - b.around.length))
    if (!around.some((each) => keysOf.get(each)?.has(key))) cached(keysOf, around.at(0), () => new Set()).add(key);
  const [byNode, found] = [new Map(bodies.map(({ node }) => [node as Node, node])), new Map<Body["node"], Missing[]>()];
  for (const [declaration, keys] of keysOf) {
    if (declaration === undefined) continue;
    const holders = nodesAround(unit, declaration).map((node) =>
      node.kind === "variables" ? node.variables[0] : node,
    );
    const owner = holders.map((node) => byNode.get(node)).find((each) => each !== undefined)!;
    append(found, owner, { declaration, keys: LINT_KEYS.filter((key) => keys.has(key)).sort() });
  }
  return found;
}

export function editsFor(text: string, { declaration, keys }: Missing): Edit[] {
  const list = keys.map((key) => `"${key}"`).join(", ");
  const value = declaration.annotations.find(({ type }) => type.name === "SuppressWarnings")?.elements[0]?.value;
  if (value === undefined) {
    const annotation = `@SuppressWarnings(${keys.length > 1 ? `{${list}}` : list})`;
    return [insert(declaration.start, annotation + siblingSeparator(text, declaration.start))];
  }
  if (value.kind !== "elementArray") return [insert(value.start, "{"), insert(value.end, `, ${list}}`)];
  const last = value.values.at(-1);
  return [last ? insert(last.end, `, ${list}`) : insert(value.start + 1, list)];
}

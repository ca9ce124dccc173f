// Which declarations of a file need a `@SuppressWarnings`, with which keys, and the edits that write them.

import { bodiesOf, checkBody } from "../../src/check/check.ts";
import { CheckedBody } from "../../src/check/checked-body.ts";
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
import { cached, groupBy } from "../../src/util/collections.ts";

type Declaration = ClassDeclaration | MethodDeclaration | VariableDeclaration | EnumConstant;

export interface Missing {
  readonly declaration: Declaration;
  readonly keys: readonly Warning["key"][];
}

type Keys = ReadonlyMap<Declaration | undefined, ReadonlySet<Warning["key"]>>;

/** What the bodies of a file other than its methods need. */
interface Shared {
  readonly keys: Keys;
  readonly byBody: ReadonlyMap<Node, readonly Missing[]>;
}

const byProgram = new WeakMap<Program, Map<CompilationUnit, Shared>>();

/** Those that are written in a body, or on it. */
export function missingIn(code: CheckedBody): readonly Missing[] {
  const { program, body } = code;
  const { unit } = body;
  // The key for a header or an initializer goes on the class, and so serves other bodies too. That for a method never does.
  const shared = cached(
    cached(byProgram, program, () => new Map<CompilationUnit, Shared>()),
    unit,
    () => {
      const bodies = bodiesOf(program, unit).filter(({ node }) => node.kind !== "method");
      const keys = keysFor(
        bodies.map((each) => new CheckedBody(program, each, checkBody(program, each))),
        new Map(),
      );
      const nodes = new Set<Node>(bodies.map(({ node }) => node));
      return {
        keys,
        byBody: groupBy(listOf(keys), ({ declaration }) =>
          holdersOf(unit, declaration).find((each) => nodes.has(each))!,
        ),
      };
    },
  );
  return body.node.kind === "method" ? listOf(keysFor([code], shared.keys)) : (shared.byBody.get(body.node) ?? []);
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

/** The keys that some bodies need beside those that are `given`. */
function keysFor(bodies: readonly CheckedBody[], given: Keys): Keys {
  const warnings = bodies.flatMap((code) => {
    // Where a class is missing, any line may warn, and nothing says which one does.
    if (code.facts.diagnostics.some(({ severity, code }) => severity === "error" || code.startsWith("unresolved")))
      return [];
    return unsuppressedWarnings(code).map(({ key, offset }) => ({
      key,
      around: declarationsAround(code.body.unit, offset),
    }));
  });
  const keys = new Map<Declaration | undefined, Set<Warning["key"]>>();
  // The widest go first, as a key on a method serves its locals too.
  for (const { key, around } of warnings.sort((a, b) => a.around.length - b.around.length))
    if (!around.some((each) => keys.get(each)?.has(key) || given.get(each)?.has(key)))
      cached(keys, around.at(0), () => new Set()).add(key);
  return keys;
}

function listOf(all: Keys): Missing[] {
  return [...all].flatMap(([declaration, keys]) =>
    declaration ? { declaration, keys: LINT_KEYS.filter((key) => keys.has(key)).sort() } : [],
  );
}

/** The nodes around a declaration, the nearest first. Several fields in one declaration count as the first. */
function holdersOf(unit: CompilationUnit, declaration: Declaration): Node[] {
  return nodesAround(unit, declaration).map((node) => (node.kind === "variables" ? node.variables[0] : node));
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

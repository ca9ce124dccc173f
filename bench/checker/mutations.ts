// Seeded changes to the type arguments, declared types, casts and raw types of valid code. Each result still parses.

import type { Edit } from "../../src/source/edit.ts";
import type { SourceFile, Span } from "../../src/source/source-file.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { CompilationUnit, Node, TypeNode } from "../../src/syntax/tree.ts";
import { forEachChild, walk } from "../../src/syntax/walk.ts";
import { seededRandom, type Random } from "../../test/support/random.ts";
import type { Change } from "./javac.ts";

/** Each mutation compiles its whole file twice, so the longest files are left out. */
const MAX_FILE_LENGTH = 60_000;

export const MUTATION_KINDS = ["type-argument", "declared-type", "cast", "raw-type"] as const;
export type MutationKind = (typeof MUTATION_KINDS)[number];

export interface Plan {
  readonly kinds: readonly MutationKind[];
  readonly count: number;
  readonly seed: number;
}

interface Site {
  readonly unit: CompilationUnit;
  readonly type: TypeNode;
  /** The parameterized type, declaration or cast that the type is part of. */
  readonly parent: Node;
  /** The innermost method or class. Its types are likelier than others to nearly fit. */
  readonly scope: Node;
}

const COMMON = ["Object", "String", "Integer", "Number", "CharSequence", "Comparable<String>", "Exception", "Runnable"];
const BOXES: Readonly<Record<string, string>> = {
  boolean: "Boolean",
  byte: "Byte",
  short: "Short",
  char: "Character",
  int: "Integer",
  long: "Long",
  float: "Float",
  double: "Double",
};
/** The generic classes that legacy code most often leaves raw. */
const ARITIES = new Map([
  ...["Class", "Comparable", "Comparator", "Constructor", "Enumeration", "Iterator", "Collection"].map(
    (name) => [name, 1] as const,
  ),
  ...["List", "ArrayList", "Vector", "Stack", "Set", "HashSet"].map((name) => [name, 1] as const),
  ...["Map", "HashMap", "Hashtable", "Entry"].map((name) => [name, 2] as const),
]);
const PRIMITIVES = Object.keys(BOXES);

export function chooseChanges(units: readonly CompilationUnit[], plan: Plan): Change[] {
  const random = seededRandom(plan.seed);
  const sites = collectSites(units.filter(({ file }) => file.text.length <= MAX_FILE_LENGTH));
  const kinds = plan.kinds.filter((kind) => sites[kind].length > 0);
  const changes: Change[] = [];
  while (kinds.length > 0 && changes.length < plan.count) {
    const kind = random.pick(kinds);
    const site = random.pick(sites[kind]);
    const { file } = site.unit;
    const edit = mutate(kind, site, random);
    const changed = applyChange({ file, edit });
    if (changed.text !== file.text && parse(changed).unit) changes.push({ file, edit });
  }
  return changes;
}

export function applyChange({ file, edit }: Change): SourceFile {
  return { path: file.path, text: file.text.slice(0, edit.start) + edit.text + file.text.slice(edit.end) };
}

function collectSites(units: readonly CompilationUnit[]): Record<MutationKind, Site[]> {
  const sites: Record<MutationKind, Site[]> = { "type-argument": [], "declared-type": [], cast: [], "raw-type": [] };
  for (const unit of units) {
    const visit = (parent: Node, outer: Node): void => {
      const scope = parent.kind === "method" || parent.kind === "class" ? parent : outer;
      const add = (kind: MutationKind, type: TypeNode | undefined): void => {
        if (type && type.kind !== "varType") sites[kind].push({ unit, type, parent, scope });
      };
      if (parent.kind === "classType") parent.arguments?.forEach((type) => add("type-argument", type));
      else if (parent.kind === "call") parent.typeArguments.forEach((type) => add("type-argument", type));
      else if (parent.kind === "cast") add("cast", parent.type);
      else if (parent.kind === "method") add("declared-type", parent.result);
      else if (parent.kind === "variables") add("declared-type", parent.type);
      else if (parent.kind === "variable" && parent.start < parent.nameStart) add("declared-type", parent.type);
      forEachChild(parent, (child) => {
        if (child.kind === "classType" && !child.arguments && ARITIES.has(child.name)) add("raw-type", child);
        visit(child, scope);
      });
    };
    visit(unit, unit);
  }
  return sites;
}

function mutate(kind: MutationKind, site: Site, random: Random): Edit {
  const { type, parent } = site;
  const textOf = (span: Span): string => site.unit.file.text.slice(span.start, span.end).replace(/\s+/g, " ");
  const replace = (text: string, span: Span = type): Edit => ({ start: span.start, end: span.end, text });
  const written = (scope: Node): string[] => {
    const texts = new Set<string>();
    walk(scope, (node) => {
      if (node.kind === "classType" && node.arguments?.length !== 0) texts.add(textOf(node));
      return node.kind !== "annotation" && node.kind !== "classType";
    });
    return [...texts].filter((text) => !/[/@]/.test(text));
  };
  const other = (): string => {
    const pool = random.pick([
      () => written(site.scope),
      () => written(site.scope),
      () => written(site.unit),
      () => [],
    ])();
    return random.pick(pool.length > 0 ? pool : COMMON);
  };
  const own = textOf(type);
  if (kind === "raw-type" && type.kind === "classType") {
    const argument = (): string => random.pick(["?", "Object", "String", other(), `? extends ${other()}`]);
    return replace(`${own}<${Array.from({ length: ARITIES.get(type.name) ?? 1 }, argument).join(", ")}>`);
  }
  const choices: (() => Edit)[] = [() => replace(other()), () => replace("Object")];

  if (kind === "type-argument") {
    if (parent.kind === "classType") {
      const bound = type.kind === "wildcardType" ? type.bound && textOf(type.bound) : own;
      choices.push(() => replace(random.pick(bound ? ["?", `? extends ${bound}`, `? super ${bound}`, bound] : COMMON)));
      choices.push(() => replace(`? ${random.pick(["extends", "super"])} ${bound ?? other()}`));
      choices.push(() => replace("", { start: parent.nameEnd, end: parent.end }));
    }
    choices.push(() => replace(random.pick([other(), other(), `${other()}[]`, "int"])));
  } else if (type.kind === "primitiveType") {
    choices.push(() => replace(random.pick(PRIMITIVES)));
    choices.push(() => replace(BOXES[type.name] ?? "int"));
    choices.push(() => replace(random.pick(Object.values(BOXES))));
  } else {
    choices.push(() => replace(other()));
    choices.push(() => replace(type.kind === "arrayType" ? textOf(type.element) : `${other()}[]`));
    choices.push(() => replace(PRIMITIVES.find((name) => BOXES[name] === own) ?? random.pick([...COMMON, "int"])));
  }
  if (parent.kind === "cast") choices.push(() => replace("", { start: parent.start, end: parent.typeEnd }));
  return random.pick(choices)();
}

// Writes the annotation on each slot that the analysis has found nullable, or says why it stays without.

import { bodiesOf } from "../../src/check/check.ts";
import { analyzeNullness } from "../../src/nullness/analysis.ts";
import { namePlace } from "../../src/nullness/graph.ts";
import type { Site, Slot } from "../../src/nullness/model.ts";
import { stepsTo } from "../../src/nullness/warnings.ts";
import { writtenTypeOf } from "../../src/nullness/written-types.ts";
import { writeJointTypes } from "../../src/rewrite/declarations.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import type { Edit } from "../../src/source/edit.ts";
import type {
  ClassDeclaration,
  CompilationUnit,
  Member,
  Named,
  Node,
  VariableDeclaration,
} from "../../src/syntax/tree.ts";
import { cached, distinct, groupBy } from "../../src/util/collections.ts";
import type { Explainer, ProgramContext, Why } from "../../src/codemod-api/api.ts";
import { isIgnored } from "../../src/codemod-api/ignored.ts";
import { explanationOf } from "./explain.ts";
import { frozenApi, INJECTED, kotlinUse, NEEDS_JAVA_8 } from "./kept.ts";
import { chosenAnnotation, missingDependencies, nameAt, type ChosenAnnotation } from "./names.ts";
import { markPackages, NULL_MARKED } from "./null-marked.ts";
import { annotationEdit } from "./placement.ts";

interface Written {
  readonly slot: Slot;
  readonly site: Site;
  /** The declaration of a field, which may declare several. */
  readonly shared: VariableDeclaration | undefined;
  readonly edit: Edit;
  readonly imports: readonly string[];
}

export function writeNullable(context: ProgramContext): Explainer {
  const { program } = context;
  const units = context.paths.flatMap((path) => context.unitAt(path) ?? []);
  const chosen = chosenAnnotation(context, units);
  const bodies = units.flatMap((unit) => bodiesOf(program, unit));
  const { slots, warnings, filesWithErrors } = analyzeNullness({ ...context, bodies });
  const unfinished = new Set(filesWithErrors);
  const left = new Set<Slot>();
  const written = slots.flatMap((slot) => {
    const site = slot.site!;
    const { unit, declaration } = site;
    if (slot.cause === undefined || slot.declared !== undefined || !context.isEditable(unit)) return [];
    const outcome = write(slot, site, chosen, context);
    if ("edit" in outcome && !isIgnored(unit, declaration.nameStart, false)) return outcome;
    if ("reason" in outcome) context.skip(unit, namePlace(unit, declaration), outcome);
    if (outcome !== INJECTED) unfinished.add(unit);
    left.add(slot);
    return [];
  });
  const fixes = [...groupBy(written, ({ shared, slot, site }) => shared ?? site.part?.type ?? slot).values()].map(
    fixOf,
  );
  const marks = context.options.nullMarked ? markPackages(context, unfinished) : [];
  [...fixes, ...marks].forEach(context.add);
  warnings.forEach(context.warn);
  missingDependencies(program, units, fixes, chosen.qualifiedName).forEach(context.warn);
  missingDependencies(program, units, marks, NULL_MARKED).forEach(context.warn);
  return (path) => slots.filter((slot) => slot.site!.unit.file.path === path && !left.has(slot)).flatMap(explanationOf);
}

function write(slot: Slot, site: Site, chosen: ChosenAnnotation, context: ProgramContext): Written | Why {
  const { program, options } = context;
  const { unit, declaration } = site;
  if (slot.isInjected) return INJECTED;
  const why = frozenApi(context, site) ?? kotlinUse(program, site);
  if (why !== undefined) return why;
  if (writtenTypeOf(declaration) === undefined) return { reason: "unknown-type", message: "it has no written type" };
  if (options.release < 8 && chosen.placement === "type") return NEEDS_JAVA_8;
  const shared = sharedDeclarationOf(site);
  const { text, imports } = nameAt(program, unit, declaration.nameStart, chosen.qualifiedName);
  const placed = options.release < 8 ? { ...chosen, placement: "declaration" as const } : chosen;
  const edit = annotationEdit(site, shared ?? declaration, placed, text);
  if ("reason" in edit) return edit;
  return { slot, site, shared, edit, imports };
}

const declarationsIn = new WeakMap<ClassDeclaration, Map<Node, VariableDeclaration>>();

function sharedDeclarationOf({ declaration, member }: Site): VariableDeclaration | undefined {
  if (member === undefined || "isConstructor" in member) return undefined;
  const { node } = member.owner!.origin!;
  const fieldsOf = (each: Member) =>
    each.kind === "variables" ? each.variables.map((field) => [field, each] as const) : [];
  return cached(declarationsIn, node, () => new Map(node.members.flatMap(fieldsOf))).get(declaration);
}

/** `String a, b;` is split where only one of the two is nullable. */
function editsOf(all: readonly Written[], { file }: CompilationUnit): Edit[] {
  const { shared } = all[0];
  // Locals that share a type have one edit between them.
  if (shared === undefined) return [all[0].edit];
  if (shared.variables.length === 1) return all.map(({ edit }) => edit);
  const isInHead = ({ edit }: Written): boolean => edit.start < shared.variables[0].nameStart;
  const heads = shared.variables.map((variable) =>
    all
      .filter((each) => each.site.declaration === variable && isInHead(each))
      .map(({ edit }) => edit)
      .sort((a, b) => a.start - b.start),
  );
  return [
    ...writeJointTypes(file.text, shared, heads),
    ...all.filter((each) => !isInHead(each)).map(({ edit }) => edit),
  ];
}

function fixOf(all: readonly Written[]): Fix {
  const { slot, site } = all[0];
  const { unit, declaration, member, part } = site;
  const isComponent = member !== undefined && !("isConstructor" in member) && member.owner!.components.includes(member);
  const signature: Named | undefined = isComponent ? member.owner!.origin!.node : member?.origin?.node;
  return {
    unit,
    span: part?.type ?? { start: declaration.nameStart, end: declaration.nameEnd },
    edits: editsOf(all, unit),
    imports: distinct(all.flatMap(({ imports }) => imports)),
    typesWritten: 0,
    annotationsWritten: all.length,
    signature: signature && {
      declaration: signature,
      evidence: () => stepsTo(slot),
      noticeable:
        slot.kind === "parameter"
          ? "Kotlin and nullness checkers make overrides take null"
          : "Kotlin and nullness checkers make callers test for null",
    },
  };
}

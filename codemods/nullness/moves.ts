// Decides what becomes of each nullness annotation of another family: which of JSpecify's it is, and where that stands.

import { familyOf, JSPECIFY, nullnessOf, qualifiedNameOf, targetsOf } from "../../src/nullness/annotations.ts";
import { isInjected } from "../../src/nullness/injection.ts";
import type { Site } from "../../src/nullness/model.ts";
import { positionIn, writtenTypeOf, type Declaration, type TypePosition } from "../../src/nullness/written-types.ts";
import { valueOf } from "../../src/symbols/lombok/annotations.ts";
import { generatedUsersOf } from "../../src/symbols/lombok/generated-users.ts";
import type { Annotation, CompilationUnit, Node } from "../../src/syntax/tree.ts";
import { forEachChild } from "../../src/syntax/walk.ts";
import type { ProgramContext, Why } from "../../src/codemod-api/api.ts";
import { isIgnored } from "../../src/codemod-api/ignored.ts";
import { frozenApi, INJECTED, kotlinUse, NEEDS_JAVA_8 } from "./kept.ts";

export interface Move {
  readonly annotation: Annotation;
  readonly oldName: string;
  /** The simple name of JSpecify's. */
  readonly name: string;
  /** With no position it just goes, as on a primitive. */
  readonly to: "in-place" | readonly TypePosition[] | Why;
}

/** Spring needs two for what `@NullMarked` says. The others are about parameters or results only. */
const DEFAULTS =
  /^(?:NonNullApi|NonNullFields|NonNullByDefault|NotNullByDefault|ParametersAreNonnullByDefault|ReturnValuesAreNonnullByDefault|DefaultQualifier)$/;

const noEquivalent = (message: string): Why => ({ reason: "no-equivalent", message });

export function movesIn(unit: CompilationUnit, context: ProgramContext): Move[] {
  const moves = new Map<Annotation, Move>();
  const around: Node[] = [];
  const visit = (node: Node): void => {
    if (node.kind !== "annotation") {
      around.push(node);
      forEachChild(node, visit);
      return void around.pop();
    }
    const nullness = nullnessOf(node);
    const oldName =
      nullness || DEFAULTS.test(node.type.name) ? qualifiedNameOf(context.program, unit, node) : undefined;
    // Bean Validation's and Lombok's are of no family: they are checked at run time.
    if (oldName === undefined || (familyOf(oldName) ?? JSPECIFY) === JSPECIFY || moves.has(node)) return;
    const name = nullness === undefined ? "NullMarked" : nullness === "nullable" ? "Nullable" : "NonNull";
    const to = nullness
      ? destinationOf(node, oldName, around, unit, context)
      : defaultDestination(node, around.at(-1)!, context);
    moves.set(node, {
      annotation: node,
      oldName,
      name,
      to:
        context.options.release < 8
          ? NEEDS_JAVA_8
          : isIgnored(unit, node.start, false)
            ? noEquivalent("it is ignored")
            : to,
    });
  };
  visit(unit);
  return [...moves.values()];
}

function defaultDestination({ type, elements }: Annotation, parent: Node, { options }: ProgramContext): Move["to"] {
  const has = (name: string): boolean =>
    "annotations" in parent && parent.annotations.some((each) => each.type.name === name);
  const isWhole = /^No[nt]NullByDefault$/.test(type.name)
    ? elements.length === 0
    : type.name.startsWith("NonNull") && has("NonNullApi") && has("NonNullFields");
  if (!isWhole || !["package", "class", "method"].includes(parent.kind))
    return noEquivalent("it sets a default for only some declarations, and `@NullMarked` would for all");
  if (options.api === "keep")
    return { reason: "public-api", message: "it is about public signatures", next: "--api open" };
  return type.name === "NonNullFields" || has("NullMarked") ? [] : "in-place";
}

function destinationOf(
  annotation: Annotation,
  oldName: string,
  around: readonly Node[],
  unit: CompilationUnit,
  context: ProgramContext,
): Move["to"] {
  const parent = around.at(-1)!;
  const hasOwnMeaning =
    annotation.elements.some(({ name }) => name !== "when") || valueOf(annotation, "when") === "NEVER";
  if (hasOwnMeaning || /Monotonic|Poly|Recently/.test(annotation.type.name))
    return noEquivalent("JSpecify has no annotation that says the same");
  if (parent.kind === "class" || parent.kind === "enumConstant" || parent.kind === "package")
    return noEquivalent("it is about no type here");
  const why = sitesAround(around, unit, context)
    .map((site) => keptAt(site, annotation, oldName, context))
    .find(Boolean);
  if (why !== undefined) return why;
  const declarations: readonly Declaration[] =
    parent.kind === "variables"
      ? parent.variables
      : parent.kind === "variable" || parent.kind === "method"
        ? [parent]
        : [];
  if (declarations.length === 0) return "in-place";
  const type = writtenTypeOf(declarations[0]);
  if (type === undefined) return [];
  if (targetsOf(context.program, oldName).placement === "type") {
    // It keeps its meaning where it is. Before a simple name it goes behind the modifiers, like the others.
    return type.kind === "classType" && type.qualifier === undefined
      ? [{ offset: type.start, isArray: false }]
      : "in-place";
  }
  const positions = declarations.map(positionIn);
  const offsets = new Set(positions.map((position) => position?.offset));
  if (offsets.has(undefined) || (offsets.size > 1 && declarations.some(({ dimensions }) => dimensions === 0)))
    return noEquivalent("the brackets after the name leave it no place");
  if (type.kind === "primitiveType" && !positions[0]!.isArray) return [];
  return (offsets.size === 1 ? positions.slice(0, 1) : positions) as TypePosition[];
}

/** The fields, parameter or result whose declaration the annotation is in. */
function sitesAround(around: readonly Node[], unit: CompilationUnit, { program }: ProgramContext): Site[] {
  const at = around.findLastIndex(({ kind }) => !kind.endsWith("Type"));
  const [node, parent] = [around[at], around[at - 1]];
  const site = (declaration: Declaration, member: Site["member"]): Site[] =>
    member ? [{ unit, declaration, member }] : [];
  if (node.kind === "method") return site(node, program.methodOf(node));
  if (node.kind === "variable" && parent.kind === "method") return site(node, program.methodOf(parent));
  const variables =
    parent?.kind !== "class" ? [] : node.kind === "variables" ? node.variables : node.kind === "variable" ? [node] : [];
  return variables.flatMap((variable) => site(variable, program.fieldOf(variable)));
}

function keptAt(site: Site, annotation: Annotation, oldName: string, context: ProgramContext): Why | undefined {
  const { program } = context;
  const { member } = site;
  if (nullnessOf(annotation) === "nullable") {
    if (isInjected(program, site)) return { ...INJECTED, message: "a container reads it, and may not read JSpecify's" };
  } else if (!("isConstructor" in member!) && generatedUsersOf(member!).length > 0)
    return noEquivalent("Lombok generates checks and constructors from it");
  // Kotlin only warns about Spring's, and is strict about the others already.
  return (
    frozenApi(context, site) ?? (oldName.startsWith("org.springframework.") ? kotlinUse(program, site) : undefined)
  );
}

// The check that a typed program does what its reader would think. It finds the code that compiles under the chosen types,
// and does something else than it says because of them:
//
//     sum += 0.5        with `int sum`, drops the fraction
//     a == b            with two `Integer`s, is false from 128 on; box-uses.ts has this and the look-ups
//     f(ages.get(k))    with `f(int age)`, throws for an absent key
//     show(3)           with `show(double value)`, prints `3.0`
//     printf("%.2f", n) with `int n`, throws
//
// It reads the checker's types, so it holds whichever rule chose them. Code whose types are all written has no
// constraints, and so keeps Java's meaning. Each finding says how to mend it, and is an error if that does not work.

import { comparesByValue } from "../../../jdk/typing.ts";
import type { Diagnostic } from "../../../source/diagnostic.ts";
import { placeOf, type Span } from "../../../source/source-file.ts";
import { ancestorsOf, nodesAround } from "../../../syntax/ancestors.ts";
import { lacksTypes } from "../../../syntax/dialect.ts";
import type { Node } from "../../../syntax/tree.ts";
import { isExpression } from "../../../syntax/walk.ts";
import { PRIMITIVES } from "../../../types/construct.ts";
import { binaryPromotion, isIntegral, numericOf } from "../../../types/conversion.ts";
import { describe } from "../../../types/describe.ts";
import type { PrimitiveType, Type } from "../../../types/type.ts";
import type { Entry } from "../../generate/entry.ts";
import { originsOf } from "../../graph/provenance.ts";
import { failedUse } from "../../graph/use-constraints.ts";
import { mixesBoxes, type Vertex } from "../../graph/vertex.ts";
import type { Cause, Constraint, Operation } from "../../model/constraint.ts";
import { headsOf } from "../../model/head.ts";
import type { Override, Proposal } from "../../model/overrides.ts";
import { isPlaceholder, placeholdersIn } from "../../model/placeholder.ts";
import type { Site } from "../../model/site.ts";
import type { Solution } from "../../resolve/solution.ts";
import type { SolverView } from "../../solve/rounds.ts";
import type { RepairState } from "../protocol.ts";
import { canPin, castAt, convert, type Mend, NO_MEND, pinsOf, widenInflow } from "./boxed-numbers.ts";
import { misusedBox } from "./box-uses.ts";
import { numberOf } from "./printed-values.ts";
import { unboxedNull, unboxedNullsIn } from "./unboxed-nulls.ts";
import { widenedAndPrinted } from "./widened-values.ts";

export interface Misreading extends Mend {
  readonly error: Diagnostic;
  /** The vertices whose types are in doubt if it is not mended. */
  readonly vertices: readonly Vertex[];
  /** Whether its casts change no other type. Then they are written with the types, and it is no error. */
  readonly isMendedInPlace?: boolean;
  /** A parameter whose method would do as it says if it were written once for each type. */
  readonly copied?: Site;
}

interface Context {
  readonly state: RepairState;
  readonly solver: SolverView;
  readonly solution: Solution;
  readonly entry: Entry;
}

type Use = Constraint & { readonly kind: "demand" };

export function misreadingsIn(state: RepairState, solution: Solution): Misreading[] {
  const { solver } = state;
  const found = new Map<string, Misreading>();
  for (const entry of solver.sites.inputs.has("untyped") ? solver.entries.values() : []) {
    const context = { state, solver, solution, entry };
    for (const constraint of lacksTypes(entry.body.unit) ? entry.generated.constraints : []) {
      const misreading = misreadingAt(context, constraint);
      const place = misreading?.error.place;
      if (place && !found.has(`${place.file.path}:${place.start}`))
        found.set(`${place.file.path}:${place.start}`, misreading);
    }
  }
  const declarations = solver.sites.all.flatMap(
    (site) => widenedAndPrinted(state, solution, site) ?? unboxedNull(solver, solution, site) ?? [],
  );
  return [...found.values(), ...declarations];
}

/** Takes another type wherever one mends a misreading. */
export function keepMeaning(
  { misreadings }: { readonly misreadings: readonly Misreading[] },
  { solver }: RepairState,
): Iterable<Proposal> {
  // A type parameter or `Object` keeps numbers apart, and the other mends were chosen for those numbers widened.
  const keepsApart = (each: Override): boolean => each.kind !== "pin" || each.head.kind !== "primitive";
  const first = misreadings.filter(({ overrides }) => overrides.some(keepsApart));
  return pinsOf(solver, first.length > 0 ? first : misreadings);
}

function misreadingAt(context: Context, constraint: Constraint): Misreading | undefined {
  if (constraint.kind === "operation") return constraint.compound ? truncation(context, constraint) : undefined;
  if (constraint.kind !== "demand") return undefined;
  const { demand } = constraint;
  if (demand.kind === "read") return demand.printedAs && wrongFormat(context, constraint, demand.printedAs);
  if (demand.kind !== "peer") return undefined;
  if (demand.byEquality) return comparedBoxes(context, constraint, demand.type);
  return demand.lookup && failingLookup(context, constraint, demand.type, demand.lookup);
}

function typeAt({ entry }: Context, node: Node | undefined): Type | undefined {
  return node && isExpression(node) ? entry.facts.types.get(node) : undefined;
}

function errorAt({ body }: Cause, span: Span, message: string, help: string): Diagnostic {
  return { code: "misleading-type", severity: "error", message, place: placeOf(body.unit.file, span), help };
}

function verticesIn({ solution }: Context, ...types: readonly Type[]): Vertex[] {
  return types.flatMap(placeholdersIn).map((placeholder) => solution.graph.vertexOf(placeholder));
}

function pin({ placeholder }: Vertex, head: Type & { kind: "primitive" }): Mend {
  return { overrides: [{ kind: "pin", placeholder, head }], casts: [] };
}

function canUnbox({ solver, solution }: Context, vertex: Vertex, to: PrimitiveType): boolean {
  const fits = canPin(solver, vertex) && !vertex.nullable && !failedUse(solution.graph.types, vertex, to);
  return fits && unboxedNullsIn(solver, solution, vertex).length === 0;
}

function inPlace(mend: Mend, error: Diagnostic, vertices: readonly Vertex[]): Misreading {
  return { ...mend, error, vertices, isMendedInPlace: mend.casts.length > 0 };
}

function truncation(context: Context, operation: Operation): Misreading | undefined {
  const { node, operator } = operation;
  if (node?.kind !== "assign" || !["+", "-", "*", "/"].includes(operator)) return undefined;
  const [target, value] = [node.target, node.value].map((each) => typeAt(context, each));
  const result = target?.kind === "primitive" && value ? binaryPromotion(target, value) : undefined;
  if (result === undefined || result === target || result === PRIMITIVES.int) return undefined;
  const vertex = context.solution.graph.vertexOf(operation.result);
  // The element of an array, or a method's inherited parameter, has a type that somebody wrote.
  if (vertex.placeholder.role !== "value" || vertex.exact !== undefined) return undefined;
  const message = `\`${operator}=\` would cut a \`${result.name}\` down to \`${describe(target!)}\`, which another use of the variable needs`;
  const help = `Cast the value or that other use to \`${describe(target!)}\`, or write the type of the variable by hand.`;
  const use = failedUse(context.solution.graph.types, vertex, result);
  const isNeededNarrow = use !== undefined || context.solver.overrides.isDropped(operation.result, result);
  const canWiden = canPin(context.solver, vertex) && !isNeededNarrow;
  const notes = use && [{ message: "this is that use", place: placeOf(use.body.unit.file, use.span) }];
  const error = { ...errorAt(operation, node, message, help), notes };
  // A position that moves by a `long` and indexes an array must be an `int`, and the cast says so.
  const narrowed = isIntegral(result) ? castAt({ body: operation.body, node: node.value }, PRIMITIVES.int) : NO_MEND;
  return inPlace(canWiden ? pin(vertex, result) : narrowed, error, [vertex]);
}

function comparedBoxes(context: Context, use: Use, other: Type): Misreading | undefined {
  const { entry } = context;
  const vertices = verticesIn(context, use.placeholder, other);
  if (vertices.some(({ chosen }) => chosen?.kind === "primitive")) return undefined;
  const node = nodesAround(entry.body.node, use.span).find((each) => each.kind === "binary");
  const sides = node?.operands.slice(0, 2).map((each) => typeAt(context, each)) ?? [];
  if (node === undefined || sides.length === 0 || sides.some((type) => !type || type.kind === "primitive"))
    return undefined;
  const message = `\`${node.operators[0]}\` would compare two boxes by identity, and not the numbers in them`;
  const error = errorAt(use, node, message, "Compare them with `Objects.equals`, or write their types by hand.");
  // A test for identity ahead of `equals` is a shortcut, and the answer does not depend on it.
  const isShortcut = (): boolean =>
    [...entry.facts.invocations.values()].some(({ method }) => method && comparesByValue(method));
  if (sides.some((type) => type!.kind !== "class" || !numericOf(type!))) {
    const holdsNumbers = (each: Vertex): boolean => boxesNumbers(context, each);
    const isMisread = vertices.length === 2 && vertices.every(holdsNumbers) && !isShortcut();
    const copied = vertices.map(({ placeholder }) => placeholder.site).find((site) => site?.position === "parameter");
    return isMisread ? { ...NO_MEND, error, vertices, copied } : undefined;
  }
  const a = misusedBox(node, entry.facts)?.cast;
  if (a === undefined) return undefined;
  if (vertices.some(({ nullable }) => nullable)) return isShortcut() ? undefined : { ...NO_MEND, error, vertices };
  const unboxed = vertices.find((each) => canUnbox(context, each, a));
  if (!unboxed && isShortcut() && node.operands.every(({ kind }) => kind === "name")) return undefined;
  return inPlace(unboxed ? pin(unboxed, a) : castAt({ body: use.body, node: node.operands[0] }, a), error, vertices);
}

/** Whether a vertex gets primitive numbers, and holds them as an `Object` or as a type parameter that was added for it. */
function boxesNumbers({ solver }: Context, vertex: Vertex): boolean {
  const { chosen } = vertex;
  if (chosen?.kind !== "variable")
    return originsOf(vertex, 8).some(({ type }) => type.kind === "primitive" && numericOf(type));
  if (!solver.sites.gainedVariables.has(chosen)) return false;
  return [...solver.entries.values()].some(({ facts }) =>
    [...facts.invocations.values()].some(({ method, typeArguments, result }) => {
      const created = method?.isConstructor && result.kind === "class" ? result : undefined;
      const argument =
        created?.arguments[created.symbol.typeParameters.indexOf(chosen)] ??
        typeArguments[method?.typeParameters.indexOf(chosen) ?? -1];
      return argument !== undefined && numericOf(argument) !== undefined;
    }),
  );
}

/** `role` says what the use's own placeholder is: the key that is looked up, or the elements that it is looked up among. */
function failingLookup(context: Context, use: Use, other: Type, role: "key" | "elements"): Misreading | undefined {
  const { solver, solution, entry } = context;
  const { graph } = solution;
  const [key, elements] = role === "key" ? [use.placeholder, other] : [other, use.placeholder];
  const given = numberOf(headsOf(typeAt(context, use.node) ?? key)[0]);
  if (given === undefined) return undefined;
  const call = nodesAround(entry.body.node, use.span).find((each) => each.kind === "call" && each !== use.node);
  const misuse = call && misusedBox(call, entry.facts);
  const [vertex, among] = [key, elements].map((type) => (isPlaceholder(type) ? graph.vertexOf(type) : undefined));
  const hasSeveralBoxes = among !== undefined && mixesBoxes(among);
  if (misuse?.kind === "index") return boxedIndex(context, use, vertex);
  if (misuse?.kind === "index-or-element" && !hasSeveralBoxes)
    return vertex && indexOrElement(context, use, call!, vertex);
  if (misuse === undefined && !hasSeveralBoxes) return undefined;
  const mend = misuse?.cast
    ? convert(solver, solution, { cause: use, vertex }, misuse.cast)
    : among && !among.exact
      ? widenInflow(solver, solution, among, given)
      : NO_MEND;
  if (hasSeveralBoxes && mend.overrides.length + mend.casts.length === 0) return undefined;
  const boxes = `\`${describe(graph.types.boxOf(given))}\` never equals \`${describe(solution.resolve(elements))}\``;
  const message = hasSeveralBoxes
    ? "this would miss an equal number of another type"
    : `this would never match: ${boxes}`;
  const error = errorAt(use, use.span, message, "Give both the same type, with a cast or by hand.");
  const vertices = verticesIn(context, key, elements);
  return misuse?.cast ? inPlace(mend, error, vertices) : { ...mend, error, vertices };
}

/** `names.remove(i)` with an `Integer i` would look for the number among the names, and not remove the name at that index. */
function boxedIndex(context: Context, use: Use, key: Vertex | undefined): Misreading {
  const message = "this would look for an `Integer` among the elements, and not remove the one at that index";
  return {
    ...(key && canUnbox(context, key, PRIMITIVES.int) ? pin(key, PRIMITIVES.int) : castAt(use, PRIMITIVES.int)),
    error: errorAt(use, use.span, message, "Cast the index to `int`."),
    vertices: key ? [key] : [],
  };
}

/** Among numbers, `ids.remove(n)` means an index for an `int` and an element for an `Integer`. Where `n` gets both, nothing tells. */
function indexOrElement({ solver, entry }: Context, use: Use, call: Node, vertex: Vertex): Misreading | undefined {
  const getsInt =
    vertex.lowers.some(({ type }) => type === PRIMITIVES.int) ||
    vertex.into.some(({ from }) => from.chosen === PRIMITIVES.int);
  const isResultUsed = ancestorsOf(entry.body.node, call)[0].kind !== "expressionStatement";
  if (!getsInt || isResultUsed || !canPin(solver, vertex)) return undefined;
  const message = "this gets both an `int` and an `Integer`, so `remove` could mean an index or an element";
  const help = "Cast it to `int` for the index, or to `Integer` for the element.";
  return { ...NO_MEND, error: errorAt(use, use.span, message, help), vertices: [vertex] };
}

function wrongFormat(context: Context, use: Use, printedAs: string): Misreading | undefined {
  const { solver, solution } = context;
  const given = printedAs === "text" ? undefined : numberOf(headsOf(typeAt(context, use.node) ?? use.placeholder)[0]);
  if (given === undefined || isIntegral(given) === (printedAs === "integral")) return undefined;
  const vertex = solution.graph.vertexOf(use.placeholder);
  const mend = isIntegral(given) ? convert(solver, solution, { cause: use, vertex }, PRIMITIVES.double) : NO_MEND;
  const message = `the format takes ${isIntegral(given) ? "no integer" : "only an integer"} here, and would throw on this \`${given.name}\``;
  return inPlace(mend, errorAt(use, use.span, message, "Change the format, or cast the value."), [vertex]);
}

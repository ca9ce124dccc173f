// Reads types off a solved graph. It fills each placeholder with its chosen class, and decides which arguments are wildcards.
//
//     Collection<α> all = flag ? circles : squares;     α is `Shape`, and its sources differ: `Collection<? extends Shape>`

import { isFillable, isTokenParameter } from "../../jdk/typing.ts";
import { Flag } from "../../syntax/tree.ts";
import { captureVariable } from "../../types/capture.ts";
import { ANY_WILDCARD, arrayOf, classType, NULL, typeVariable, UNKNOWN, wildcard } from "../../types/construct.ts";
import { erasure } from "../../types/erasure.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import { upwardProjection } from "../../types/projection.ts";
import { allParameters, mentions, substitute } from "../../types/substitute.ts";
import { isSameType } from "../../types/subtyping.ts";
import type { ClassType, Type, TypeVariable } from "../../types/type.ts";
import { cached } from "../../util/collections.ts";
import { TOO_DEEP } from "../graph/bounds.ts";
import type { SolvedGraph } from "../graph/graph.ts";
import { originsOf } from "../graph/provenance.ts";
import { aliasesAfter, type Bound, reach, successors, type Vertex } from "../graph/vertex.ts";
import type { Head } from "../model/head.ts";
import { hasPlaceholders, isPlaceholder, placeholdersIn } from "../model/placeholder.ts";

export class TypeReader {
  private readonly values = new Map<Vertex, Type>();
  private readonly captures = new Map<Vertex, TypeVariable>();

  constructor(readonly graph: SolvedGraph) {}

  headOf(vertex: Vertex): Head | undefined {
    return vertex.chosen;
  }

  /** A type with its placeholders filled, and `unknown` for those that are still open. */
  resolve(type: Type): Type {
    return upwardProjection(this.fill(type));
  }

  /** The vertices that a type is made from, as it is resolved. */
  verticesOf(type: Type): Set<Vertex> {
    const own = (part: Type): Vertex[] => placeholdersIn(part).map((placeholder) => this.graph.vertexOf(placeholder));
    return reach(own(type), (vertex) => own(this.shapeOf(vertex) ?? NULL));
  }

  /** The chosen head of a vertex, with placeholders for its arguments. */
  shapeOf(vertex: Vertex): Type | undefined {
    const head = vertex.chosen;
    if (head === undefined || vertex.exact !== undefined) return vertex.exact?.type;
    if (head.kind === "array") return vertex.shapes.find((shape) => shape.kind === "array");
    if (
      head.kind !== "class" ||
      !isParameterized(head.symbol.thisType) ||
      this.graph.overrides.has(vertex.placeholder, "raw")
    )
      return head;
    for (const shape of vertex.shapes) {
      const seen = this.graph.world.asSuper(shape, head.symbol);
      if (seen !== undefined) return seen;
    }
    const parameters = allParameters(head.symbol.thisType);
    return substitute(
      head.symbol.thisType,
      parameters,
      parameters.map(() => ANY_WILDCARD),
    );
  }

  /** Replaces each placeholder in a type. The result may hold captures, which `resolve` then removes. */
  private fill(type: Type): Type {
    if (isPlaceholder(type)) return this.valueOf(this.graph.vertexOf(type));
    if (type.kind === "variable" && type.captured !== undefined && hasPlaceholders(type.upper)) {
      return typeVariable("?", this.fill(type.upper), wildcard("extends", this.fill(type.upper)));
    }
    if (type.kind === "array")
      return type.element === TOO_DEEP ? arrayOf(this.graph.types.object) : arrayOf(this.fill(type.element));
    if (type.kind === "wildcard")
      return type.variance === "any" ? ANY_WILDCARD : this.bounded(type.variance, this.fill(type.bound!));
    if (type.kind !== "class" || !isParameterized(type)) return type;
    const args = type.arguments.map((argument) => this.fillArgument(argument));
    return classType(type.symbol, args, type.outer && (this.fill(type.outer) as ClassType));
  }

  private fillArgument(argument: Type): Type {
    if (!isPlaceholder(argument)) return this.fill(argument);
    const vertex = this.graph.vertexOf(argument);
    const type = this.argumentOf(vertex);
    return type.kind === "wildcard" && argument.original !== undefined
      ? cached(this.captures, vertex, () => captureVariable(type, this.graph.topOf(vertex)))
      : type;
  }

  private bounded(variance: "extends" | "super", bound: Type): Type {
    return variance === "extends" && bound === this.graph.types.object ? ANY_WILDCARD : wildcard(variance, bound);
  }

  private valueOf(vertex: Vertex): Type {
    let value = this.values.get(vertex);
    if (value === undefined) {
      // A type that holds itself can only be written as far as Object.
      this.values.set(vertex, this.graph.types.object);
      const shape = this.shapeOf(vertex);
      value = shape === undefined ? UNKNOWN : this.fill(shape);
      this.values.set(vertex, value);
    }
    return value;
  }

  /** The type argument that a vertex stands for, which may be a wildcard. */
  argumentOf(vertex: Vertex): Type {
    const plan = this.graph.world.plans.get(vertex.placeholder);
    if (plan !== undefined) return plan;
    if (vertex.standsFor !== undefined && vertex.isTypeArgument) return this.fillArgument(vertex.standsFor);
    const value = this.valueOf(vertex);
    if (vertex.placeholder.role !== "argument" || value === UNKNOWN) return value;
    const isSuper = vertex.wild === "super" || (vertex.writeOnly && vertex.varies);
    if (
      value === this.graph.types.object &&
      isSuper &&
      isTokenParameter(this.graph.types, vertex.placeholder.parameter)
    )
      return ANY_WILDCARD;
    if (isSuper && vertex.invariant) return wildcard("super", value);
    // Where nothing is put in, `?` says as much as `? super T`.
    if (isSuper)
      return originsOf(vertex, 2).length === 1 &&
        value !== this.graph.types.object &&
        vertex.placeholder.site?.opens === "type"
        ? wildcard("super", value)
        : ANY_WILDCARD;
    if (vertex.wild === undefined && !vertex.varies) return value;
    // A raw `List` is within no bound that has arguments.
    const holdsRaw =
      isParameterized(value) && originsOf(vertex, 4).some(({ type }) => type.kind === "class" && isRaw(type));
    if (vertex.chosen === this.graph.topOf(vertex)) return ANY_WILDCARD;
    if (!holdsRaw) return this.bounded("extends", upwardProjection(value));
    return vertex.placeholder.site?.opens === "type" ? wildcard("extends", erasure(value)) : ANY_WILDCARD;
  }

  /** Marks the arguments that are only read and whose sources are not all of just that type. Those become wildcards. */
  findWildcards(): void {
    let open = [...this.graph.vertices.values()].filter(
      (vertex) =>
        vertex.placeholder.role === "argument" &&
        vertex.isValued &&
        vertex.wild === undefined &&
        (!vertex.invariant || vertex.writeOnly),
    );
    while (open.length > 0) {
      const found = open.filter((vertex) => this.varies(vertex));
      if (found.length === 0) return;
      const contained = (vertex: Vertex): Vertex[] =>
        vertex.out.filter((e) => e.contains && !e.to.invariant).map((e) => e.to);
      for (const vertex of reach(found, contained)) vertex.varies = true;
      open = open.filter((vertex) => !vertex.varies);
      this.values.clear();
      this.captures.clear();
    }
  }

  /**
   * Whether an argument that is only read needs a wildcard. A parameter that other projects can pass takes one: `List<?
   * extends Shape>`.
   */
  private varies(vertex: Vertex): boolean {
    const { site, depth } = vertex.placeholder;
    const isTop = vertex.chosen === this.graph.topOf(vertex);
    const isPassed = site?.position === "parameter" && depth <= (site.opens === "type" ? 1 : 0);
    if (vertex.writeOnly && site?.exposed) return true;
    if (!vertex.writeOnly && site !== undefined) {
      if (
        isTop &&
        (isPassed ||
          vertex.sources.every(
            ({ type }) => isPlaceholder(type) && this.graph.vertexOf(type).fallback?.rule === "default",
          ))
      ) {
        return (site.opens === "arguments" && !isNewCollection(vertex)) || isPassed || vertex.sources.length === 0;
      }
      if (
        isPassed &&
        (site.exposed || vertex.sources.length === 0) &&
        site.opens === "arguments" &&
        isExtensible(this.valueOf(vertex)) &&
        !isHandedOut(vertex)
      )
        return true;
    }
    const value = this.valueOf(vertex);
    return vertex.sources.some(({ type }) => !isSameType(this.fillArgument(type), value));
  }

  /** Whether a vertex's type would have to hold itself, as after `tree.put("self", tree)`. */
  isEndless(vertex: Vertex): boolean {
    const shapes = [...this.verticesOf(vertex.placeholder)].map((each) => this.shapeOf(each) ?? NULL);
    const leadsBack = (part: Type): boolean =>
      part === TOO_DEEP || (isPlaceholder(part) && this.graph.vertexOf(part) === vertex);
    return shapes.some((shape) => !isPlaceholder(shape) && mentions(shape, leadsBack));
  }
}

/**
 * Whether it is the argument of a variable that only gets new collections. A `Vector<?> menus = new Vector<>()` could
 * never be filled.
 */
function isNewCollection({ placeholder: { site, depth }, sources }: Vertex): boolean {
  const isCreated = ({ type }: Bound): boolean => isPlaceholder(type) && type.site?.position === "creation";
  const { position, type } = site!;
  const isVariable = depth === 0 && (position === "local" || position === "field");
  return (
    isVariable && type.kind === "class" && isFillable(type.symbol) && sources.length > 0 && sources.every(isCreated)
  );
}

/**
 * Whether a parameter's collection is also returned. Its wildcard would spread to that result, or set a setter apart
 * from its getter.
 */
export function isHandedOut(vertex: Vertex): boolean {
  const { owner, method } = vertex.placeholder.site!;
  const handsOut = ({ placeholder: { site } }: Vertex): boolean =>
    site?.exposed === true && site.position !== "parameter";
  const isGetter = ({ placeholder: { site } }: Vertex): boolean =>
    site?.owner === owner && site.position === "result" && site.method!.name.replace(/^get/, "set") === method!.name;
  return [...reach([vertex], aliasesAfter)].some(handsOut) || [...reach([vertex], successors)].some(isGetter);
}

/** Whether a type can have subtypes, so that `List<? extends Shape>` accepts more than `List<Shape>`. */
export function isExtensible(type: Type): boolean {
  if (type.kind === "array") return isExtensible(type.element);
  return type.kind !== "primitive" && (type.kind !== "class" || (type.symbol.flags & Flag.Final) === 0);
}

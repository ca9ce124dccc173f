// The solved components of one round, read as one graph. Later rounds do not change it.

import type { ClassType, Type } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import type { Fragment } from "../generate/fragments.ts";
import { type Conflict, Graph, type SolvedGraph } from "../graph/graph.ts";
import { Vertex } from "../graph/vertex.ts";
import { headsOf, type Head } from "../model/head.ts";
import type { Overrides } from "../model/overrides.ts";
import { isPlaceholder, type Placeholder } from "../model/placeholder.ts";
import type { World } from "../model/world.ts";
import type { SolvedComponent } from "./solved-component.ts";
import { TypeReader } from "./type-reader.ts";

export class Solution extends TypeReader {
  /** The groups of vertices for which the search ran out of steps. */
  readonly exhausted: readonly ReadonlySet<Vertex>[];
  private failed: readonly Conflict[] | undefined;

  constructor(
    world: World,
    overrides: Overrides,
    /** The constraints that were solved. */
    readonly fragments: readonly Fragment[],
    readonly components: readonly SolvedComponent[],
  ) {
    super(new Union(world, overrides, new Set(components.map(({ graph }) => graph))));
    this.exhausted = components.flatMap(({ exhausted }) => exhausted);
  }

  /** The requirements that these types fail. */
  conflicts(): readonly Conflict[] {
    return (this.failed ??= this.components.flatMap(({ conflicts }) => conflicts));
  }
}

class Union implements SolvedGraph {
  readonly types: Types;
  /** Answers what does not depend on any vertex. */
  private readonly rest: Graph;
  private all: Map<Placeholder, Vertex> | undefined;

  constructor(
    readonly world: World,
    readonly overrides: Overrides,
    private readonly graphs: ReadonlySet<object>,
  ) {
    this.rest = new Graph(world, overrides);
    this.types = this.rest.types;
  }

  get vertices(): Map<Placeholder, Vertex> {
    if (this.all === undefined) {
      const all = (this.all = new Map<Placeholder, Vertex>());
      for (const graph of this.graphs)
        (graph as Graph).vertices.forEach((vertex, placeholder) => all.set(placeholder, vertex));
    }
    return this.all;
  }

  vertexOf(of: Placeholder): Vertex {
    const placeholder = of.original ?? of;
    if (this.graphs.has(placeholder.graph!)) return placeholder.vertex as Vertex;
    let vertex = this.vertices.get(placeholder);
    if (vertex === undefined) this.vertices.set(placeholder, (vertex = new Vertex(placeholder)));
    return vertex;
  }

  topOf(vertex: Vertex): ClassType {
    return this.rest.topOf(vertex);
  }

  fits(from: readonly Head[], to: readonly Head[]): boolean {
    return this.rest.fits(from, to);
  }

  headOfOperand(type: Type): Head | undefined {
    return isPlaceholder(type) ? this.vertexOf(type).heads[0] : headsOf(type)[0];
  }
}

// What the solving of one component leaves.

import type { Type } from "../../types/type.ts";
import type { Conflict, Graph } from "../graph/graph.ts";
import type { Vertex } from "../graph/vertex.ts";
import type { Site } from "../model/site.ts";

export interface SolvedComponent {
  readonly graph: Graph;
  /** The groups of vertices for which the search ran out of steps. */
  readonly exhausted: readonly ReadonlySet<Vertex>[];
  readonly conflicts: readonly Conflict[];
  /** Of the sites whose types the checker reads. */
  readonly types: ReadonlyMap<Site, Type>;
  /** The first phase in which the result may be another. */
  readonly waitsForPhase: number;
}

// What a declaration's own code shows about one of its type arguments. What its users do with it is left out: other projects
// use it too, and may do something else.
//
//   class Ports { public Set all() { return ports; }   void open(Integer port) { ports.add(port); } }   `add` is evidence
//   class Main { Object first = (Integer) ports.all().iterator().next(); }                              the cast is not

import type { MethodDeclaration } from "../../syntax/tree.ts";
import { isObject } from "../../types/predicates.ts";
import { isSubclass } from "../../types/supertypes.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Bound, Vertex } from "../graph/vertex.ts";
import type { Cause } from "../model/constraint.ts";
import type { Site } from "../model/site.ts";

/** A piece of code that puts a value of a type in (`put`), or needs the values to be of that type (`relied-on`). */
export interface Evidence extends Bound {
  readonly kind: "put" | "relied-on";
}

/** The code that counts as a site's own: its class with the classes in it, its subclasses, and the classes that these use. */
export class OwnCode {
  /** Whether a walk has ended at the limit. */
  isCutShort = false;
  private readonly classes: Set<ClassSymbol>;

  /**
   * @param implementation the one method, among those that override the site's, to look into
   * @param limit a walk ends once it has found this many vertices
   */
  constructor(
    private readonly site: Site,
    private readonly implementation: MethodDeclaration | undefined,
    private readonly limit = Infinity,
  ) {
    this.classes = new Set([site.owner]);
  }

  /** The vertices from which values reach `start` through this code. */
  upstream(start: Vertex): Set<Vertex> {
    return this.walk([start], "from");
  }

  downstream(start: Iterable<Vertex>): Set<Vertex> {
    return this.walk(start, "to");
  }

  putInto(vertices: Iterable<Vertex>): Evidence[] {
    return [...vertices].flatMap((vertex) =>
      [...(vertex.exact ? [vertex.exact] : []), ...vertex.lowers]
        .filter(({ cause }) => isStore(cause) && this.has(cause, vertex))
        .map(({ type, cause }): Evidence => ({ kind: "put", type, cause })),
    );
  }

  /** The casts and typed targets that the values of these vertices reach. */
  relianceOn(vertices: Iterable<Vertex>): Evidence[] {
    return [...this.downstream(vertices)].flatMap((vertex) =>
      requirementsOf(vertex).filter(({ cause }) => this.has(cause, vertex)),
    );
  }

  private walk(start: Iterable<Vertex>, end: "from" | "to"): Set<Vertex> {
    const found = new Set(start);
    for (const vertex of found) {
      if (found.size >= this.limit) {
        this.isCutShort = true;
        break;
      }
      const { site } = vertex.placeholder;
      if (site !== undefined) this.classes.add(site.owner);
      for (const edge of end === "to" ? vertex.out : vertex.into)
        if (this.has(edge.cause, vertex)) found.add(edge[end]);
    }
    return found;
  }

  private isInside(symbol: ClassSymbol | undefined): boolean {
    return symbol !== undefined && (this.classes.has(symbol) || this.isInside(symbol.enclosing));
  }

  private has({ body, overriding }: Cause, { placeholder: { site } }: Vertex): boolean {
    if (!site?.exposed) return true;
    if (overriding === undefined) return this.isInside(body.owner) || isSubclass(body.owner, site.owner);
    return site !== this.site || overriding === site.method || overriding === this.implementation;
  }
}

/** The types that some code needs the values of a vertex to have. */
export function requirementsOf({ demands, uppers, exact }: Vertex): Evidence[] {
  const casts = demands.flatMap(({ demand, cause }) => (demand.kind === "cast" ? [{ type: demand.type, cause }] : []));
  return [...casts, ...uppers, ...(exact ? [exact] : [])]
    .filter(({ type }) => !isObject(type))
    .map(({ type, cause }) => ({ kind: "relied-on", type, cause }));
}

/** The solver also records a cast or a taint as a lower bound, where it has widened a type to satisfy one. */
function isStore({ kind }: Cause): boolean {
  return kind !== "demand" && kind !== "taint";
}

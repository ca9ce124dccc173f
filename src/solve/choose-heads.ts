// Picks, for each cell, the one head to write among those that its evidence allows: the usual interface for a new
// collection, one part of an intersection, the nearest class that can be named.

import { classType } from "../types/construct.ts";
import type { ClassType } from "../types/type.ts";
import type { Cell } from "./graph/cell.ts";
import { failedUse } from "./graph/demands.ts";
import type { Graph } from "./graph/graph.ts";
import { operatorResult } from "./graph/operators.ts";
import { ancestorsOfHead, type Head, isBelow, isHeadAssignable, isUseful, primitiveOfHead } from "./model/head.ts";

/** In the order in which they are tried. */
const USUAL_INTERFACES = ["List", "Set", "Map", "Deque", "Queue", "Collection"].map((name) => `java.util.${name}`);

export function chooseHeads(graph: Graph, prefersInterfaces: boolean): Map<Cell, Head> {
  const chooser = new Chooser(graph, prefersInterfaces);
  const pending = new Set<Cell>();
  for (const cell of graph.cells.values()) if (cell.isValued) pending.add(cell);
  const ranks = new Map<Cell, number>();
  for (const cell of pending) {
    pending.delete(cell);
    const before = chooser.chosen.get(cell);
    ranks.set(cell, chooser.choose(cell, ranks.get(cell) ?? 0));
    // What follows has already made room for the evidence itself.
    if (chooser.chosen.get(cell) === (before ?? cell.heads[0])) continue;
    for (const { to } of cell.out) if (to.isValued && to.heads[0].kind !== "primitive") pending.add(to);
  }
  return chooser.chosen;
}

class Chooser {
  readonly chosen = new Map<Cell, Head>();
  private readonly graph: Graph;
  private readonly prefersInterfaces: boolean;
  /** For each head, the cells that are known to be served by it all the way down, or known not to be. */
  private readonly served = new Map<Head, Map<Cell, boolean>>();

  constructor(graph: Graph, prefersInterfaces: boolean) {
    this.graph = graph;
    this.prefersInterfaces = prefersInterfaces;
  }

  /** Takes the first candidate from that rank on that works, and gives its rank. Ranks only rise, so this ends. */
  choose(cell: Cell, rank: number): number {
    const { graph } = this;
    const [first] = cell.heads;
    const usual = this.usualFor(cell);
    if (cell.exact !== undefined || (rank === 0 && usual.length === 0 && this.isPlainly(cell, first))) {
      this.chosen.set(cell, first);
      return rank;
    }
    const candidates = [...usual, ...this.ancestors(cell)];
    const tests = [
      (head: Head): boolean => this.servesAll(cell, head),
      (head: Head): boolean => !usual.includes(head) && failedUse(graph.types, cell, head) === undefined,
      (head: Head): boolean => !usual.includes(head),
    ];
    for (const test of tests) {
      const index = candidates.findIndex((head, i) => i >= rank && this.isAllowed(cell, head) && test(head));
      if (index < 0) continue;
      this.chosen.set(cell, candidates[index]);
      return index;
    }
    this.chosen.set(cell, candidates[candidates.length - 1]);
    return candidates.length - 1;
  }

  private isPlainly(cell: Cell, head: Head): boolean {
    return (
      cell.heads.length === 1 && this.isAllowed(cell, head) && failedUse(this.graph.types, cell, head) === undefined
    );
  }

  /** What a person would write instead of the evidence, if the uses allow it. */
  private usualFor(cell: Cell): Head[] {
    const [first] = cell.heads;
    if (first.kind !== "class" || (!cell.fresh && first.symbol.origin !== undefined)) return [];
    const primitive = primitiveOfHead(first);
    if (primitive !== undefined)
      return isOnlyUnboxed(cell) || this.isNarrowedInPlace(cell, primitive) || this.isComparedWithBox(cell)
        ? [primitive]
        : [];
    const { symbol } = first;
    const isAbstract = symbol.name.startsWith("Abstract");
    const isJdkCollection = symbol.packageName.startsWith("java.util") && symbol.typeParameters.length > 0;
    if (!isJdkCollection || symbol.form !== "class" || !(isAbstract || (cell.fresh && this.prefersInterfaces)))
      return [];
    return usualInterfacesOf(first);
  }

  /** `count += wider` casts the sum back to a primitive, but not to a box. */
  private isNarrowedInPlace(cell: Cell, primitive: Head): boolean {
    const { graph } = this;
    return (
      !cell.nullable &&
      !cell.isTypeArgument &&
      cell.waiters.some(
        (each) =>
          each.kind === "operation" &&
          each.compound &&
          each.result === cell.hole &&
          operatorResult(graph.types, each.operator, primitive, graph.headOfOperand(each.right)) !== primitive,
      )
    );
  }

  /** `==` on two boxes would compare their identities. */
  private isComparedWithBox({ hole, nullable, demands }: Cell): boolean {
    const isBox = (head: Head | undefined): boolean => head?.kind === "class" && primitiveOfHead(head) !== undefined;
    const compared = demands.some(
      ({ demand }) => demand.kind === "peer" && demand.byEquality && isBox(this.graph.headOfOperand(demand.type)),
    );
    return (
      compared &&
      !nullable &&
      hole.role === "value" &&
      (hole.site?.position === "local" || hole.site?.position === "parameter")
    );
  }

  private ancestors(cell: Cell): Head[] {
    const { types } = this.graph;
    const [first] = cell.heads;
    if (first.kind === "primitive") return cell.hole.role === "element" ? [first] : [first, types.boxOf(first)];
    const unboxed = cell.hole.role === "value" && !cell.nullable ? (primitiveOfHead(first) ?? []) : [];
    const all = [
      ...new Set([...cell.heads, ...[unboxed].flat(), ...cell.heads.flatMap((head) => ancestorsOfHead(types, head))]),
    ];
    const useless = all.filter((head) => !isUseful(head) && head !== types.object);
    // A join that is only Serializable or Comparable reads better as Object, unless a use needs it.
    const written =
      cell.heads.length === 1 &&
      cell.lowers.some(({ type }) => type.kind === "class" && classType(type.symbol) === first);
    return first.kind === "void"
      ? [first]
      : [...(written ? [first] : []), ...all.filter(isUseful), types.object, ...useless];
  }

  private isAllowed(cell: Cell, head: Head): boolean {
    const { decisions, world, types } = this.graph;
    const { site } = cell.hole;
    if (decisions.isBanned(cell.hole, head) || (site !== undefined && !world.canName(site, head))) return false;
    return cell.into.every(({ from }) => {
      const source = this.chosen.get(from);
      if (source === head) return true;
      if (source === undefined || source.kind === "void" || isHeadAssignable(types, source, head)) return true;
      // A variable from another scope stands for its namesake here, and a guess may have copied a primitive's box.
      return (source.kind === "variable" && head.kind === "variable") || head.kind === "primitive";
    });
  }

  /** Whether the head does for the uses of the cell, and of all that has the same evidence through it. */
  private servesAll(start: Cell, head: Head): boolean {
    let known = this.served.get(head);
    if (known === undefined) this.served.set(head, (known = new Map<Cell, boolean>()));
    const seen = new Set([start]);
    for (const cell of seen) {
      const answer = known.get(cell);
      if (answer === true) continue;
      if (answer === false || failedUse(this.graph.types, cell, head) !== undefined) {
        known.set(start, false);
        return false;
      }
      if (head.kind !== "primitive") for (const { to } of cell.out) if (to.exact === undefined) seen.add(to);
    }
    for (const cell of seen) known.set(cell, true);
    return true;
  }
}

/** Whether it is a parameter that every use unboxes. */
function isOnlyUnboxed(cell: Cell): boolean {
  const { site, depth } = cell.hole;
  if (site?.position !== "parameter" || depth > 0 || cell.isTypeArgument || cell.nullable) return false;
  const operands = cell.demands.filter(({ demand }) => demand.kind === "operand").length;
  return (
    operands + cell.uppers.length > 0 &&
    cell.out.every(({ to }) => to.heads[0]?.kind === "primitive") &&
    cell.uppers.every(({ type }) => type.kind === "primitive")
  );
}

const usualInterfaces = new WeakMap<ClassType, Head[]>();

function usualInterfacesOf(type: ClassType): Head[] {
  let nearest = usualInterfaces.get(type);
  if (nearest === undefined) {
    const all = USUAL_INTERFACES.flatMap((name) => type.symbol.types.find(name) ?? []).map((symbol) =>
      classType(symbol),
    );
    const fitting = all.filter((head) => isBelow(type, head));
    nearest = fitting.filter((head) => !fitting.some((other) => other !== head && isBelow(other, head)));
    usualInterfaces.set(type, nearest);
  }
  return nearest;
}

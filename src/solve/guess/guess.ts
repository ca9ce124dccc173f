// Gives heads to the cells that no evidence reaches, from what their uses ask for. Each guess is evidence for the rest.

import { classType, PRIMITIVES } from "../../types/construct.ts";
import { mentions } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import { dialectInterfaces, plainInterfaces } from "../function-types.ts";
import type { Cell, Guess } from "../graph/cell.ts";
import { hasInstanceMember, mayBeAssigned, meets } from "../graph/demands.ts";
import type { Graph } from "../graph/graph.ts";
import { operatorRanking } from "../graph/operators.ts";
import type { Cause } from "../model/constraint.ts";
import { ancestorsOfHead, ARRAY, type Head, headsOf, isBelow, isUseful, primitiveOfHead } from "../model/head.ts";
import { isHole } from "../model/hole.ts";
import type { MemberSearch } from "./member-search.ts";
import { demandsOfKind, type Needs, needsOf } from "./needs.ts";
import { Trial } from "./trial.ts";

/** How bold the guesses are. The solver goes one step up each time that checking again brings nothing new. */
export const Effort = {
  /** Only the types that a value is passed to. */
  Demands: 0,
  /** Also operators, lambdas, and classes found by their members nearby. */
  Nearby: 1,
  Libraries: 2,
  /** Also for cells that still wait for a type that may never come. */
  Impatient: 3,
  /** What is still open gets its widest type. */
  Final: 4,
} as const;

/** More than these are not worth showing, and each costs a trial. */
const MAX_OPTIONS = 8;

/** Beyond this many cells in one search, the first typing found is taken for all of them. */
const MAX_ENTANGLED = 4;

export class Guesser {
  /** The groups of cells for which the search ran out of steps. */
  readonly exhausted: ReadonlySet<Cell>[] = [];
  private readonly graph: Graph;
  private readonly search: MemberSearch;
  private readonly effort: number;
  private readonly givenUp = new Set<Cell>();

  constructor(graph: Graph, search: MemberSearch, effort: number) {
    this.graph = graph;
    this.search = search;
    this.effort = effort;
  }

  /**
   * Guesses what is passed on before what must be searched for, and declarations that nothing flows into before the
   * rest, which may follow from them.
   */
  run(cells: () => Iterable<Cell> = () => this.graph.cells.values()): void {
    const { instances } = this.graph;
    const awaited = instances.pending.length;
    const isStart = ({ hole, into }: Cell): boolean =>
      hole.site?.opens === "type" && hole.depth === 0 && into.every(({ lens }) => lens);
    const byDemand = (cell: Cell, needs: Needs): boolean => this.byDemand(cell, needs);
    const bySearch = (cell: Cell, needs: Needs): boolean => this.effort >= Effort.Nearby && this.bySearch(cell, needs);
    // A guess may give a generic declaration a shape whose parts are still to be linked with its uses.
    for (let progress = true; progress && instances.pending.length <= awaited;) {
      const open: Cell[] = [];
      for (const cell of cells()) if (!cell.isValued) open.push(cell);
      const starts = open.filter(isStart);
      progress =
        this.sweep(starts, byDemand) ||
        this.sweep(starts, bySearch) ||
        this.sweep(open, byDemand) ||
        this.sweep(open, bySearch);
    }
  }

  /** Guesses only for the cells whose uses ask for a type with a type variable in it. Gives whether there were any. */
  runForVariables(cells: Iterable<Cell>): boolean {
    const hasVariable = (type: Type): boolean =>
      mentions(
        type,
        (part) => part.kind === "variable" || (isHole(part) && this.graph.cellOf(part).heads[0]?.kind === "variable"),
      );
    const asksForOne = ({ uppers, anchors }: Needs): boolean =>
      uppers.some(({ type }) => hasVariable(type)) || anchors.some(({ to }) => to.shapes.some(hasVariable));
    return this.sweep(cells, (cell, needs) => asksForOne(needs) && this.byDemand(cell, needs));
  }

  /** Visits the cells where values start before those that they reach. */
  private sweep(cells: Iterable<Cell>, guess: (cell: Cell, needs: Needs) => boolean): boolean {
    const open = [...cells].filter((cell) => this.isOpen(cell));
    const barren = new Set<Cell>();
    let progress = false;
    for (const cell of [...open.filter((each) => each.into.length === 0), ...open.filter((each) => each.into.length)]) {
      if (!this.isOpen(cell) || barren.has(cell)) continue;
      const needs = needsOf(cell);
      if (guess(cell, needs)) {
        this.graph.propagate();
        progress ||= cell.isValued;
      } else if (needs.uppers.length + needs.anchors.length === 0 && needs.cells.size > 100) {
        // What failed for the start of a long chain fails for the rest of it.
        for (const reached of needs.cells) barren.add(reached);
      }
    }
    return progress;
  }

  private isOpen(cell: Cell): boolean {
    if (cell.isValued || this.givenUp.has(cell)) return false;
    // The result of an operator, and what a member gives, follow from what they are computed from.
    if (cell.hole.site === undefined && cell.hole.role === "value" && cell.into.length === 0) return false;
    return !cell.waiting || this.effort >= Effort.Impatient;
  }

  private accepts(cell: Cell, needs: Needs, head: Head): boolean {
    const { types, decisions, world } = this.graph;
    const { site } = cell.hole;
    if (decisions.isBanned(cell.hole, head) || (site !== undefined && !world.canName(site, head))) return false;
    if (site?.opens === "object" && head.kind !== "variable" && head !== types.object) return false;
    const boxed = head.kind === "primitive" ? types.boxOf(head) : head;
    return (
      needs.uppers.every(({ type }) => mayBeAssigned(types, head, type)) &&
      needs.anchors.every(({ to }) => to.exact === undefined || mayBeAssigned(types, head, to.exact.type)) &&
      needs.demands.every(({ demand }) => meets(types, head, demand) || meets(types, boxed, demand))
    );
  }

  /** The narrowest of the types that the cell is passed to, or shares a variable with. */
  private byDemand(cell: Cell, needs: Needs): boolean {
    const { graph } = this;
    type Candidate = { head: Head; take: () => void; rule: Guess["rule"]; cause: Cause };
    const candidates: Candidate[] = [];
    for (const { to, cause } of needs.anchors) {
      const primitive =
        cell.hole.role === "value" && !cell.nullable && to.heads[0].kind === "class"
          ? primitiveOfHead(to.heads[0])
          : undefined;
      const take = (): void =>
        primitive ? graph.addLower(cell, primitive, cause) : graph.addEdge(to, cell, cause, false);
      candidates.push({ head: to.heads[0], take, rule: "neighbour", cause });
    }
    for (const { type, cause } of needs.uppers) {
      const [head] = headsOf(type);
      if (head === undefined || !this.isInformative(cell, type, needs)) continue;
      // A lambda's own variable needs none of the wildcards of the methods that it is passed to.
      const isLambda = cell.hole.site?.position !== "parameter" && demandsOfKind(needs, "function").length > 0;
      const taken =
        isLambda && type.kind === "class"
          ? classType(type.symbol, type.arguments.map(withoutWildcard), type.outer)
          : type;
      candidates.push({ head, take: () => graph.addLower(cell, taken, cause), rule: "demand", cause });
    }
    for (const head of candidates.length > 0 ? this.hintsOf(needs).filter(({ kind }) => kind === "class") : []) {
      const { cause } = candidates[0];
      if (candidates.every(({ rule }) => rule === "demand"))
        candidates.push({ head, take: () => graph.raise(cell, [head], false, false), rule: "neighbour", cause });
    }
    for (const { head, cause } of needs.remote) {
      candidates.push({ head, take: () => graph.raise(cell, [head], false, false), rule: "demand", cause });
    }
    // A variable that has other evidence may take more than its present type, as it does when a lambda joins a class.
    const others = [
      ...needs.anchors.flatMap(({ to, cause }) => to.heads.map((head) => ({ head, cause }))),
      ...needs.remote,
    ];
    for (const { head, cause } of candidates.some((each) => this.accepts(cell, needs, each.head)) ? [] : others) {
      for (const above of ancestorsOfHead(graph.types, head).filter(isUseful)) {
        candidates.push({
          head: above,
          take: () => graph.raise(cell, [above], false, false),
          rule: "neighbour",
          cause,
        });
      }
    }
    const isNarrower = (a: Head, b: Head): boolean => a !== b && graph.fits([a], [b]) && !graph.fits([b], [a]);
    const fitting = candidates.filter(({ head }) => this.accepts(cell, needs, head));
    const best = fitting.find(({ head }) => !fitting.some((other) => isNarrower(other.head, head)));
    if (best === undefined) return false;
    cell.guess = { rule: best.rule, cause: best.cause, options: [best.head] };
    best.take();
    return true;
  }

  /** `Object` says nothing, and `T extends Comparable<T>` only leads back to the cell. */
  private isInformative(cell: Cell, upper: Type, needs: Needs): boolean {
    if (upper === this.graph.types.object) return false;
    if (cell.isTypeArgument && headsOf(upper)[0] === this.graph.topOf(cell)) return false;
    return !mentions(upper, (part) => isHole(part) && needs.cells.has(this.graph.cellOf(part)));
  }

  private bySearch(cell: Cell, needs: Needs): boolean {
    if (this.byCast(cell, needs)) return true;
    const hints = this.hintsOf(needs).filter((head) => isUseful(head));
    const top = this.graph.topOf(cell);
    const anythingGoes = this.accepts(cell, needs, top) && !this.isAddedToNumber(needs);
    if (anythingGoes) {
      const hint = cell.taint && !cell.rigid ? undefined : hints.find((head) => this.accepts(cell, needs, head));
      return hint !== undefined && this.take(cell, needs, "neighbour", [hint]);
    }
    if (cell.hole.site !== undefined && cell.hole.site.opens !== "type" && !cell.hole.site.unit.lacksTypes)
      return false;
    for (const [rule, find] of this.sources(cell, needs)) {
      const found = find();
      const ranked = [...new Set([...hints.filter((hint) => rule !== "function" || found.includes(hint)), ...found])];
      const options = found.length === 0 ? [] : this.feasible(cell, needs, ranked);
      if (options.length > 0) return this.take(cell, needs, rule, rule === "function" ? [options[0]] : options);
    }
    return false;
  }

  /** A type argument that nothing is put into is what it is cast to on the way out. */
  private byCast(cell: Cell, needs: Needs): boolean {
    const casts = needs.demands.filter(({ demand }) => demand.kind === "cast");
    const tested = needs.demands.some(({ demand }) => demand.kind === "test");
    if (!cell.isTypeArgument || cell.hole.site?.opens === "object" || casts.length === 0 || tested) return false;
    for (const { demand, cause } of casts) if (demand.kind === "cast") this.graph.addLower(cell, demand.type, cause);
    cell.guess = { rule: "cast", cause: casts[0].cause, options: cell.heads };
    return cell.isValued;
  }

  private feasible(cell: Cell, needs: Needs, heads: readonly Head[]): Head[] {
    const { graph } = this;
    const trial = new Trial(graph);
    const options: Head[] = [];
    for (const head of heads) {
      if (options.length < MAX_OPTIONS && this.accepts(cell, needs, head) && trial.allows(cell, head))
        options.push(head);
      if ((trial.witness?.size ?? 0) <= MAX_ENTANGLED) continue;
      // Searching again for each of many entangled cells, and each of their options, would repeat the work.
      for (const [other, found] of trial.witness!) if (other !== cell) this.take(other, needs, "operator", [found]);
      return options;
    }
    if (trial.exhausted !== undefined && options.length === 0) {
      this.exhausted.push(trial.exhausted);
      for (const each of trial.exhausted) this.givenUp.add(each);
    }
    return options;
  }

  /** Where candidates come from, in the order in which they are asked. */
  private sources(cell: Cell, needs: Needs): [Guess["rule"], () => readonly Head[]][] {
    const { types, world } = this.graph;
    const { body } = (needs.demands[0] ?? needs.uppers[0] ?? needs.anchors[0] ?? needs.remote[0]).cause;
    const has = (kind: "operand" | "function" | "array" | "iterable"): boolean => demandsOfKind(needs, kind).length > 0;
    const members = demandsOfKind(needs, "member");
    const isFunction = has("function");
    const classes = (wide: boolean): Head[] =>
      members.length === 0 || this.givenUp.has(cell)
        ? []
        : this.search.find({
            unit: cell.hole.site?.unit ?? body.unit,
            from: cell.hole.site?.owner ?? body.owner,
            members: members.map((member) => member.name),
            hint: cell.hole.depth === 0 ? cell.hole.site?.declaration?.name : undefined,
            accepts: (type) => this.accepts(cell, needs, type) && members.every((m) => hasInstanceMember(type, m)),
            wide,
          });
    const collections = ["java.lang.Iterable", "java.util.Collection", "java.util.List"];
    const isCalled = members.some(({ name }) => name === "apply");
    const isMeasured = members.some((member) => member.name === (member.arguments === undefined ? "length" : "clone"));
    return [
      ["function", () => (isFunction || isCalled ? plainInterfaces(world.program) : [])],
      ["demand", () => (has("array") || isMeasured ? [ARRAY] : [])],
      [
        "demand",
        () =>
          has("iterable")
            ? collections
                .map((name) => types.named(name))
                .filter((h) => this.accepts(cell, needs, h))
                .slice(0, 1)
            : [],
      ],
      ["operator", () => this.overloadOptions(needs, has("operand"))],
      ["members", () => classes(false)],
      ["function", () => (members.length > 0 ? plainInterfaces(world.program) : [])],
      ["function", () => (isFunction || isCalled ? dialectInterfaces(world.program, body.owner.packageName) : [])],
      ["members", () => (this.effort >= Effort.Libraries ? classes(true) : [])],
    ];
  }

  private overloadOptions(needs: Needs, isOperand: boolean): Head[] {
    const ranking = operatorRanking(this.graph.types);
    const offered = [...new Set(demandsOfKind(needs, "oneOf").flatMap(({ types }) => types.flatMap(headsOf)))];
    const ranked = ranking.filter((head) => isOperand || offered.includes(head));
    const rest = offered.filter((head) => !ranking.includes(head) && isUseful(head));
    return [...ranked, ...rest.sort((a, b) => Number(isBelow(b, a)) - Number(isBelow(a, b)))];
  }

  /** Whether the cell takes part in a `+` whose other side is not known to be a string. */
  private isAddedToNumber(needs: Needs): boolean {
    const isText = (type: Type): boolean => this.graph.headOfOperand(type) === this.graph.types.string;
    return [...needs.cells].some((cell) =>
      cell.waiters.some((waiter) => waiter.kind === "operation" && !isText(waiter.left) && !isText(waiter.right)),
    );
  }

  /** The heads of the values that the cell is compared with or combined with. */
  private hintsOf(needs: Needs): Head[] {
    return demandsOfKind(needs, "peer").flatMap(({ type }) => {
      const head = this.graph.headOfOperand(type);
      if (head === undefined || head === PRIMITIVES.byte || head === PRIMITIVES.short) return [];
      return [primitiveOfHead(head) ?? head];
    });
  }

  private take(cell: Cell, needs: Needs, rule: Guess["rule"], options: readonly Head[]): boolean {
    cell.guess = { rule, cause: (needs.demands[0] ?? needs.uppers[0])?.cause, options };
    this.graph.raise(cell, [options[0]], false, false);
    return true;
  }
}

function withoutWildcard(argument: Type): Type {
  return argument.kind === "wildcard" ? (argument.bound ?? argument) : argument;
}

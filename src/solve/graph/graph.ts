// Takes in constraints, and moves evidence along the flows of values until nothing changes. It guesses nothing.

import { classType, PRIMITIVES, UNKNOWN } from "../../types/construct.ts";
import { isParameterized } from "../../types/predicates.ts";
import type { ClassType, Type } from "../../types/type.ts";
import { upperOf } from "../../types/types.ts";
import type { CastConstraint, Cause, Constraint, Operation } from "../model/constraint.ts";
import { type Head, isUseful } from "../model/head.ts";
import { type Hole, holesIn, isHole } from "../model/hole.ts";
import type { Cell, Waiter } from "./cell.ts";
import { Instances } from "./instances.ts";
import { operatorResult } from "./operators.ts";
import { Relations } from "./relations.ts";

export type { Conflict, Escape } from "./relations.ts";

export class Graph extends Relations {
  readonly blindWrites = new Set<ClassType>();
  readonly casts: CastConstraint[] = [];
  readonly instances: Instances = new Instances(this);
  private current: Cause | undefined = undefined;

  protected pick(hole: Hole, head: Head): void {
    if (this.current !== undefined) this.equate(hole, this.shapeOf(hole, head), this.current);
  }

  protected follow(hole: Hole, plan: Type): void {
    if (this.current !== undefined) this.equate(hole, plan, this.current);
  }

  add(constraint: Constraint): void {
    if (constraint.doubt !== undefined && this.decisions.overloads.has(constraint.doubt)) return;
    const cause = (this.current = constraint);
    switch (constraint.kind) {
      case "flow":
        return this.addFlow(constraint.from, constraint.to, cause, constraint.manner);
      case "same":
        return this.equate(constraint.a, constraint.b, cause);
      case "view":
        return this.wait(constraint.hole, { kind: "view", type: constraint.as, cause });
      case "element":
        return this.wait(constraint.hole, { kind: "element", element: constraint.element, cause });
      case "demand":
        return void this.cellOf(constraint.hole).demands.push({ demand: constraint.demand, cause });
      case "operation":
        if (constraint.left === UNKNOWN || constraint.right === UNKNOWN) {
          if (!constraint.compound) this.markWaiting(this.cellOf(constraint.result));
        }
        for (const operand of [constraint.left, constraint.right]) if (isHole(operand)) this.wait(operand, constraint);
        return;
      case "overload":
        for (const argument of constraint.arguments) if (isHole(argument)) this.wait(argument, constraint);
        return;
      case "cast":
        this.casts.push(constraint);
        if (isHole(constraint.from)) return this.wait(constraint.from, constraint);
        return this.linkCast(constraint.from, constraint);
      case "instance":
        return void this.instances.pending.push(constraint);
      case "taint":
        return this.taint(constraint.type, cause);
      case "blindWrite":
        return void this.blindWrites.add(classType(constraint.symbol));
    }
  }

  /** Works off what has changed. */
  propagate(): void {
    while (this.queue.length + this.boxings.length > 0) {
      const batch = this.queue;
      this.queue = [];
      for (const cell of batch) this.update(cell);
      if (this.queue.length > 0) continue;
      for (const { from, to } of this.boxings.splice(0)) this.raise(to, from.heads, from.fresh, from.nullable);
    }
  }

  private wait(hole: Hole, waiter: Waiter): void {
    const cell = this.cellOf(hole);
    cell.waiters.push(waiter);
    this.wake(cell, waiter, cell.shapes);
  }

  private update(cell: Cell): void {
    cell.queued = false;
    const previous = cell.shapes;
    const expanded = cell.heads.length === 1 ? cell.heads : cell.heads.filter(isUseful);
    cell.shapes = cell.exact ? [cell.exact.type] : expanded.map((head) => this.shapeOf(cell.hole, head));
    const added = cell.shapes.filter((shape) => !previous.includes(shape));
    for (const shape of added) {
      if (hasArguments(shape)) {
        for (const { type, cause } of cell.lowers) this.link(type, shape, cause);
        for (const edge of cell.into) for (const source of edge.from.shapes) this.linkAlong(edge, source, shape);
      }
      for (const { type, cause } of cell.uppers) this.link(shape, type, cause);
      for (const edge of cell.out) for (const target of edge.to.shapes) this.linkAlong(edge, shape, target);
    }
    for (const edge of cell.out) this.carry(edge);
    if (cell.wild !== undefined && cell.proxyOf !== undefined) this.makeWild(cell.proxyOf, cell.wild);
    for (const waiter of cell.waiters) this.wake(cell, waiter, added);
  }

  private wake(cell: Cell, waiter: Waiter, shapes: readonly Type[]): void {
    switch (waiter.kind) {
      case "operation":
        return this.operate(waiter);
      case "overload":
        return;
      case "instance":
        return void this.instances.bindVariable(waiter);
      case "view":
        if (cell.waiting) for (const hole of holesIn(waiter.type)) this.markWaiting(this.cellOf(hole));
        return shapes.forEach((shape) => this.linkArguments(shape, waiter.type, waiter.cause));
      case "element":
        if (cell.waiting) this.markWaiting(this.cellOf(waiter.element));
        return shapes.forEach((shape) => this.linkElement(shape, waiter.element, waiter.cause));
      case "cast":
        return shapes.forEach((shape) => this.linkCast(shape, waiter));
    }
  }

  private operate(operation: Operation): void {
    const { left, right, compound } = operation;
    const cell = this.cellOf(operation.result);
    const [a, b] = [this.headOfOperand(left), this.headOfOperand(right)];
    const result = operatorResult(this.types, operation.operator, a, b);
    if (compound) {
      const wide = result === PRIMITIVES.long || result === PRIMITIVES.float || result === PRIMITIVES.double;
      if (wide && result !== a && a?.kind === "primitive") this.addFlow(result, operation.result, operation, "soft");
    } else if (result !== undefined && result.kind !== "array") this.addLower(cell, result, operation);
    const decided = compound || result === this.types.string;
    if (!decided && [left, right].some((each) => isHole(each) && this.cellOf(each).waiting)) this.markWaiting(cell);
  }

  private linkElement(shape: Type, element: Hole, cause: Cause): void {
    if (shape.kind === "array") return this.equate(shape.element, element, cause);
    const iterable = this.world.asSuper(shape, this.types.named("java.lang.Iterable").symbol);
    if (iterable !== undefined)
      this.flow(upperOf(iterable.arguments[0] ?? this.types.object, this.types), element, cause);
  }

  /** A cast keeps the arguments that its two types share. */
  private linkCast(from: Type, cast: CastConstraint): void {
    const { to } = cast;
    if (from.kind === "array" && to.kind === "array") {
      if (!isHole(from.element)) this.linkCast(from.element, { ...cast, to: to.element });
    } else if (to.kind !== "class") return;
    else if (this.world.asSuper(from, to.symbol) !== undefined) this.link(from, to, cast);
    else if (from.kind === "class" && from.symbol !== this.types.object.symbol) {
      const shared = this.world.asSuper(to, from.symbol);
      if (shared !== undefined) this.link(from, shared, cast);
    }
  }
}

function hasArguments(type: Type): boolean {
  return type.kind === "array" || isParameterized(type);
}

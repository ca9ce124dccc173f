// Takes in constraints, and moves the types of values along their flows until nothing changes. It guesses nothing.
//
//     a = "x";   b = a;     `String` reaches the vertex of `a`, and from there that of `b`

import { isNumberClass } from "../../jdk/printing.ts";
import { JDK } from "../../jdk/typing.ts";
import { PRIMITIVES, UNKNOWN } from "../../types/construct.ts";
import { hasWildcardArguments, isParameterized } from "../../types/predicates.ts";
import type { Type } from "../../types/type.ts";
import { upperOf } from "../../types/types.ts";
import { append } from "../../util/lists.ts";
import type { CastConstraint, Cause, Constraint, Operation } from "../model/constraint.ts";
import { type Head, isUseful, primitiveOfHead } from "../model/head.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import type { Site } from "../model/site.ts";
import { Instances } from "./instantiate.ts";
import { operatorResult } from "./operators.ts";
import { Reduction } from "./reduce.ts";
import type { Vertex, Waiter } from "./vertex.ts";

export type { Conflict } from "./reduce.ts";

export class Graph extends Reduction {
  readonly casts: CastConstraint[] = [];
  readonly instances: Instances = new Instances(this);

  protected override impose(placeholder: Placeholder, type: Type): void {
    const { site } = placeholder;
    if (site !== undefined) this.imposeOn(site, type, placeholder);
  }

  /** Gives a site its type, or one part of it, from outside the constraints. */
  imposeOn(site: Site, type: Type, placeholder = site.type): void {
    const body = { unit: site.unit, owner: site.owner, node: site.owner.origin!.node };
    this.equate(placeholder, type, { kind: "same", a: placeholder, b: type, body, span: site.span, node: undefined });
  }

  add(constraint: Constraint): void {
    if (constraint.mayOverload && this.overrides.overloads.has(constraint.overriding!)) return;
    const cause = constraint;
    switch (constraint.kind) {
      case "flow":
        return this.addFlow(constraint.from, constraint.to, cause, constraint.manner);
      case "same":
        return this.equate(constraint.a, constraint.b, cause);
      case "view":
        return this.wait(constraint.placeholder, { kind: "view", type: constraint.as, cause });
      case "element":
        return this.wait(constraint.placeholder, { kind: "element", element: constraint.element, cause });
      case "demand": {
        const vertex = this.vertexOf(constraint.placeholder);
        return void (vertex.demands = append(vertex.demands, { demand: constraint.demand, cause }));
      }
      case "operation":
        if (constraint.left === UNKNOWN || constraint.right === UNKNOWN) {
          if (!constraint.compound) this.markUnknownInflow(this.vertexOf(constraint.result));
        }
        for (const operand of [constraint.left, constraint.right])
          if (isPlaceholder(operand)) this.wait(operand, constraint);
        return;
      case "overload":
        for (const argument of constraint.arguments) if (isPlaceholder(argument)) this.wait(argument, constraint);
        return;
      case "cast":
        this.casts.push(constraint);
        if (isPlaceholder(constraint.from)) return this.wait(constraint.from, constraint);
        return this.linkCast(constraint.from, constraint);
      case "instance":
        return void this.instances.pending.push(constraint);
      case "taint":
        return void this.taint(constraint.type, { by: constraint.by, cause });
    }
  }

  /** Updates the vertices that have changed, and their neighbours, until none changes. Numbers are boxed last, once they have widened. */
  propagate(): void {
    while (this.queue.length + this.boxings.length > 0) {
      const batch = this.queue;
      this.queue = [];
      for (const vertex of batch) this.update(vertex);
      if (this.queue.length > 0) continue;
      for (const { from, to } of this.boxings.splice(0)) {
        if (!this.firstBoxed.has(from)) this.firstBoxed.set(from, from.heads[0]);
        this.raise(to, from.heads, from);
      }
    }
  }

  /** Keeps a constraint for when a placeholder has a type: the element of `for (var x : all)` follows from that of `all`. */
  private wait(placeholder: Placeholder, waiter: Waiter): void {
    const vertex = this.vertexOf(placeholder);
    vertex.waiters = append(vertex.waiters, waiter);
    this.wake(vertex, waiter, vertex.shapes);
  }

  /** Passes a vertex's new heads on. For a new `List<α>` it also links `α` with the arguments of what flows in and out. */
  private update(vertex: Vertex): void {
    vertex.queued = false;
    const previous = vertex.shapes;
    vertex.shapes = this.shapesOf(vertex);
    const added = previous.length === 0 ? vertex.shapes : vertex.shapes.filter((shape) => !previous.includes(shape));
    for (const shape of added) {
      if (hasArguments(shape)) {
        // A class that was only guessed may have arguments that nothing else mentions, and they need a type too.
        if (vertex.fallback !== undefined) for (const part of placeholdersIn(shape)) this.vertexOf(part);
        for (const { type, cause } of vertex.lowers) this.link(type, shape, cause);
        for (const edge of vertex.into) for (const source of edge.from.shapes) this.linkAlong(edge, source, shape);
      }
      for (const { type, cause } of vertex.uppers) this.link(shape, type, cause);
      for (const edge of vertex.out) for (const target of edge.to.shapes) this.linkAlong(edge, shape, target);
    }
    for (const edge of vertex.out) this.carry(edge);
    // A parameter accepts a caller's `? extends` if it is only read from, and its `? super` if things are put in.
    const { wild, proxyOf } = vertex;
    if (wild !== undefined && proxyOf?.invariant === (wild === "super")) this.makeWild(proxyOf, wild);
    for (const waiter of vertex.waiters) this.wake(vertex, waiter, added);
  }

  private shapesOf({ exact, heads, placeholder }: Vertex): readonly Type[] {
    if (exact !== undefined) return [exact.type];
    if (heads.length !== 1) return heads.filter(isUseful).map((head) => this.shapeOf(placeholder, head));
    const shape = this.shapeOf(placeholder, heads[0]);
    return shape === heads[0] ? (heads as readonly Type[]) : [shape];
  }

  /** Looks at a waiting constraint again, now that its vertex has these new shapes. */
  private wake(vertex: Vertex, waiter: Waiter, shapes: readonly Type[]): void {
    switch (waiter.kind) {
      case "operation":
        return this.operate(waiter);
      case "overload":
        return;
      case "instance":
        return void this.instances.bindVariable(waiter);
      case "view":
        if (waiter.cause.kind === "view" && waiter.cause.isHeld)
          return shapes.forEach((shape) => this.linkArguments(waiter.type, shape, waiter.cause));
        if (vertex.flowsFromUnknown)
          for (const placeholder of placeholdersIn(waiter.type)) this.markUnknownInflow(this.vertexOf(placeholder));
        return shapes.forEach((shape) => this.linkArguments(shape, waiter.type, waiter.cause));
      case "element":
        if (vertex.flowsFromUnknown) this.markUnknownInflow(this.vertexOf(waiter.element));
        return shapes.forEach((shape) => this.linkElement(shape, waiter.element, waiter.cause));
      case "cast":
        return shapes.forEach((shape) => this.linkCast(shape, waiter));
    }
  }

  /** Gives the result of an operator the type that follows from its operands: `double` for `count * 0.5`. */
  private operate(operation: Operation): void {
    const { left, right, compound } = operation;
    const vertex = this.vertexOf(operation.result);
    const [a, b] = [this.headOfOperand(left), this.headOfOperand(right)];
    // Different boxes have met in an operand, and are yet to be widened. Until then the result is at least the other operand.
    const isJoinOfBoxes = (head: Head | undefined): boolean => head?.kind === "class" && isNumberClass(head.symbol);
    const result = operatorResult(this.types, operation.operator, isJoinOfBoxes(a) ? b : a, isJoinOfBoxes(b) ? a : b);
    if (compound) {
      const wide = result === PRIMITIVES.long || result === PRIMITIVES.float || result === PRIMITIVES.double;
      const canWiden = a?.kind === "primitive" || (vertex.placeholder.role === "value" && !vertex.nullable);
      if (wide && canWiden && result !== primitiveOfHead(a!)) this.addFlow(result, operation.result, operation, "weak");
    } else if (result !== undefined && result.kind !== "array") this.addLower(vertex, result, operation);
    const decided = compound || result === this.types.string;
    if (!decided && [left, right].some((each) => isPlaceholder(each) && this.vertexOf(each).flowsFromUnknown))
      this.markUnknownInflow(vertex);
  }

  /** Lets the elements of an array or an `Iterable` flow to the variable of a for-each loop. */
  private linkElement(shape: Type, element: Placeholder, cause: Cause): void {
    if (shape.kind === "array") return this.equate(shape.element, element, cause);
    const iterable = this.world.asSuper(shape, this.types.named(JDK.iterable).symbol);
    if (iterable !== undefined)
      this.flow(upperOf(iterable.arguments[0] ?? this.types.object, this.types), element, cause);
  }

  /** Links the arguments that the two types of a cast share, as in `(ArrayList) names`. The others escape: `(Object) names`. */
  private linkCast(from: Type, cast: CastConstraint): void {
    const { to } = cast;
    if (from.kind === "array" && to.kind === "array") {
      const inner = { ...cast, to: to.element };
      if (!isPlaceholder(from.element)) this.linkCast(from.element, inner);
      else if (hasPlaceholders(to.element)) this.wait(from.element, inner);
      return;
    }
    if (to.kind === "class" && this.world.asSuper(from, to.symbol) !== undefined) return this.link(from, to, cast);
    const shared = from.kind === "class" ? this.world.asSuper(to, from.symbol) : undefined;
    if (to.kind !== "class" || shared === undefined) this.escapeBeyond(from, [], cast);
    // `(Page) queue.poll()` shows that some of the references are pages, and asks nothing of the rest.
    else if (
      to.arguments.length === 0 &&
      (hasWildcardArguments(from) || (isParameterized(shared) && !hasPlaceholders(shared) && isRawParameter(from)))
    )
      this.link(shared, from, cast);
    else this.link(from, shared, cast);
  }
}

function hasArguments(type: Type): boolean {
  return type.kind === "array" || isParameterized(type);
}

/** Whether it is the type of a parameter that is written raw, which callers may pass values of several kinds for. */
function isRawParameter(type: Type): boolean {
  return placeholdersIn(type).some(({ site }) => site?.position === "parameter" && site.opens === "arguments");
}

/** A solved graph, or several as one. */
export type SolvedGraph = Pick<
  Graph,
  "types" | "world" | "overrides" | "vertices" | "vertexOf" | "topOf" | "fits" | "headOfOperand"
>;

// Holes as a use sees them through type arguments. The field `items` of `Bag<E>` may turn out to be a `List<E>`, which
// a `Bag<String>` sees as a `List<String>`; but nothing can be substituted into a hole. So each such use gets a proxy,
// which waits until the class's own code has said what the hole is. Only then do the two exchange evidence.

import { wildcard } from "../../types/construct.ts";
import { mapType, substitute } from "../../types/substitute.ts";
import type { Instance } from "../model/constraint.ts";
import type { Head } from "../model/head.ts";
import { type Hole, isHole, newHole } from "../model/hole.ts";
import type { Cell, Lens } from "./cell.ts";
import type { Graph } from "./graph.ts";

export function proxyFor(hole: Hole): Hole {
  return newHole(hole.role, undefined, hole.parameter, hole.depth);
}

export class Instances {
  pending: Instance[] = [];
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Links the proxies of the cells that pass a test. Gives whether there were any. */
  link(test: (cell: Cell, instance: Instance) => boolean): boolean {
    const { graph, pending } = this;
    const isReady = (instance: Instance): boolean => test(graph.cellOf(instance.of), instance);
    const ready = pending.filter(isReady);
    this.pending = pending.filter((instance) => !isReady(instance));
    for (const instance of ready) this.linkOne(instance);
    graph.propagate();
    return ready.length > 0;
  }

  private linkOne(instance: Instance): void {
    const { graph } = this;
    const [cell, proxy] = [graph.cellOf(instance.of), graph.cellOf(instance.proxy)];
    if (this.bindVariable(instance)) return;
    cell.waiters.push(instance);
    const lens = this.lensOf(instance);
    const contains = cell.isTypeArgument;
    graph.addEdge(cell, proxy, instance, contains, lens);
    graph.addEdge(proxy, cell, instance, contains, lens);
    graph.twin(cell, proxy);
  }

  /** If the hole is one of the bound parameters, its proxy is that parameter's argument. */
  bindVariable(instance: Instance): boolean {
    const cell = this.graph.cellOf(instance.of);
    const index = (instance.parameters as readonly Head[]).indexOf(cell.heads[0]);
    if (index < 0) return false;
    const argument = instance.arguments[index];
    // A caller that passes a wildcard needs the parameter to have one.
    if (cell.hole.role === "argument" && cell.hole.site?.position === "parameter" && cell.hole.site.opens === "type")
      this.graph.cellOf(instance.proxy).proxyOf = cell;
    const isOpenEnded =
      cell.hole.role === "argument" &&
      cell.hole.site?.opens === "arguments" &&
      !cell.rigid &&
      cell.hole.site?.position === "parameter" &&
      cell.hole.site.exposed;
    const variance = cell.wild ?? (isOpenEnded ? "extends" : undefined);
    if (variance !== undefined && argument.kind !== "wildcard")
      this.graph.standFor(instance.proxy, wildcard(variance, argument), instance);
    else this.graph.standFor(instance.proxy, argument, instance);
    return true;
  }

  private lensOf(instance: Instance): Lens {
    const proxies = new Map<Hole, Hole>();
    const proxyOf = (of: Hole): Hole => {
      let proxy = proxies.get(of);
      if (proxy === undefined) {
        proxies.set(of, (proxy = proxyFor(of)));
        this.pending.push({ ...instance, of, proxy });
      }
      return proxy;
    };
    return {
      inside: this.graph.cellOf(instance.of),
      type: (shape) =>
        substitute(
          mapType(shape, (part) => (isHole(part) ? proxyOf(part) : undefined)),
          instance.parameters,
          instance.arguments,
        ),
      heads: (from: Cell, heads) => this.translate(instance, from, heads),
    };
  }

  /** A bound parameter means nothing outside. A caller's own variable, if it is the argument, is that parameter inside. */
  private translate(
    { of, parameters, arguments: args }: Instance,
    from: Cell,
    heads: readonly Head[],
  ): readonly Head[] {
    const [head] = heads;
    if (head?.kind !== "variable") return heads;
    if (from === this.graph.cellOf(of)) return parameters.includes(head) ? [] : heads;
    const index = args.findIndex((argument) => this.graph.headOfOperand(argument) === head);
    return index < 0 ? heads : [parameters[index]];
  }
}

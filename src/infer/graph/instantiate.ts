// Placeholders as a use sees them through type arguments. The field `items` of `Bag<E>` may turn out to be a `List<E>`, which
// a `Bag<String>` sees as a `List<String>`; but nothing can be substituted into a placeholder. So each such use gets a proxy,
// which waits until the class's own code has said what the placeholder is. Only then do the two exchange evidence.

import { wildcard } from "../../types/construct.ts";
import { mapType, substitute } from "../../types/substitute.ts";
import { append } from "../../util/lists.ts";
import type { Instance } from "../model/constraint.ts";
import { type Head, headsOf } from "../model/head.ts";
import { isPlaceholder, newPlaceholder, type Placeholder } from "../model/placeholder.ts";
import type { Graph } from "./graph.ts";
import type { Substitution, Vertex } from "./vertex.ts";

export function proxyFor(placeholder: Placeholder): Placeholder {
  return newPlaceholder(placeholder.role, undefined, placeholder.parameter, placeholder.depth);
}

export class Instances {
  pending: Instance[] = [];
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** Links the proxies of the vertices that pass a test. Returns whether there were any. */
  link(test: (vertex: Vertex, instance: Instance) => boolean): boolean {
    const { graph, pending } = this;
    const isReady = (instance: Instance): boolean => test(graph.vertexOf(instance.of), instance);
    const ready = pending.filter(isReady);
    this.pending = pending.filter((instance) => !isReady(instance));
    for (const instance of ready) this.linkOne(instance);
    graph.propagate();
    return ready.length > 0;
  }

  private linkOne(instance: Instance): void {
    const { graph } = this;
    const [vertex, proxy] = [graph.vertexOf(instance.of), graph.vertexOf(instance.proxy)];
    if (this.bindVariable(instance)) return;
    vertex.waiters = append(vertex.waiters, instance);
    const substitution = this.substitutionOf(instance);
    const relation = vertex.isTypeArgument ? "containment" : "subtype";
    graph.addEdge(vertex, proxy, instance, relation, substitution);
    graph.addEdge(proxy, vertex, instance, relation, substitution);
    graph.linkInstantiation(vertex, proxy);
  }

  /** If the placeholder is one of the bound parameters, its proxy is that parameter's argument. */
  bindVariable(instance: Instance): boolean {
    const vertex = this.graph.vertexOf(instance.of);
    const index = (instance.parameters as readonly Head[]).indexOf(vertex.heads[0]);
    if (index < 0) return false;
    const argument = instance.arguments[index];
    this.graph.vertexOf(instance.proxy).instanceOf = vertex;
    // A caller that passes a wildcard needs the parameter to have one.
    if (
      vertex.placeholder.role === "argument" &&
      vertex.placeholder.site?.position === "parameter" &&
      vertex.placeholder.site.opens === "type"
    )
      this.graph.vertexOf(instance.proxy).proxyOf = vertex;
    const isOpenEnded =
      vertex.placeholder.role === "argument" &&
      vertex.placeholder.site?.opens === "arguments" &&
      !vertex.invariant &&
      vertex.placeholder.site?.position === "parameter" &&
      vertex.placeholder.site.exposed;
    const variance = vertex.wild ?? (isOpenEnded ? "extends" : undefined);
    if (variance !== undefined && argument.kind !== "wildcard")
      this.graph.standFor(instance.proxy, wildcard(variance, argument), instance);
    else this.graph.standFor(instance.proxy, argument, instance);
    return true;
  }

  private substitutionOf(instance: Instance): Substitution {
    const proxies = new Map<Placeholder, Placeholder>();
    const proxyOf = (of: Placeholder): Placeholder => {
      let proxy = proxies.get(of);
      if (proxy === undefined) {
        proxies.set(of, (proxy = proxyFor(of)));
        this.pending.push({ ...instance, of, proxy });
      }
      return proxy;
    };
    return {
      inside: this.graph.vertexOf(instance.of),
      type: (shape) =>
        substitute(
          mapType(shape, (part) => (isPlaceholder(part) ? proxyOf(part) : undefined)),
          instance.parameters,
          instance.arguments,
        ),
      heads: (from: Vertex, heads) => this.translate(instance, from, heads),
    };
  }

  /**
   * A bound parameter means nothing outside. A caller's own variable, if it is the argument, is that parameter inside.
   * Where the argument is still open, passing the variable is what decides it, as in `new Node<>(key)`. That
   * is no evidence for a gained parameter, whose places generalization has found.
   */
  private translate(
    { of, parameters, arguments: args, body }: Instance,
    from: Vertex,
    heads: readonly Head[],
  ): readonly Head[] {
    const [head] = heads;
    if (head?.kind !== "variable") return heads;
    if (from === this.graph.vertexOf(of)) return parameters.includes(head) ? [] : heads;
    const index = args.findIndex((argument) => this.graph.headOfOperand(argument) === head);
    if (index >= 0) return [parameters[index]];
    const { graph } = this;
    const open = parameters.filter(
      (each, i) => !graph.world.gainedVariables.has(each) && !graph.headOfOperand(args[i]),
    );
    // Of several, a `Tree<K, V>` is taken to pass its variables on in their order, as to a `Node<K, V>`.
    const own = body.owner.typeParameters.includes(head) ? body.owner : body.owner.enclosing;
    const method = body.node.kind === "method" ? graph.world.program.methodOf(body.node) : undefined;
    const position = Math.max(...[own, method].map((each) => each?.typeParameters.indexOf(head) ?? -1));
    const parameter = open.length === 1 ? open[0] : open.find((each) => each === parameters[position]);
    if (parameter !== undefined) return [parameter];
    // A class that passes its own variable to another instance of itself says nothing about that instance's variable.
    return graph.world.gainedVariables.has(head) && parameters.includes(head) ? headsOf(head.upper) : heads;
  }
}

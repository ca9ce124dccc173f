// Adds type parameters where uses disagree, or nothing decides, and a type links two places of a method or a class.

import { overriddenMethods } from "../../symbols/overriding.ts";
import { Flag } from "../../syntax/tree.ts";
import { typeVariable } from "../../types/construct.ts";
import type { ClassSymbol, TypeVariable } from "../../types/type.ts";
import { append } from "../../util/collections.ts";
import type { Generic } from "../assumptions.ts";
import { FallbackPhase } from "../fallback/fallback.ts";
import { isThrowable } from "../jdk-model.ts";
import { boxHeads, headsOf, isUseful, joinHeads } from "../model/head.ts";
import type { AddVariable } from "../model/overrides.ts";
import type { Site } from "../model/site.ts";
import type { Proposal } from "../repair/protocol.ts";
import type { Solution } from "../resolve/solution.ts";
import { originsOf, upstreamOf } from "../solve/provenance.ts";
import { failedUse } from "../solve/use-constraints.ts";
import type { Vertex } from "../solve/vertex.ts";
import type { Solver } from "../solver.ts";
import type { GainedParameters } from "./gained-parameters.ts";
import { LocalComponent } from "./local-component.ts";
import { isMentioned } from "./naming.ts";
import { boundFor } from "./variable-bounds.ts";

export class Generalizer {
  private namedPlainly: Set<ClassSymbol> | undefined;

  constructor(
    private readonly solver: Solver,
    private readonly gained: GainedParameters,
    private readonly always: boolean,
  ) {}

  /**
   * Values of different types that meet in one place widen everything that they flow into. So the likeliest causes are
   * tried first, and the next stage only if none of the last one applies: the parameters that a class has already, then
   * its fields, then methods.
   */
  *propose(solution: Solution, phase: number): Generator<Proposal> {
    const sites = this.solver.sites.all.filter((site) => site.opens === "type" && this.solver.sites.isOpen(site));
    const fields = sites.filter((site) => site.position === "field").sort((a, b) => a.span.start - b.span.start);
    const parameters = sites.filter((site) => site.position === "parameter");
    const failures = failuresBelow(solution);
    const isGeneric = ({ owner }: Site): boolean => owner.origin!.node.typeParameters.length > 0;
    const inClass = (site: Site): Generic => site.owner.origin!.node;
    const results = sites.filter((site) => site.position === "result");
    const stages: [readonly Site[], (site: Site) => Generic][] = [
      [[...fields, ...parameters].filter(isGeneric), inClass],
      [fields.filter((site) => !isGeneric(site)), inClass],
      [[...parameters, ...results], (site) => site.method!],
    ];
    // In the last phase, any declaration through which mixed values reach a failing use is worth a try.
    for (const isLastResort of phase === FallbackPhase.Final && failures.size > 0 ? [false, true] : [false]) {
      for (const [candidates, nodeOf] of stages) {
        const seen = new Set<Vertex>();
        let hasProposed = false;
        for (const site of candidates) {
          const node = nodeOf(site);
          // Until lambdas have their interfaces, a component may lack some of its places.
          if (phase < FallbackPhase.Nearby && !(node.kind === "class" && node.typeParameters.length > 0)) continue;
          for (const vertex of this.canGain(site, node) ? solution.verticesOf(site.type) : []) {
            if (seen.has(vertex) || vertex.placeholder.site !== site) continue;
            if (!this.isSuspect(solution, vertex, node, failures, phase)) continue;
            const component = new LocalComponent(solution, vertex, node);
            for (const each of component.vertices) seen.add(each);
            const isWanted = isLastResort
              ? failures.has(vertex) && isMixture(vertex)
              : this.isCalledFor(solution, component, failures, phase);
            const override = isWanted && this.isFree(component) ? this.variableFor(component) : undefined;
            if (override === undefined) continue;
            yield [override];
            hasProposed = true;
            for (const each of component.vertices)
              for (const part of solution.verticesOf(each.placeholder)) seen.add(part);
          }
        }
        if (hasProposed) return;
      }
    }
  }

  /** Whether some site has been found to be one of a class's parameters. */
  private isInUse({ typeParameters }: ClassSymbol): boolean {
    const { previous, overrides } = this.solver;
    const heads = [
      ...overrides.pinnedHeads,
      ...[...previous!.graph.vertices.values()].map((vertex) => vertex.heads[0]),
    ];
    return heads.some((head) => head?.kind === "variable" && typeParameters.includes(head));
  }

  private isFree({ places, variables }: LocalComponent): boolean {
    return (
      places.length > 0 &&
      variables.length <= 1 &&
      !places.some(({ placeholder }) => this.gained.refused.has(placeholder))
    );
  }

  private isForced(node: Generic, phase: number): boolean {
    return phase >= FallbackPhase.Nearby && (this.always || this.gained.forced.has(node));
  }

  /** A quick test that spares most vertices the search for their region. */
  private isSuspect(solution: Solution, vertex: Vertex, node: Generic, failures: Failures, phase: number): boolean {
    const head = solution.headOf(vertex);
    if (head === undefined || head.kind === "variable" || this.solver.overrides.pinOf(vertex.placeholder)) return false;
    if (this.isForced(node, phase)) {
      const isContainer = head.kind === "array" || (head.kind === "class" && head.symbol.typeParameters.length > 0);
      if (!isContainer || vertex.demands.length === 0) return true;
    }
    const isMixed = (each: Vertex): boolean => each.isValued && !isUseful(each.heads[0]);
    const isSeenThroughArguments =
      node.typeParameters.length > 0 && vertex.waiters.some(({ kind }) => kind === "instance");
    return failures.has(vertex) || isMixed(vertex) || isSeenThroughArguments;
  }

  private isCalledFor(solution: Solution, component: LocalComponent, failures: Failures, phase: number): boolean {
    const { types } = solution.graph;
    const { places, node, variables } = component;
    if (places.length === 0) return false;
    if (this.isForced(node, phase) || variables.length === 1) return true;
    if (node.kind === "class" && component.parameterSeenByUsers() !== undefined) return true;
    const isBoxed = places.some((vertex) => vertex.isTypeArgument);
    const brought = component.contributions().map((heads) => (isBoxed ? boxHeads(types, heads) : heads));
    if (brought.length === 0) {
      const hasRoom =
        node.kind === "method" ||
        node.typeParameters.length === 0 ||
        (node.typeParameters.every(({ name }) => !isMentioned(node, name)) && !this.isInUse(component.site.owner));
      const isFree = places.every((vertex) => !isUseful(vertex.heads[0]) && originsOf(vertex, 1).length === 0);
      return phase === FallbackPhase.Final && places.length > 1 && hasRoom && isFree;
    }
    const distinct = [...new Set(brought.map(([head]) => (head.kind === "primitive" ? types.boxOf(head) : head)))];
    const isWrittenGeneric = node.typeParameters.length > 0 && node.kind === "class";
    const useful = distinct.filter(isUseful);
    // A generic class may hold a class that it cannot even name.
    // What is only read through a type argument can have a wildcard there, and needs no parameter of its class.
    const isInner = places.every(
      (vertex) => vertex.placeholder.role === "argument" && !vertex.invariant && !failures.has(vertex),
    );
    if (node.kind === "class" && !isWrittenGeneric && isInner) return false;
    if (
      isWrittenGeneric &&
      places.some((vertex) => failures.has(vertex) && solution.headOf(vertex) !== vertex.heads[0])
    )
      return true;
    if ((isWrittenGeneric ? distinct : useful).length < 2) return false;
    if (
      !isUseful(
        brought.filter(([head]) => isWrittenGeneric || isUseful(head)).reduce((a, b) => joinHeads(types, a, b))[0],
      )
    )
      return true;
    // The join is a fair type, but some use needs the very type that its own caller brought.
    return places.some((place) =>
      (failures.get(place) ?? []).some(
        (failing) =>
          failing.exact !== undefined ||
          brought.some(
            ([head]) => failedUse(types, failing, head) !== failedUse(types, failing, solution.headOf(failing) ?? head),
          ),
      ),
    );
  }

  private canGain({ declaration, method, owner }: Site, node: Generic): boolean {
    if (this.gained.refused.has(node)) return false;
    if (node.kind === "method") {
      const symbol = this.solver.program.methodOf(node);
      return symbol !== undefined && node.hasBody && overriddenMethods(symbol).length === 0;
    }
    if ((method ?? declaration!).flags & Flag.Static) return false;
    if (node.typeParameters.length > 0) return true;
    return (
      owner.form === "class" &&
      owner.nesting !== "anonymous" &&
      !node.implicit &&
      !isThrowable(owner) &&
      !this.isNamedPlainly(owner)
    );
  }

  /** Whether written types name a class without arguments, so that a type parameter would make them raw. */
  private isNamedPlainly(owner: ClassSymbol): boolean {
    if (this.namedPlainly === undefined) {
      const named = (this.namedPlainly = new Set<ClassSymbol>());
      const created = new Set([...this.solver.current.inferred].map((node) => node.type));
      for (const { facts } of this.solver.entries.values()) {
        const qualifiers = new Set(
          [...facts.types.keys()].flatMap((node) => (node.kind === "classType" ? [node.qualifier] : [])),
        );
        for (const [node, type] of facts.types) {
          const isPlain = node.kind === "classType" && !node.arguments && !created.has(node) && !qualifiers.has(node);
          if (isPlain && type.kind === "class") named.add(type.symbol);
        }
      }
    }
    return this.namedPlainly.has(owner);
  }

  private variableFor(component: LocalComponent): AddVariable | undefined {
    const { node, variables } = component;
    const { object } = this.solver.program.types;
    const places = component.places.map(({ placeholder }) => placeholder);
    const bound = component.bound();
    if (bound === undefined && variables.length === 0) return undefined;
    const existing = this.existingVariable(component);
    if (existing !== undefined) {
      const fits = variables.length > 0 || this.solver.previous!.graph.fits([existing], [bound!]);
      return fits ? { kind: "add-variable", node, places, variable: existing, supertypes: undefined } : undefined;
    }
    if (places.length < 2 || (node.kind === "class" && node.typeParameters.length > 0)) return undefined;
    const variable = typeVariable("", object);
    variable.upper = boundFor(variable, bound!) ?? object;
    return { kind: "add-variable", node, places, variable, supertypes: component.supertypes() };
  }

  /** A field of the class's own type takes the class's own arguments, and a written parameter is there to be used. */
  private existingVariable(component: LocalComponent): TypeVariable | undefined {
    const { node, site, places, variables } = component;
    if (variables.length > 0 || node.kind !== "class") return variables[0];
    const own = site.owner.typeParameters;
    const inherited = places
      .map(({ placeholder }) => placeholder.parameter)
      .find((parameter) => parameter && own.includes(parameter));
    const written = own.slice(0, node.typeParameters.length);
    const taken = this.solver.overrides.pinnedHeads;
    const unused = written.find((variable) => !taken.has(variable) && !isMentioned(node, variable.name));
    // What only passes through one method is that method's own affair, unless the class has a parameter to spare.
    const isHeld = places.some(({ placeholder }) => placeholder.site!.position === "field");
    return inherited ?? component.parameterSeenByUsers() ?? (written.length === 1 && isHeld ? written[0] : unused);
  }
}

/** Whether a vertex is useless because different things meet in it, and not because an `Object` flows in. */
function isMixture(vertex: Vertex): boolean {
  const origins = originsOf(vertex, 8).map(({ type }) => headsOf(type)[0]);
  return (
    !isUseful(vertex.heads[0]) && origins.every(isUseful) && (origins.length > 1 || origins[0]?.kind === "variable")
  );
}

/** For each vertex, the vertices that it reaches and whose uses fail. */
type Failures = ReadonlyMap<Vertex, readonly Vertex[]>;

/** More than these in one solution are echoes of each other. */
const MAX_FAILURES = 200;

function failuresBelow(solution: Solution): Failures {
  const failures = new Map<Vertex, Vertex[]>();
  const failing = new Set(solution.conflicts().flatMap(({ vertex }) => vertex ?? []));
  for (const vertex of [...failing].slice(0, MAX_FAILURES)) {
    const sources = vertex.exact === undefined ? [vertex] : [vertex, ...vertex.into.map(({ from }) => from)];
    for (const source of upstreamOf(solution.graph, sources)) append(failures, source, vertex);
  }
  return failures;
}

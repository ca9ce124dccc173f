// The state of turning one checked body into constraints. Solves nothing, and decides none of Java's rules: each name
// and call means what the checker found. Only the types are worked out again, with placeholders in them.

import type { Body, Facts } from "../../check/facts.ts";
import type { Flow } from "../../flow/flow.ts";
import type { Span } from "../../source/source-file.ts";
import type { Cast, Expression, Node, Variable } from "../../syntax/tree.ts";
import { ANY_WILDCARD, UNKNOWN } from "../../types/construct.ts";
import { isParameterized, isRaw } from "../../types/predicates.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import type { Types } from "../../types/types.ts";
import type { Constraint, Demand, FlowManner, Requirement, TaintKind } from "../model/constraint.ts";
import { hasPlaceholders, isPlaceholder, type Placeholder, placeholdersIn } from "../model/placeholder.ts";
import type { Site, SitePosition } from "../model/site.ts";
import type { SwappedCall } from "../model/swapped-call.ts";
import { commentedArguments } from "../sites/comments.ts";
import type { Setting } from "../sites/setting.ts";
import type { SiteTable } from "../sites/site-table.ts";

/** A place where a site's type matters. */
export interface Touch {
  readonly site: Site;
  readonly span: Span;
}

/** A cast whose operand's type depends on a site. */
export interface OpenCast {
  readonly node: Cast;
  readonly from: Type;
  readonly to: Type;
}

export interface Generated {
  readonly constraints: readonly Constraint[];
  readonly touches: readonly Touch[];
  readonly casts: readonly OpenCast[];
}

/** What lasts from one collection to the next. */
export interface GeneratorState {
  /** The bodies that have passed a collection to a generic method which may put in other things. */
  readonly distrustingCallers: Set<Body["node"]>;
  readonly sites: SiteTable;
  /** Of the sources as they are written. */
  readonly flow: () => Flow;
  readonly swappedCalls: readonly SwappedCall[];
  /** The placeholders for the values of conditionals and switches. Overrides may name them. */
  readonly joins: Map<Node, Placeholder>;
  /** The interface that each lambda last had. A guess that its body does not fit leaves it without one. */
  readonly interfaces: Map<Node, ClassSymbol>;
}

/** A point to go back to. */
export interface Mark {
  readonly constraints: number;
  readonly touches: number;
  readonly borrowed: number;
}

export class ConstraintGenerator implements Generated {
  readonly constraints: Constraint[] = [];
  readonly touches: Touch[] = [];
  readonly casts: OpenCast[] = [];

  readonly state: GeneratorState;
  readonly sites: SiteTable;
  readonly types: Types;
  readonly body: Body;
  readonly facts: Facts;
  /** The innermost class. */
  owner: ClassSymbol;
  /** Where `return` and `yield` send their values. */
  returnTo: Type | undefined = undefined;
  yieldTo: Type | undefined = undefined;
  private readonly locals = new Map<Variable, Type>();
  /** Where the variables with placeholders that have been read are declared. */
  private readonly borrowed: number[] = [];

  constructor(state: GeneratorState, body: Body, facts: Facts) {
    this.state = state;
    this.sites = state.sites;
    this.types = state.sites.program.types;
    this.body = body;
    this.facts = facts;
    this.owner = body.owner;
  }

  /** The type that the checker gave. */
  plain(expression: Expression): Type {
    return this.facts.types.get(expression) ?? UNKNOWN;
  }

  emit(span: Span | Node, requirement: Requirement): void {
    this.constraints.push(Object.assign(requirement, { body: this.body, span, node: isNode(span) ? span : undefined }));
  }

  flow(span: Span, from: Type, to: Type, manner: FlowManner = "plain"): void {
    if (from === to) return;
    const inherits = from.kind === "class" && this.sites.supertypes(from.symbol) !== undefined;
    if (inherits && to.kind === "class" && isParameterized(to))
      this.touch(span, this.sites.asSuper(from, to.symbol) ?? from);
    // A value that goes into a type variable that its class has only just gained may need a cast.
    const isPlanned = to.kind === "variable" && this.sites.plannedVariables.has(to);
    const held = inherits ? this.sites.placeholdersHeldBy(from) : [];
    for (const placeholder of held) this.touch(span, placeholder);
    if (
      hasPlaceholders(from) ||
      hasPlaceholders(to) ||
      isPlanned ||
      this.losesPlanned(from, to) ||
      held.length > 0 ||
      (inherits && isParameterized(to))
    )
      this.emit(span, { kind: "flow", from, to, manner });
  }

  /** Whether a value of a class that has just gained type parameters goes on without its arguments. */
  private losesPlanned(from: Type, to: Type): boolean {
    const isBare = to === this.types.object || isRaw(to);
    return isBare && from.kind === "class" && this.sites.hasPlannedVariables(from.symbol);
  }

  same(span: Span, a: Type, b: Type): void {
    if (a !== b && (hasPlaceholders(a) || hasPlaceholders(b))) this.emit(span, { kind: "same", a, b });
  }

  taint(span: Span, type: Type, by: TaintKind): void {
    if (this.sites.placeholdersHeldBy(type).length > 0) this.emit(span, { kind: "taint", type, by });
  }

  demand(span: Span, type: Type, demand: Demand): void {
    if (isPlaceholder(type)) this.emit(span, { kind: "demand", placeholder: type, demand });
  }

  demandMember(span: Span, receiver: Type, name: string, args: readonly Type[] | undefined): void {
    this.demand(span, receiver, { kind: "member", name, arguments: args, from: this.owner });
  }

  /** Notes that the sites in a type matter here, and returns the type. */
  touch<T extends Type>(span: Span, type: T): T {
    for (const { site } of placeholdersIn(type)) if (site !== undefined) this.touches.push({ site, span });
    return type;
  }

  /** Notes that a site matters here, whether or not it has placeholders left. */
  touchSite(span: Span, site: Site | undefined): void {
    if (site !== undefined) this.touches.push({ site, span });
  }

  setting(position: SitePosition, declaration?: Variable, reifiable = false): Setting {
    const { owner, body } = this;
    return { position, unit: body.unit, owner, declaration, method: undefined, exposed: false, reifiable };
  }

  /** Touches the sites of a type at the place where it is written, and states what that place asks of them. */
  declared<T extends Type>(span: Span, type: T): T {
    for (const placeholder of placeholdersIn(type)) {
      const { site } = placeholder;
      if (site?.opens !== "arguments") continue;
      this.takeComment(site, placeholder);
      if (site.reifiable) this.same(site.span, placeholder, ANY_WILDCARD);
      else if (this.isReflected(site)) this.taint(site.span, placeholder, "escape");
      else if (site.exposed && site.position !== "result") this.taint(site.span, placeholder, "outside");
    }
    return this.touch(span, type);
  }

  /** The second check would find that out too, at the cost of another attempt. */
  private isReflected({ position, method, declaration, owner }: Site): boolean {
    const member = method ?? (position === "field" ? declaration : undefined);
    if (member === undefined) return false;
    const { names, hasProxies } = this.state.flow().reflected;
    return names.has(member.name) || (hasProxies && owner.form === "interface" && position === "parameter");
  }

  private takeComment(site: Site, placeholder: Placeholder): void {
    const index = site.type.kind === "class" ? site.type.arguments.indexOf(placeholder) : -1;
    const type = site.reifiable ? undefined : commentedArguments(this.sites.program, site)?.types[index];
    if (type === undefined || type === this.types.object) return;
    this.flow(site.span, type, placeholder);
    this.demand(site.span, placeholder, { kind: "cast", type });
  }

  declareLocal(node: Variable, type: Type): void {
    this.locals.set(node, type);
  }

  /** The type of the last local or parameter of that name. */
  localNamed(name: string): Type | undefined {
    return [...this.locals].findLast(([node]) => node.name === name)?.[1];
  }

  /** Absent where the checker's type is all there is to know. */
  localType(span: Span, node: Variable): Type | undefined {
    const type = this.locals.get(node);
    this.touchSite(span, this.sites.siteOf(node));
    if (type === undefined) return undefined;
    if (hasPlaceholders(type)) this.borrowed.push(node.start);
    return this.touch(span, type);
  }

  mark(): Mark {
    return { constraints: this.constraints.length, touches: this.touches.length, borrowed: this.borrowed.length };
  }

  /** Whether the code in a span, generated since the mark, depends on a site or on placeholders from outside it. */
  isOpenSince(mark: Mark, span: Span): boolean {
    if (this.touches.length > mark.touches) return true;
    for (let i = mark.borrowed; i < this.borrowed.length; i++) if (this.borrowed[i] < span.start) return true;
    return false;
  }

  /** Forgets what a piece of code that depends on no site has asked: the checker has settled all but its escapes. */
  discardSince(mark: Mark): void {
    const escapes = this.constraints
      .splice(mark.constraints)
      .filter((each) => each.kind === "flow" && !hasPlaceholders(each.from) && this.losesPlanned(each.from, each.to));
    this.constraints.push(...escapes);
  }
}

function isNode(span: Span | Node): span is Node {
  return "kind" in span;
}

// Where a piece of code stands: its class, the names in scope, and where its `return` and `yield` lead.
// An environment never changes, so a lambda keeps its own until inference gets round to its body.

import type { Diagnostic } from "../source/diagnostic.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import type { Program } from "../symbols/program.ts";
import { TypeResolver } from "../symbols/resolve-type.ts";
import type { TypeScope } from "../symbols/scope.ts";
import { SourceClass } from "../symbols/source-class.ts";
import type { Expression, Node, Return, TypeNode } from "../syntax/tree.ts";
import type { ClassSymbol, Type, VariableSymbol } from "../types/type.ts";
import type { Types } from "../types/types.ts";
import type { Argument } from "./arguments.ts";
import { Findings } from "./findings.ts";
import { Bounds } from "./inference/bounds.ts";

/** The pattern variables that a condition introduces (JLS §6.3.1). */
export interface Bindings {
  readonly whenTrue: readonly VariableSymbol[];
  readonly whenFalse: readonly VariableSymbol[];
}

/** What all environments of one check share. */
export class Session {
  readonly program: Program;
  readonly facts = new Findings();
  readonly bounds: Bounds;
  /** Only for the conditions that have some. */
  readonly bindings = new Map<Expression, Bindings>();
  /** The `throws` of the calls that have waited for a target. Such a call has no facts until inference ends. */
  readonly waiting = new Map<Node, readonly Type[]>();
  /** The environment in the body of each local and anonymous class met so far. */
  readonly localClasses = new Map<ClassSymbol, Environment>();

  constructor(program: Program) {
    this.program = program;
    this.bounds = new Bounds(program.types);
  }
}

export interface LambdaReturn {
  readonly node: Return | Expression;
  readonly value: Argument | undefined;
}

/** A method's result is known. The returns of a lambda and the yields of a switch are collected for their target. */
interface Exits {
  readonly result?: Type | undefined;
  readonly returns?: LambdaReturn[] | undefined;
  readonly yields?: Argument[] | undefined;
}

interface Local {
  readonly symbol: VariableSymbol;
  readonly previous: Local | undefined;
}

interface Owner {
  readonly symbol: SourceClass;
  /** The environment around the class's declaration. */
  readonly outer: Environment | undefined;
}

export type Details = Pick<Diagnostic, "notes" | "help" | "missing">;

export class Environment {
  readonly session: Session;
  readonly facts: Findings;
  readonly scope: TypeScope;
  readonly exits: Exits;
  private readonly frame: Owner;
  /** Those within the innermost class. */
  private readonly locals: Local | undefined;

  private constructor(session: Session, frame: Owner, scope: TypeScope, locals: Local | undefined, exits: Exits) {
    this.session = session;
    this.facts = session.facts;
    this.scope = scope;
    this.exits = exits;
    this.frame = frame;
    this.locals = locals;
  }

  /** In the body of a class. A local class that this session has not met sees no locals around it. */
  static ofClass(session: Session, symbol: SourceClass): Environment {
    const known = session.localClasses.get(symbol);
    if (known !== undefined) return known;
    const { enclosing } = symbol;
    const outer = enclosing instanceof SourceClass ? Environment.ofClass(session, enclosing) : undefined;
    return new Environment(session, { symbol, outer }, symbol.bodyScope, undefined, {});
  }

  /** In the body of a class that is declared here. */
  inClass(symbol: SourceClass): Environment {
    const inside = new Environment(this.session, { symbol, outer: this }, symbol.bodyScope, undefined, {});
    this.session.localClasses.set(symbol, inside);
    return inside;
  }

  /** The same place, for a check whose findings go elsewhere. */
  inSession(session: Session): Environment {
    return new Environment(session, this.frame, this.scope, this.locals, this.exits);
  }

  withScope(scope: TypeScope): Environment {
    return new Environment(this.session, this.frame, scope, this.locals, this.exits);
  }

  withExits(exits: Exits): Environment {
    return new Environment(this.session, this.frame, this.scope, this.locals, exits);
  }

  withLocal(symbol: VariableSymbol): Environment {
    return new Environment(this.session, this.frame, this.scope, { symbol, previous: this.locals }, this.exits);
  }

  withLocals(symbols: readonly VariableSymbol[]): Environment {
    return symbols.reduce<Environment>((env, symbol) => env.withLocal(symbol), this);
  }

  get program(): Program {
    return this.session.program;
  }

  get types(): Types {
    return this.session.program.types;
  }

  get bounds(): Bounds {
    return this.session.bounds;
  }

  /** The innermost class. */
  get owner(): SourceClass {
    return this.frame.symbol;
  }

  get outer(): Environment | undefined {
    return this.frame.outer;
  }

  /** A local or parameter within the innermost class. */
  findLocal(name: string): VariableSymbol | undefined {
    for (let local = this.locals; local !== undefined; local = local.previous) {
      if (local.symbol.name === name) return local.symbol;
    }
    return undefined;
  }

  localNames(): string[] {
    const names: string[] = [];
    for (let local = this.locals; local !== undefined; local = local.previous) names.push(local.symbol.name);
    return names;
  }

  /** It records what it resolves, and reports what it cannot. */
  get resolver(): TypeResolver {
    return new TypeResolver(this.scope, this.facts);
  }

  resolveType(node: TypeNode): Type {
    return this.resolver.resolve(node);
  }

  report(span: Span, code: string, message: string, details?: Details): void {
    this.facts.report({ code, severity: "error", message, place: placeOf(this.scope.unit.file, span), ...details });
  }
}

export function nameSpan(node: { readonly nameStart: number; readonly nameEnd: number }): Span {
  return { start: node.nameStart, end: node.nameEnd };
}

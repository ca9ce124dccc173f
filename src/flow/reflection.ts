// Which members the program's own reflection can reach. Unknown code may read, write or call those.
//
//     Order.class.getDeclaredField("lines")   // one field
//     bean.getClass().getMethods()            // the public methods of all that `bean` may be

import type { Body, Facts } from "../check/facts.ts";
import { BEAN_CALLERS, type Lookup, LOOKUP_NAMES, lookupsBy, NAMED_LOOKUPS, REPLACERS } from "../jdk/reflection.ts";
import { type Call, type CompilationUnit, type Expression, Flag } from "../syntax/tree.ts";
import { skipParentheses, walk } from "../syntax/walk.ts";
import { erasure } from "../types/erasure.ts";
import { isClassNamed, isInterface, isObject } from "../types/predicates.ts";
import { isSubclass } from "../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, VariableSymbol } from "../types/type.ts";
import type { Bodies } from "./bodies.ts";

interface Reach extends Lookup {
  /** Absent where the name is computed. */
  readonly name: string | undefined;
  /** Absent where it may be any class. */
  readonly symbol: ClassSymbol | undefined;
  /** Whether it looks at just that class, and at no subclass. */
  readonly isExact: boolean;
}

export class Reflection {
  /** The names that are looked up as constants. */
  readonly names: ReadonlySet<string | undefined>;
  /** The program's `writeReplace` and `readResolve` methods. */
  readonly replacers: MethodSymbol[] = [];
  private readonly reaches: Reach[] = [];

  constructor(bodies: Bodies) {
    // Many other packages have a `Statement` or an `Expression`.
    const ofBeans = (unit: CompilationUnit): readonly Body[] =>
      unit.file.text.includes("java.beans") ? bodies.in(unit) : [];
    const mayUseBeans = bodies.sources.files.some(({ text }) => text.includes("java.beans"));
    const beanUsers = mayUseBeans ? bodies.mentioning(new Set(BEAN_CALLERS), undefined, ofBeans).bodies : [];
    for (const body of new Set([...bodies.mentioning(LOOKUP_NAMES).bodies, ...beanUsers])) {
      const facts = bodies.factsOf(body);
      for (const [node, { method }] of facts.invocations) {
        const lookups = method ? lookupsBy(method) : [];
        if (lookups.length === 0) {
          if (node.kind === "call" && NAMED_LOOKUPS.has(node.name) && !method?.origin) this.addHelper(facts, node);
          continue;
        }
        const operands =
          node.kind === "call"
            ? [...(node.target ? [node.target] : []), ...node.arguments]
            : node.kind === "new"
              ? node.arguments
              : [];
        const name = operands.map((each) => stringIn(facts, each)).find((each) => each !== undefined);
        const mirror = operands.find((each) =>
          isClassNamed(facts.types.get(each) ?? body.owner.thisType, "java.lang.Class"),
        );
        // `putFields()` and `readFields()` get at the fields of the object that is being serialized.
        const own =
          method?.name === "putFields" || method?.name === "readFields"
            ? { symbol: body.owner, isExact: true }
            : undefined;
        const anything = { name: undefined, symbol: undefined, isExact: false };
        for (const lookup of lookups)
          this.reaches.push({
            ...lookup,
            ...(lookup.isAimed ? { name, ...(own ?? classIn(facts, mirror)) } : anything),
          });
      }
    }
    for (const body of bodies.mentioning(REPLACERS).bodies)
      walk(body.node, (node) => {
        if (node.kind !== "method" || !REPLACERS.has(node.name) || node.parameters.length > 0) return;
        // The check declares the methods of a local class.
        if (node !== body.node) bodies.factsOf(body);
        const method = bodies.sources.program.methodOf(node);
        if (method !== undefined && !this.replacers.includes(method)) this.replacers.push(method);
      });
    this.names = new Set(this.reaches.map(({ name }) => name));
  }

  /** A library's method that is named like a look-up of the JDK is taken for one: `Reflections.getField(type, "lines")`. */
  private addHelper(facts: Facts, call: Call): void {
    for (const name of call.arguments.flatMap((each) => stringIn(facts, each) ?? []))
      for (const finds of ["fields", "methods"] as const)
        this.reaches.push({ finds, isPublicOnly: false, isAimed: true, name, symbol: undefined, isExact: false });
  }

  /** Whether an interface may be implemented by a proxy. */
  get hasProxies(): boolean {
    return this.reaches.some(({ finds }) => finds === "interfaces");
  }

  /** Whether the fields in which a local class or a lambda keeps the variables around it may be found. */
  findsHiddenFields(owner: ClassSymbol | undefined): boolean {
    return this.reaches.some(({ finds, isPublicOnly, name, symbol, isExact }) => {
      const mayBeIt = symbol === undefined || (owner ? isSubclass(owner, symbol) : !isExact && isInterface(symbol));
      return finds === "fields" && !isPublicOnly && (name?.includes("$") ?? true) && mayBeIt;
    });
  }

  finds(member: MethodSymbol | VariableSymbol): boolean {
    const kind = !("isConstructor" in member) ? "fields" : member.isConstructor ? "constructors" : "methods";
    const owner = member.owner!;
    const isInherited = kind === "methods" && !(member.flags & (Flag.Private | Flag.Static));
    const mayHave = ({ symbol, isExact }: Reach): boolean =>
      symbol === undefined ||
      isSubclass(symbol, owner) ||
      ((!isExact || isInherited) && (isSubclass(owner, symbol) || isInterface(symbol)));
    return this.reaches.some(
      (reach) =>
        reach.finds === kind &&
        (!reach.isPublicOnly || member.flags & Flag.Public) &&
        (reach.name ?? member.name) === member.name &&
        mayHave(reach),
    );
  }
}

function stringIn(facts: Facts, node: Expression): string | undefined {
  const value = node.kind === "literal" ? node.value : facts.constants.get(node);
  return typeof value === "string" ? value : undefined;
}

/** The class that `Order.class` or `order.getClass()` stands for. */
function classIn(facts: Facts, mirror: Expression | undefined): Pick<Reach, "symbol" | "isExact"> {
  const node = mirror && skipParentheses(mirror);
  const isOwnClass = node?.kind === "call" && node.name === "getClass" && node.arguments.length === 0;
  const written = node?.kind === "classLiteral" ? facts.types.get(node.type) : undefined;
  const type = isOwnClass ? facts.invocations.get(node)?.site : written;
  const erased = type && erasure(type);
  return { symbol: erased?.kind === "class" && !isObject(erased) ? erased.symbol : undefined, isExact: !isOwnClass };
}

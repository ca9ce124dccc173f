// Reads Java types off a finished round: the type parameters that classes and methods gain, and the declarations whose
// types mention one, or a class that gains one.

import { JDK, PLAIN_FUNCTIONS, USUAL_INTERFACES } from "../../../jdk/typing.ts";
import { covers } from "../../../source/source-file.ts";
import { functionalMethod } from "../../../symbols/functional.ts";
import { isWritten } from "../../../symbols/source-members.ts";
import {
  type Call,
  type ClassTypeNode,
  type CompilationUnit,
  Flag,
  type MethodDeclaration,
  type Node,
  type Variable as VariableNode,
} from "../../../syntax/tree.ts";
import { ANY_WILDCARD, arrayOf, classType } from "../../../types/construct.ts";
import { isStatic } from "../../../types/predicates.ts";
import { mentions } from "../../../types/substitute.ts";
import { isSubclass } from "../../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol, Type, TypeVariable } from "../../../types/type.ts";
import { cached, distinct } from "../../../util/collections.ts";
import type { Generic } from "../../model/assumptions.ts";
import { suitsMethod } from "../choose.ts";
import type { GroupPlace } from "../group.ts";
import { newVariables } from "../naming.ts";
import type { Round } from "./round.ts";
import { type Applied, evidenceFor, leavesOf, resolve, type Slot, type Term, type Variable } from "./terms.ts";
import { needsTypeArguments } from "./type-arguments.ts";

export interface GenericSignatures {
  readonly typeParameters: {
    readonly unit: CompilationUnit;
    readonly node: Generic;
    readonly variables: readonly TypeVariable[];
  }[];
  /** The types of declarations that lack one, and of the class names that lack their arguments. */
  readonly types: {
    readonly unit: CompilationUnit;
    readonly node: VariableNode | MethodDeclaration | ClassTypeNode;
    readonly type: Type;
  }[];
  /** The type arguments of the calls for which Java cannot infer them. An unqualified call needs `owner.` or `this.` too. */
  readonly calls: {
    readonly unit: CompilationUnit;
    readonly node: Call;
    readonly method: MethodSymbol;
    readonly types: readonly Type[];
  }[];
}

/** What the type variables that a place can name stand for. */
type VariableTypes = ReadonlyMap<Variable | Slot, Type>;

export function signaturesOf(round: Round): GenericSignatures {
  const reader = new SignatureReader(round);
  for (const symbol of round.sources.classes) reader.readClass(symbol);
  reader.readCalls();
  return reader.found;
}

class SignatureReader {
  readonly found: GenericSignatures = { typeParameters: [], types: [], calls: [] };
  private readonly methods = new Map<Node, { scope: VariableTypes; gained: readonly Variable[] }>();
  private readonly scopes = new Map<ClassSymbol, VariableTypes>();

  constructor(private readonly round: Round) {}

  readClass(symbol: ClassSymbol): void {
    const { classes, sources } = this.round;
    const { unit, node } = symbol.origin!;
    const scope = this.scopeOf(symbol);
    for (const name of [node.superclass ?? [], node.interfaces].flat().filter((each) => !each.arguments)) {
      const own = symbol.superSymbols.find((each) => each.name === name.name && sources.of(each)?.canGain);
      if (classes.rawSupertypeAt(symbol, name)) this.write(unit, name, classes.typeOfHolder(symbol, name), scope);
      else if (own) this.write(unit, name, classes.selfOf(own), scope);
    }
    for (const field of symbol.fields.values()) {
      const declaration = field.origin?.node;
      if (declaration?.kind === "variable" && !isWritten(declaration.type))
        this.write(unit, declaration, this.round.typeOfField(field), isStatic(field) ? new Map() : scope);
    }
    for (const method of [...symbol.constructors, ...[...symbol.methods.values()].flat()])
      if (method.origin?.node.form !== "compactConstructor" && this.round.signatures.has(method))
        this.readMethod(method);
  }

  readCalls(): void {
    const { sources, signatures, genericCalls } = this.round;
    for (const [node, { method, copies }] of genericCalls) {
      const body = sources.bodies.find(
        (each) => each.node.kind !== "class" && sources.checked(each.node)!.facts.types.has(node),
      );
      const gained = this.methods.get(method.origin!.node)?.gained ?? [];
      if (
        body === undefined ||
        node.typeArguments.length > 0 ||
        method.typeParameters.length > 0 ||
        gained.length === 0
      )
        continue;
      if (!needsTypeArguments(body.node, sources.checked(body.node)!.facts, node, signatures.get(method)!, gained))
        continue;
      const scope = this.methods.get(body.node)?.scope ?? this.scopeOf(body.owner);
      const types = gained.map((each) => this.typeOf(copies.get(each) ?? each, scope, undefined));
      const known = types.map((type) => type ?? sources.program.types.object);
      if (types.some(Boolean)) this.found.calls.push({ unit: body.unit, node, method, types: known });
    }
  }

  private scopeOf(symbol: ClassSymbol): VariableTypes {
    return cached(this.scopes, symbol, () => {
      const slots = this.round.classes.parametersOf(symbol);
      if (symbol.isInner && symbol.typeParameters.length === 0) return this.scopeOf(symbol.enclosing!);
      if (symbol.typeParameters.length > 0) return new Map(slots.map((slot, i) => [slot, symbol.typeParameters[i]]));
      const fields = [...symbol.fields.values()].flatMap((field) => {
        const node = field.origin?.node;
        return node?.kind === "variable" && !isStatic(field)
          ? placesIn(this.round.typeOfField(field), "field", node)
          : [];
      });
      return this.declare(symbol.origin!.unit, symbol.origin!.node, slots, new Map(), fields);
    });
  }

  private declare(
    unit: CompilationUnit,
    node: Generic,
    leaves: readonly (Variable | Slot)[],
    outer: VariableTypes,
    places: readonly LeafPlace[],
  ): VariableTypes {
    const { program } = this.round.sources;
    const scope = new Map(outer);
    const groups = leaves.map((leaf) => ({ places: places.filter((each) => each.leaf === leaf) }));
    const taken = [...outer.values()].filter((each) => each.kind === "variable");
    const variables = newVariables(program, { unit, node }, groups, taken);
    leaves.forEach((leaf, i) => {
      if (leaf.isComparable) variables[i].upper = program.types.named(JDK.comparable, variables[i]);
      scope.set(leaf, variables[i]);
    });
    if (variables.length > 0) this.found.typeParameters.push({ unit, node, variables });
    return scope;
  }

  private readMethod(method: MethodSymbol): void {
    const { unit, node } = method.origin!;
    const signature = this.round.signatures.get(method)!;
    const known = new Map(isStatic(method) ? [] : this.scopeOf(method.owner));
    const leaves = leavesOf(signature).filter((leaf): leaf is Variable => leaf.kind === "variable" && leaf.isGeneric);
    const places = signature.flatMap((term, i) =>
      i < node.parameters.length ? placesIn(term, "parameter", node.parameters[i]) : placesIn(term, "result", node),
    );
    const abstracted = signature.flatMap((term) => this.abstractedIn(term));
    const gained: Variable[] = [];
    for (const leaf of distinct(leaves)) {
      const isLinking = suitsMethod({ places: places.filter((each) => each.leaf === leaf), isMadeInside: true });
      // `<T> T value()` promises each caller any type, and what overrides it could keep that promise only unchecked.
      const isInvented = resolve(signature.at(-1)!) === leaf && leaves.indexOf(leaf) === leaves.length - 1;
      if (isInvented && !leaf.written && !isStatic(method)) continue;
      const agreed =
        this.isVisible(method) || leaf.written || abstracted.includes(leaf) ? undefined : this.agreedTypeOf(leaf);
      // One that only an overridden method declares needs a declaration here too.
      const written = method.typeParameters.find((each) => each === leaf.written);
      if (written ?? agreed) known.set(leaf, (written ?? agreed)!);
      else if (isLinking || leaf.isComparable) gained.push(leaf);
    }
    const scope = this.declare(unit, node, gained, known, places);
    this.methods.set(node, { scope, gained });
    node.parameters.forEach(
      (each, i) => isWritten(each.type) || this.write(unit, each, signature[i], scope, ANY_WILDCARD),
    );
    if (!method.isConstructor && !isWritten(node.result))
      this.write(unit, node, signature[signature.length - 1], scope);
    for (const [mention, term] of this.round.mentions)
      if (covers(node, mention) && this.round.sources.checked(node)!.facts.types.has(mention as ClassTypeNode))
        this.write(unit, mention as ClassTypeNode, term, scope, ANY_WILDCARD);
  }

  /** The variables inside functions and the program's generic classes. A `map` or a `fold` is general in those, whoever calls it. */
  private abstractedIn(whole: Term): (Variable | Slot)[] {
    const term = resolve(whole);
    if (term.kind !== "applied") return [];
    const isOwn = term.head === "function" || (typeof term.head !== "string" && term.head.origin !== undefined);
    return isOwn ? leavesOf(term.args) : term.args.flatMap((each) => this.abstractedIn(each));
  }

  /** A method that other projects can call is as general as its body. */
  private isVisible(method: MethodSymbol): boolean {
    return this.round.sources.familyOf(method).some(({ flags, owner }) => flags & owner.flags & Flag.Public);
  }

  /** The one type without arguments that all callers have for a variable. A caller that stays generic has none. */
  private agreedTypeOf(variable: Variable): Type | undefined {
    const instances = variable.instances.map(resolve);
    const [first] = evidenceFor(variable);
    if (first?.kind !== "applied" || first.args.length > 0) return undefined;
    const isFirst = (each: Term): boolean =>
      each.kind === "applied" ? each.head === first.head : each.kind === "variable" && !each.isGeneric;
    return instances.every(isFirst) ? this.typeOf(first, new Map(), undefined) : undefined;
  }

  /** A type that mentions nothing new is left to the solver, which knows primitives and subtypes better. */
  private write(
    unit: CompilationUnit,
    node: GenericSignatures["types"][number]["node"],
    term: Term,
    scope: VariableTypes,
    free?: Type,
  ): void {
    const type = this.typeOf(term, scope, free);
    const isNew = (part: Type): boolean =>
      part.kind === "variable" || (part.kind === "class" && part.arguments.length > part.symbol.typeParameters.length);
    if (type !== undefined && mentions(type, isNew)) this.found.types.push({ unit, node, type });
  }

  /** `free` is for an argument that is any type. */
  private typeOf(whole: Term, scope: VariableTypes, free: Type | undefined): Type | undefined {
    const { classes, sources } = this.round;
    const { types } = sources.program;
    const term = resolve(whole);
    if (term.kind !== "applied") return scope.get(term);
    const { head, args } = term;
    const argumentOf = (each: Term): Type => this.typeOf(each, scope, undefined) ?? free ?? types.object;
    if (head === "void") return types.named(JDK.void);
    if (head === "any") return undefined;
    if (head === "array") return arrayOf(this.typeOf(args[0], scope, undefined) ?? types.object);
    if (head !== "function") {
      const usual = USUAL_INTERFACES.map((name) => types.named(name).symbol).find((each) => isSubclass(head, each));
      const isPlain = usual && /^(Array|Hash|LinkedHash)/.test(head.name) && !head.origin;
      const [symbol, isToken] = [isPlain ? usual : head, head.qualifiedName === JDK.class];
      if (isToken) return classType(head, [this.typeOf(args[0], scope, undefined) ?? ANY_WILDCARD]);
      return classType(symbol, symbol.isInner && symbol.typeParameters.length === 0 ? [] : args.map(argumentOf));
    }
    const via = term.via ?? this.plainInterfaceFor(term);
    if (via === undefined) return undefined;
    // Nothing could be passed to a `Function<?, R>`.
    const own = (each: Term): Type =>
      each === args.at(-1) ? argumentOf(each) : (this.typeOf(each, scope, undefined) ?? types.object);
    return classType(via, classes.argumentsOfFunction(term, via).map(own));
  }

  private plainInterfaceFor({ args }: Applied): ClassSymbol | undefined {
    const isVoid = (resolve(args[args.length - 1]) as Applied).head === "void";
    return PLAIN_FUNCTIONS.flatMap((name) => this.round.sources.program.types.find(name) ?? []).find((symbol) => {
      const { parameterTypes, result } = functionalMethod(symbol)!;
      return parameterTypes.length === args.length - 1 && (result.kind === "void") === isVoid;
    });
  }
}

interface LeafPlace extends GroupPlace {
  readonly leaf: Variable | Slot;
}

/** Where the variables and slots stand in the type of a declaration. */
function placesIn(
  whole: Term,
  position: GroupPlace["position"],
  declaration: VariableNode | MethodDeclaration,
): LeafPlace[] {
  const leavesIn = (part: Term, parameter?: TypeVariable): Pick<LeafPlace, "leaf" | "parameter">[] => {
    const term = resolve(part);
    if (term.kind !== "applied") return [{ leaf: term, parameter }];
    const parameters = typeof term.head === "string" ? [] : term.head.typeParameters;
    return term.args.flatMap((each, i) => leavesIn(each, parameters[i]));
  };
  const [start, isWhole] = [
    position === "result" ? declaration.end : declaration.start,
    resolve(whole).kind !== "applied",
  ];
  return leavesIn(whole).map((each, index) => ({ ...each, position, declaration, start, index, isWhole }));
}

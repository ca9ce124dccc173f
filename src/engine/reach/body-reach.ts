// Tells from the names in a body, without checking it, whether an edit of valid Java can reach it.
//
// Such edits are made at raw types. A body gets at a type in four ways: it writes it, it names a member whose signature has it,
// it stands in the class, or it goes through the header of a class that it has got at (class-reach.ts). So where none of its
// names leads to a raw type, it has no site and uses no declaration that has one.
//
//     int twice(int x) { return 2 * x; }         // nothing
//     int count() { return names().size(); }     // raw, if any `names` that it can see returns a raw type
//     void save() { gson.toJson(this); }         // library: only the search for readers of signatures needs it
//
// Where a name alone does not say what it means, the answer is that of all that it may mean.

import type { Body } from "../../check/facts.ts";
import { isDialectFile } from "../../source/source-file.ts";
import type { Program } from "../../symbols/program.ts";
import { lacksTypes } from "../../syntax/dialect.ts";
import { type Names, namesIn } from "../../syntax/names.ts";
import type { CompilationUnit, MethodDeclaration, Node } from "../../syntax/tree.ts";
import { supertypesOf } from "../../types/supertypes.ts";
import type { ClassSymbol, MethodSymbol } from "../../types/type.ts";
import type { Context } from "../snapshot.ts";
import { ClassReach, Reach } from "./class-reach.ts";
import { MemberReach } from "./member-reach.ts";
import { ScopeReach, union } from "./scope-reach.ts";

/**
 * The files whose bodies may be skipped. There are none if any code lacks a type. That type may turn out to be any, so
 * declarations do not tell what it leads to.
 */
export function skippableUnits(
  program: Program,
  context: Context,
  maySkipBodiesIn: ((path: string) => boolean) | undefined,
): ReadonlySet<CompilationUnit> {
  const units = maySkipBodiesIn ? program.units.filter(({ file }) => maySkipBodiesIn(file.path)) : [];
  const hasUntypedCode = (): boolean =>
    program.units.some(lacksTypes) || [...context.files.values()].some(isDialectFile);
  return new Set(units.length === 0 || hasUntypedCode() ? [] : units);
}

export class BodyReach {
  private readonly classes: ClassReach;
  private readonly members: MemberReach;
  /** What the names mean in the class of the body that was asked about last. */
  private scope: ScopeReach | undefined;

  constructor(private readonly program: Program) {
    this.classes = new ClassReach(program);
    this.members = new MemberReach(this.classes);
  }

  /** The classes in jars that the bodies so far may get at. */
  get libraryClasses(): ReadonlySet<ClassSymbol> {
    return this.classes.libraryClasses;
  }

  /** Returns `Reach` bits, with `Raw` if an edit may reach the body. */
  of(body: Body): number {
    const { classes } = this;
    if (this.scope?.owner !== body.owner)
      this.scope = new ScopeReach(this.program.classOf(body.owner.origin!.node)!, classes);
    const { always } = this.scope;
    const reach = always & Reach.Raw ? always : always | this.ofCode(body, this.scope);
    return reach & Reach.AnyClass && classes.hasRawClasses ? reach | Reach.Raw : reach;
  }

  private ofCode(body: Body, scope: ScopeReach): number {
    const { node, owner } = body;
    const { members } = this;
    const ofNodes = (...nodes: Node[]): number => union(namesIn(nodes), (names) => this.ofNames(names, body, scope));
    switch (node.kind) {
      // A class is checked against all that it inherits.
      case "class":
        return union(supertypesOf(owner).keys(), (each) => members.ofAllIn(each));
      case "method":
        return this.ofImplicitUses(node, body) | ofNodes(node);
      case "enumConstant":
        return members.methods.get(owner.name, body) | ofNodes(node);
      case "variable":
        return node.type ? ofNodes(node.type, node) : Reach.Raw;
      case "initializer":
        return ofNodes(node);
    }
  }

  /** A method may override those of its name, and a constructor calls another without naming it. */
  private ofImplicitUses({ form, name }: MethodDeclaration, body: Body): number {
    const { owner } = body;
    if (form !== "method")
      return union([owner, owner.superclass?.symbol ?? owner], (each) => this.members.methods.get(each.name, body));
    if (this.members.methods.get(name, body) === 0) return 0;
    const ofEach = (method: MethodSymbol): number => this.classes.ofMethod(method);
    return union(supertypesOf(owner).keys(), ({ methods }) => union(methods.get(name) ?? [], ofEach));
  }

  private ofNames(names: Names, body: Body, scope: ScopeReach): number {
    if (names.isIncomplete) return Reach.Raw;
    const { methods, fields } = this.members;
    const method = body.node.kind === "method" ? body.node : undefined;
    const isParameter = (name: string): boolean => method?.parameters.some((each) => each.name === name) === true;
    let reach = 0;
    for (const name of names.selectedMethods) reach |= methods.get(name, body);
    for (const name of names.selectedFields) reach |= fields.get(name, body);
    for (const name of names.calls) {
      const any = methods.get(name, body);
      const inScope = any === 0 ? 0 : scope.ofMethods(name);
      reach |= inScope === "absent" ? any : inScope | (any & Reach.Reader);
    }
    for (const name of names.variables) {
      const any = fields.get(name, body);
      const inScope = any === 0 || isParameter(name) ? 0 : scope.ofField(name);
      reach |= inScope === "absent" ? any : inScope;
    }
    for (const name of names.qualifiers) {
      const inScope = isParameter(name) ? 0 : scope.ofField(name);
      reach |= inScope === "absent" ? fields.get(name, body) | scope.ofClassName(name) : inScope;
    }
    for (const type of names.types)
      if (type.qualifier || !method?.typeParameters.some(({ name }) => name === type.name)) reach |= scope.ofType(type);
    return reach;
  }
}

// Finds the code on the source path that can use a class's header or method without naming it. It follows the
// rules of class-reach.ts from a few classes outwards, by their names, so that most files are never parsed.
//
//     class Names extends ArrayList { }   Names names() { … }   void f() { names().add(1); }   // `f` has only the word `names`

import { bodiesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { mentionTest } from "../../source/words.ts";
import { functionalMethod } from "../../symbols/functional.ts";
import type { Program } from "../../symbols/program.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Context } from "../snapshot.ts";
import { filesWithLibraryUsers } from "./outside-classes.ts";

/** It goes by simple names, so two classes of one name count as one. */
export class IndirectUsers {
  /** The classes through whose values code gets at a changed declaration. */
  private readonly carriers = new Set<string>();
  /** The classes that declare or inherit a method whose signature changes, or an interface's method that has a carrier. */
  private readonly inheritors = new Set<string>();
  /** The members whose signatures have a carrier. Constructors have the name of their class. */
  private readonly members = new Set<string>();
  private readonly units: Set<CompilationUnit>;

  constructor(
    private readonly context: Context,
    private readonly program: Program,
  ) {
    this.units = new Set(program.units);
  }

  /** Returns the users of all that it has been given so far. */
  of(headers: readonly ClassSymbol[], withMethods: readonly ClassSymbol[]): Body[] {
    const { carriers, inheritors, members, context, program } = this;
    for (const { name } of headers) carriers.add(name);
    for (const { name } of withMethods) inheritors.add(name);
    this.close();
    const words = new Set([...carriers, ...members]);
    const [hasWord, hasInheritor] = [mentionTest(words), mentionTest(inheritors)];
    const throughLibraries = new Set(filesWithLibraryUsers(program, [...context.files.values()], carriers));
    const isUser = ({ unit, owner, node }: Body): boolean => {
      const text = unit.file.text.slice(node.start, node.kind === "class" ? node.bodyStart : node.end);
      const callsConstructor = node.kind === "enumConstant" || (node.kind === "method" && node.form !== "method");
      return (
        throughLibraries.has(unit.file) ||
        this.isInCarrier(owner) ||
        hasWord(text) ||
        (callsConstructor && (words.has(owner.name) || words.has(owner.superclass?.symbol.name ?? ""))) ||
        // A class may implement an interface's method with one that it inherits.
        ((node.kind === "class" || text.includes("class") || text.includes("\\u")) && hasInheritor(text))
      );
    };
    const files = new Set([...context.mentioning(new Set([...words, ...inheritors])), ...throughLibraries]);
    return this.unitsOf([...files]).flatMap((unit) => bodiesOf(program, unit).filter(isUser));
  }

  private close(): void {
    const { carriers, inheritors, units } = this;
    const asked = new Set<string>();
    for (let size = 0; size < carriers.size + inheritors.size;) {
      size = carriers.size + inheritors.size;
      const fresh = new Set([...carriers, ...inheritors].filter((name) => !asked.has(name)));
      for (const name of fresh) asked.add(name);
      for (const unit of this.unitsOf(this.context.mentioning(fresh))) units.add(unit);
      const tests = { carrier: mentionTest(carriers), inheritor: mentionTest(inheritors) };
      for (const unit of units)
        for (const { node, owner } of bodiesOf(this.program, unit)) if (node.kind === "class") this.visit(owner, tests);
    }
  }

  private visit(symbol: ClassSymbol, has: Record<"carrier" | "inheritor", (text: string) => boolean>): void {
    const { carriers, inheritors, members } = this;
    const { unit, node } = symbol.origin!;
    const { text } = unit.file;
    const header = text.slice(node.start, node.bodyStart);
    if (has.carrier(header) || (symbol.isInner && this.isInCarrier(symbol))) carriers.add(node.name);
    if (has.inheritor(header)) inheritors.add(node.name);
    for (const member of node.members) {
      if (member.kind === "method" && has.carrier(text.slice(member.start, member.body?.start ?? member.end))) {
        members.add(member.name);
        if (!member.hasBody && node.form === "interface") inheritors.add(node.name);
      } else if (member.kind === "variables" && has.carrier(text.slice(member.start, member.variables[0].start))) {
        for (const { name } of member.variables) members.add(name);
        // Lombok may generate accessors, under other names.
        if (text.includes("lombok")) carriers.add(node.name);
      }
    }
    // A lambda implements the method without naming it.
    if (inheritors.has(node.name) && functionalMethod(symbol) !== undefined) carriers.add(node.name);
  }

  private isInCarrier(symbol: ClassSymbol | undefined): boolean {
    return symbol !== undefined && (this.carriers.has(symbol.name) || this.isInCarrier(symbol.enclosing));
  }

  private unitsOf(files: readonly SourceFile[]): CompilationUnit[] {
    return files.flatMap(({ path }) => this.context.unitAt(path) ?? []);
  }
}

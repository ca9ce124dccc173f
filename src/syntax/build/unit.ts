// Gathers the top level of a file, and checks its order (JLS §7.3).

import type { SourceFile } from "../../source/source-file.ts";
import { ParseFailure } from "../failure.ts";
import type { Lexeme } from "../scan/lexeme.ts";
import { internalize } from "../scan/words.ts";
import type {
  ClassDeclaration,
  CompilationUnit,
  Import,
  Member,
  ModuleDeclaration,
  ModuleDirective,
  PackageDeclaration,
} from "../tree.ts";
import type { Cursor } from "./cursor.ts";
import { undeclaredClass } from "./declarations.ts";
import { append, NONE, type List } from "../../util/lists.ts";
import type { Modifiers } from "./modifiers.ts";

export class UnitBuilder {
  private readonly at: Cursor;
  private package: PackageDeclaration | undefined = undefined;
  private module: ModuleDeclaration | undefined = undefined;
  private imports: List<Import> = NONE;
  private members: List<Member> = NONE;

  constructor(at: Cursor) {
    this.at = at;
  }

  addPackage(head: Modifiers, name: string): void {
    head.allowOnly(0);
    if (this.package || this.imports.length > 0 || this.hasDeclarations) {
      throw this.failure("a file has one package declaration, before everything else");
    }
    const { start, annotations } = head;
    this.package = { kind: "package", start, end: this.at.end, annotations, name: internalize(name) };
  }

  addImport(form: Import["form"], written: string): void {
    if (this.hasDeclarations) throw this.failure("an import must stand before the file's declarations");
    const onDemand = written.endsWith(".*");
    const name = internalize(onDemand ? written.slice(0, -2) : written);
    if (name.includes("*")) throw this.failure("'*' can only stand at the end of an import");
    this.imports = append(this.imports, {
      kind: "import",
      start: this.at.start,
      end: this.at.end,
      form,
      name,
      onDemand,
    });
  }

  addModule(head: Modifiers, name: string, directives: List<ModuleDirective>): void {
    head.allowOnly(0);
    if (this.hasDeclarations) throw this.failure(MODULE_ALONE);
    this.module = { kind: "module", start: head.start, end: this.at.end, name: internalize(name), directives };
  }

  directive(keyword: Lexeme, transitive: boolean, name: string, targets: List<string> = NONE): ModuleDirective {
    const verb = keyword.text as ModuleDirective["verb"];
    return { kind: "directive", start: this.at.start, end: this.at.end, verb, transitive, name, targets };
  }

  addMember(member: Member): void {
    if (this.module) throw this.failure(MODULE_ALONE);
    this.members = append(this.members, member);
  }

  /** Fields and methods outside any class make a compact source file, which has a method and no package. */
  checkCompactFile(): void {
    const stray = this.members.find((member) => !isClass(member));
    if (stray === undefined || this.isCompact) return;
    const help = "If a class ends just above it, look there for a '}' too many.";
    throw new ParseFailure({ start: stray.start, end: stray.start + 1 }, "this declaration is outside any class", {
      help,
    });
  }

  finish(file: SourceFile): CompilationUnit {
    return {
      kind: "unit",
      start: 0,
      end: file.text.length,
      file,
      package: this.package,
      imports: this.imports,
      classes: this.isCompact ? [this.implicitClass(file)] : this.members.filter(isClass),
      module: this.module,
      lacksTypes: this.at.lacksTypes,
    };
  }

  private get hasDeclarations(): boolean {
    return this.members.length > 0 || this.module !== undefined;
  }

  private get isCompact(): boolean {
    return this.package === undefined && this.members.some((member) => member.kind === "method");
  }

  private implicitClass(file: SourceFile): ClassDeclaration {
    const { members } = this;
    const name = file.path.replace(/^.*[\\/]/s, "").replace(/\.[^.]*$/, "");
    return undeclaredClass(
      { start: members[0].start, end: members[members.length - 1].end, members },
      internalize(name),
    );
  }

  private failure(message: string): ParseFailure {
    return new ParseFailure(this.at, message);
  }
}

const MODULE_ALONE = "a file that declares a module can declare nothing else";

function isClass(member: Member): member is ClassDeclaration {
  return member.kind === "class";
}

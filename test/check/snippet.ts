// Checks a few lines of Java, and answers questions about them by the text of an expression.

import { bodiesOf, checkBody, checkUnit } from "../../src/check/check.ts";
import type { Facts, Invocation } from "../../src/check/facts.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import type { Diagnostic } from "../../src/source/diagnostic.ts";
import type { Span } from "../../src/source/source-file.ts";
import { Program, type ProgramOptions } from "../../src/symbols/program.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { CompilationUnit } from "../../src/syntax/tree.ts";
import { describe, describeMethod } from "../../src/types/describe.ts";
import type { Constant } from "../../src/types/type.ts";

export const { library } = openLibrary({ jdk: "embedded" });

export function unitOf(path: string, text: string): CompilationUnit {
  const { unit, diagnostics } = parse({ path, text });
  if (unit === undefined || diagnostics.length > 0) throw new Error(`${path}: ${diagnostics[0].message}`);
  return unit;
}

/** Statements, after `members ///` if they need some, as a whole file. */
export function wrap(code: string, name = "Main"): string {
  const [statements, members = ""] = code.split("///").reverse();
  const imports = ["io", "util", "util.function", "util.stream"].map((each) => `import java.${each}.*;`).join(" ");
  return `${imports}\nclass ${name} {\n${members}\nvoid run(boolean flag) throws Exception {\n${statements}\n}\n}\n`;
}

export class Checked {
  readonly program: Program;
  readonly unit: CompilationUnit;
  readonly facts: readonly Facts[];

  constructor(unit: CompilationUnit, options: Partial<ProgramOptions> = {}) {
    this.unit = unit;
    this.program = new Program({ units: [unit], library, ...options });
    this.facts = bodiesOf(this.program, unit).map((body) => checkBody(this.program, body));
  }

  private textOf({ start, end }: Span): string {
    return this.unit.file.text.slice(start, end);
  }

  /** The fact about the last node with exactly this text. */
  private find<Value>(text: string, tableOf: (facts: Facts) => ReadonlyMap<Span, Value>): Value | undefined {
    const entries = this.facts.flatMap((facts) => [...tableOf(facts)]).filter(([node]) => this.textOf(node) === text);
    return entries.sort(([a], [b]) => a.start - b.start).at(-1)?.[1];
  }

  typeOf(text: string): string | undefined {
    const type = this.find(text, (facts) => facts.types);
    return type && describe(type);
  }

  constantOf(text: string): Constant | undefined {
    return this.find(text, (facts) => facts.constants);
  }

  invocationOf(text: string): Invocation | undefined {
    return this.find(text, (facts) => facts.invocations);
  }

  targetOf(text: string): string | undefined {
    const method = this.invocationOf(text)?.method;
    return method && `${method.owner.name}.${describeMethod(method)}`;
  }

  get diagnostics(): Diagnostic[] {
    return [...checkUnit(this.program, this.unit), ...this.facts.flatMap((facts) => facts.diagnostics)];
  }

  /** Each error as its code, the marked text and its message, then its notes and its help. */
  get errors(): string[] {
    return this.diagnostics.flatMap(({ code, place, message, notes = [], help }) => [
      `${code} at «${this.textOf(place)}»: ${message}`,
      ...notes.map((note) => `  note: ${note.message}`),
      ...(help === undefined ? [] : [`  help: ${help}`]),
    ]);
  }
}

export function check(code: string, options?: Partial<ProgramOptions>): Checked {
  return new Checked(unitOf("Main.jav", wrap(code)), options);
}

// Finds the bodies that may use a name, and puts them into the graph. Nothing is parsed or checked before a search needs it.

import { bodiesOf } from "../check/check.ts";
import type { Body, Facts } from "../check/facts.ts";
import type { SourceFile } from "../source/source-file.ts";
import { mentionTest } from "../source/words.ts";
import type { Program } from "../symbols/program.ts";
import type { CompilationUnit, Node } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { append, cached } from "../util/collections.ts";
import { BodyEdges } from "./body-edges.ts";
import { Pointers } from "./pointers.ts";

/** All the files of a program, those that are only read too. */
export interface Sources {
  readonly program: Program;
  readonly files: readonly SourceFile[];
  factsOf(body: Body): Facts;
  /** The files that may have one of the words. */
  mentioning(words: ReadonlySet<string>): readonly SourceFile[];
  /** Absent for a file with a syntax error. */
  unitAt(path: string): CompilationUnit | undefined;
}

export interface Users {
  readonly bodies: readonly Body[];
  /** Whether a file that cannot be read as Java has the name too. */
  readonly isIncomplete: boolean;
}

/** What a body must have to be a user: a variable or a method of a name, or a class of that name. */
export type Mention = "variable" | "call" | "class";

export class Bodies {
  readonly pointers = new Pointers();
  private readonly facts = new Map<Body["node"], Facts>();
  private readonly entered = new Set<Body["node"]>();
  private readonly byUnit = new Map<CompilationUnit, readonly Body[]>();
  private readonly byNode = new Map<Node, Body>();
  private readonly words = new Map<CompilationUnit, ReadonlyMap<string, readonly Body[]>>();
  private readonly declaring = new Map<CompilationUnit, readonly Body[]>();
  private readonly users = new Map<string, Users>();
  private readonly escaping = new Map<SourceFile, boolean>();

  constructor(readonly sources: Sources) {}

  factsOf(body: Body): Facts {
    return cached(this.facts, body.node, () => this.sources.factsOf(body));
  }

  enter(body: Body): void {
    if (this.entered.has(body.node) || body.node.kind === "class") return;
    this.entered.add(body.node);
    new BodyEdges(this.sources.program, this.pointers, body, this.factsOf(body)).add();
  }

  in(unit: CompilationUnit): readonly Body[] {
    return cached(this.byUnit, unit, () => {
      const bodies = bodiesOf(this.sources.program, unit);
      for (const body of bodies) if (body.node.kind !== "class") this.byNode.set(body.node, body);
      return bodies;
    });
  }

  /** The bodies within a node, or the one around it. */
  at(unit: CompilationUnit, wanted: Node): Body[] {
    const [bodies, { start, end }] = [this.in(unit), wanted];
    const own = this.byNode.get(wanted);
    return own ? [own] : bodies.filter(({ node }) => node.kind !== "class" && node.start < end && start < node.end);
  }

  /** The users in the whole program, or in `only` one file. */
  usersOf(name: string, mention: Mention, only?: CompilationUnit): Users {
    return cached(this.users, `${mention} ${name} ${only?.file.path}`, () => {
      const { bodies, isIncomplete } = this.mentioning(new Set([name]), only);
      return { bodies: bodies.filter(({ node }) => has(node, name, mention)), isIncomplete };
    });
  }

  /** The bodies that may declare a direct subclass of a class with this name. */
  subclassing(name: string, only?: CompilationUnit): Users {
    const { bodies, isIncomplete } = this.mentioning(new Set([name]), only, (unit) =>
      cached(this.declaring, unit, () => this.in(unit).filter(({ node }) => mayDeclareClass(node))),
    );
    return { bodies: bodies.filter(({ node }) => has(node, name, "class")), isIncomplete };
  }

  private hasEscapes(file: SourceFile): boolean {
    return cached(this.escaping, file, () => file.text.includes("\\u"));
  }

  private wordsIn(unit: CompilationUnit): ReadonlyMap<string, readonly Body[]> {
    return cached(this.words, unit, () => {
      const words = new Map<string, Body[]>();
      for (const body of this.in(unit))
        for (const word of new Set(textOf(body).match(/[\w$]+/g))) append(words, word, body);
      return words;
    });
  }

  /** It goes by the text alone. */
  mentioning(
    words: ReadonlySet<string>,
    only?: CompilationUnit,
    among = (unit: CompilationUnit) => this.in(unit),
  ): Users {
    const { program } = this.sources;
    const test = mentionTest(words);
    const [word] = words.size === 1 ? words : [""];
    const units = only ? [only] : this.sources.mentioning(words).map(({ path }) => this.sources.unitAt(path));
    // Each private field of a large class asks about its one file.
    const isIndexed = only !== undefined && /^[\w$]+$/.test(word) && !this.hasEscapes(only.file);
    if (isIndexed) return { bodies: this.wordsIn(only).get(word) ?? [], isIncomplete: false };
    const isUser = (body: Body): boolean => test(textOf(body));
    return {
      bodies: units.flatMap((unit) => (unit ? among(unit).filter(isUser) : [])),
      isIncomplete:
        units.includes(undefined) || (!only && (program.build.foreignFiles ?? []).some(({ text }) => test(text))),
    };
  }
}

function textOf({ unit, node }: Body): string {
  return unit.file.text.slice(node.start, node.kind === "class" ? node.bodyStart : node.end);
}

/** It parses no body: one that the parser has dropped declares no class, and one that it has put off may. */
function mayDeclareClass(root: Body["node"]): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.kind === "class" || ("names" in node && node.names === undefined);
    return !found && !("names" in node);
  });
  return found;
}

function has(root: Body["node"], name: string, mention: Mention): boolean {
  if (root.kind === "class") return mention === "class";
  let found = false;
  walk(root, (node) => {
    found ||= isMention(node, name, mention);
    return !found;
  });
  return found;
}

function isMention(node: Node, name: string, mention: Mention): boolean {
  switch (node.kind) {
    case "name":
    case "select":
    case "variable":
      return mention === "variable" && node.name === name;
    case "call":
      return mention === "call" && node.name === name;
    case "methodReference":
      return mention === (node.name === "new" ? "class" : "call") && (node.name === "new" || node.name === name);
    case "new":
      return mention === "class" && node.type.name === name;
    case "class":
      return mention === "class" && [node.superclass, ...node.interfaces].some((each) => each?.name === name);
    default:
      return false;
  }
}

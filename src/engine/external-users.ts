// The code that a run does not edit but must not break: files on the source path, and files that could not be read.

import { bodiesOf } from "../check/check.ts";
import type { Body } from "../check/facts.ts";
import type { Site } from "../infer/index.ts";
import { isDialectFile, type SourceFile } from "../source/source-file.ts";
import { mentionTest } from "../source/words.ts";
import { generatedUsersOf } from "../symbols/lombok/generated-users.ts";
import type { Program } from "../symbols/program.ts";
import { lacksTypes } from "../syntax/dialect.ts";
import { Flag } from "../syntax/tree.ts";
import type { ClassSymbol } from "../types/type.ts";
import { distinct } from "../util/collections.ts";
import { IndirectUsers } from "./reach/indirect-users.ts";
import type { Context } from "./snapshot.ts";

/** The words of which a file must have one to use a site: `names` for `List names()`. It is "" if a use needs no word. */
export function wordsFor(site: Site): string[] {
  const field = site.position === "field" ? site.owner.fields.get(site.declaration!.name) : undefined;
  const generated = (field ? generatedUsersOf(field) : []).filter(({ flags }) => !(flags & Flag.Private));
  return [declaredWord(site) ?? [], generated.map(({ name }) => name)].flat();
}

function declaredWord(site: Site): string | undefined {
  const { position, owner } = site;
  const member = site.method ?? site.declaration;
  if (owner.nesting === "local" || owner.nesting === "anonymous") return undefined;

  if (position === "supertype") return owner.flags & Flag.Private ? undefined : "";
  if (member === undefined || !["field", "parameter", "result"].includes(position) || member.flags & Flag.Private)
    return undefined;
  // A lambda implements a method without naming it. A file with `super(…)` at least names the superclass.
  if (site.method !== undefined && !site.method.hasBody && owner.form === "interface") return "";
  return site.method !== undefined && site.method.form !== "method" ? owner.name : member.name;
}

/** The first step of `addSomeUsersOf` reads this many files, and each further step twice as many as the last. */
const FIRST_BATCH = 2;

/** Adds the bodies on the source path that may use some sites to inference, each once. */
export class ExternalUsers {
  /** The words whose users have all been added. "" stands for every body. */
  private readonly done = new Set<string>();
  private readonly doneIndirectly = new Set<Site>();
  private readonly seen = new Set<Body["node"]>();
  private readonly indirect: IndirectUsers;
  /** The files that `addSomeUsersOf` has yet to read. */
  private queue: SourceFile[] | undefined;
  private batch = FIRST_BATCH;

  /** @param keep returns whether inference keeps any of the bodies */
  constructor(
    private readonly context: Context,
    private readonly program: Program,
    private readonly keep: (bodies: readonly Body[]) => boolean,
  ) {
    this.indirect = new IndirectUsers(context, program);
  }

  /** How many bodies have been added. */
  get count(): number {
    return this.seen.size;
  }

  /** Returns whether inference has kept any that it did not have. */
  addUsersOf(sites: readonly Site[]): boolean {
    if (this.context.paths.length === 0 || this.done.has("")) return false;
    const unnamed = sites.filter((site) => wordsFor(site).includes(""));
    // A missing type may turn out to be any class, so declarations do not tell which code gets at one.
    const hasUntypedCode = (): boolean => this.program.units.some(lacksTypes) || this.dialectFiles().length > 0;
    if (unnamed.length > 0 && hasUntypedCode()) return this.addAll();
    const words = new Set(sites.flatMap(namesOf).filter((word) => !this.done.has(word)));
    for (const word of words) this.done.add(word);
    const files = words.size === 0 ? [] : distinct([...this.context.mentioning(words), ...this.dialectFiles()]);
    return this.add([
      ...this.usersIn(files, words),
      ...this.indirectUsersOf([
        ...unnamed,
        ...sites.filter((site) => mayImplement(site) && site.owner.nesting !== "anonymous"),
      ]),
    ]);
  }

  /** Adds a few users at a time, for a caller that may lose interest in a site. Returns false only when all have been added. */
  addSomeUsersOf(sites: readonly Site[]): boolean {
    const words = new Set(sites.flatMap(namesOf));
    const mentions = mentionTest(words);
    if (words.size > 0) this.queue ??= [...this.context.mentioning(words)];
    while (words.size > 0 && this.queue!.length > 0) {
      const files = this.queue!.splice(0, this.batch).filter(({ text }) => mentions(text));
      this.batch *= 2;
      if (this.add(this.usersIn(files, words))) return true;
    }
    return this.addUsersOf(sites);
  }

  /** For a class that gains type parameters, which changes what any mention of it means, however indirect. */
  addAll(): boolean {
    if (this.done.has("")) return false;
    this.done.add("");
    return this.add(this.usersIn([...this.context.files.values()], new Set([""])));
  }

  private indirectUsersOf(sites: readonly Site[]): Body[] {
    const fresh = sites.filter((site) => !this.doneIndirectly.has(site) && this.doneIndirectly.add(site));
    const owners = (isHeader: boolean): ClassSymbol[] =>
      fresh.flatMap(({ position, owner }) => ((position === "supertype") === isHeader ? owner : []));
    return fresh.length === 0 ? [] : this.indirect.of(owners(true), owners(false));
  }

  private dialectFiles(): SourceFile[] {
    return [...this.context.files.values()].filter(isDialectFile);
  }

  private usersIn(files: readonly SourceFile[], words: ReadonlySet<string>): Body[] {
    const mentions = mentionTest(words);
    const isUser = ({ unit: { file }, node, owner }: Body): boolean =>
      isDialectFile(file) ||
      (node.kind === "method" && node.form !== "method" && words.has(owner.superclass?.symbol.name ?? "")) ||
      mentions(file.text.slice(node.start, node.end));
    const units = files
      .toSorted((a, b) => (a.path < b.path ? -1 : 1))
      .flatMap(({ path }) => this.context.unitAt(path) ?? []);
    return units.flatMap((unit) => bodiesOf(this.program, unit).filter(isUser));
  }

  private add(bodies: readonly Body[]): boolean {
    return this.keep(bodies.filter(({ node }) => !this.seen.has(node) && this.seen.add(node)));
  }
}

/** The words that most users of a site have. */
function namesOf(site: Site): string[] {
  return wordsFor(site).map((word) => word || (site.method?.name ?? site.owner.name));
}

/** A subclass may implement an interface with the site's method, and have no word of it: `class User extends Base implements Ids { }`. */
function mayImplement({ method, position, input }: Site): boolean {
  const isInSignature = input === "valid-java" && (position === "parameter" || position === "result");
  return isInSignature && method?.form === "method" && (method.flags & (Flag.Public | Flag.Static)) === Flag.Public;
}

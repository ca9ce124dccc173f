// The code that a run does not edit but must not break: files on the source path, and files that could not be read.

import { bodiesOf } from "../check/check.ts";
import type { Body } from "../check/facts.ts";
import type { Site } from "../infer/index.ts";
import { isDialectFile } from "../source/source-file.ts";
import { mentionTest } from "../source/words.ts";
import { generatedUsersOf } from "../symbols/lombok/generated-users.ts";
import type { Program } from "../symbols/program.ts";
import { Flag } from "../syntax/tree.ts";
import type { Context } from "./snapshot.ts";

/** The words by which other files get at a site, with "" if they can without naming anything. */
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
  // A lambda implements a method without a word, and `super(…)` and an enum constant call a constructor so.
  if (site.method !== undefined && !site.method.hasBody && owner.form === "interface") return "";
  return site.method !== undefined && site.method.form !== "method" ? owner.name : member.name;
}

/** Adds the bodies on the source path that may use some sites to inference, each once. */
export class ExternalUsers {
  private readonly words = new Set<string>();
  private readonly seen = new Set<Body["node"]>();

  /** @param add returns whether inference keeps any of the bodies */
  constructor(
    private readonly context: Context,
    private readonly program: Program,
    private readonly add: (bodies: readonly Body[]) => boolean,
  ) {}

  /** How many bodies have been added. */
  get count(): number {
    return this.seen.size;
  }

  /** Returns whether inference has kept any that it did not have. */
  addUsersOf(sites: readonly Site[]): boolean {
    return this.context.paths.length > 0 && this.add(this.mentioning(sites.flatMap(wordsFor)));
  }

  /** For a class that gains type parameters, which changes what any mention of it means, however indirect. */
  addAll(): void {
    this.add(this.mentioning([""]));
  }

  private mentioning(wanted: readonly string[]): Body[] {
    if (this.words.has("")) return [];
    const words = new Set(wanted.filter((word) => !this.words.has(word)));
    if (words.size === 0) return [];
    for (const word of words) this.words.add(word);
    const mentions = mentionTest(words);
    return this.context.paths.flatMap((path) => {
      const file = this.context.files.get(path)!;
      const unit = isDialectFile(file) || mentions(file.text) ? this.context.unitAt(path) : undefined;
      const isUser = ({ node, owner }: Body): boolean =>
        isDialectFile(file) ||
        (node.kind === "method" && node.form !== "method" && words.has(owner.superclass?.symbol.name ?? "")) ||
        mentions(file.text.slice(node.start, node.end));
      const bodies =
        unit === undefined
          ? []
          : bodiesOf(this.program, unit).filter((body) => !this.seen.has(body.node) && isUser(body));
      for (const { node } of bodies) this.seen.add(node);
      return bodies;
    });
  }
}

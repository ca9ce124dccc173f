// Who else can use a site: other projects, as far as `--api` says so.

import type { Program } from "../../symbols/program.ts";
import { Flag, type Named } from "../../syntax/tree.ts";
import type { ClassSymbol } from "../../types/type.ts";
import type { Site, SiteCandidate } from "../model/site.ts";

/** What to assume of other projects' uses of public and protected members. See docs/codemods.md. */
export type Api = "open" | "keep" | "closed";

const VISIBLE = Flag.Public | Flag.Protected;

/** Whether other projects can name a class. */
export function isVisibleClass({ flags, nesting, enclosing }: ClassSymbol): boolean {
  if ((flags & VISIBLE) === 0 || nesting === "local" || nesting === "anonymous") return false;
  return enclosing === undefined || isVisibleClass(enclosing);
}

const exported = new WeakMap<Program, ReadonlySet<string>>();

/** Whether a class of the sources is in a package that their `module-info.java` does not export to all. */
export function isHiddenByModule(program: Program, { origin, packageName }: ClassSymbol): boolean {
  let packages = exported.get(program);
  if (packages === undefined) {
    const directives = program.units.flatMap(({ module }) => module?.directives ?? []);
    const open = directives.filter(({ verb, targets }) => verb === "exports" && targets.length === 0);
    exported.set(program, (packages = new Set(open.map(({ name }) => name))));
  }
  return origin !== undefined && packages.size > 0 && !packages.has(packageName);
}

/** Whether other projects can name a member with these flags. */
export function isVisibleMember(owner: ClassSymbol, flags: number): boolean {
  return (flags & VISIBLE) !== 0 && isVisibleClass(owner);
}

/** Whether a place is in a class's header, or in the signature of a public or protected member: what `javap -protected` prints. */
export function isInApi({ position, declaration, method, owner, exposed }: SiteCandidate): boolean {
  if (position === "supertype" || exposed || (position === "bound" && method === undefined)) return true;
  if (!["field", "parameter", "result", "bound"].includes(position)) return false;
  const { flags } = method ?? declaration!;
  const isImplicitlyPublic =
    owner.form === "interface" || owner.form === "annotation" || (owner.form === "record" && position === "field");
  return (flags & VISIBLE) !== 0 || (isImplicitlyPublic && (flags & Flag.Private) === 0);
}

/** The class or member whose signature a site is in, if other projects can name it, whatever `--api` assumes of them. */
export function visibleDeclarationOf(site: Site): Named | undefined {
  if (!isInApi(site) || !isVisibleClass(site.owner)) return undefined;
  return site.method ?? (site.position === "field" ? site.declaration : site.owner.origin!.node);
}

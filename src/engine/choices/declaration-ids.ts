// The IDs by which users name declarations: `[package.]Class.member[/arity][.variable]`, as short as is unique.

import type { Site } from "../../infer/index.ts";
import { OptionError } from "../../source/option-error.ts";
import { nodesAround } from "../../syntax/ancestors.ts";
import { append } from "../../util/collections.ts";

/** A method with its parameters and result, one variable, or a raw supertype. */
export interface Declaration {
  /** Every way to write its ID, the shortest first. */
  readonly forms: readonly string[];
  readonly sites: Site[];
}

/** The site that a type is picked for: a variable's own, or a method's result. */
export function pickedSite({ sites }: Declaration): Site | undefined {
  const own = sites.filter(({ nested, position }) => !nested && position !== "creation");
  return own.find(({ position }) => position === "result") ?? (own.length === 1 ? own[0] : undefined);
}

export class Declarations {
  private readonly byForm = new Map<string, Declaration[]>();
  private readonly byNode = new Map<object, Declaration>();

  constructor(sites: readonly Site[]) {
    for (const site of sites) {
      if (isNamedSupertype(site)) this.add(site.node!, site, undefined);
      if (site.declaration === undefined) continue;
      if (site.method !== undefined) this.add(site.method, site, undefined);
      if (site.declaration.kind === "variable") this.add(site.declaration, site, site.declaration.name);
    }
  }

  /** The declaration that is the site's own and, for a parameter, its method. */
  at(site: Site): { own: Declaration | undefined; method: Declaration | undefined } {
    return {
      own: this.byNode.get(site.declaration ?? site.node ?? site),
      method: site.method && this.byNode.get(site.method),
    };
  }

  idOf({ forms }: Declaration): string {
    return forms.find((form) => this.byForm.get(form)!.length === 1) ?? forms[forms.length - 1];
  }

  has(id: string): boolean {
    return this.byForm.get(id)?.length === 1;
  }

  find(id: string, known: () => readonly string[]): Declaration {
    const found = this.byForm.get(id) ?? [];
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw new OptionError(`${id} could mean ${found.map((each) => this.idOf(each)).join(" or ")}`);
    const open = known();
    const list =
      open.length === 0
        ? "There are no open choices."
        : `The open choices are ${open.slice(0, 20).join(", ")}${open.length > 20 ? ", …" : "."}`;
    throw new OptionError(`no declaration that gets a type here has the ID ${id}. ${list}`);
  }

  private add(node: object, site: Site, variable: string | undefined): void {
    let declaration = this.byNode.get(node);
    if (declaration === undefined) {
      const forms = formsOf(site, variable);
      // Locals of one name in one method, and overloads of one arity, are told apart by their order.
      forms.push(...forms.map((form) => `${form}#${(this.byForm.get(form)?.length ?? 0) + 1}`));
      this.byNode.set(node, (declaration = { forms, sites: [] }));
      for (const form of forms) append(this.byForm, form, declaration);
    }
    declaration.sites.push(site);
  }
}

/** A raw supertype is named like a member: `Names.List` for `interface Names extends List`. */
function isNamedSupertype({ position, nested, input, owner, node }: Site): boolean {
  const isMember = owner.nesting !== "anonymous" && owner.nesting !== "local";
  return position === "supertype" && input === "valid-java" && !nested && isMember && node !== undefined;
}

function formsOf(site: Site, variable: string | undefined): string[] {
  const { unit } = site;
  const declaration = site.declaration ?? site.node!;
  const path = nodesAround(unit, declaration).reverse();
  const depth = path.findIndex((node, i) => i > 0 && node.kind !== "class");
  const classes = path.slice(1, depth < 0 ? undefined : depth).map((node) => ("name" in node ? node.name : ""));
  const member = path
    .slice(depth)
    .find((node) => node.kind === "method" || node.kind === "variable" || node.kind === "enumConstant");
  const isOwn = member === undefined || member === declaration || depth < 0;
  const name = isOwn ? declaration.name : member.name;
  const inner = isOwn
    ? ""
    : variable === undefined &&
        member === path.find((node) => node.kind === "method" && node.parameters.includes(declaration as never))
      ? ""
      : `.${variable ?? declaration.name}`;
  const members = member?.kind === "method" ? [name, `${name}/${member.parameters.length}`] : [name];
  const owners = [
    ...new Set([classes.at(-1)!, classes.join("."), [unit.package?.name, ...classes].filter(Boolean).join(".")]),
  ];
  return owners.flatMap((owner) => members.map((each) => `${owner}.${each}${inner}`));
}

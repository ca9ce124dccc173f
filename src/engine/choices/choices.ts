// The choices that inference leaves open, by the IDs that users name them with.

import { byPlace, placeOfSite, type Candidate, type InferredTypes, type Site } from "../../infer/index.ts";
import type { Program } from "../../symbols/program.ts";
import { describe, describeArgument } from "../../types/describe.ts";
import { groupBy } from "../../util/collections.ts";
import type { Choice } from "../contract.ts";
import type { InferencePass } from "../passes/inference-pass.ts";
import { Declarations, type Declaration } from "./declaration-ids.ts";

export class Choices {
  readonly declarations: Declarations;
  /** By ID, the site at which each choice is made. */
  readonly open = new Map<string, Site>();
  private readonly idsBySite = new Map<Site, string[]>();

  constructor(
    private readonly pass: InferencePass,
    private readonly types: InferredTypes,
  ) {
    const editable = types.sites.filter((site) => types.isOpen(site) && pass.editable.has(site.unit)).sort(byPlace);
    this.declarations = new Declarations(editable);
    const chosen = editable.filter((site) => types.optionsAt(site).length > 0);
    const byMethod = groupBy(chosen, (site) => this.declarations.at(site).method);
    for (const linked of linkedChoices(types, chosen)) {
      const [site] = linked;
      const { own, method } = this.declarations.at(site);
      const isWhole = method !== undefined && byMethod.get(method)!.every((each) => linked.includes(each));
      const id = this.declarations.idOf(isWhole ? method : own!);
      if (this.open.has(id)) continue;
      this.open.set(id, site);
      for (const each of linked) this.idsBySite.set(each, [id]);
    }
  }

  get program(): Program {
    return this.types.program;
  }

  idsAt(site: Site): readonly string[] {
    return this.idsBySite.get(site) ?? [];
  }

  find(id: string): Declaration {
    return this.declarations.find(id, () => [...this.open.keys()]);
  }

  /** The choices that are open under some types of this pass, each with its present type. */
  list(types: InferredTypes): Choice[] {
    return [...this.open]
      .filter(([, site]) => types.isOpen(site))
      .map(([id, site]) => ({ id, place: placeOfSite(site), written: this.written(this.find(id), types) }));
  }

  /** A variable's type, or a method's signature. */
  written({ sites }: Declaration, types: InferredTypes): string {
    const [site] = sites;
    const isMethod = site.method !== undefined && this.declarations.at(site).method?.sites === sites;
    const method = isMethod ? types.program.methodOf(site.method!) : undefined;
    if (method === undefined) return describe(types.typeOf(site));
    const { parameters, result } = types.signatureOf(method);
    const variables = method.typeParameters.length > 0 ? `<${method.typeParameters.map(describe).join(", ")}> ` : "";
    return `${variables}${method.isConstructor ? "" : `${describe(result)} `}${method.name}(${parameters.map(describeArgument).join(", ")})`;
  }

  /** The typings of a declaration, the best first. That one is what inference has chosen already. */
  candidatesOf({ sites }: Declaration): Candidate[] {
    return this.types.candidatesFor(sites);
  }

  take(candidate: Candidate): void {
    this.pass.inference.choose(candidate);
  }
}

/** In `larger(a, b) { return a > b ? a : b; }`, `b` follows `a`. Linked sites of one class with the same options are one choice. */
function linkedChoices(types: InferredTypes, sites: readonly Site[]): Site[][] {
  const groupOf = sites.length > 1 ? types.groupSites([]) : (site: Site): object => site;
  const optionsOf = (site: Site): string => `${site.owner.qualifiedName} ${types.optionsAt(site).toSorted().join()}`;
  return [...groupBy(sites, groupOf).values()]
    .flatMap((group) => [...groupBy(group, optionsOf).values()])
    .sort(([a], [b]) => byPlace(a, b));
}

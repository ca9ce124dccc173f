// The choices that a solution leaves, the other typings that a declaration could have, and picks among them.

import { placeOfSite } from "../solve/explain.ts";
import type { Cell } from "../solve/graph/cell.ts";
import { failedUse } from "../solve/graph/demands.ts";
import { ancestorsOfHead, type Head, isUseful } from "../solve/model/head.ts";
import { holesIn, type Site } from "../solve/model/hole.ts";
import type { Solution } from "../solve/solution.ts";
import { PRIMITIVES } from "../types/construct.ts";
import { describe, describeArgument } from "../types/describe.ts";
import { isPrimitiveSubtype } from "../types/subtyping.ts";
import type { Choice } from "./contract.ts";
import { type Declaration, Declarations } from "./declarations.ts";
import type { SolvingPass } from "./solving-pass.ts";
import { byPlace } from "./writing.ts";

const MAX_CANDIDATES = 12;

/** A typing that may work. Only running the rest of the pass with it tells. */
export interface Candidate {
  /** The names by which a pick can mean it. */
  readonly names: readonly string[];
  readonly reason: string;
  readonly apply: () => void;
}

export class Choices {
  readonly declarations: Declarations;
  /** By ID. */
  readonly open = new Map<string, Cell>();
  private readonly pass: SolvingPass;
  private readonly solution: Solution;
  private readonly idsBySite = new Map<Site, string[]>();

  constructor(pass: SolvingPass, solution: Solution) {
    this.pass = pass;
    this.solution = solution;
    const { sites } = pass.solver;
    const editable = sites.all.filter((site) => sites.isOpen(site) && pass.editable.has(site.unit)).sort(byPlace);
    this.declarations = new Declarations(editable);
    const cells = editable.flatMap((site) =>
      site.opens === "type"
        ? [...solution.cellsOf(site.type)].filter((cell) => cell.hole.site === site && isChoice(cell))
        : [],
    );
    const counts = new Map<Declaration | undefined, number>();
    for (const { hole } of cells) {
      const { method } = this.declarations.at(hole.site!);
      counts.set(method, (counts.get(method) ?? 0) + 1);
    }
    for (const cell of cells) {
      const site = cell.hole.site!;
      const { own, method } = this.declarations.at(site);
      const id = this.declarations.idOf(method !== undefined && counts.get(method) === 1 ? method : own!);
      if (this.open.has(id)) continue;
      this.open.set(id, cell);
      this.idsBySite.set(site, [id]);
    }
  }

  idsAt(site: Site): readonly string[] {
    return this.idsBySite.get(site) ?? [];
  }

  find(id: string): Declaration {
    return this.declarations.find(id, () => [...this.open.keys()]);
  }

  /** As `solution` has them, which is this one or a later one of the same pass. */
  list(solution: Solution): Choice[] {
    return [...this.open]
      .filter(([, { hole }]) => this.pass.solver.sites.isOpen(hole.site!))
      .map(([id, { hole }]) => ({
        id,
        place: placeOfSite(hole.site!),
        written: this.written(this.find(id), solution),
      }));
  }

  /** A variable's type, or a method's signature. */
  written({ sites }: Declaration, solution: Solution): string {
    const [site] = sites;
    const { program, sites: opened } = this.pass.solver;
    const isMethod = site.method !== undefined && this.declarations.at(site).method?.sites === sites;
    const method = isMethod ? program.methodOf(site.method!) : undefined;
    if (method === undefined) return describe(solution.resolve(site.type));
    const variables = method.typeParameters.length > 0 ? `<${method.typeParameters.map(describe).join(", ")}> ` : "";
    const result = method.isConstructor ? "" : `${describe(solution.resolve(opened.result(method)))} `;
    const parameters = opened.parameters(method).map((type) => describeArgument(solution.resolve(type)));
    return `${variables}${result}${method.name}(${parameters.join(", ")})`;
  }

  /** Best first. The first is what the rules give, and changes nothing. */
  candidatesOf(declaration: Declaration): Candidate[] {
    const { solution } = this;
    const cells = declaration.sites.flatMap((site) => holesIn(site.type).map((hole) => solution.graph.cellOf(hole)));
    const choice = declaration.sites
      .flatMap((site) => [...solution.cellsOf(site.type)].filter((cell) => cell.hole.site === site))
      .find(isChoice);
    if (choice !== undefined) {
      const { options, rule } = choice.guess!;
      const why = rule === "operator" ? "its operators and overloads work on" : "the members used on it are all in";
      return options.map((head, i) => this.pick(choice, head, `${why} ${nameOf(head)}`, i === 0));
    }
    const taken = cells.flatMap((cell) => solution.headOf(cell) ?? []).flatMap(namesOf);
    const others = cells.flatMap((cell) => this.othersFor(cell));
    const first = { names: taken, reason: "what the ranking rules give", apply: () => undefined };
    return [first, ...this.generic(declaration), ...others].slice(0, MAX_CANDIDATES);
  }

  private othersFor(cell: Cell): Candidate[] {
    const { types } = this.solution.graph;
    const taken = this.solution.headOf(cell);
    if (taken === undefined || cell.exact !== undefined || taken.kind === "void") return [];
    const wider = (head: Head): Head[] =>
      head.kind === "primitive"
        ? [...[PRIMITIVES.long, PRIMITIVES.double].filter((each) => isPrimitiveSubtype(head, each)), types.boxOf(head)]
        : ancestorsOfHead(types, head).filter((each) => isUseful(each) && !nameOf(each).startsWith("Abstract"));
    const { site } = cell.hole;
    const subject = site?.declaration?.kind === "variable" ? `\`${site.declaration.name}\`` : "the result";
    return [...new Set(cell.heads.flatMap(wider))]
      .filter(
        (head) =>
          head !== taken && failedUse(types, cell, head) === undefined && this.pass.solver.sites.canName(site!, head),
      )
      .map((head) => {
        const how = cell.heads.includes(head) ? "just what flows in" : "wider than what flows in";
        return this.pick(cell, head, `${subject} is ${nameOf(head)}, ${how}`, false);
      });
  }

  private generic({ sites }: Declaration): Candidate[] {
    const { generalizer } = this.pass;
    const [{ method, owner, position, opens }] = sites;
    const node = method ?? (position === "field" ? owner.origin!.node : undefined);
    if (node === undefined || opens !== "type") return [];
    const made = generalizer.made.get(node);
    if (made !== undefined)
      return [{ names: ["Object"], reason: "it has no type parameter", apply: () => void generalizer.undo(made) }];
    return [
      {
        names: ["T", "<T>"],
        reason: "a type parameter serves any caller",
        apply: () => void generalizer.forced.add(node),
      },
    ];
  }

  private pick({ hole }: Cell, head: Head, reason: string, isDefault: boolean): Candidate {
    return {
      names: namesOf(head),
      reason,
      apply: () => void (isDefault || this.pass.solver.decisions.picked.set(hole, head)),
    };
  }
}

function isChoice({ guess }: Cell): boolean {
  return guess !== undefined && guess.options.length > 1 && (guess.rule === "operator" || guess.rule === "members");
}

function nameOf(head: Head): string {
  return head.kind === "array" ? "an array" : describe(head);
}

function namesOf(head: Head): string[] {
  return head.kind === "class" ? [head.symbol.name, head.symbol.qualifiedName] : [nameOf(head)];
}

// Which bodies the second check must look at: those that a fix edits, and those that rely on a declaration that a fix
// changes. That includes the bodies that inference has never seen.

import { bodiesOf, checkBody, resolveBody } from "../../check/check.ts";
import type { Body, Facts } from "../../check/facts.ts";
import { spansAround, type Fault, type InferredTypes, type Site, type SolvedBody } from "../../infer/index.ts";
import type { Fix } from "../../rewrite/fix.ts";
import { mentionTest } from "../../source/words.ts";
import type { Program } from "../../symbols/program.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { distinct, groupBy } from "../../util/collections.ts";
import type { Written } from "../passes/writing.ts";
import { changedDeclarations, CONSTRUCTOR, touches, type ChangedDeclaration } from "./changed-declarations.ts";
import type { Subject } from "./second-check.ts";
import { KnownUses } from "./known-uses.ts";
import { ChangeIndex, usesOf, usesWithin, type Uses } from "./uses.ts";

/** How an attempt differs from one that has been checked. */
export interface Difference {
  /** The fixes that are new, and those that are gone. */
  readonly changed: readonly Written[];
  readonly faulty: ReadonlySet<Body["node"]>;
}

export class AffectedBodies {
  /** The bodies that inference has not kept, as they use no site. */
  private readonly known = new Map<Body["node"], { body: Body; uses: Uses }>();
  private readonly unreached = new Set<Body["node"]>();
  /** The fixes of the last attempt. */
  private fixes: readonly Fix[] = [];
  private index: ChangeIndex | undefined;

  /** The bodies that the fixes of any attempt have affected. */
  readonly reached = new Set<Body>();
  /** The uses of each body after the last attempt, for the next pass. */
  latest: KnownUses | undefined = undefined;

  /**
   * @param units the files that may be edited. Files on the source path count as far as they have been noted
   * @param earlier of the pass whose output this program is
   */
  constructor(
    private readonly program: Program,
    private readonly units: ReadonlySet<CompilationUnit>,
    private readonly earlier?: KnownUses,
  ) {}

  note(body: Body, facts: Facts): Uses {
    const uses = usesOf(this.program, body, facts);
    this.known.set(body.node, { body, uses });
    return uses;
  }

  /** Takes in a body that was not checked, as it can use no declaration that has a site. */
  noteUnreached(body: Body): void {
    this.unreached.add(body.node);
  }

  /** The text stays as it was, so what the earlier pass has recorded still holds. */
  noteNoEdits(): void {
    this.latest = this.earlier ?? new KnownUses(this.program, undefined, this.unreached);
  }

  /** Takes in a body of the rewritten program, as the second check has seen it. Without facts, its uses become unknown. */
  noteRewritten(program: Program, body: Body, facts: Facts | undefined): void {
    if (this.latest?.program !== program) this.latest = new KnownUses(program, this.latest);
    if (facts) this.latest.uses.set(body.node, usesOf(program, body, facts));
    else this.latest.reached.add(body.node);
  }

  subjectsOf(types: InferredTypes, written: readonly Written[], since?: Difference): Subject[] {
    const { program, units } = this;
    [this.fixes, this.index] = [written.map(({ fix }) => fix), undefined];
    const fixes = since?.changed.map(({ fix }) => fix) ?? this.fixes;
    const changes = changedDeclarations(program, fixes);
    const index = new ChangeIndex(changes);
    const isEdited = editTest(fixes);
    const sites = new Set(written.flatMap((each) => each.sites));
    const changedSites = since ? distinct(since.changed.flatMap((each) => each.sites)) : [...sites];
    const readers = new Set(changedSites.flatMap((site) => [...types.readersOf(site)]));
    const known = new KnownUses(program, this.earlier, this.unreached);
    // What an earlier attempt has found still holds for the bodies that are not checked again.
    if (since === undefined) this.latest = known;
    const isAffected = (body: Body, uses: () => Uses): boolean => {
      if (isEdited(body) || since?.faulty.has(body.node)) return true;
      const own = uses();
      if (index.isUsedBy(own)) return true;
      known.uses.set(body.node, own);
      return false;
    };
    const solved = types.bodies.filter(
      (each) => readers.has(each) || isAffected(each.body, () => usesOf(program, each.body, each.facts)),
    );
    const kept = new Set(types.bodies.map(({ body }) => body.node));
    const mentionsChange = mentionTest(new Set(changes.map(wordFor)));
    const mayUse = ({ unit, owner, node }: Body): boolean =>
      mentionsChange(unit.file.text.slice(node.start, node.kind === "class" ? node.bodyStart : node.end)) ||
      (node.kind === "class" && index.isUsedBy({ classes: [], members: [], declared: [owner] }));
    const earlierTest = this.earlier?.testFor(changes);
    for (const unit of units) {
      const bodies = bodiesOf(program, unit);
      const reliesOnChanges = earlierTest?.(unit.file.path, bodies.length);
      bodies.forEach((body, i) => {
        const { node } = body;
        if (kept.has(node) || this.known.has(node)) return;
        if (isEdited(body) || (!this.unreached.has(node) && (reliesOnChanges?.(i) ?? mayUse(body))))
          this.note(body, resolveBody(program, body));
      });
    }
    const others = [...this.known.values()].filter(
      ({ body, uses }) => !kept.has(body.node) && isAffected(body, () => uses),
    );
    for (const { body } of [...solved, ...others]) {
      known.reached.add(body.node);
      this.reached.add(body);
    }
    return [
      ...solved.flatMap((each) => subjectOf(types, each, sites) ?? []),
      ...others.map(({ body }): Subject => {
        const facts = checkBody(program, body);
        return { body, facts, errors: facts.diagnostics, hasMeaning: true };
      }),
    ];
  }

  /** The fixes to the declarations that the code at a fault uses. If there are none, it looks at more and more of the body. */
  causesOf({ body, span }: Fault): Fix[] {
    const facts = resolveBody(this.program, body);
    this.index ??= new ChangeIndex(changedDeclarations(this.program, this.fixes));
    for (const around of [...spansAround(body.node, span, "local"), body.node]) {
      const used = this.index.usedBy(usesWithin(this.program, body, facts, around));
      if (used.length > 0) return distinct(used.map(({ fix }) => fix));
    }
    return [];
  }
}

/** The word that a body must have to use a declaration. It is "" where a lambda, `super(…)` or a cast may use it. */
function wordFor({ owner, member }: ChangedDeclaration): string {
  return member === undefined || member === CONSTRUCTOR || owner.form === "interface" ? "" : member;
}

/** Whether a fix edits a body, or imports a class under a name that the body has. */
function editTest(fixes: readonly Fix[]): (body: Body) => boolean {
  const tests = new Map(
    [...groupBy(fixes, ({ unit }) => unit)].map(([unit, own]) => {
      const names = own.flatMap(({ imports }) => imports.map((name) => name.slice(name.lastIndexOf(".") + 1)));
      return [unit, { edits: own.flatMap(({ edits }) => edits), hasImported: mentionTest(new Set(names)) }];
    }),
  );
  return ({ unit, node }) => {
    const test = tests.get(unit);
    if (test === undefined) return false;
    const start = node.kind === "variable" ? (node.type ?? node).start : node.start;
    const end = node.kind === "class" ? node.bodyStart : node.end;
    return (
      test.edits.some((edit) => touches({ start, end }, edit)) || test.hasImported(unit.file.text.slice(start, end))
    );
  };
}

function subjectOf(types: InferredTypes, solved: SolvedBody, written: ReadonlySet<Site>): Subject | undefined {
  const { body, facts } = solved;
  const own = types.sitesIn(solved);
  const wasValid = ({ input }: Site): boolean => input === "valid-java";
  // Java would give its own type to a `var` that has been left unknown, and the errors from that repeat the one reported.
  const hasUnknownLocal = own.some((site) => site.position === "local" && types.isUnknown(site));
  if (hasUnknownLocal && !own.some((site) => written.has(site) && wasValid(site))) return undefined;
  const errors = [...types.diagnosticsOf(solved), ...types.rewordedIn(solved)];
  const isDialect = own.length > 0 && !own.some(wasValid);
  return { body, facts, errors, hasMeaning: errors.length === facts.diagnostics.length && !isDialect };
}

// Runs the codemods that infer: opens the sites, solves, writes, and checks the result. After a fault it gives something up and repeats.

import { bodiesOf } from "../../check/check.ts";
import type { Body } from "../../check/facts.ts";
import type { CodemodOptions, InferringCodemod } from "../../codemod-api/api.ts";
import { isIgnored } from "../../codemod-api/ignored.ts";
import {
  assuming,
  type Candidate,
  type Fault,
  Inference,
  type InferredTypes,
  type Links,
  type RuleErrors,
  type Site,
  visibleDeclarationOf,
} from "../../infer/index.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import { placeOf, positionAt } from "../../source/source-file.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import type { ClassSymbol, Type } from "../../types/type.ts";
import { distinct, groupBy, saved, undoAll } from "../../util/collections.ts";
import { siteKey } from "../choices/left-sites.ts";
import { ExternalUsers } from "../external-users.ts";
import {
  type FilterState,
  leaveAsEarlier,
  leaveWhatIsRead,
  SOLVING_FILTERS,
  WRITING_FILTERS,
} from "../left-sites/filters.ts";
import { UnknownUses } from "../left-sites/unknown-uses.ts";
import { editsByPath, type PassResult, type Settings } from "../pass.ts";
import { BodyReach, skippableUnits } from "../reach/body-reach.ts";
import { Reach } from "../reach/class-reach.ts";
import { declarationId } from "../signature-changes.ts";
import { SignatureReaders } from "../signature-readers/signature-readers.ts";
import type { Snapshot } from "../snapshot.ts";
import { AffectedBodies } from "../verify/affected-bodies.ts";
import { type Checked, PassCheck } from "../verify/pass-check.ts";
import { FirstCheck } from "./first-check.ts";
import { describeGroups, groupsOf } from "./groups.ts";
import { SiteSelection } from "./site-selection.ts";
import { DECLINED, noTypeError, skippedSites, untypedErrors, untypedSites } from "./skipped.ts";
import { type PassState, write, type Written } from "./writing.ts";

/** What a pass writes in the end. */
interface Kept extends Pick<Checked, "written" | "after"> {
  readonly fixes: readonly Fix[];
  readonly checked: Checked;
  /** The sites that have a type, and whose fixes are declined. */
  readonly dropped: readonly Site[];
}

export class InferencePass implements PassState, FilterState {
  readonly inference: Inference;
  readonly options: CodemodOptions;
  readonly selection: SiteSelection;
  readonly unknownUses: UnknownUses;
  readonly readers: SignatureReaders;
  readonly externalUsers: ExternalUsers;
  /** The types that have passed the second check. */
  types!: InferredTypes;
  /** The types before any site was left for what it would get, and the sites that were open then. */
  firstTypes!: InferredTypes;
  firstOpen: ReadonlySet<Site> = new Set();
  readonly assumed = new Set<Site>();
  /** The links between the sites before any was left. */
  firstLinks: Links | undefined;
  private readonly preludes: Map<InferringCodemod, readonly CompilationUnit[]>;
  private readonly offered = new Map<InferringCodemod, readonly ClassSymbol[]>();
  private readonly first = new FirstCheck();
  private readonly affected: AffectedBodies;
  private readonly secondCheck: PassCheck;
  /** By `siteKey`, the sites that earlier passes have declined, and those whose fixes this one has dropped. */
  private declinedSites: ReadonlySet<string> = new Set();
  /** The files in which this pass or an earlier one has found an error. The second check sees to it that no other gets one. */
  private readonly pathsWithErrors: Set<string>;
  private retreats = 0;
  private passed: Checked | undefined;

  /** Checks all the sources. A later pass checks `only` some bodies, and takes what it needs of the others from the `earlier` one. */
  constructor(
    readonly before: Snapshot,
    readonly codemods: readonly InferringCodemod[],
    private readonly settings: Settings,
    only = settings.focus?.bodies,
    earlier?: InferencePass,
  ) {
    const { options, trace, focus } = settings;
    this.unknownUses = earlier?.unknownUses ?? focus?.unknownUses ?? new UnknownUses();
    this.readers = earlier?.readers ?? focus?.readers ?? new SignatureReaders();
    this.options = settings.codemodOptions;
    const selection = (this.selection = new SiteSelection(before, codemods, settings));
    this.preludes = new Map(
      codemods.map((each) => [each, each.infer.prelude?.units(before.units, () => before.program()) ?? []]),
    );
    this.inference = new Inference(before.untaken([...this.preludes.values()].flat()), {
      select: (candidate) => selection.select(candidate),
      inputs: new Set(codemods.map(({ infer }) => infer.input)),
      flow: () => before.flow(),
      changesClasses: selection.changesClasses,
      api: options.api ?? "open",
      alwaysGeneralizes: options.generics === "always",
      prefersInterfaces: options.collections !== "classes",
      swappedCalls: settings.swappedCalls ?? [],
      errorsUnder: (types) => this.ownDiagnostics(types).filter(({ severity }) => severity === "error"),
      onCrash: ({ unit, node }, error) => this.first.report(unit, node, error),
      onRelease: (body, facts) => void this.affected.note(body, facts),
      onTypedBody: (body, facts) => {
        this.unknownUses.note(this.inference.program, body, facts);
        this.readers.note(body, facts);
      },
      staysRaw: (unit, { type }) => isIgnored(unit, type.start, true),
      onRound: () => settings.onProgress("solve", 0, 1),
      poll: settings.poll,
      trace,
      without: settings.withoutRepairs,
    });
    const { program } = this.inference;
    this.affected = new AffectedBodies(program, selection.editable, earlier?.affected.latest);
    this.secondCheck = new PassCheck(before, this.affected, this.options, selection, settings.poll);
    this.externalUsers = new ExternalUsers(before.context, program, (bodies) => this.addAll(bodies));
    if (only === undefined) this.addSources();
    for (const codemod of codemods) this.parameterize(codemod);
    this.pathsWithErrors = new Set(earlier?.pathsWithErrors);
    for (const [path, indices] of only ?? []) {
      const bodies = bodiesOf(program, before.unitAt(path)!).filter((_, i) => indices.has(i));
      this.addAll(bodies, earlier === undefined || this.pathsWithErrors.has(path) ? "always" : "never");
    }
    if (earlier !== undefined) this.keepDeclined(earlier);
  }

  /** Here the sites may fall into other groups, whose IDs the user has not seen. */
  keepDeclined({ before, types, declinedSites }: InferencePass): void {
    if (!this.settings.options.declined?.length) return;
    const sites = [...types.excluded].flatMap(([site, reason]) => (reason === DECLINED ? siteKey(before, site) : []));
    this.declinedSites = new Set([...declinedSites, ...sites]);
    leaveAsEarlier(this, (key) => (this.declinedSites.has(key) ? DECLINED : undefined));
  }

  get owners(): PassState["owners"] {
    return this.selection.owners;
  }

  get editable(): Set<CompilationUnit> {
    return this.selection.editable;
  }

  get crashed(): ReadonlySet<CompilationUnit> {
    return this.first.crashed;
  }

  /** The bodies that a fix has edited, or whose meaning it could have changed, whether or not it was kept. */
  get reachedBodies(): ReadonlySet<Body> {
    return this.affected.reached;
  }

  /** The fixes that have passed the second check. */
  get written(): readonly Written[] {
    return this.passed?.written ?? [];
  }

  private addSources(): void {
    const { before, settings, selection } = this;
    const { program } = this.inference;
    const maySkipBodiesIn = selection.changesClasses ? undefined : settings.maySkipBodiesIn;
    const skippable = skippableUnits(program, before.context, maySkipBodiesIn);
    let reach: BodyReach | undefined;
    this.first.run(program, before.units, settings, (body) => {
      if (!skippable.has(body.unit)) return this.add(body);
      const found = (reach ??= new BodyReach(program)).of(body);
      if (found & Reach.Raw) return this.add(body, "if-kept");
      this.affected.noteUnreached(body);
      if (found !== 0) this.readers.noteUnchecked(body, found & Reach.Reader ? undefined : reach.libraryClasses);
    });
  }

  private parameterize(codemod: InferringCodemod): void {
    const { parameterizes } = codemod.infer;
    if (parameterizes === undefined) return;
    const bodies = [...this.editable].flatMap((unit) => bodiesOf(this.inference.program, unit));
    const declared = bodies
      .filter((body) => body.node.kind === "class" && this.inference.has(body))
      .map(({ owner }) => owner);
    const classes = parameterizes.classes(declared, this.options);
    this.offered.set(codemod, classes);
    leaveWhatIsRead(this);
    // Code on the source path must be checked before any class changes, so that the second check can compare its meaning.
    this.externalUsers.addAll();
    const unread = classes.filter((symbol) => !this.readers.reasonForClass(symbol));
    this.inference.parameterize(unread, this.options.classes.length > 0);
  }

  private add(body: Body, rules?: RuleErrors): void {
    const diagnostics = this.inference.add(body, rules);
    if (this.editable.has(body.unit)) this.first.diagnostics.push(...diagnostics);
  }

  /** Returns whether inference keeps any of them that it did not have yet. */
  private addAll(bodies: readonly Body[], rules?: RuleErrors): boolean {
    const fresh = bodies.filter((body) => !this.inference.has(body));
    for (const body of fresh) this.first.guard(body.unit, body.node, () => this.add(body, rules));
    return fresh.some((body) => this.inference.has(body));
  }

  /** It ends, as each turn adds a body from the source path or leaves a site. */
  solve(): InferredTypes {
    this.firstLinks ??= this.inference.links();
    for (let types: InferredTypes | undefined; ; types = this.inference.solve()) {
      const untyped = (): Site[] => this.inference.openSites().filter(({ opens }) => opens === "type");
      while (this.externalUsers.addUsersOf(untyped())) types = undefined;
      const hasChanged = SOLVING_FILTERS.map((filter) => filter(this)).includes(true);
      if (hasChanged || types === undefined) continue;
      if (this.firstOpen.size === 0) [this.firstTypes, this.firstOpen] = [types, new Set(this.inference.openSites())];
      return types;
    }
  }

  /** Gives a raw site type arguments on the user's word. Returns false if the type is not of the site's class. */
  assume(site: Site, type: Type): boolean {
    const candidate = assuming(site, type);
    if (candidate === undefined) return false;
    this.inference.choose(candidate);
    this.assumed.add(site);
    return true;
  }

  /**
   * Writes the types. It ends, as each turn adds a body from the source path, or gives something up for good.
   *
   * @param solved what `solve` returned last, if nothing has been decided since
   * @param choicesAt returns the IDs of the open choices that a site is part of
   */
  finish(solved?: InferredTypes, choicesAt: (site: Site) => readonly string[] = () => []): PassResult {
    const { declined = [], keepsOtherTypes = false } = this.settings.options;
    let dropsDeclined = keepsOtherTypes && declined.length > 0;
    const paired = new Set<Site>();
    let previous = this.passed;
    let externalBodies = this.externalUsers.count;
    for (let known = solved; ; known = undefined) {
      const types = known ?? this.solve();
      this.settings.onProgress("rewrite", 0, 1);
      const written = write(this, types);
      if (written === undefined) continue;
      const sites = distinct(written.flatMap((each) => each.sites));
      const attempt = { types, written, sites, declined: dropsDeclined ? [] : declined, paired };
      if (WRITING_FILTERS.some((filter) => filter(this, attempt))) continue;
      const fixes = this.withPreludes(written.map(({ fix }) => fix));
      const edits = editsByPath(fixes);
      const after = this.before.after(edits, "deferred", previous?.after);
      this.settings.onProgress("check again", 0, 1);
      // A body that has been added since has not been checked against the fixes that stay.
      if (externalBodies !== this.externalUsers.count) previous = undefined;
      externalBodies = this.externalUsers.count;
      previous = this.secondCheck.check(types, written, { after, edits }, previous);
      if (previous.faults.length > 0) {
        this.reject(previous.faults, types, written);
        continue;
      }
      const all = { written, fixes, after, checked: previous, dropped: [] };
      const kept = dropsDeclined ? this.withoutDeclined(types, all) : all;
      if (kept !== undefined) {
        [this.types, this.passed] = [types, kept.checked];
        return this.resultOf(types, kept, choicesAt);
      }
      dropsDeclined = false;
    }
  }

  /** The other groups as they are. Absent if they fail the second check by themselves. */
  private withoutDeclined(types: InferredTypes, all: Kept): Kept | undefined {
    const ids = new Set(this.settings.options.declined);
    const groups = groupsOf(this.before, types, all.written).filter(({ id }) => ids.has(id));
    const without = (some: typeof groups) => {
      const unwanted = new Set(some.flatMap(({ fixes }) => fixes));
      const written = all.written.filter(({ fix }) => !unwanted.has(fix));
      const fixes = this.withPreludes(written.map(({ fix }) => fix));
      const edits = editsByPath(fixes);
      return { written, fixes, edits, after: this.before.after(edits, "deferred") };
    };
    if (groups.length === 0) return all;
    // Code that lacks types is no Java yet, so the check sees it with the types that are declined.
    const inJava = groups.filter(({ sites }) => sites.every(({ input }) => input !== "untyped"));
    const rest = without(inJava);
    const checked = inJava.length > 0 ? this.secondCheck.check(types, rest.written, rest) : all.checked;
    if (checked.faults.length > 0) return undefined;
    const dropped = distinct(groups.flatMap(({ sites }) => sites)).filter((site) => types.isOpen(site));
    this.declinedSites = new Set([...this.declinedSites, ...dropped.map((site) => siteKey(this.before, site))]);
    return { ...(inJava.length === groups.length ? rest : without(groups)), checked, dropped };
  }

  /** Finishes once more with some candidates taken, lets `read` see the result, and puts all back as it was. */
  tryOut<T>(candidates: readonly Candidate[], read: (result: PassResult) => T): T {
    const { types, retreats, passed } = this;
    const undo = undoAll([this.inference.checkpoint(), saved(this.editable, this.first.diagnostics)]);
    try {
      for (const candidate of candidates) this.inference.choose(candidate);
      return read(this.finish());
    } finally {
      undo();
      Object.assign(this, { types, retreats, passed });
    }
  }

  private alone(fixes: ReadonlySet<Fix>, start: Snapshot): Snapshot | undefined {
    const own = this.written.filter(({ fix }) => fixes.has(fix));
    const edits = editsByPath(this.withPreludes(own.map(({ fix }) => fix)));
    const after = start.after(edits, "deferred");
    // Code that still lacks other types is no Java yet, and has no meaning to keep.
    const isUntyped = own.every(({ sites }) => sites.every(({ input }) => input === "untyped"));
    const passes = isUntyped || this.secondCheck.check(this.types, own, { after, edits }).faults.length === 0;
    return passes ? after : undefined;
  }

  private withPreludes(fixes: readonly Fix[]): Fix[] {
    const declarations = [...this.preludes].flatMap(
      ([{ infer }, units]) => infer.prelude?.declare(units, [...this.editable], fixes) ?? [],
    );
    return [...fixes, ...declarations];
  }

  private resultOf(
    types: InferredTypes,
    { written, after, fixes, dropped }: Kept,
    choicesAt: (site: Site) => readonly string[],
  ): PassResult {
    const own = this.ownDiagnostics(types);
    for (const { place } of [...this.first.diagnostics, ...types.bodies.flatMap(({ facts }) => facts.diagnostics)])
      this.pathsWithErrors.add(place.file.path);
    const classes = [...this.offered].flatMap(([{ name, infer }, offered]) =>
      infer.parameterizes!.unchanged(offered, this.options).map(({ unit, span, refusal }) => {
        const symbol = offered.find(({ origin }) => origin!.unit === unit && origin!.node.nameStart === span.start)!;
        return { place: placeOf(unit.file, span), codemod: name, ...(this.readers.reasonForClass(symbol) ?? refusal) };
      }),
    );
    const left = [...types.excluded, ...dropped.map((site) => [site, DECLINED] as const)];
    const typed = written.flatMap(({ fix, sites }) => (fix.typesWritten > 0 ? sites : []));
    const idOf = (site: Site): string | undefined => {
      const node = visibleDeclarationOf(site);
      return node && declarationId(this.before, site.unit, node);
    };
    return {
      before: this.before,
      after,
      fixes,
      groups: () => describeGroups(groupsOf(this.before, types, written), types, choicesAt),
      alone: (some, start) => this.alone(some, start),
      retreats: this.retreats,
      signatures: { sites: groupBy(typed, idOf), types },
      diagnostics: [...own, ...untypedErrors(this, types, [...own, ...this.before.diagnostics])],
      skipped: [...skippedSites(this, left, this.before), ...classes],
    };
  }

  private reject(faults: readonly Fault[], types: InferredTypes, written: readonly Written[]): void {
    this.retreats += faults.length;
    for (const { body, span, message } of this.settings.trace ? faults : [])
      this.settings.trace!(
        `second check: ${body.unit.file.path}:${positionAt(body.unit.file, span.start).line}: ${message}`,
      );
    const known = new Set(untypedSites(this, types));
    const causesOf = (fault: Fault): Site[] => {
      const fixes = new Set(this.affected.causesOf(fault));
      return written.flatMap(({ fix, sites }) => (fixes.has(fix) ? sites : []));
    };
    if (!this.inference.reject(faults, written, causesOf)) this.editable.clear();
    const lost = groupBy(
      untypedSites(this, types).filter((site) => !known.has(site)),
      (site) => types.excluded.get(site),
    );
    for (const fault of faults) {
      const [site] = lost.get(fault) ?? [];
      if (site !== undefined)
        this.first.diagnostics.push(noTypeError(site, fault.message, placeOf(fault.body.unit.file, fault.span)));
    }
  }

  private ownDiagnostics(types: InferredTypes): Diagnostic[] {
    const own = types.bodies.filter(({ body }) => this.before.files.has(body.unit.file.path));
    return [...this.first.diagnostics, ...own.flatMap((each) => types.diagnosticsOf(each)), ...types.conflicts];
  }
}

// Runs the codemods that infer: open the sites, solve, write, check again, and give up what that finds fault with.

import { bodiesOf } from "../check/check.ts";
import type { Body } from "../check/facts.ts";
import type { CodemodOptions, InferringCodemod } from "../codemod/api.ts";
import { isIgnored } from "../codemod/ignored.ts";
import type { Flow } from "../flow/flow.ts";
import {
  byPlace,
  type Candidate,
  type Fault,
  Inference,
  type InferredTypes,
  type Reason,
  type Site,
  type SiteCandidate,
  visibleDeclarationOf,
} from "../infer/index.ts";
import type { Fix } from "../rewrite/fix.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { isDialectFile, placeOf, positionAt } from "../source/source-file.ts";
import { mentionTest } from "../source/words.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { isRaw } from "../types/predicates.ts";
import { mentions } from "../types/substitute.ts";
import type { ClassSymbol } from "../types/type.ts";
import { distinct, groupBy, saved, undoAll } from "../util/collections.ts";
import { DeferredSites } from "./deferred-sites.ts";
import { whyUsersCannotUse } from "./dependent-sets.ts";
import { ExternalUsers, wordsFor } from "./external-users.ts";
import { FirstCheck } from "./first-check.ts";
import { type BodyIndices, editsByPath, type Group, groupId, type PassResult, type Settings } from "./pass.ts";
import { mismatchedAccessors } from "./signature-readers/accessors.ts";
import { SignatureReaders } from "./signature-readers/signature-readers.ts";
import { declarationId } from "./signature-changes.ts";
import { DECLINED, noTypeError, skippedSites, untypedErrors, untypedSites } from "./skipped.ts";
import type { Snapshot } from "./snapshot.ts";
import { UnknownUses } from "./unknown-uses.ts";
import { AffectedBodies } from "./verify/affected-bodies.ts";
import { NewWarnings } from "./verify/new-warnings.ts";
import { PassedFixes } from "./verify/passed-fixes.ts";
import { checkAgain, type Rewrite } from "./verify/second-check.ts";
import { type PassState, write, type Written } from "./writing.ts";

const UNREADABLE_USER: Reason = { reason: "depends-on-error", message: "a file that could not be checked may use it" };

export class InferencePass implements PassState {
  readonly inference: Inference;
  readonly options: CodemodOptions;
  readonly owners = new Map<object, InferringCodemod>();
  readonly editable: Set<CompilationUnit>;
  readonly unknownUses: UnknownUses;
  readonly readers: SignatureReaders;
  /** The IDs of the open choices that a site is part of. */
  choicesAt: (site: Site) => readonly string[] = () => [];
  /** The types, and the fixes, that have passed the second check. */
  types!: InferredTypes;
  written: readonly Written[] = [];
  firstLinks: ReturnType<Inference["links"]> | undefined;
  private readonly preludes: Map<InferringCodemod, readonly CompilationUnit[]>;
  private readonly offered = new Map<InferringCodemod, readonly ClassSymbol[]>();
  private readonly first = new FirstCheck();
  private readonly externalUsers: ExternalUsers;
  private readonly affected: AffectedBodies;
  private readonly deferred: DeferredSites | undefined;
  private readonly changesClasses: boolean;
  private retreats = 0;
  private passed: PassedFixes | undefined;

  /** Checks the sources, or `only` those bodies of them, with what the `earlier` pass has found in the others. */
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
    this.editable = new Set(before.units.filter(({ file }) => focus?.bodies.has(file.path) ?? true));
    this.changesClasses = codemods.some(({ infer }) => infer.parameterizes);
    // A class that gains type parameters leaves its users raw, for any later run to complete.
    const { isDeferred } = before.build;
    this.deferred = isDeferred && !this.changesClasses ? new DeferredSites(isDeferred) : undefined;
    this.preludes = new Map(
      codemods.map((each) => [each, each.infer.prelude?.units(before.units, () => before.program()) ?? []]),
    );
    this.inference = new Inference((assumptions) => before.program(assumptions, [...this.preludes.values()].flat()), {
      select: (candidate) => this.select(candidate),
      inputs: new Set(codemods.map(({ infer }) => infer.input)),
      flow: () => before.flow(),
      changesClasses: this.changesClasses,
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
    this.affected = new AffectedBodies(program, earlier?.affected.latest);
    this.externalUsers = new ExternalUsers(before.context, program);
    if (only === undefined) this.first.run(program, before.units, settings, (body) => this.add(body));
    for (const codemod of codemods) this.parameterize(codemod);
    for (const [path, indices] of only ?? [])
      this.addAll(bodiesOf(program, before.unitAt(path)!).filter((_, i) => indices.has(i)));
  }

  private select(candidate: SiteCandidate): Pick<Site, "opens" | "input"> | undefined {
    const { unit, span, opens } = candidate;
    const { focus } = this.settings;
    if (focus?.opens(unit.file.path, this.before.originalPlace(placeOf(unit.file, span)).start) === false)
      return undefined;
    // What is missing in a file on the source path must be solved too, though it is not written.
    const isOurs =
      this.editable.has(unit) || (opens === "type" ? isDialectFile(unit.file) : this.deferred?.isDeferred(unit));
    for (const codemod of isOurs ? this.codemods : []) {
      const opened = codemod.infer.select(candidate, this.options);
      if (opened === undefined) continue;
      this.owners.set(candidate, codemod);
      const isSuppressible = opens !== "type" && this.options.keepsSuppressed;
      return isIgnored(unit, span.start, isSuppressible) ? undefined : { opens: opened, input: codemod.infer.input };
    }
    return undefined;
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
    this.leaveWhatIsRead();
    // What the source path means must be known before any class changes.
    this.addAll(this.externalUsers.all());
    const unread = classes.filter((symbol) => !this.readers.reasonForClass(symbol));
    this.inference.parameterize(unread, this.options.classes.length > 0);
  }

  private add(body: Body): void {
    const diagnostics = this.inference.add(body);
    if (this.editable.has(body.unit)) this.first.diagnostics.push(...diagnostics);
  }

  /** Gives whether a site bears on any of them that was not there yet. */
  private addAll(bodies: readonly Body[]): boolean {
    const fresh = bodies.filter((body) => !this.inference.has(body));
    for (const body of fresh) this.first.guard(body.unit, body.node, () => this.add(body));
    return fresh.some((body) => this.inference.has(body));
  }

  /** It ends, as each turn adds a body from the source path or leaves a site. */
  solve(): InferredTypes {
    if (this.settings.keepsLinks) this.firstLinks ??= this.inference.links();
    for (let types: InferredTypes | undefined; ; types = this.inference.solve()) {
      while (
        this.addAll(this.externalUsers.usersOf(this.inference.openSites().filter(({ opens }) => opens === "type")))
      )
        types = undefined;
      const hasLeft = [
        this.leaveWhatIsRead(),
        this.leaveWhatUnreadFilesUse(),
        this.leaveUnknownUses(),
        this.leaveDeferred(),
      ];
      if (!hasLeft.includes(true) && types !== undefined) return types;
    }
  }

  private leaveWhatIsRead(): boolean {
    const sites = this.inference.openSites();
    this.readers.search(this.inference.program, this.before.context, sites, this.changesClasses);
    return this.leaveEach(sites, (site) => this.readers.reasonFor(site));
  }

  /** Gives a setter its getter's type if that has not been `tried`, and else leaves both. Returns whether it did either. */
  private pairAccessors(types: InferredTypes, written: readonly Site[], tried: Set<Site>): boolean {
    const mismatches = mismatchedAccessors(types, written);
    const fresh = mismatches.filter(({ remedy, sites }) => remedy && !tried.has(sites[0]));
    for (const { remedy, sites } of fresh) {
      if (!tried.has(sites[0])) this.inference.choose(remedy!);
      for (const site of sites) tried.add(site);
    }
    for (const { reason, sites } of fresh.length > 0 ? [] : mismatches) this.leave(reason, sites);
    return mismatches.length > 0;
  }

  private leaveUnknownUses(): boolean {
    const { program } = this.inference;
    return this.leaveEach(this.inference.openSites(), (site) => this.unknownUses.reasonFor(program, site));
  }

  /** The users of a site are read only as long as nothing else has held it back. */
  private leaveDeferred(): boolean {
    for (let hasChanged = false; this.deferred !== undefined; hasChanged = true) {
      const waiting = this.deferred.waiting(this.inference);
      const free = this.inference.openSites().filter((site) => this.editable.has(site.unit) && !waiting.has(site));
      const hasAdded = this.addAll(this.externalUsers.usersOf(free));
      if (!this.leaveUnknownUses() && !hasAdded)
        return this.leaveEach(waiting.keys(), (site) => waiting.get(site)) || hasChanged;
    }
    return false;
  }

  private leaveWhatUnreadFilesUse(): boolean {
    const { crashed } = this.first;
    const broken = [...this.before.files.values()]
      .filter(({ parsed }) => parsed.unit === undefined)
      .map(({ present }) => present.text);
    const texts = [...broken, ...[...crashed].map((unit) => unit.file.text)];
    if (texts.length === 0) return false;
    for (const unit of crashed) this.editable.delete(unit);
    return this.leave(
      UNREADABLE_USER,
      this.inference.openSites().filter((site) => {
        const words = new Set(wordsFor(site).map((word) => word || site.owner.name));
        return crashed.has(site.unit) || texts.some(mentionTest(words));
      }),
    );
  }

  private leave(reason: Reason, sites: readonly Site[]): boolean {
    return this.leaveEach(sites, () => reason);
  }

  /** Gives whether there was a reason for any. */
  private leaveEach(sites: Iterable<Site>, reasonFor: (site: Site) => Reason | undefined): boolean {
    const left = [...sites].map((site) => ({ site, reason: reasonFor(site) })).filter(({ reason }) => reason);
    for (const { site, reason } of left) this.inference.exclude(site, reason!);
    return left.length > 0;
  }

  /**
   * Writes the types. `solved` is what `solve` gave last, if nothing has been decided since. It ends, as each turn adds
   * a body from the source path, or gives something up for good.
   */
  finish(solved?: InferredTypes): PassResult {
    const { passed } = this;
    let after = passed?.after;
    const paired = new Set<Site>();
    for (let known = solved; ; known = undefined) {
      const types = known ?? this.solve();
      this.settings.onProgress("rewrite", 0, 1);
      const written = write(this, types);
      if (written === undefined) continue;
      const sites = distinct(written.flatMap((each) => each.sites));
      if (this.addAll(this.externalUsers.usersOf(sites)) || this.leaveUnknownUses()) continue;
      const raw = sites.filter((site) => site.input === "valid-java" && types.isOpen(site));
      if (this.leaveEach(raw, (site) => whyUsersCannotUse(types.program.sourceSets, site, types.typeOf(site))))
        continue;
      if (this.pairAccessors(types, sites, paired)) continue;
      if (this.leaveDeclined(types, written)) continue;
      const fixes = this.withPreludes(written.map(({ fix }) => fix));
      const edits = editsByPath(fixes);
      after = this.before.after(edits, "deferred", after);
      this.settings.onProgress("check again", 0, 1);
      const faults =
        fixes.length === 0 ? [] : this.faultsOf(types, passed?.changedIn(written) ?? written, { after, edits });
      if (faults.length === 0) return this.resultOf(types, written, fixes, after);
      this.reject(faults, types, written);
    }
  }

  /** Finishes once more with some candidates taken, lets `read` see the result, and puts all back as it was. */
  tryOut<T>(candidates: readonly Candidate[], read: (result: PassResult) => T): T {
    const { types, written, retreats, passed } = this;
    const undo = undoAll([this.inference.checkpoint(), saved(this.editable, this.first.diagnostics)]);
    try {
      for (const candidate of candidates) this.inference.choose(candidate);
      return read(this.finish());
    } finally {
      undo();
      Object.assign(this, { types, written, retreats, passed });
    }
  }

  private faultsOf(types: InferredTypes, written: readonly Written[], made: Pick<Rewrite, "after" | "edits">): Fault[] {
    const { poll } = this.settings;
    const flow = (): Flow => this.before.flow();
    const rewrite = { ...made, before: types.program, flow, poll };
    const subjects = this.affected.subjectsOf(types, written, this.editable);
    // Only a pass that leaves raw types has another after it.
    const mayRepeat = [...types.excluded.keys()].some(({ opens }) => opens === "arguments");
    const warnings = this.options.keepsSuppressed ? undefined : new NewWarnings(rewrite, subjects);
    const onChecked: Rewrite["onChecked"] = (program, body, facts) => {
      if (mayRepeat) this.affected.noteRewritten(program, body, facts);
      warnings?.note(program, body, facts);
    };
    const faults = checkAgain({ ...rewrite, keepsDescriptors: !this.options.narrowOverrides, onChecked }, subjects);
    return faults.length > 0 ? faults : (warnings?.faults ?? []);
  }

  private alone(fixes: ReadonlySet<Fix>, start: Snapshot): Snapshot | undefined {
    const own = this.written.filter(({ fix }) => fixes.has(fix));
    const edits = editsByPath(this.withPreludes(own.map(({ fix }) => fix)));
    const after = start.after(edits, "deferred");
    // Code that still lacks other types is no Java yet, and has no meaning to keep.
    const isUntyped = own.every(({ sites }) => sites.every(({ input }) => input === "untyped"));
    return isUntyped || this.faultsOf(this.types, own, { after, edits }).length === 0 ? after : undefined;
  }

  private withPreludes(fixes: readonly Fix[]): Fix[] {
    const declarations = [...this.preludes].flatMap(
      ([{ infer }, units]) => infer.prelude?.declare(units, [...this.editable], fixes) ?? [],
    );
    return [...fixes, ...declarations];
  }

  private resultOf(
    types: InferredTypes,
    written: readonly Written[],
    fixes: readonly Fix[],
    after: Snapshot,
  ): PassResult {
    this.types = types;
    this.written = written;
    this.passed = new PassedFixes(written, after);
    const own = this.ownDiagnostics(types);
    const classes = [...this.offered].flatMap(([{ name, infer }, offered]) =>
      infer.parameterizes!.unchanged(offered, this.options).map(({ unit, span, refusal }) => {
        const symbol = offered.find(({ origin }) => origin!.unit === unit && origin!.node.nameStart === span.start)!;
        return { place: placeOf(unit.file, span), codemod: name, ...(this.readers.reasonForClass(symbol) ?? refusal) };
      }),
    );
    const typed = written.flatMap(({ fix, sites }) => (fix.typesWritten > 0 ? sites : []));
    const idOf = (site: Site): string | undefined => {
      const node = visibleDeclarationOf(site);
      return node && declarationId(this.before, site.unit, node);
    };
    return {
      before: this.before,
      after,
      fixes,
      groups: () => this.groupsOf(types, written).map(({ group }) => group),
      alone: (some, start) => this.alone(some, start),
      retreats: this.retreats,
      signatures: { sites: groupBy(typed, idOf), types },
      diagnostics: [...own, ...untypedErrors(this, types, [...own, ...this.before.diagnostics])],
      skipped: [...skippedSites(this, types, this.before), ...classes],
    };
  }

  private leaveDeclined(types: InferredTypes, written: readonly Written[]): boolean {
    const declined = new Set(this.settings.options.declined);
    const groups =
      declined.size === 0 ? [] : this.groupsOf(types, written).filter(({ group }) => declined.has(group.id));
    return this.leave(
      DECLINED,
      groups.flatMap(({ sites }) => sites).filter((site) => types.isOpen(site)),
    );
  }

  private groupsOf(types: InferredTypes, written: readonly Written[]): { group: Group; sites: Site[] }[] {
    const groupOf = types.groupSites(written.map(({ sites }) => sites));
    const groups = groupBy(
      written.toSorted((a, b) => byPlace(a.fix, b.fix)),
      ({ sites }) => groupOf(sites[0]),
    );
    return [...groups.values()].map((members) => {
      const sites = members.flatMap((each) => each.sites);
      const fixes = members.map(({ fix }) => fix);
      return {
        sites,
        group: { id: groupId(this.before, fixes[0]), fixes, choices: distinct(sites.flatMap(this.choicesAt)) },
      };
    });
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

  /** The bodies in which the raw types that are left, or that were written among arguments, matter. */
  bodiesWithSitesLeft(): BodyIndices {
    const { types } = this;
    const namesRawType = (site: Site): boolean => site.input === "valid-java" && mentions(types.typeOf(site), isRaw);
    const written = this.written.flatMap(({ sites }) => sites).filter(namesRawType);
    const left = [...types.excluded.keys(), ...written].filter(({ opens }) => opens === "arguments");
    const readers = this.changesClasses ? types.bodies : left.flatMap((site) => [...types.readersOf(site)]);
    const nodes = new Set(readers.map(({ body }) => body.node));
    const indicesIn = (unit: CompilationUnit): Set<number> =>
      new Set(
        bodiesOf(types.program, unit).flatMap(({ node }, i) => (nodes.has(node) || node.kind === "class" ? [i] : [])),
      );
    return new Map(distinct(readers.map(({ body }) => body.unit)).map((unit) => [unit.file.path, indicesIn(unit)]));
  }
}

// Decides which candidates a pass opens as sites, and for which codemod.

import type { InferringCodemod } from "../../codemod-api/api.ts";
import { isIgnored } from "../../codemod-api/ignored.ts";
import type { Site, SiteCandidate } from "../../infer/index.ts";
import { isDialectFile, placeOf } from "../../source/source-file.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { DeferredSites } from "../left-sites/deferred-sites.ts";
import type { Settings } from "../pass.ts";
import type { Snapshot } from "../snapshot.ts";

export class SiteSelection {
  /** The codemod that has opened each site. */
  readonly owners = new Map<object, InferringCodemod>();
  readonly editable: Set<CompilationUnit>;
  readonly changesClasses: boolean;
  /** Whether it has opened a site under `@SuppressWarnings("rawtypes")`. */
  hasSuppressedSite = false;
  /** Present where a larger run would edit more files. */
  readonly deferred: DeferredSites | undefined;

  constructor(
    private readonly before: Snapshot,
    private readonly codemods: readonly InferringCodemod[],
    private readonly settings: Settings,
  ) {
    this.editable = new Set(before.units.filter(({ file }) => settings.focus?.bodies.has(file.path) ?? true));
    this.changesClasses = codemods.some(({ infer }) => infer.parameterizes);
    // A class that gains type parameters leaves its users raw, for any later run to complete.
    const { isDeferred } = before.build;
    const runChangesClasses = settings.codemods.some((each) => "infer" in each && each.infer.parameterizes);
    this.deferred = isDeferred && !runChangesClasses ? new DeferredSites(isDeferred) : undefined;
  }

  select(candidate: SiteCandidate): Pick<Site, "opens" | "input"> | undefined {
    const { unit, span, opens } = candidate;
    const { focus, codemodOptions, narrowsResultsIn } = this.settings;
    if (focus?.opens(unit.file.path, this.before.originalPlace(placeOf(unit.file, span)).start) === false)
      return undefined;
    // What is missing in a file on the source path must be solved too, though it is not written.
    const isOurs =
      this.editable.has(unit) || (opens === "type" ? isDialectFile(unit.file) : this.deferred?.isDeferred(unit));
    const isNarrowed = candidate.position === "result" && narrowsResultsIn?.(candidate.owner);
    const options = isNarrowed ? { ...codemodOptions, narrowOverrides: true } : codemodOptions;
    for (const codemod of isOurs ? this.codemods : []) {
      const opened = codemod.infer.select(candidate, options);
      if (opened === undefined) continue;
      this.owners.set(candidate, codemod);
      const isSuppressible = opens !== "type" && codemodOptions.keepsSuppressed;
      if (isIgnored(unit, span.start, isSuppressible)) return undefined;
      this.hasSuppressedSite ||= opens !== "type" && !isSuppressible && isIgnored(unit, span.start, true);
      return { opens: opened, input: codemod.infer.input };
    }
    return undefined;
  }
}

// One attempt at writing the inferred types: asks each codemod for its fixes.

import type { CodemodOptions, InferringCodemod, WriteContext } from "../../codemod-api/api.ts";
import { insertCasts } from "../../codemod-api/needed-casts.ts";
import { dropRedundantCasts } from "../../codemod-api/redundant-casts.ts";
import { declareTypeParameters } from "../../codemod-api/type-parameters.ts";
import { byPlace, type Inference, type InferredTypes, type WrittenSites } from "../../infer/index.ts";
import type { Fix } from "../../rewrite/fix.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { printers } from "../pass.ts";

export interface Written extends WrittenSites {
  readonly fix: Fix;
}

export interface PassState {
  readonly inference: Inference;
  readonly options: CodemodOptions;
  readonly codemods: readonly InferringCodemod[];
  /** The codemod that has opened each site. */
  readonly owners: ReadonlyMap<object, InferringCodemod>;
  readonly editable: ReadonlySet<CompilationUnit>;
}

/** Returns undefined if a site or a type parameter could not be written, so that inference must solve again first. */
export function write(
  { inference, options, codemods, owners, editable }: PassState,
  types: InferredTypes,
): Written[] | undefined {
  const written: Written[] = [];
  const known = types.excluded.size;
  const context: WriteContext = {
    types,
    options,
    sites: [],
    isEditable: (unit) => editable.has(unit),
    printerOf: printers(types.program),
    add: (fix, sites, shortcut) => void written.push({ fix, sites, shortcut }),
    leave: (site, reason) => inference.exclude(site, reason),
  };
  // Type parameters go first, as they stand ahead of a result that is written at the same offset.
  const unwritable = types.generalizations.filter((each) => !declareTypeParameters(context, each));
  for (const each of unwritable) inference.withdraw(each);
  const gone = dropRedundantCasts(context);
  const open = types.sites
    .filter((site) => types.isOpen(site) && editable.has(site.unit) && !gone.has(site))
    .sort(byPlace);
  inference.review(open);
  for (const codemod of codemods)
    codemod.infer.write({
      ...context,
      sites: open.filter((site) => owners.get(site) === codemod && types.isOpen(site)),
    });
  insertCasts(context);
  return types.excluded.size > known || unwritable.length > 0 ? undefined : written;
}

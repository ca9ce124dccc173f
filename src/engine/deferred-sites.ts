// Keeps a run on some files from spoiling the run on all. Alone, `List l = store.names()` would become `List<?>`, as
// `names()` is raw and out of reach; the whole run makes both `List<String>`, and could no longer. So the raw types of
// the files that a larger run would edit are opened too, and all that is linked with one of them is left.

import type { Inference, InferredTypes, Reason, Site } from "../infer/index.ts";
import type { CompilationUnit } from "../syntax/tree.ts";
import { isSubclass, supertypesOf } from "../types/supertypes.ts";
import type { ClassSymbol } from "../types/type.ts";
import type { Context } from "./snapshot.ts";

const CAST = /\(\s*(?:[\w.]+\.)?(\p{Lu}\w*)\s*\)/gu;

export class DeferredSites {
  /** From the simple name in each cast of the deferred files to one such file. */
  private casts: Map<string, string> | undefined;

  constructor(
    private readonly context: Context,
    private readonly isDeferredPath: (path: string) => boolean,
  ) {}

  isDeferred({ file }: CompilationUnit): boolean {
    return this.isDeferredPath(file.path);
  }

  /** The open sites that must wait. With `types`, also those that only a solution shows. */
  waiting(inference: Inference, types: InferredTypes | undefined): Map<Site, Reason> {
    const open = inference.openSites().filter(({ input }) => input === "valid-java");
    const { groupOf, casts } = inference.links();
    const blockers = new Map<object, string>();
    for (const { site, unit } of [...open.map((each) => ({ site: each, unit: each.unit })), ...casts]) {
      if (this.isDeferred(unit)) blockers.set(groupOf(site), unit.file.path);
    }
    for (const { site, symbol } of types?.escaping() ?? []) {
      const path = this.fileThatCastsTo(symbol, inference);
      if (path !== undefined) blockers.set(groupOf(site), path);
    }
    return new Map(
      open.flatMap((site) => {
        const path = blockers.get(groupOf(site));
        const message = `its type depends on raw code in ${path}, which is not in this run`;
        return path === undefined ? [] : [[site, { reason: "needs-larger-run", message }]];
      }),
    );
  }

  /** A list that is passed on as an `Object` may come back through any raw cast such as `(List)`, and be filled there. */
  private fileThatCastsTo(symbol: ClassSymbol, { program }: Inference): string | undefined {
    this.casts ??= new Map(
      this.context.paths
        .filter(this.isDeferredPath)
        .flatMap((path) => Array.from(this.context.files.get(path)!.text.matchAll(CAST), ([, name]) => [name, path])),
    );
    const above = [...supertypesOf(symbol).keys()];
    for (const [name, path] of this.casts) {
      const cast = above.find((each) => each.name === name) ?? program.topLevelClass(symbol.packageName, name);
      if (cast?.typeParameters.length && (above.includes(cast) || isSubclass(cast, symbol))) return path;
    }
    return undefined;
  }
}

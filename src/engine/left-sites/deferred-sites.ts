// Keeps a run on some files from writing a type that a run on all files would write better.
//
//     List all = store.names();   // `names()` is raw, and in a file outside the run
//
// This run could only write `List<?>`, where the whole run makes both `List<String>`. So the raw types of the files that a
// larger run would edit are opened too, and every site that is linked with one of them is left.

import type { Inference, Reason, Site } from "../../infer/index.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";

export class DeferredSites {
  constructor(private readonly isDeferredPath: (path: string) => boolean) {}

  isDeferred({ file }: CompilationUnit): boolean {
    return this.isDeferredPath(file.path);
  }

  /** The open sites that are linked with a file outside the run, and why each is left. */
  waiting(inference: Inference): Map<Site, Reason> {
    const open = inference.openSites().filter(({ input }) => input === "valid-java");
    const [groupOf, casts] = [inference.links(), inference.castOperands()];
    const blockers = new Map<Site, string>();
    for (const { site, unit } of [...open.map((each) => ({ site: each, unit: each.unit })), ...casts]) {
      if (this.isDeferred(unit)) blockers.set(groupOf(site), unit.file.path);
    }
    return new Map(
      open.flatMap((site) => {
        const path = blockers.get(groupOf(site));
        const message = `its type depends on raw code in ${path}, which is not in this run`;
        return path === undefined ? [] : [[site, { reason: "needs-larger-run", message }]];
      }),
    );
  }
}

import { writeType, writeVarargsType } from "../src/rewrite/declarations.ts";
import type { Site } from "../src/solve/model/hole.ts";
import { isDialectFile } from "../src/source/source-file.ts";
import { isJavaVar } from "../src/syntax/dialect.ts";
import { composeArguments, feedsUntypedCode, RAW_TARGET } from "./arguments.ts";
import type { SolvingCodemod, Writing } from "./codemod.ts";
import { type Compose, writeSites } from "./site-edits.ts";

/**
 * Gives types to the fields, parameters, results and locals that have none.
 *
 * Before: add(step) { count += step; }
 * After:  void add(int step) { count += step; }
 */
export const missingTypes: SolvingCodemod = {
  kind: "solving",
  name: "missing-types",

  opens({ opens, position, declaration, unit }) {
    const isDialect = isDialectFile(unit.file);
    if (opens !== "type") return opens === "arguments" && position === "creation" && isDialect ? opens : undefined;
    return declaration?.kind !== "variable" || isDialect || !isJavaVar(declaration, unit.file.text) ? opens : undefined;
  },

  write(writing) {
    for (const site of writing.sites) if (feedsUntypedCode(writing, site)) writing.leave(site, RAW_TARGET);
    writeSites(writing, writing.sites, (site, write) =>
      site.opens === "type" ? composeType(writing, site, write) : composeArguments(writing, site, write),
    );
  },
};

function composeType({ solution }: Writing, site: Site, write: Parameters<Compose>[1]): ReturnType<Compose> {
  const declaration = site.declaration!;
  const type = write(solution.resolve(site.type));
  const isVarargs = declaration.kind === "variable" && declaration.varargs;
  return {
    edits: [isVarargs ? writeVarargsType(site.unit.file.text, declaration, type) : writeType(declaration, type)],
  };
}

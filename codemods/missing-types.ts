import { defineCodemod, type WriteContext } from "../src/codemod-api/api.ts";
import { composeArguments } from "../src/codemod-api/arguments.ts";
import { writeSites, type Compose } from "../src/codemod-api/site-edits.ts";
import type { Site, SiteCandidate } from "../src/infer/index.ts";
import { writeType, writeVarargsType } from "../src/rewrite/declarations.ts";
import type { Write } from "../src/rewrite/type-printer.ts";
import { isDialectFile } from "../src/source/source-file.ts";
import { findMethods } from "../src/symbols/members.ts";
import { isJavaVar } from "../src/syntax/dialect.ts";
import { Flag, type MethodDeclaration } from "../src/syntax/tree.ts";
import type { ClassSymbol, Type } from "../src/types/type.ts";
import { copyMethods } from "./missing-types/copies.ts";
import { declareFunctions, functionUnits } from "./missing-types/function-interfaces.ts";
import { writeGenericSignatures } from "./missing-types/generic-signatures.ts";
import { castNumbers, writeNumberCasts } from "./missing-types/number-casts.ts";
import { castWrittenBoxes } from "./missing-types/written-boxes.ts";

/**
 * Gives types to the fields, parameters, results and locals that have none.
 *
 * Before: add(step) { count += step; }
 * After:  void add(int step) { count += step; }
 */
export default defineCodemod({
  name: "missing-types",
  summary: "Gives types to the fields, parameters, results and locals that have none.",
  enabledByDefault: true,
  infer: {
    input: "untyped",
    select(candidate) {
      const { opens, declaration, unit } = candidate;
      const isDialect = isDialectFile(unit.file);
      if (opens !== "type") return opens === "arguments" && isDialect && lacksArguments(candidate) ? opens : undefined;
      return declaration?.kind !== "variable" || isDialect || !isJavaVar(declaration, unit.file.text)
        ? opens
        : undefined;
    },
    write(context) {
      writeSites(context, (site, write) =>
        (site.opens === "type" ? composeType : composeArguments)(context, site, write),
      );
      writeNumberCasts(context);
    },
    prelude: { units: functionUnits, declare: declareFunctions },
    afterErrors: [
      { propose: castNumbers },
      { propose: copyMethods },
      { propose: (context) => writeGenericSignatures(context, "together"), amend: castWrittenBoxes, isWhole: true },
      { propose: (context) => writeGenericSignatures(context, "apart"), amend: castWrittenBoxes, isWhole: true },
    ],
  },
});

/** A `new`, a supertype of untyped methods, or a class that gains its type parameters in this run. Other raw types are meant. */
function lacksArguments({ position, owner, type, reifiable, nested }: SiteCandidate): boolean {
  const hasGained = type.kind === "class" && type.symbol.origin?.node.typeParameters.length === 0;
  if (nested && !hasGained) return false;
  if (position === "supertype")
    return hasGained || owner.nesting === "anonymous" || isImplementedWithoutTypes(owner, type);
  return position === "creation" || (hasGained && !reifiable && (position === "cast" || position === "other"));
}

/** The argument in `class Version implements Comparable { compareTo(other) { … } }` is the type of `other`. */
function isImplementedWithoutTypes(owner: ClassSymbol, supertype: Type): boolean {
  const isUntyped = ({ result, parameters }: MethodDeclaration): boolean =>
    !result && parameters.every(({ type }) => !type);
  return owner.origin!.node.members.some(
    (member) =>
      member.kind === "method" &&
      isUntyped(member) &&
      findMethods(supertype, member.name).some((each) => each.flags & Flag.Abstract),
  );
}

function composeType({ types }: WriteContext, site: Site, write: Write): ReturnType<Compose> {
  const declaration = site.declaration!;
  const type = write(types.typeOf(site));
  const isVarargs = declaration.kind === "variable" && declaration.varargs;
  return {
    edits: [isVarargs ? writeVarargsType(site.unit.file.text, declaration, type) : writeType(declaration, type)],
  };
}

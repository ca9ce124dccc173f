// What a pass leaves for the next one. Once `List<String> names` is written, `List copy = names` may have a type that it had not.

import { bodiesOf } from "../../check/check.ts";
import type { Site } from "../../infer/index.ts";
import type { CompilationUnit } from "../../syntax/tree.ts";
import { isRaw } from "../../types/predicates.ts";
import { mentions } from "../../types/substitute.ts";
import { distinct } from "../../util/collections.ts";
import type { BodyIndices } from "../pass.ts";
import type { InferencePass } from "./inference-pass.ts";
import { DECLINED } from "./skipped.ts";

/** The bodies that use a raw type that is left, or one that was written among type arguments. */
export function bodiesWithSitesLeft(pass: InferencePass): BodyIndices {
  const { types } = pass;
  const namesRawType = (site: Site): boolean => site.input === "valid-java" && mentions(types.typeOf(site), isRaw);
  const written = pass.written.flatMap(({ sites }) => sites).filter(namesRawType);
  const excluded = [...types.excluded].flatMap(([site, reason]) => (reason === DECLINED ? [] : site));
  const left = [...excluded, ...written].filter(({ opens }) => opens === "arguments");
  const readers = pass.selection.changesClasses ? types.bodies : left.flatMap((site) => [...types.readersOf(site)]);
  const nodes = new Set(readers.map(({ body }) => body.node));
  const indicesIn = (unit: CompilationUnit): Set<number> =>
    new Set(
      bodiesOf(types.program, unit).flatMap(({ node }, i) => (nodes.has(node) || node.kind === "class" ? [i] : [])),
    );
  return new Map(distinct(readers.map(({ body }) => body.unit)).map((unit) => [unit.file.path, indicesIn(unit)]));
}

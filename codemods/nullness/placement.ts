// The edit that puts an annotation where its target makes it say that a value may be null.

import type { Site } from "../../src/nullness/model.ts";
import { positionIn, positionInType, writtenTypeOf, type TypePosition } from "../../src/nullness/written-types.ts";
import { insert } from "../../src/rewrite/edits.ts";
import { indentBefore, siblingSeparator } from "../../src/rewrite/layout.ts";
import type { Edit } from "../../src/source/edit.ts";
import type { Span } from "../../src/source/source-file.ts";
import { skipTrivia } from "../../src/syntax/trivia.ts";
import type { Why } from "../../src/codemod-api/api.ts";
import type { ChosenAnnotation } from "./names.ts";

/** `@Nullable String`, or `String @Nullable []`. */
export function insertInType(text: string, { offset, isArray }: TypePosition, annotation: string): Edit {
  if (!isArray) return insert(offset, `${annotation} `);
  return insert(offset, /\s/.test(text[offset]) ? ` ${annotation}` : ` ${annotation} `);
}

/** `whole` is the declaration with its modifiers, which for a field are not part of its node. */
export function annotationEdit(site: Site, whole: Span, chosen: ChosenAnnotation, annotation: string): Edit | Why {
  const { unit, declaration, member, part } = site;
  const { text } = unit.file;
  const refuse = (message: string): Why => ({
    reason: "annotation-target",
    message: `\`${chosen.qualifiedName}\` ${message}`,
  });
  const position = part === undefined ? positionIn(declaration) : positionInType(part.type);
  if (chosen.placement !== "declaration" && position === undefined) return refuse("has no place in this type");
  if (chosen.placement === undefined) {
    // Before a simple name, both kinds of annotation mean the same.
    const isPlain =
      part === undefined &&
      position!.offset === writtenTypeOf(declaration)!.start &&
      !(declaration.kind === "method" && declaration.typeParameters.length > 0);
    if (!isPlain) return refuse("is not on the class path, so its target is not known");
  }
  // Before an array, an annotation with both targets would be about the array too.
  if (chosen.placement === "both" && part?.ofArray) return refuse("cannot be about an array's elements alone");
  if (chosen.placement !== "declaration") return insertInType(text, position!, annotation);
  const isParameter = declaration.kind === "variable" && member !== undefined && "isConstructor" in member;
  const target = declaration.kind === "method" ? "METHOD" : isParameter ? "PARAMETER" : "FIELD";
  if (part !== undefined || chosen.names?.includes(target) === false) return refuse("cannot stand here");
  // It goes behind the annotations that lead, on a line of its own where the declaration starts a line.
  let at = whole.start;
  for (const each of declaration.annotations) if (each.start === at) at = skipTrivia(text, each.end);
  const isInList = isParameter || (whole === declaration && declaration.kind === "variable");
  return insert(at, annotation + (isInList || indentBefore(text, at) === undefined ? " " : siblingSeparator(text, at)));
}

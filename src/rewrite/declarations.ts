// Edits that give declarations their types.

import type { Edit } from "../source/edit.ts";
import type { ClassDeclaration, MethodDeclaration, Variable, VariableDeclaration } from "../syntax/tree.ts";
import { commentsIn, skipTrivia } from "../syntax/trivia.ts";
import { applyEdits, applyEditsWithin, insert, replace } from "./edits.ts";
import { indentBefore, siblingSeparator } from "./layout.ts";

/** Puts a whole type where a declaration has `var` or nothing. */
export function writeType(declaration: Variable | MethodDeclaration, type: string): Edit {
  const written = declaration.kind === "variable" ? declaration.type : undefined;
  if (written !== undefined) return replace(written.start, written.end, type);
  return insert(declaration.nameStart, `${type} `);
}

/** As `writeType`, for a parameter `... name`, whose type goes ahead of the dots. */
export function writeVarargsType(text: string, parameter: Variable, type: string): Edit {
  return insert(text.lastIndexOf("...", parameter.nameStart), type);
}

/** Adds type parameters after those that a declaration has, or as its first. */
export function writeTypeParameters(
  text: string,
  node: ClassDeclaration | MethodDeclaration,
  parameters: string,
): Edit {
  const last = node.typeParameters.at(-1);
  if (last !== undefined) return insert(last.end, `, ${parameters}`);
  if (node.kind === "class") return insert(node.nameEnd, `<${parameters}>`);
  return insert(node.result?.start ?? node.nameStart, `<${parameters}> `);
}

/**
 * Gives each of several declarators its own type. `edits[i]` turns the shared type, or the gap for it, into that of
 * declarator `i`. Where two neighbours differ, the declaration is split between them.
 */
export function writeJointTypes(
  text: string,
  declaration: VariableDeclaration,
  edits: readonly (readonly Edit[])[],
): Edit[] {
  const { variables, start } = declaration;
  const head = { start, end: variables[0].nameStart };
  const heads = edits.map((own) => withoutComments(applyEditsWithin(text, head, own)));
  const splits = variables.flatMap((variable, i) => {
    if (i === 0 || heads[i] === heads[i - 1]) return [];
    const comma = skipTrivia(text, variables[i - 1].end);
    const gap = text.slice(comma + 1, variable.nameStart);
    if (gap.trim() === "") return [replace(comma, variable.nameStart, `;${siblingSeparator(text, start)}${heads[i]}`)];
    // Comments stay where they are. A name that starts a line moves from its continuation indent to the declaration's.
    const [own, shared] = [indentBefore(text, variable.nameStart), indentBefore(text, start)];
    const [dropped, indent] = own === undefined || shared === undefined ? ["", ""] : [own, shared];
    return [
      replace(comma, comma + 1, ";"),
      replace(variable.nameStart - dropped.length, variable.nameStart, indent + heads[i]),
    ];
  });
  return [...edits[0], ...splits];
}

/** Modifiers and a type on one line, ready for a name. */
function withoutComments(head: string): string {
  const blanks = commentsIn(head, 0, head.length).map(({ start, end }) => replace(start, end, " "));
  return `${applyEdits(head, blanks)
    .replace(/\s*[\r\n]\s*/g, " ")
    .trim()} `;
}

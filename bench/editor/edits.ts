// Edits such as a programmer makes inside method bodies and between them, chosen at random.

import type { Edit } from "../../src/source/edit.ts";
import { parse } from "../../src/syntax/parse.ts";
import type { Statement } from "../../src/syntax/tree.ts";
import { walk } from "../../src/syntax/walk.ts";

/** Returns a number below its argument. */
export type Random = (below: number) => number;

export const EDIT_KINDS = ["new local", "repeated statement", "removed statement", "other literal", "comment"] as const;

export interface BodyEdit extends Edit {
  readonly kind: (typeof EDIT_KINDS)[number];
}

export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Absent where the file has nothing to edit in the kind that was drawn. */
export function editInBody(path: string, text: string, random: Random): BodyEdit | undefined {
  const { unit } = parse({ path, text });
  const statements: Statement[] = [];
  if (unit !== undefined)
    walk(unit, (node) => {
      if (node.kind === "block")
        statements.push(...node.statements.filter(({ kind }) => kind === "expressionStatement"));
    });
  const statement = statements.at(random(statements.length));
  if (statement === undefined) return undefined;
  const { start, end } = statement;
  const code = text.slice(start, end);
  const kind = EDIT_KINDS[random(EDIT_KINDS.length)];
  const name = `added${random(1e6)}`;
  switch (kind) {
    case "new local": {
      const type = path.endsWith(".jav") ? "var" : "java.util.List";
      return { kind, start: end, end, text: `\n${type} ${name} = new java.util.ArrayList(); ${name}.add("a");\n` };
    }
    case "repeated statement":
      return { kind, start: end, end, text: `\n${code}` };
    case "removed statement":
      return { kind, start, end, text: "" };
    case "comment":
      return { kind, start, end: start, text: `// ${name}\n` };
    case "other literal": {
      const literal = /(?<=[(,=] ?)(?:\d+\b|")/.exec(code);
      return literal
        ? { kind, start: start + literal.index + 1, end: start + literal.index + 1, text: "1" }
        : undefined;
    }
  }
}

/** Adds a method with a raw local after one of the file's methods. */
export function newMethod(path: string, text: string, random: Random): Edit | undefined {
  const members = parse({ path, text }).unit?.classes[0]?.members ?? [];
  const methods = members.filter((member) => member.kind === "method" && member.hasBody);
  const end = methods.at(random(methods.length))?.end;
  const code = 'java.util.List names = new java.util.ArrayList(); names.add("a"); return names.size();';
  return end === undefined ? undefined : { start: end, end, text: `\n\nint added${random(1e6)}() { ${code} }` };
}

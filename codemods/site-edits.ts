// Turns the edits of sites into fixes. Declarators that share a written type change together.

import { writeJointTypes } from "../src/rewrite/declarations.ts";
import { Refusal, type Write } from "../src/rewrite/type-printer.ts";
import type { Site } from "../src/solve/model/hole.ts";
import type { Edit } from "../src/source/edit.ts";
import type { Node, VariableDeclaration } from "../src/syntax/tree.ts";
import type { Writing } from "./codemod.ts";

interface SiteEdits {
  readonly site: Site;
  readonly edits: readonly Edit[];
  readonly imports: readonly string[];
}

/** The edits that write a site, none if it is as it should be. They may name the node of a shortcut that they take. */
export type Compose = (site: Site, write: Write) => { edits: readonly Edit[]; shortcut?: Node };

export function writeSites(writing: Writing, sites: readonly Site[], compose: Compose): void {
  const joint = new Map<VariableDeclaration, SiteEdits[]>();
  for (const site of sites) {
    const { unit, span } = site;
    const printed = writing.printerOf(unit).print(span.start, (write) => compose(site, write));
    if (printed instanceof Refusal) {
      writing.leave(site, printed);
      continue;
    }
    const { imports, value } = printed;
    const parent = site.declaration?.kind === "variable" ? writing.parentsOf(unit, site.declaration)[0] : undefined;
    if (parent?.kind === "variables" && parent.variables.length > 1) {
      joint.set(parent, [...(joint.get(parent) ?? []), { site, edits: value.edits, imports }]);
    } else if (value.edits.length > 0) {
      writing.add({ unit, span, edits: value.edits, imports, typesWritten: 1 }, [site], value.shortcut);
    }
  }
  for (const [declaration, parts] of joint) writeJoint(writing, declaration, parts);
}

function writeJoint(writing: Writing, declaration: VariableDeclaration, parts: readonly SiteEdits[]): void {
  const { unit } = parts[0].site;
  const { variables } = declaration;
  const gap = variables[0].nameStart;
  // A missing type is written ahead of each name; in the shared head that is ahead of the first.
  const inHead = (edit: Edit): Edit => (edit.start > gap ? { ...edit, start: gap, end: gap } : edit);
  const each = variables.map((variable) =>
    parts.flatMap(({ site, edits }) => (site.declaration === variable ? edits.map(inHead) : [])),
  );
  const edits = writeJointTypes(unit.file.text, declaration, each);
  const sites = parts.map(({ site }) => site);
  const [parent] = writing.parentsOf(unit, declaration);
  if (edits.length > each[0].length && parent.kind === "for" && parent.body !== declaration) {
    const reason = {
      reason: "joint-declarators",
      message: "the variables of one `for` need different types, and cannot be split",
    };
    for (const site of sites) writing.leave(site, reason);
  } else if (edits.length > 0) {
    const imports = parts.flatMap((part) => part.imports);
    writing.add({ unit, span: declaration, edits, imports, typesWritten: parts.length }, sites);
  }
}

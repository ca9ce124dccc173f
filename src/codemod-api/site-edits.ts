// Turns the edits of sites into fixes. Declarators that share a written type change together.

import type { Site } from "../infer/index.ts";
import { writeJointTypes } from "../rewrite/declarations.ts";
import { Refusal, type Write } from "../rewrite/type-printer.ts";
import type { Edit } from "../source/edit.ts";
import { ancestorsOf } from "../syntax/ancestors.ts";
import type { Node, VariableDeclaration } from "../syntax/tree.ts";
import type { WriteContext } from "./api.ts";

interface SiteEdits {
  readonly site: Site;
  readonly edits: readonly Edit[];
  readonly imports: readonly string[];
}

/** The edits that write a site, none if it is as it should be. They may name the node of a shortcut that they take. */
export type Compose = (site: Site, write: Write) => { edits: readonly Edit[]; shortcut?: Node };

export function writeSites(context: WriteContext, compose: Compose): void {
  const joint = new Map<VariableDeclaration, SiteEdits[]>();
  for (const site of context.sites) {
    const { unit, span } = site;
    const printed = context.printerOf(unit).print(span.start, (write) => compose(site, write));
    if (printed instanceof Refusal) {
      context.leave(site, printed);
      continue;
    }
    const { imports, value } = printed;
    const parent = site.declaration?.kind === "variable" ? ancestorsOf(unit, site.declaration)[0] : undefined;
    if (parent?.kind === "variables" && parent.variables.length > 1) {
      joint.set(parent, [...(joint.get(parent) ?? []), { site, edits: value.edits, imports }]);
    } else if (value.edits.length > 0) {
      context.add({ unit, span, edits: value.edits, imports, typesWritten: 1 }, [site], value.shortcut);
    }
  }
  for (const [declaration, parts] of joint) writeJoint(context, declaration, parts);
}

function writeJoint(context: WriteContext, declaration: VariableDeclaration, parts: readonly SiteEdits[]): void {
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
  const [parent] = ancestorsOf(unit, declaration);
  if (edits.length > each[0].length && parent.kind === "for" && parent.body !== declaration) {
    const reason = {
      reason: "joint-declarators",
      message: "the variables of one `for` need different types, and cannot be split",
    };
    for (const site of sites) context.leave(site, reason);
  } else if (edits.length > 0) {
    const imports = parts.flatMap((part) => part.imports);
    context.add({ unit, span: declaration, edits, imports, typesWritten: parts.length }, sites);
  }
}

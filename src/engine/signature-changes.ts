// Lists the public and protected signatures that a run changes. It compares the trees before and after, so it misses no codemod.

import type { InferredTypes, Site } from "../infer/index.ts";
import { nullnessOf } from "../nullness/annotations.ts";
import { annotationNamesAt } from "../nullness/written-types.ts";
import type { Fix } from "../rewrite/fix.ts";
import type { Note } from "../source/diagnostic.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import {
  type ClassDeclaration,
  type CompilationUnit,
  Flag,
  type MethodDeclaration,
  type Variable,
} from "../syntax/tree.ts";
import { mentions } from "../types/substitute.ts";
import type { Type } from "../types/type.ts";
import { cached, distinct, groupBy } from "../util/collections.ts";
import type { SignatureChange } from "./contract.ts";
import { groupId, type PassResult } from "./pass.ts";
import type { Snapshot } from "./snapshot.ts";

type Declaration = ClassDeclaration | MethodDeclaration | Variable;

/** More notes on one site are for `explain`. */
const MAX_EVIDENCE = 3;

/** A name for a declaration that is the same in every pass. */
export function declarationId(
  snapshot: Snapshot,
  unit: CompilationUnit,
  { nameEnd }: Pick<Declaration, "nameEnd">,
): string {
  return groupId(snapshot, { unit, span: { start: nameEnd - 1, end: nameEnd } });
}

/** Returns a function for each change, as only a report that shows the evidence should pay for finding it. */
export function changedSignatures(passes: readonly PassResult[]): (() => SignatureChange)[] {
  if (passes.length === 0) return [];
  const [{ before }, { after }] = [passes[0], passes[passes.length - 1]];
  return [...after.files].flatMap(([path, { edits, parsed }]) => {
    const [old, now] = [before.unitAt(path), parsed.unit];
    if (edits.length === 0 || old === undefined || now === undefined) return [];
    const originals = new Map(visibleIn(old).map(({ node }) => [declarationId(before, old, node), node]));
    return visibleIn(now).flatMap(({ owner, node }) => {
      const id = declarationId(after, now, node);
      const original = originals.get(id);
      const texts = { before: original && signatureOf(old, original), after: signatureOf(now, node) };
      if (texts.before === texts.after) return [];
      const place = after.originalPlace(placeOf(now.file, { start: node.nameStart, end: node.nameEnd }));
      return () => ({ place, owner, ...texts, ...reviewOf(passes, id) });
    });
  });
}

/** The declarations that other projects can name, each with the qualified name of its class. */
function visibleIn(unit: CompilationUnit): { owner: string; node: Declaration }[] {
  const found: { owner: string; node: Declaration }[] = [];
  const visit = (node: ClassDeclaration, prefix: string): void => {
    const owner = prefix + node.name;
    const isInterface = node.form === "interface" || node.form === "annotation";
    found.push({ owner, node });
    for (const member of node.members) {
      if (member.kind === "initializer" || member.kind === "enumConstant") continue;
      if (!(member.flags & (Flag.Public | Flag.Protected) || (isInterface && !(member.flags & Flag.Private)))) continue;
      if (member.kind === "class") visit(member, `${owner}.`);
      else for (const each of member.kind === "method" ? [member] : member.variables) found.push({ owner, node: each });
    }
  };
  for (const node of unit.classes)
    if (node.flags & Flag.Public) visit(node, unit.package ? `${unit.package.name}.` : "");
  return found;
}

/** A declaration's types and names as they are written, on one line: `<T> List<T> reversed(List<T> all)`. */
function signatureOf({ file }: CompilationUnit, node: Declaration): string {
  const text = (span: Span | undefined): string =>
    span ? file.text.slice(span.start, span.end).replace(/\s+/g, " ") : "";
  const list = (open: string, parts: readonly string[], close = ""): string =>
    parts.length === 0 ? "" : open + parts.join(", ") + close;
  const nullness = ({ annotations }: Variable | MethodDeclaration): string =>
    annotations.flatMap((each) => (nullnessOf(each) ? `${text(each)} ` : [])).join("");
  /** The tree has no annotations before dots, nor before the brackets that follow a name. */
  const annotatedAt = (offset: number | undefined): string =>
    annotationNamesAt(file.text, offset ?? file.text.length)
      .map((name) => ` @${name} `)
      .join("");
  const variable = (each: Variable): string => {
    const { type, varargs, name, nameEnd, dimensions } = each;
    const dots = varargs ? `${annotatedAt(type?.end)}...` : "";
    const brackets = dimensions > 0 ? annotatedAt(nameEnd) + "[]".repeat(dimensions) : "";
    return `${nullness(each)}${text(type)}${dots} ${name}${brackets}`.trim();
  };
  if (node.kind === "variable") return variable(node);
  const parameters = list("<", node.typeParameters.map(text), ">");
  if (node.kind === "method")
    return [parameters, nullness(node) + text(node.result), `${node.name}(${list("", node.parameters.map(variable))})`]
      .filter(Boolean)
      .join(" ");
  return [
    `${node.form} ${node.name}${parameters}${list("(", node.components.map(variable), ")")}`,
    node.superclass ? ` extends ${text(node.superclass)}` : "",
    list(node.form === "interface" ? " extends " : " implements ", node.interfaces.map(text)),
  ].join("");
}

const fixesBySignature = new WeakMap<PassResult, Map<string | undefined, Fix[]>>();

function annotatingFixes(pass: PassResult): Map<string | undefined, Fix[]> {
  return cached(fixesBySignature, pass, () =>
    groupBy(pass.fixes, ({ unit, signature }) => signature && declarationId(pass.before, unit, signature.declaration)),
  );
}

function reviewOf(passes: readonly PassResult[], id: string): Pick<SignatureChange, "evidence" | "noticeable"> {
  const evidence: Note[] = [];
  const noticeable: string[] = [];
  for (const pass of passes) {
    const { signatures, before } = pass;
    const addEvidence = (notes: readonly Note[]): void => {
      for (const { message, place } of notes.slice(0, MAX_EVIDENCE))
        evidence.push({ message, place: place && before.originalPlace(place) });
    };
    for (const { signature } of annotatingFixes(pass).get(id) ?? []) {
      addEvidence(signature!.evidence());
      noticeable.push(signature!.noticeable);
    }
    for (const site of distinct(signatures?.sites.get(id) ?? [])) {
      addEvidence(signatures!.types.evidenceFor(site));
      const how = howClientsNotice(signatures!.types, site);
      if (how !== undefined) noticeable.push(how);
    }
  }
  return { evidence, noticeable: distinct(noticeable) };
}

/** A declaration that lacked its type had no clients. `?` and a new type variable take whatever the raw type took. */
function howClientsNotice(types: InferredTypes, site: Site): string | undefined {
  if (site.input === "untyped") return undefined;
  const type = types.typeOf(site);
  if (site.opens === "override" && site.position === "parameter")
    return "callers and overrides that are compiled again need the narrower parameter";
  const namesClass = (part: Type): boolean => part !== type && (part.kind === "class" || part.kind === "array");
  if (site.position === "bound") return "a type argument that is itself raw may no longer be within the bound";
  if (!mentions(type, namesClass)) return undefined;
  if (site.position === "supertype") return "subclasses and users that take or put in other types no longer compile";
  if (site.position === "parameter") return "callers that pass other type arguments no longer compile";
  return site.position === "field" || site.method?.hasBody === false || types.isFilledByClients(site)
    ? "other projects can supply it, and a read fails if they have put in other things"
    : undefined;
}

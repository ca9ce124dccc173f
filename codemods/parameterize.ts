import { insert, replace } from "../src/rewrite/edits.ts";
import { Refusal } from "../src/rewrite/type-printer.ts";
import { blame } from "../src/solve/blame.ts";
import type { Site } from "../src/solve/model/hole.ts";
import { castTarget, needsCast } from "../src/solve/plan/casts.ts";
import { isStaticCode } from "../src/solve/plan/scopes.ts";
import type { Solver } from "../src/solve/solver.ts";
import type { Span } from "../src/source/source-file.ts";
import { type Cast, Flag, type Node } from "../src/syntax/tree.ts";
import { walk } from "../src/syntax/walk.ts";
import { erasure } from "../src/types/erasure.ts";
import { isSubclass, supertypesOf } from "../src/types/supertypes.ts";
import type { ClassSymbol, Type } from "../src/types/type.ts";
import { mayGainParameters } from "./candidates.ts";
import type { SolvingCodemod, Writing } from "./codemod.ts";
import { writeRawSites } from "./raw-types.ts";

/**
 * Gives a class type parameters where it holds `Object`, and its users their arguments.
 *
 * Before: class Box { Object value; Object get() { return value; } }
 * After:  class Box<T> { T value; T get() { return value; } }
 */
export const parameterize: SolvingCodemod = {
  kind: "solving",
  name: "parameterize",

  opens({ opens, owner, position, overrides, type }, taste) {
    if (opens === "type" || taste.release < 5) return undefined;
    const isInside = enclosingClasses(owner).some((symbol) => mayGainParameters(symbol, taste));
    if (opens === "arguments")
      return isInside || (type.kind === "class" && mayGainParameters(type.symbol, taste)) ? opens : undefined;
    if (!isInside || !["field", "parameter", "result", "local"].includes(position)) return undefined;
    // javac keeps the old descriptor of such a result as a bridge.
    return position === "result" && overrides ? "override" : "object";
  },

  write(writing) {
    writeRawSites(writing);
    insertCasts(writing);
    qualifyInnerClasses(writing);
  },
};

function enclosingClasses(symbol: ClassSymbol): ClassSymbol[] {
  const isNested = symbol.enclosing !== undefined && (symbol.flags & Flag.Static) === 0;
  return [symbol, ...(isNested ? enclosingClasses(symbol.enclosing!) : [])];
}

/** `return elements[i];` becomes `return (E) elements[i];`. The cast is erased, so it cannot fail. */
function insertCasts(writing: Writing): void {
  const { solver, solution } = writing;
  const resolve = (type: Type): Type => solution.resolve(type);
  const done = new Set<Span>();
  for (const entry of solver.entries.values()) {
    const { unit } = entry.body;
    for (const flow of writing.isEditable(unit) ? entry.collected.constraints : []) {
      const isErased = flow.kind === "flow" && solver.sites.erased.has(flow.span);
      if (
        flow.kind !== "flow" ||
        done.has(flow.span) ||
        !(isErased || needsCast(flow, resolve, solver.program.types.object))
      )
        continue;
      done.add(flow.span);
      const type = isErased ? erasure(resolve(flow.to)) : castTarget(flow, resolve);
      const { span } = flow;
      const printed = writing.printerOf(unit).print(span.start, (write) => write(type));
      const sites: Site[] = blame(entry, [span, entry.body.node], (site) => solver.sites.isOpen(site));
      if (printed instanceof Refusal || sites.length === 0) continue;
      const isAssignment = "kind" in span && span.kind === "assign";
      const written = "kind" in span && span.kind === "cast" ? (span as Cast).type : undefined;
      const edits =
        written && !isErased && erasure(resolve(flow.from)) === erasure(type)
          ? [replace(written.start, written.end, printed.value)]
          : isAssignment
            ? [insert(span.start, `(${printed.value}) (`), insert(span.end, ")")]
            : [insert(span.start, `(${printed.value}) `)];
      writing.add({ unit, span, edits, imports: printed.imports, typesWritten: 0 }, sites);
    }
  }
}

/** An inner class of a generic one must be named `Outer.Node` in a new array, after `instanceof`, and in static code. */
function qualifyInnerClasses(writing: Writing): void {
  const { solver } = writing;
  const done = new Set<Node>();
  for (const entry of solver.entries.values()) {
    const { unit, node: root, owner } = entry.body;
    if (!writing.isEditable(unit) || root.kind === "class") continue;
    const instances = isStaticCode(entry) ? [] : enclosingClasses(owner);
    const reified = new Set<Node>();
    walk(root, (node) => {
      if (node.kind === "newArray" || node.kind === "instanceOf")
        reified.add(node.kind === "newArray" ? node.element : node.test);
      if (node.kind === "new" && node.outer !== undefined) done.add(node.type);
      if (node.kind !== "classType" || node.qualifier !== undefined || done.has(node)) return;
      done.add(node);
      const outers = gainingOuters(solver, owner, node.name);
      const holder = outers.at(-1);
      if (holder === undefined || (!reified.has(node) && instances.some((each) => isSubclass(each, holder)))) return;
      const edits = [insert(node.start, outers.map(({ name }) => `${name}.`).join(""))];
      const sites = solver.sites.all.filter((site) => site.unit === outers[0].origin!.unit).slice(0, 1);
      writing.add({ unit, span: node, edits, imports: [], typesWritten: 0 }, sites);
    });
  }
}

/** The classes around the inner class that a name means, the outermost first, if one of them has gained parameters. */
function gainingOuters({ guesses }: Solver, from: ClassSymbol, name: string): ClassSymbol[] {
  for (let around: ClassSymbol | undefined = from; around !== undefined; around = around.enclosing) {
    for (const symbol of supertypesOf(around).keys()) {
      const member = symbol.origin?.node.members.find((each) => each.kind === "class" && each.name === name);
      if (member?.kind !== "class") continue;
      const outers =
        member.form === "class" && (member.flags & Flag.Static) === 0 && symbol.form === "class"
          ? enclosingClasses(symbol)
          : [];
      return outers.some(({ origin }) => guesses.typeParameters.get(origin!.node)?.length) ? outers.reverse() : [];
    }
  }
  return [];
}

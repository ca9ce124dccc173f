import { defineCodemod, type WriteContext } from "../src/codemod-api/api.ts";
import { adviseOnRawSite, writeRawSites } from "../src/codemod-api/raw-sites.ts";
import { type InferredTypes, isStaticCode } from "../src/infer/index.ts";
import { insert } from "../src/rewrite/edits.ts";
import { mentionTest } from "../src/source/words.ts";
import { type ClassDeclaration, Flag, type Node } from "../src/syntax/tree.ts";
import { walk } from "../src/syntax/walk.ts";
import { isSubclass, supertypesOf } from "../src/types/supertypes.ts";
import type { ClassSymbol } from "../src/types/type.ts";
import likelyMethods from "./parameterize/likely-methods.ts";
import { classesToParameterize, mayGainParameters, unchangedClasses } from "./parameterize/named-classes.ts";

/**
 * Gives a class type parameters where it holds `Object`, and its users their arguments.
 *
 * Before: class Box { Object value; Object get() { return value; } }
 * After:  class Box<T> { T value; T get() { return value; } }
 */
export default defineCodemod({
  name: "parameterize",
  summary: "Gives a class type parameters where it holds Object, and its users their arguments.",
  infer: {
    input: "valid-java",
    parameterizes: { classes: classesToParameterize, unchanged: unchangedClasses },
    likely: likelyMethods,
    advise: adviseOnRawSite,
    select({ opens, owner, position, overrides, type }, options) {
      if (opens === "type" || options.release < 5) return undefined;
      const isInside = enclosingClasses(owner).some((symbol) => mayGainParameters(symbol, options));
      if (opens === "vague") return isInside ? "arguments" : undefined;
      if (opens === "arguments")
        return isInside || (type.kind === "class" && mayGainParameters(type.symbol, options)) ? opens : undefined;
      if (!isInside || !["field", "parameter", "result", "local"].includes(position)) return undefined;
      // javac keeps the old descriptor of such a result as a bridge.
      return position === "result" && overrides ? "override" : "object";
    },

    write(context) {
      writeRawSites(context);

      qualifyInnerClasses(context);
    },
  },
});

function enclosingClasses(symbol: ClassSymbol): ClassSymbol[] {
  const isNested = symbol.enclosing !== undefined && (symbol.flags & Flag.Static) === 0;
  return [symbol, ...(isNested ? enclosingClasses(symbol.enclosing!) : [])];
}

/** An inner class of a generic one must be named `Outer.Node` in a new array, after `instanceof`, and in static code. */
function qualifyInnerClasses(context: WriteContext): void {
  const { types } = context;
  const done = new Set<Node>();
  const gaining = types.generalizations.flatMap(({ node }) => (node.kind === "class" ? node : []));
  const namesOne = mentionTest(new Set(gaining.flatMap(memberClassNames)));
  for (const entry of types.bodies) {
    const { unit, node: root, owner } = entry.body;
    if (!context.isEditable(unit) || root.kind === "class" || !namesOne(unit.file.text.slice(root.start, root.end)))
      continue;
    const instances = isStaticCode(entry.body) ? [] : enclosingClasses(owner);
    const reified = new Set<Node>();
    walk(root, (node) => {
      if (node.kind === "newArray" || node.kind === "instanceOf")
        reified.add(node.kind === "newArray" ? node.element : node.test);
      if (node.kind === "new" && node.outer !== undefined) done.add(node.type);
      if (node.kind !== "classType" || node.qualifier !== undefined || done.has(node)) return;
      done.add(node);
      const outers = gainingOuters(types, owner, node.name);
      const holder = outers.at(-1);
      if (holder === undefined || (!reified.has(node) && instances.some((each) => isSubclass(each, holder)))) return;
      const edits = [insert(node.start, outers.map(({ name }) => `${name}.`).join(""))];
      const sites = types.sites.filter((site) => site.unit === outers[0].origin!.unit).slice(0, 1);
      context.add({ unit, span: node, edits, imports: [], typesWritten: 0 }, sites);
    });
  }
}

function memberClassNames({ members }: ClassDeclaration): string[] {
  return members.flatMap((each) => (each.kind === "class" ? [each.name, ...memberClassNames(each)] : []));
}

/** The classes around the inner class that a name means, the outermost first, if one of them has gained parameters. */
function gainingOuters(types: InferredTypes, from: ClassSymbol, name: string): ClassSymbol[] {
  for (let around: ClassSymbol | undefined = from; around !== undefined; around = around.enclosing) {
    for (const symbol of supertypesOf(around).keys()) {
      const member = symbol.origin?.node.members.find((each) => each.kind === "class" && each.name === name);
      if (member?.kind !== "class") continue;
      const outers =
        member.form === "class" && (member.flags & Flag.Static) === 0 && symbol.form === "class"
          ? enclosingClasses(symbol)
          : [];
      return outers.some(({ origin }) => types.gainedBy(origin!.node).length > 0) ? outers.reverse() : [];
    }
  }
  return [];
}

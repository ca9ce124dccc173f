// Writes a method once for each list of argument types that it is called with, where no one typing of its body serves.
//
// Before: static twice(x) { return x + x; }
// After:  static twice(int x) { return x + x; }
//         static twice(String x) { return x + x; }

import type { Invocation } from "../../src/check/facts.ts";
import type { WriteContext } from "../../src/codemod-api/api.ts";
import type { InferredTypes } from "../../src/infer/index.ts";
import { writeType } from "../../src/rewrite/declarations.ts";
import { applyEditsWithin, insert } from "../../src/rewrite/edits.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { indentBefore, lineEndAt, nextLineAfter } from "../../src/rewrite/layout.ts";
import { Refusal, type TypePrinter } from "../../src/rewrite/type-printer.ts";
import type { CompilationUnit, MethodDeclaration } from "../../src/syntax/tree.ts";
import { erasure } from "../../src/types/erasure.ts";
import { hasUnknown } from "../../src/types/predicates.ts";
import { upwardProjection } from "../../src/types/projection.ts";
import type { Type } from "../../src/types/type.ts";

/** A method that is called with more lists of types than these has a mistake in it, or needs `Object`. */
const MAX_COPIES = 8;

export function copyMethods({
  types,
  isEditable,
  printerOf,
}: Pick<WriteContext, "types" | "isEditable" | "printerOf">): Fix[] {
  const failed = types.parametersToCopyFor();
  // A method that passes its own callers' values on is copied first. Only then are the types of those values known.
  const outermost = failed.flatMap((site) => {
    const sources = types.mixedParametersBefore(site);
    const roots = sources.filter((each) =>
      types.mixedParametersBefore(each).every(({ method }) => method === each.method),
    );
    return roots.length > 0 ? roots : sources.length > 0 ? sources : [site];
  });
  const methods = new Map(outermost.filter(({ unit }) => isEditable(unit)).map((site) => [site.method!, site.unit]));
  return [...methods].flatMap(([node, unit]) => copyMethod(types, unit, node, printerOf(unit)) ?? []);
}

function copyMethod(
  inferred: InferredTypes,
  unit: CompilationUnit,
  node: MethodDeclaration,
  printer: TypePrinter,
): Fix | undefined {
  const open = node.parameters.filter(({ type }) => type === undefined);
  const lists = argumentLists(inferred, node);
  if (
    lists.length < 2 ||
    lists.length > MAX_COPIES ||
    !node.hasBody ||
    open.some(({ varargs, dimensions }) => varargs || dimensions > 0)
  )
    return undefined;
  const printed = printer.print(node.nameStart, (write) =>
    lists.map((types) => open.map((each, i) => writeType(each, write(types[i])))),
  );
  if (printed instanceof Refusal) return undefined;
  const { text } = unit.file;
  const [own, ...others] = printed.value;
  const copies = others.map((edits) => applyEditsWithin(text, node, edits));
  const indent = indentBefore(text, node.start);
  const nextLine = indent === undefined ? undefined : nextLineAfter(text, node.end);
  const lineEnd = lineEndAt(text, node.end);
  const gap = /[\r\n]/.test(copies[0]) ? lineEnd : "";
  const edit =
    nextLine === undefined
      ? insert(node.end, copies.map((copy) => ` ${copy}`).join(""))
      : insert(nextLine, copies.map((copy) => gap + indent + copy + lineEnd).join(""));
  return {
    unit,
    span: node,
    edits: [...own, edit],
    imports: printed.imports,
    typesWritten: lists.length * open.length,
  };
}

/** What the calls from outside the method pass for its untyped parameters, one list for each erasure. */
function argumentLists({ bodies, program }: InferredTypes, node: MethodDeclaration): Type[][] {
  const method = program.methodOf(node);
  const lists = new Map<string, Type[]>();
  // A `double[]` does not fit the `int[]` that the method has at present.
  const isCall = (each: Invocation): boolean =>
    each.method === method || (!each.method && each.candidates.length === 1 && each.candidates[0] === method);
  for (const { body, facts } of bodies) {
    const calls = body.node === node ? [] : [...facts.invocations].filter(([, each]) => isCall(each));
    for (const [call] of calls.sort(([a], [b]) => a.end - b.end)) {
      if (call.kind === "methodReference") continue;
      const types = call.arguments.flatMap((each, i) =>
        node.parameters[i]?.type === undefined ? [facts.types.get(each)] : [],
      );
      if (types.some((type) => type === undefined || type.kind === "null" || hasUnknown(type))) continue;
      const known = (types as Type[]).map(upwardProjection);
      const key = known.map((type) => erasure(type).id).join();
      if (!lists.has(key)) lists.set(key, known);
    }
  }
  return [...lists.values()];
}

// The static methods that likely return what their parameter stands for, though only an unchecked cast can say so. javac then casts
// in each caller, so they gain their type parameter only under `--likely`.
//
//     static Object make(Class type) { return type.getConstructors()[0].newInstance(); }     <T> T make(Class<T> type)
//     static Object copyOf(Object original) { return ((Date) original).clone(); }            <T> T copyOf(T original)

import type { CheckedBody } from "../../src/check/checked-body.ts";
import { defineCodemod } from "../../src/codemod-api/api.ts";
import { isVisibleMember, namesFor } from "../../src/infer/index.ts";
import { addCast } from "../../src/rewrite/casts.ts";
import { writeTypeParameters } from "../../src/rewrite/declarations.ts";
import { replace } from "../../src/rewrite/edits.ts";
import type { Edit } from "../../src/source/edit.ts";
import type { Expression, MethodDeclaration, TypeNode, Variable } from "../../src/syntax/tree.ts";
import { isNullLiteral, skipParentheses, walk } from "../../src/syntax/walk.ts";
import { isClassNamed, isObject, isRaw, isStatic } from "../../src/types/predicates.ts";
import { mayGainParameters } from "./named-classes.ts";
import { Derivations, type Role, roleOf } from "./derivations.ts";

export default defineCodemod({
  name: "parameterize",
  summary: "Gives a type parameter to the static methods that likely return an instance or a copy of their parameter.",
  *visit(node, { body, code, options, fix }) {
    if (node !== body.node || node.kind !== "method" || node.typeParameters.length > 0 || node.result === undefined)
      return;
    const method = code.program.methodOf(node)!;
    const isKept = options.api === "keep" && isVisibleMember(method.owner, method.flags);
    // An annotation may ask a framework to read the signature.
    if (!isStatic(method) || isKept || node.annotations.length > 0 || !mayGainParameters(method.owner, options)) return;
    const result = roleOf(method.result);
    const source = result && sourceOf(code, node, result);
    if (source === undefined) return;
    const [name] = namesFor(code.program, { unit: body.unit, node }, [{ places: [] }]);
    const derivations = new Derivations(code, source);
    const written =
      result === "instance"
        ? name
        : `${code.body.unit.file.text.slice(node.result.start, nameEndOf(node.result))}<${name}>`;
    const casts = returnedBy(node)
      .filter((value) => !derivations.isTyped(value) && !isRaw(code.typeOf(value)))
      .flatMap((value) =>
        value.kind === "cast" ? replace(value.type.start, value.type.end, written) : addCast(value, written),
      );
    yield fix(node.result, () => [
      writeTypeParameters(body.unit.file.text, node, name),
      withVariable(node.result!, result!, name),
      withVariable(source.type!, roleOf(code.variableOf(source)!.type)!, name),
      ...casts,
    ]);
  },
});

/** The parameter that all results are made from, or are copies of. */
function sourceOf(code: CheckedBody, node: MethodDeclaration, result: Role): Variable | undefined {
  const isPlain = (each: Variable): boolean =>
    !each.varargs && each.dimensions === 0 && !code.usesOf(code.variableOf(each)!).some((use) => code.isWritten(use));
  const having = (role: Role): Variable[] =>
    node.parameters.filter((each) => roleOf(code.variableOf(each)!.type) === role);
  const values = returnedBy(node);
  if (node.dimensions > 0 || values.length === 0) return undefined;
  const candidates = [...having("class"), ...(node.parameters.length === 1 ? having("instance") : [])];
  return candidates.find((each) => {
    if (!isPlain(each) || result === "class") return false;
    const mayBeClones = result === "instance" && values.every((value) => isObject(code.typeOf(value)));
    return new Derivations(code, each).roleOfAll(values) === result || (mayBeClones && isTestedForCloning(code, each));
  });
}

/** `Cloneable` has no method, so code that tests for it goes on to clone by reflection. */
function isTestedForCloning(code: CheckedBody, parameter: Variable): boolean {
  return code.usesOf(code.variableOf(parameter)!).some((use) => {
    const parent = code.parentOf(use);
    const type = parent?.kind === "instanceOf" && parent.test.kind === "classType" && code.typeOf(parent.test);
    return type && isClassNamed(type, "java.lang.Cloneable");
  });
}

/** Each branch of a conditional by itself, and no `null`. */
function returnedBy({ body }: MethodDeclaration): Expression[] {
  const branchesOf = (value: Expression): Expression[] => {
    const node = skipParentheses(value);
    if (node.kind === "conditional") return [node.whenTrue, node.whenFalse].flatMap(branchesOf);
    return isNullLiteral(node) ? [] : [node];
  };
  const values: Expression[] = [];
  if (body !== undefined)
    walk(body, (node) => {
      if (node.kind === "return" && node.value) values.push(...branchesOf(node.value));
      return node.kind !== "lambda" && node.kind !== "class";
    });
  return values;
}

function withVariable(type: TypeNode, role: Role, name: string): Edit {
  return role === "instance" ? replace(type.start, type.end, name) : replace(nameEndOf(type), type.end, `<${name}>`);
}

function nameEndOf(type: TypeNode): number {
  return type.kind === "classType" ? type.nameEnd : type.end;
}

// Generic traversal of the syntax tree.

import type { Expression, Node } from "./tree.ts";

type Visit = (child: Node) => void;

function each(nodes: readonly Node[], visit: Visit): void {
  for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
}

/**
 * The variables of a declaration repeat its annotations and type, which belong to the declaration. Only such a variable
 * starts at its name and has either.
 */
function ownsItsHead(variable: Extract<Node, { kind: "variable" }>): boolean {
  return variable.start < variable.nameStart;
}

/** Visits the children in source order. What joint declarators share is visited once, under their declaration. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case "name":
    case "literal":
    case "varType":
    case "break":
    case "continue":
    case "empty":
    case "import":
    case "directive":
      return;
    case "unit":
      if (node.package) visit(node.package);
      each(node.imports, visit);
      each(node.classes, visit);
      if (node.module) visit(node.module);
      return;
    case "package":
    case "primitiveType":
      return each(node.annotations, visit);
    case "module":
      return each(node.directives, visit);
    case "annotation":
      visit(node.type);
      for (const element of node.elements) visit(element.value);
      return;
    case "elementArray":
      return each(node.values, visit);
    case "class":
      each(node.annotations, visit);
      each(node.typeParameters, visit);
      each(node.components, visit);
      if (node.superclass) visit(node.superclass);
      each(node.interfaces, visit);
      each(node.permits, visit);
      return each(node.members, visit);
    case "typeParameter":
      return each(node.bounds, visit);
    case "method":
      each(node.annotations, visit);
      each(node.typeParameters, visit);
      if (node.result) visit(node.result);
      each(node.parameters, visit);
      each(node.throws, visit);
      if (node.body) visit(node.body);
      if (node.defaultValue) visit(node.defaultValue);
      return;
    case "variables":
      each(node.annotations, visit);
      if (node.type) visit(node.type);
      return each(node.variables, visit);
    case "variable":
      if (ownsItsHead(node)) {
        each(node.annotations, visit);
        if (node.type) visit(node.type);
      }
      if (node.initializer) visit(node.initializer);
      return;
    case "initializer":
    case "labeled":
      return visit(node.body);
    case "enumConstant":
      each(node.annotations, visit);
      each(node.arguments, visit);
      if (node.body) visit(node.body);
      return;
    case "classType":
      if (node.qualifier) visit(node.qualifier);
      each(node.annotations, visit);
      if (node.arguments) each(node.arguments, visit);
      return;
    case "arrayType":
      visit(node.element);
      return each(node.annotations, visit);
    case "wildcardType":
      each(node.annotations, visit);
      if (node.bound) visit(node.bound);
      return;
    case "intersectionType":
    case "unionType":
      return each(node.types, visit);
    case "block":
      return each(node.statements, visit);
    case "expressionStatement":
    case "parenthesized":
      return visit(node.expression);
    case "if":
      for (const branch of node.branches) {
        visit(branch.condition);
        visit(branch.body);
      }
      if (node.otherwise) visit(node.otherwise);
      return;
    case "while":
      visit(node.condition);
      return visit(node.body);
    case "do":
      visit(node.body);
      return visit(node.condition);
    case "for":
      each(node.initializers, visit);
      if (node.condition) visit(node.condition);
      each(node.updates, visit);
      return visit(node.body);
    case "forEach":
      visit(node.variable);
      visit(node.iterable);
      return visit(node.body);
    case "switch":
    case "switchExpression":
      visit(node.selector);
      return each(node.cases, visit);
    case "case":
      each(node.labels, visit);
      if (node.guard) visit(node.guard);
      return each(node.body, visit);
    case "try":
      each(node.resources, visit);
      visit(node.body);
      each(node.catches, visit);
      if (node.finally) visit(node.finally);
      return;
    case "catch":
      visit(node.parameter);
      return visit(node.body);
    case "return":
    case "throw":
    case "yield":
      if (node.value) visit(node.value);
      return;
    case "synchronized":
      visit(node.lock);
      return visit(node.body);
    case "assert":
      visit(node.condition);
      if (node.detail) visit(node.detail);
      return;
    case "typePattern":
      return visit(node.variable);
    case "recordPattern":
      visit(node.type);
      return each(node.components, visit);
    case "select":
      return visit(node.target);
    case "this":
    case "super":
      if (node.qualifier) visit(node.qualifier);
      return;
    case "classLiteral":
      return visit(node.type);
    case "call":
      if (node.target) visit(node.target);
      each(node.typeArguments, visit);
      return each(node.arguments, visit);
    case "constructorCall":
      if (node.outer) visit(node.outer);
      each(node.typeArguments, visit);
      return each(node.arguments, visit);
    case "new":
      if (node.outer) visit(node.outer);
      each(node.typeArguments, visit);
      visit(node.type);
      each(node.arguments, visit);
      if (node.body) visit(node.body);
      return;
    case "newArray":
      visit(node.element);
      each(node.lengths, visit);
      if (node.initializer) visit(node.initializer);
      return;
    case "arrayInitializer":
      return each(node.elements, visit);
    case "index":
      visit(node.array);
      return visit(node.index);
    case "unary":
      return visit(node.operand);
    case "binary":
      return each(node.operands, visit);
    case "assign":
      visit(node.target);
      return visit(node.value);
    case "conditional":
      visit(node.condition);
      visit(node.whenTrue);
      return visit(node.whenFalse);
    case "cast":
      visit(node.type);
      return visit(node.operand);
    case "instanceOf":
      visit(node.operand);
      return visit(node.test);
    case "lambda":
      each(node.parameters, visit);
      return visit(node.body);
    case "methodReference":
      visit(node.target);
      return each(node.typeArguments, visit);
    default:
      return node satisfies never;
  }
}

/** Visits a node and then its descendants. Where `visit` returns false, the node's children are skipped. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  const descend = (current: Node): void => {
    if (visit(current) !== false) forEachChild(current, descend);
  };
  descend(node);
}

export function skipParentheses(expression: Expression): Expression {
  while (expression.kind === "parenthesized") expression = expression.expression;
  return expression;
}

const EXPRESSION_KINDS = new Set<Node["kind"]>([
  ...(["literal", "name", "select", "this", "super", "classLiteral", "call", "constructorCall", "new"] as const),
  ...(["newArray", "arrayInitializer", "index", "unary", "binary", "assign", "conditional", "cast"] as const),
  ...(["instanceOf", "lambda", "methodReference", "switchExpression", "parenthesized"] as const),
]);

export function isExpression(node: Node): node is Expression {
  return EXPRESSION_KINDS.has(node.kind);
}

export function isNullLiteral(node: Node): boolean {
  return node.kind === "literal" && node.type === "null";
}

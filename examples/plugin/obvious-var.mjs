/**
 * A team's rule: a local keeps its `var` only where `new` shows the type.
 *
 * Before: var names = stock.keySet();
 * After:  Set<String> names = stock.keySet();
 *
 * @type {import("typeinsert").VisitingCodemod}
 */
export default {
  name: "obvious-var",
  summary: "Writes the type of a var, unless its initializer shows it.",
  *visit(node, context) {
    if (node.kind !== "variable" || node.type?.kind !== "varType" || node.initializer?.kind === "new") return;
    const { start, end } = node.type;
    const { type } = context.facts.variables.get(node);
    yield context.fix({ start, end: node.end }, (write) => [{ start, end, text: write(type) }]);
  },
};

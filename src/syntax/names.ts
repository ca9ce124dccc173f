// The names that a piece of code uses, sorted by what each can stand for. They outlast the tree of a dropped body.

import { append, type List, NONE } from "../util/lists.ts";
import type { Block, ClassTypeNode, Node } from "./tree.ts";
import { forEachChild } from "./walk.ts";

/** Each list may have a name several times. */
export class Names {
  /** The `f` of `f(x)`. */
  calls: List<string> = NONE;
  /** The `f` of `a.f(x)` and `a::f`, and the `C` of `new C()` and `C::new`. */
  selectedMethods: List<string> = NONE;
  /** The simple names in expressions, but for locals and `qualifiers`. */
  variables: List<string> = NONE;
  /** The simple names before a dot or `::`, but for locals. Each may be a class, as `Math` is in `Math.abs(x)`. */
  qualifiers: List<string> = NONE;
  /** The `size` of `box.size`. */
  selectedFields: List<string> = NONE;
  /** The written class types. A type's qualifier is not listed on its own. */
  types: List<ClassTypeNode> = NONE;
  /** Whether it has `var`, a local or anonymous class, or `outer.new Inner()`. Names do not tell what these mean. */
  isIncomplete = false;
}

/** A block that may know its names without its statements. */
export interface NamedBlock extends Block {
  readonly names: Names | undefined;
}

/** The names of some nodes, and then those of each block among them that knows its own. */
export function namesIn(nodes: readonly Node[]): Names[] {
  const collector = new Collector();
  nodes.forEach(collector.visit);
  return collector.found;
}

/** Older locals count as fields, which errs on the safe side. A method with thousands of them then takes linear time. */
const MAX_LOCALS_SEARCHED = 64;

/** Most bodies use a few names many times. A list that is longer than this is not searched for repeats. */
const MAX_NAMES_SEARCHED = 32;

function withName(names: List<string>, name: string): List<string> {
  return names.length <= MAX_NAMES_SEARCHED && names.includes(name) ? names : append(names, name);
}

function withType(types: List<ClassTypeNode>, type: ClassTypeNode): List<ClassTypeNode> {
  for (let i = 0; !type.qualifier && i < types.length && i < MAX_NAMES_SEARCHED; i++) {
    const other = types[i];
    if (other.name === type.name && !other.qualifier && !other.arguments === !type.arguments) return types;
  }
  return append(types, type);
}

class Collector {
  private readonly names = new Names();
  readonly found = [this.names];
  /** Those in scope. Pattern variables are left out, as their scope depends on the flow of control. */
  private readonly locals: string[] = [];

  readonly visit = (node: Node): void => {
    const { names, locals, visit } = this;
    switch (node.kind) {
      case "literal":
        return;
      case "name":
        if (!this.isLocal(node.name)) names.variables = withName(names.variables, node.name);
        return;
      case "select":
        names.selectedFields = withName(names.selectedFields, node.name);
        return this.visitTarget(node.target);
      case "call":
        if (node.target) {
          names.selectedMethods = withName(names.selectedMethods, node.name);
          this.visitTarget(node.target);
        } else names.calls = withName(names.calls, node.name);
        node.typeArguments.forEach(visit);
        return node.arguments.forEach(visit);
      case "methodReference":
        names.selectedMethods = withName(
          names.selectedMethods,
          node.name === "new" && "name" in node.target ? node.target.name : node.name,
        );
        node.typeArguments.forEach(visit);
        return this.visitTarget(node.target);
      case "new":
        names.selectedMethods = withName(names.selectedMethods, node.type.name);
        names.isIncomplete ||= node.outer !== undefined;
        return forEachChild(node, visit);
      case "classType":
        names.types = withType(names.types, node);
        for (let part: ClassTypeNode | undefined = node; part; part = part.qualifier) part.arguments?.forEach(visit);
        return;
      case "varType":
      case "class":
        names.isIncomplete = true;
        return;
      case "variable":
        locals.push(node.name);
        return forEachChild(node, visit);
      case "typePattern":
        return forEachChild(node.variable, visit);
      case "forEach":
        visit(node.iterable);
        return this.visitScope([node.variable, node.body]);
      case "try":
        this.visitScope([...node.resources, node.body]);
        node.catches.forEach(visit);
        return node.finally && visit(node.finally);
      case "block": {
        const own = (node as Partial<NamedBlock>).names;
        return own ? void this.found.push(own) : this.visitScope(node.statements);
      }
      case "for":
      case "catch":
      case "lambda":
      case "switch":
      case "switchExpression": {
        const outer = locals.length;
        forEachChild(node, visit);
        locals.length = outer;
        return;
      }
      default:
        return forEachChild(node, visit);
    }
  };

  private visitScope(nodes: readonly Node[]): void {
    const outer = this.locals.length;
    nodes.forEach(this.visit);
    if (this.locals.length > outer) this.locals.length = outer;
  }

  private visitTarget(target: Node): void {
    if (target.kind !== "name") this.visit(target);
    else if (!this.isLocal(target.name)) this.names.qualifiers = withName(this.names.qualifiers, target.name);
  }

  private isLocal(name: string): boolean {
    const { locals } = this;
    return locals.includes(name, Math.max(0, locals.length - MAX_LOCALS_SEARCHED));
  }
}

import { defineCodemod } from "../src/codemod/api.ts";
import { adviseOnRawSite, writeRawSites } from "../src/codemod/raw-sites.ts";
import type { SiteCandidate } from "../src/infer/index.ts";
import type { Node } from "../src/syntax/tree.ts";
import { skipParentheses, walk } from "../src/syntax/walk.ts";

/**
 * Gives raw types their arguments.
 *
 * Before: List names = new ArrayList();
 * After:  List<String> names = new ArrayList<>();
 */
export default defineCodemod({
  name: "raw-types",
  summary: "Gives raw types their arguments.",
  enabledByDefault: true,
  infer: {
    input: "valid-java",
    repeats: true,
    select(candidate, { release, narrowOverrides }) {
      const { opens, overrides, position } = candidate;
      if (release < 5) return undefined;
      if (opens === "object")
        return narrowOverrides && overrides && (position === "result" || isOnlyCast(candidate))
          ? "override"
          : undefined;
      return opens === "arguments" ? opens : undefined;
    },
    write: writeRawSites,
    advise: adviseOnRawSite,
  },
});

/** Whether every use of a parameter casts it first. */
function isOnlyCast({ declaration, method, owner }: SiteCandidate): boolean {
  // An overload may have the narrower signature already.
  const arity = method!.parameters.length;
  if (owner.methods.get(method!.name)!.filter(({ parameterTypes }) => parameterTypes.length === arity).length > 1)
    return false;
  const cast = new Set<Node>();
  const uses: Node[] = [];
  walk(method!, (node) => {
    if (node.kind === "cast") cast.add(skipParentheses(node.operand));
    if (node.kind === "name" && node.name === declaration!.name) uses.push(node);
  });
  return uses.every((use) => cast.has(use));
}

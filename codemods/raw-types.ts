import { defineCodemod } from "../src/codemod-api/api.ts";
import { adviseOnRawSite, writeRawSites } from "../src/codemod-api/raw-sites.ts";
import { carriesElements, isOnlyCast } from "../src/infer/index.ts";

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
      const { opens, overrides, owner, position } = candidate;
      if (release < 5) return undefined;
      if (opens === "object") {
        // javac keeps the old descriptor of a result as a bridge, and nothing else can call an anonymous class's.
        const isNarrowed =
          position === "result"
            ? narrowOverrides || owner.nesting === "anonymous"
            : narrowOverrides && overrides && isOnlyCast(candidate);
        return (overrides && isNarrowed) || (position === "local" && carriesElements(candidate))
          ? "override"
          : undefined;
      }
      return opens === "arguments" ? opens : undefined;
    },
    write: writeRawSites,
    advise: adviseOnRawSite,
  },
});

import { type Cell, predecessors, reach, successors } from "../src/solve/graph/cell.ts";
import { holesIn, type Site } from "../src/solve/model/hole.ts";
import type { Reason } from "../src/solve/leavings.ts";
import { composeArguments, feedsUntypedCode, RAW_TARGET } from "./arguments.ts";
import type { SolvingCodemod, Writing } from "./codemod.ts";
import { writeSites } from "./site-edits.ts";

/**
 * Gives raw types their arguments.
 *
 * Before: List names = new ArrayList();
 * After:  List<String> names = new ArrayList<>();
 */
export const rawTypes: SolvingCodemod = {
  kind: "solving",
  name: "raw-types",

  opens({ opens }, { release }) {
    return opens === "arguments" && release >= 5;
  },

  write(writing) {
    const sites = writing.sites.filter((site) => {
      const reason = whyItStaysRaw(writing, site);
      if (reason !== undefined) writing.leave(site, reason);
      return reason === undefined;
    });
    writeSites(writing, sites, (site, write) => composeArguments(writing, site, write));
  },
};

/** Finds the sites whose arguments would compile, but say nothing or too much. */
function whyItStaysRaw(writing: Writing, site: Site): Reason | undefined {
  const { solution } = writing;
  const { graph } = solution;
  const cells = holesIn(site.type).map((hole) => graph.cellOf(hole));
  if ([...solution.cellsOf(site.type)].some((cell) => cell.waiting || cell.blind) || cells.some(meetsUnknownCode)) {
    return { reason: "missing-library", message: "it depends on code that is missing" };
  }
  if (feedsUntypedCode(writing, site)) return RAW_TARGET;
  const isShrug = (cell: Cell): boolean => solution.headOf(cell) === graph.topOf(cell);
  if (!cells.every(isShrug)) return undefined;
  if (site.position === "supertype" && site.owner.nesting !== "anonymous") return whyHeaderStaysRaw(site);
  if (cells.some((cell) => cell.rigid && cell.rawSource !== undefined)) {
    return { reason: "raw-source", message: "things are put into a value that comes from raw code or an `Object`" };
  }
  if (site.exposed && site.position === "parameter" && cells.some((cell) => cell.rigid)) {
    return {
      reason: "public-parameter",
      message: "callers outside this run may pass any kind of it, and the method puts things in",
    };
  }
  if (site.exposed && site.position === "field" && cells.every((cell) => isNeverFilled(cell))) {
    return { reason: "no-evidence", message: "only code outside this run puts anything in" };
  }
  return undefined;
}

/** Whether what it holds is passed to, or it is itself, a method or variable whose type is not known. */
function meetsUnknownCode(cell: Cell): boolean {
  return successors(cell).some(({ blind, hole }) => blind && hole.site === undefined);
}

function isNeverFilled(cell: Cell): boolean {
  return [...reach([cell], predecessors)].every(
    ({ lowers, hole }) => lowers.length === 0 && hole.site?.position !== "parameter",
  );
}

function whyHeaderStaysRaw({ owner, node }: Site): Reason {
  if (/^(Comparable|Comparator)$/.test(node!.name)) {
    return { reason: "object-override", message: "its method takes an `Object`", next: "--narrow-overrides" };
  }
  const next = `--codemod parameterize --class ${owner.name}`;
  return {
    reason: "needs-type-parameter",
    message: `\`${owner.name}\` holds any type, and has no type parameter to pass on`,
    next,
  };
}

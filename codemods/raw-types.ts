import { replace } from "../src/rewrite/edits.ts";
import { type Cell, predecessors, reach, successors } from "../src/solve/graph/cell.ts";
import type { Reason } from "../src/solve/leavings.ts";
import { holesIn, type Site } from "../src/solve/model/hole.ts";
import { isWithin } from "../src/solve/provenance.ts";
import type { Candidate } from "../src/solve/sites.ts";
import type { Solver } from "../src/solve/solver.ts";
import { overriddenMethods } from "../src/symbols/overriding.ts";
import type { Node } from "../src/syntax/tree.ts";
import { skipParentheses, walk } from "../src/syntax/walk.ts";
import type { ClassSymbol, Type } from "../src/types/type.ts";
import { composeArguments, feedsUntypedCode, RAW_TARGET } from "./arguments.ts";
import { mayGainParameters } from "./candidates.ts";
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

  opens(candidate, { release, narrowOverrides }) {
    const { opens, overrides, position } = candidate;
    if (release < 5) return undefined;
    if (opens === "object")
      return narrowOverrides && overrides && (position === "result" || isOnlyCast(candidate)) ? "override" : undefined;
    return opens === "arguments" ? opens : undefined;
  },

  write: writeRawSites,
};

/** Whether every use of a parameter casts it first. */
function isOnlyCast({ declaration, method, owner }: Candidate): boolean {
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

export function writeRawSites(writing: Writing): void {
  const { solution } = writing;
  const sites = writing.sites.filter((site) => {
    const reason = site.opens === "arguments" ? whyItStaysRaw(writing, site) : undefined;
    if (reason !== undefined) writing.leave(site, reason);
    return reason === undefined;
  });
  writeSites(writing, sites, (site, write) => {
    if (site.opens === "arguments") return composeArguments(writing, site, write);
    const type = solution.resolve(site.type);
    return {
      edits: type === solution.graph.types.object ? [] : [replace(site.span.start, site.span.end, write(type))],
    };
  });
}

/** Finds the sites whose arguments would compile, but say nothing or too much. */
function whyItStaysRaw(writing: Writing, site: Site): Reason | undefined {
  const { solution } = writing;
  const { graph } = solution;
  const cells = holesIn(site.type).map((hole) => graph.cellOf(hole));
  if ([...solution.cellsOf(site.type)].some((cell) => cell.waiting || cell.blind) || cells.some(meetsUnknownCode)) {
    return { reason: "missing-library", message: "it depends on code that is missing" };
  }
  if (cells.some((cell) => solution.isEndless(cell)))
    return { reason: "conflict", message: "its type would have to contain itself" };
  if (
    site.node!.name === "Comparable" &&
    cells.some((cell) => cell.rawSource && (cell.rigid || site.position === "field"))
  )
    return RAW_SOURCE;
  if (feedsUntypedCode(writing, site)) return RAW_TARGET;
  const isShrug = (cell: Cell): boolean => solution.headOf(cell) === graph.topOf(cell);
  // A class that has just gained its parameters was not raw before, and must not become so.
  const isNew = site.type.kind === "class" && site.type.symbol.origin?.node.typeParameters.length === 0;
  if (isNew || !cells.every(isShrug)) return undefined;
  if (site.position === "supertype" && site.owner.nesting !== "anonymous") return whyHeaderStaysRaw(writing, site);
  // Among classes that have become generic, what stays raw costs a warning at each use.
  if (graph.world.plans.size === 0 && cells.some((cell) => cell.rigid && cell.rawSource !== undefined))
    return RAW_SOURCE;
  if (site.exposed && site.position === "parameter" && cells.some((cell) => cell.rigid && !servesCallback(cell))) {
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

const RAW_SOURCE: Reason = {
  reason: "raw-source",
  message: "things are put into a value that comes from raw code or an `Object`",
};

/** Whether all that puts things into a parameter is the run's own implementations of an interface, out of others' reach. */
function servesCallback(cell: Cell): boolean {
  const aliases = [...reach([cell], (each) => each.out.filter(({ contains }) => contains).map(({ to }) => to))];
  const parameters = aliases.filter(({ hole }) => hole.site?.position === "parameter");
  const isFilledHere = ({ hole: { site }, lowers, into }: Cell): boolean =>
    [...lowers, ...into.filter(({ contains, from }) => !contains && !from.rigid)].some(
      ({ cause }) => isWithin(cause, site!.unit, site!.method!) && "kind" in cause && cause.kind === "flow",
    );
  return (
    parameters.some(({ hole: { site } }) => site!.owner.form === "interface" && site!.owner.methods.size === 1) &&
    parameters.some((each) => !each.hole.site!.exposed) &&
    !parameters.some((each) => each.hole.site!.exposed && isFilledHere(each))
  );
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

function whyHeaderStaysRaw({ solver, taste }: Writing, { owner, node }: Site): Reason | undefined {
  const narrowing = taste.narrowOverrides ? {} : { next: "--narrow-overrides" };
  if (/^(Comparable|Comparator)$/.test(node!.name)) {
    return { reason: "object-override", message: "its method takes an `Object`", ...narrowing };
  }
  // It has been offered type parameters, and `Object` is what it holds.
  if (solver.sites.plans.size > 0 && mayGainParameters(owner, taste)) return undefined;
  const isFixed = returnsOneClass(solver, owner);
  if (isFixed) return { reason: "object-override", message: "its method returns an `Object`", ...narrowing };
  const next = `--codemod parameterize --class ${owner.name}`;
  return {
    reason: "needs-type-parameter",
    message: `\`${owner.name}\` holds any type, and has no type parameter to pass on`,
    next,
  };
}

/** Whether the methods that a class overrides with the result `Object` all return something of a certain class. */
function returnsOneClass({ entries, program }: Solver, owner: ClassSymbol): boolean {
  const returned = [...owner.methods.values()].flat().flatMap((method) => {
    const entry = method.origin && entries.get(method.origin.node);
    if (entry === undefined || !overriddenMethods(method).some(({ result }) => result.kind === "variable")) return [];
    const types: (Type | undefined)[] = [];
    walk(
      entry.body.node,
      (node) => void (node.kind === "return" && node.value && types.push(entry.facts.types.get(node.value))),
    );
    return types;
  });
  return returned.length > 0 && returned.every((type) => type !== program.types.object && type?.kind !== "null");
}

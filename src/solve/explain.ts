// Puts into words why a site has its type, and why two uses cannot agree. No hole or capture reaches the reader.

import type { Diagnostic, Note } from "../source/diagnostic.ts";
import { type Place, placeOf, positionAt } from "../source/source-file.ts";
import { describe } from "../types/describe.ts";
import type { Type } from "../types/type.ts";
import { type Cell, type Guess, predecessors, reach } from "./graph/cell.ts";
import type { Cause, Demand } from "./model/constraint.ts";
import { isUseful } from "./model/head.ts";
import type { Site } from "./model/hole.ts";
import { type Origin, originsOf } from "./provenance.ts";
import type { Solution } from "./solution.ts";

/** A longer path is shown by its ends. */
const MAX_PATH = 4;

export function placeOfSite(site: Site): Place {
  return placeOf(site.unit.file, site.span);
}

function placeOfCause({ body, span }: Cause): Place {
  return placeOf(body.unit.file, span);
}

/** "`count`", "the result of `size`" or "this `ArrayList`". */
export function nameOfSite({ declaration, node }: Site): string {
  if (declaration === undefined) return `this \`${node!.name}\``;
  return declaration.kind === "method" ? `the result of \`${declaration.name}\`` : `\`${declaration.name}\``;
}

function nameOfCell(cell: Cell, fallback: Site): string {
  const { site = fallback, depth, role } = cell.hole;
  const isPart = depth > 0 || (role !== "value" && cell.hole.site !== undefined);
  return isPart ? `what ${nameOfSite(site)} holds` : nameOfSite(site);
}

function withArticle(solution: Solution, type: Type): string {
  const text = describe(solution.resolve(type));
  return `${/^[aeio]/i.test(text) ? "an" : "a"} \`${text}\``;
}

function lineOf(cause: Cause, from: Cause): string {
  const { file } = cause.body.unit;
  const line = `line ${positionAt(file, cause.span.start).line}`;
  return file === from.body.unit.file ? line : `${line} of ${file.path.replace(/.*[\\/]/, "")}`;
}

function notesOf(solution: Solution, { type, cause, path }: Origin): Note[] {
  const named = path.filter(({ to }) => to.hole.site !== undefined && to.hole.site.position !== "creation");
  const shown = named.length > MAX_PATH ? [...named.slice(0, 2), ...named.slice(-2)] : named;
  return [
    { message: `${withArticle(solution, type)} comes from here`, place: placeOfCause(cause) },
    ...shown.map(({ to, cause: at }) => ({
      message: `it goes into ${nameOfSite(to.hole.site!)}`,
      place: placeOfCause(at),
    })),
  ];
}

function describeDemand(demand: Demand): string | undefined {
  switch (demand.kind) {
    case "member":
      return demand.arguments === undefined ? `reads its field \`${demand.name}\`` : `calls \`${demand.name}()\` on it`;
    case "operand":
      return demand.accepts === "addable" ? "adds to it" : "computes with it as a number";
    case "oneOf":
      return `passes it where one of ${demand.types.map((type) => `\`${describe(type)}\``).join(", ")} is needed`;
    case "function":
      return `gives it a function of ${demand.arity} parameter${demand.arity === 1 ? "" : "s"}`;
    case "array":
      return "uses it as an array";
    case "iterable":
      return "loops over it";
    case "reference":
      return "needs it to be an object";
    case "cast":
      return `casts it to \`${describe(demand.type)}\``;
    case "read":
    case "test":
    case "peer":
      return undefined;
  }
}

/** What each use of a cell does with it, such as "calls `length()` on it". */
function usesOf(solution: Solution, cell: Cell): { text: string; cause: Cause }[] {
  const passed = [
    ...cell.uppers,
    ...cell.out.flatMap(({ to, cause }) => (to.exact ? [{ type: to.exact.type, cause }] : [])),
  ];
  return [
    ...passed
      .filter(({ type }) => type !== solution.graph.types.object)
      .map(({ type, cause }) => ({ text: `needs it to be ${withArticle(solution, type)}`, cause })),
    ...cell.demands.flatMap(({ demand, cause }) => {
      const text = describeDemand(demand);
      return text === undefined ? [] : [{ text, cause }];
    }),
  ];
}

const GUESSES: Readonly<Record<Guess["rule"], string>> = {
  demand: "nothing flows in, so it takes the type that this use asks for",
  neighbour: "nothing flows in, so it takes the type of the values that it meets here",
  members: "nothing flows in, so it takes a class that has all the members used on it",
  operator: "nothing flows in, so it takes the first type for which its operators and overloads work",
  function: "it takes the plain functional interface that fits its lambda and the calls on it",
  cast: "nothing is seen to be put in, so it takes the type that it is cast to here",
  outside: "code outside this run may pass anything, and the method asks for nothing",
  default: "nothing flows in, and no use asks for anything",
};

/** The chain of uses that decided a site's type. */
export function explainSite(solution: Solution, site: Site): Note[] {
  const steps: Note[] = [];
  for (const cell of solution.cellsOf(site.type)) {
    const origins = originsOf(cell, 3);
    const guessed = [...reach([cell], predecessors)].find(({ guess }) => guess !== undefined);
    if (guessed !== undefined && (origins.length === 0 || guessed === cell)) {
      const { rule, cause } = guessed.guess!;
      steps.push({ message: `${nameOfCell(guessed, site)}: ${GUESSES[rule]}`, place: cause && placeOfCause(cause) });
    } else steps.push(...origins.flatMap((origin) => notesOf(solution, origin)));
    if (cell.taint !== undefined && !isUseful(cell.heads[0] ?? solution.graph.types.object)) {
      steps.push({ message: "code without type arguments may put anything in", place: placeOfCause(cell.taint) });
    }
  }
  return distinct(steps);
}

function distinct(notes: readonly Note[]): Note[] {
  const keyOf = ({ message, place }: Note): string => `${message}@${place?.file.path}:${place?.start}`;
  return [...new Map(notes.map((note) => [keyOf(note), note])).values()];
}

/** An error for a use that a cell's evidence fails. `site` names the cell if it has no site of its own. */
export function conflictError(solution: Solution, cell: Cell, use: Cause, site: Site): Diagnostic {
  const name = nameOfCell(cell, site);
  const uses = usesOf(solution, cell);
  const origins = cell.guess === undefined ? originsOf(cell, 4) : [];
  const help = `Change one of these uses, or write the type of ${nameOfSite(cell.hole.site ?? site)} by hand.`;
  if (origins.length === 0) {
    const all = [
      ...reach([cell], (each) =>
        [...predecessors(each), ...each.out.map(({ to }) => to)].filter((c) => c.lowers.length === 0),
      ),
    ];
    const asked = all.flatMap((each) => usesOf(solution, each)).slice(0, 8);
    const message = `no type allows all the uses of ${name}`;
    const notes = distinct(asked.map(({ text, cause }) => ({ message: `this ${text}`, place: placeOfCause(cause) })));
    return { code: "no-type", severity: "error", message, place: placeOfCause(use), notes, help };
  }
  const because = origins.map(({ type, cause }) => `${withArticle(solution, type)} because of ${lineOf(cause, use)}`);
  const does = uses.find(({ cause }) => cause === use)?.text ?? "cannot use that";
  const message = `${name} is ${because.join(" and ")}, but ${lineOf(use, use)} ${does}`;
  const notes = distinct(origins.flatMap((origin) => notesOf(solution, origin)));
  return { code: "conflict", severity: "error", message, place: placeOfCause(use), notes, help };
}

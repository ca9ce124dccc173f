// Explains why a call has no method. The wording does not depend on the order of the candidates.

import type { Note } from "../source/diagnostic.ts";
import { placeOf, type Span } from "../source/source-file.ts";
import { accessName } from "../symbols/access.ts";
import { signatureAt } from "../symbols/member-type.ts";
import { Flag } from "../syntax/tree.ts";
import { UNKNOWN } from "../types/construct.ts";
import { describe, describeMethod } from "../types/describe.ts";
import type { MethodSymbol } from "../types/type.ts";
import { acceptsCount, apply, type Choice, complete, firstMisfit, instanceOf, parameterAt } from "./application.ts";
import { type Argument, settle } from "./arguments.ts";
import { type Environment, nameSpan } from "./environment.ts";
import type { Request } from "./invoke.ts";
import { describeNeed } from "./mismatches.ts";
import { LOOSE, type Query, selectMethod, SPREAD } from "./overloads.ts";

function noteOn(method: MethodSymbol, message: string): Note {
  const { origin } = method;
  return origin === undefined ? { message } : { message, place: placeOf(origin.unit.file, nameSpan(origin.node)) };
}

function sorted(notes: Note[]): Note[] {
  return notes.sort((a, b) => (a.message < b.message ? -1 : Number(a.message > b.message)));
}

export function candidateNotes(methods: readonly MethodSymbol[], lead = "it may mean"): Note[] {
  return sorted(methods.map((method) => noteOn(method, `${lead} \`${describeMethod(method)}\``)));
}

function spanOf({ node }: Request): Span {
  if (node.kind === "new") return { start: node.start, end: node.type.end };
  return node.kind === "constructorCall" ? node : nameSpan(node);
}

function subjectOf({ node, callee: { site } }: Request): string {
  if (node.kind === "call") return `method \`${node.name}\``;
  return `constructor of \`${site.kind === "class" ? site.symbol.name : describe(site)}\``;
}

/** The argument has been settled. */
function describeGiven(argument: Argument, env: Environment): string {
  if (argument.kind === "lambda") return "a lambda";
  return argument.kind === "reference" ? "a method reference" : describe(env.facts.types.get(argument.node) ?? UNKNOWN);
}

function describeArguments({ args, env }: Query): string {
  return `(${args.map((argument) => describeGiven(argument, env)).join(", ")})`;
}

export function reportAmbiguous(request: Request, choices: readonly Choice[], query: Query): void {
  const message = `more than one ${subjectOf(request)} fits \`${describeArguments(query)}\`, and none fits best`;
  query.env.report(spanOf(request), "ambiguous-call", message, {
    notes: candidateNotes(choices.map(({ method }) => method)),
    help: "Cast an argument to the parameter type of the one that is meant.",
  });
}

/** Reports the call, and settles its arguments. */
export function explainInapplicable(request: Request, query: Query): void {
  const { candidates, inaccessible } = request;
  const { args, env } = query;
  const all = [...candidates, ...inaccessible];
  if (all.length === 1 && candidates.length === 1 && blameArguments(all[0], request, query)) return;
  const hidden = selectMethod(inaccessible, query);
  // The reasons are found before the arguments are settled, and worded after.
  const reasons = all.map((method) =>
    inaccessible.includes(method) ? () => `it is ${accessName(method.flags)}` : reasonAgainst(method, query),
  );
  for (const argument of args) settle(argument, UNKNOWN, env);
  const notes = sorted(
    all.map((method, i) => noteOn(method, `\`${describeAt(method, query)}\` does not fit: ${reasons[i]()}`)),
  );
  if (hidden.kind === "chosen" && candidates.length === 0) {
    const { method } = hidden.choice;
    const access =
      method.flags & Flag.Public ? "a member of a class that cannot be used from here" : accessName(method.flags);
    env.report(spanOf(request), "inaccessible", `\`${describeMethod(method)}\` is ${access}`, {
      notes: all.length > 1 ? notes : undefined,
    });
  } else {
    const message = `no ${subjectOf(request)} fits \`${describeArguments(query)}\``;
    env.report(spanOf(request), "no-applicable-method", message, { notes });
  }
}

function describeAt(method: MethodSymbol, { callee }: Query): string {
  return describeMethod(method, signatureAt(callee.site, method).parameterTypes);
}

/** With only one method to mean, the error is at the argument that does not fit it. It returns whether that worked. */
function blameArguments(method: MethodSymbol, request: Request, query: Query): boolean {
  const { callee, args, env } = query;
  const spreads = method.varargs;
  if (!acceptsCount(method, args.length, spreads)) return false;
  if (!env.bounds.trial(() => instanceOf(method, callee, env).isWellFormed)) return false;
  const { diagnostics } = env.facts;
  const before = diagnostics.length;
  complete(apply({ method, spreads }, callee, args, env), spanOf(request), env);
  const note = noteOn(method, `in this call of \`${describeAt(method, query)}\``);
  if (diagnostics.length === before) {
    env.report(
      spanOf(request),
      "no-applicable-method",
      `no ${subjectOf(request)} fits \`${describeArguments(query)}\``,
    );
  }
  diagnostics[before] = { ...diagnostics[before], notes: [...(diagnostics[before].notes ?? []), note] };
  return true;
}

function reasonAgainst(method: MethodSymbol, { callee, args, env }: Query): () => string {
  const phase = method.varargs ? SPREAD : LOOSE;
  if (!acceptsCount(method, args.length, phase.spreads)) {
    const count = method.parameterTypes.length - Number(method.varargs);
    return () => `it takes ${method.varargs ? "at least " : ""}${count} argument${count === 1 ? "" : "s"}`;
  }
  return env.bounds.trial(() => {
    const instance = instanceOf(method, callee, env);
    if (!instance.isWellFormed) return () => "the type arguments do not suit it";
    const index = env.bounds.trial(() => firstMisfit(instance, args, phase, env));
    if (index < 0) return () => "its type arguments cannot be inferred";
    firstMisfit(instance, args.slice(0, index), phase, env);
    const wanted = describeNeed(parameterAt(instance.signature.parameterTypes, index, phase.spreads));
    return () => {
      const given = describeGiven(args[index], env);
      const quoted = given.startsWith("a ") ? given : `\`${given}\``;
      return `argument ${index + 1} is ${quoted}, where ${wanted}`;
    };
  });
}

// Users' own codemods. Their faults are the user's to mend, so they end the run with an error that names them.

import type { Body } from "../check/facts.ts";
import type { Codemod, Skip, VisitingCodemod } from "../codemod-api/api.ts";
import type { Fix } from "../rewrite/fix.ts";
import type { Edit } from "../source/edit.ts";
import { OptionError } from "../source/option-error.ts";
import { positionAt, type Span } from "../source/source-file.ts";
import type { Options } from "./contract.ts";

/** The codemods that the options ask for, in the order of the list. */
export function chosenCodemods(builtIn: readonly Codemod[], { codemods: names, plugins = [] }: Options): Codemod[] {
  const all = [...builtIn];
  for (const plugin of plugins) {
    const fault = faultOfPlugin(
      plugin,
      all.map(({ name }) => name),
    );
    if (fault !== undefined) throw new OptionError(`a plug-in is no codemod: ${fault}`);
    all.push(guarded(plugin));
  }
  return all.filter(({ name, enabledByDefault }) => names?.includes(name) ?? enabledByDefault);
}

/** What keeps a value from being a codemod that a user may add, if anything. */
export function faultOfPlugin(value: unknown, takenNames: readonly string[]): string | undefined {
  if (typeof value !== "object" || value === null)
    return "it must be an object with a name, a summary and a visit function";
  const { name, visit } = value as Record<string, unknown>;
  if (typeof name !== "string" || !/^[^\s,]+$/.test(name))
    return 'it needs a name without spaces or commas, such as "my-codemod"';
  if (takenNames.includes(name)) return `there is a codemod named ${name} already`;
  return typeof visit === "function" ? undefined : `${name} has no visit function`;
}

function guarded(plugin: VisitingCodemod): VisitingCodemod {
  const { name, summary, enabledByDefault = true } = plugin;
  return {
    name,
    summary,
    enabledByDefault,
    visit(node, context) {
      try {
        const outcomes = plugin.visit(node, context) ?? [];
        if (!(Symbol.iterator in Object(outcomes)))
          throw new Error("visit must yield its fixes or return an array, and cannot be async");
        return [...outcomes].map((outcome) => checked(outcome, context.body));
      } catch (error) {
        const { file } = context.body.unit;
        const { line, column } = positionAt(file, node.start);
        const cause = error instanceof Error ? error.message : String(error);
        throw new OptionError(`the plug-in ${name} failed at ${file.path}:${line}:${column}: ${cause}`);
      }
    },
  };
}

/** The second check looks at the body that a fix was made for, so a fix must stay within it. */
function checked(outcome: Fix | Skip, { unit, node }: Body): Fix | Skip {
  const isSpan = (span: Span | undefined): boolean =>
    Number.isInteger(span?.start) && Number.isInteger(span?.end) && span!.start <= span!.end;
  if (!isSpan(outcome?.span)) throw new Error("it must yield what context.fix gives");
  if ("refusal" in outcome) return outcome;
  if (outcome.unit !== unit || !Array.isArray(outcome.edits)) throw new Error("it must yield what context.fix gives");
  const edits = [...(outcome.edits as readonly Edit[])];
  if (!edits.every((edit) => isSpan(edit) && typeof edit.text === "string"))
    throw new Error("an edit needs a start, an end and a text");
  const start = node.kind === "variable" ? Math.min(node.start, node.type?.start ?? Infinity) : node.start;
  if (edits.some((edit) => edit.start < start || node.end < edit.end))
    throw new Error("an edit lies outside the member that is visited");
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  if (edits.some((edit, i) => i > 0 && edit.start < edits[i - 1].end)) throw new Error("two edits of one fix overlap");
  return outcome;
}

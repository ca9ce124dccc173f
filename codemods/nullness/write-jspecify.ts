// Makes the moves of a file, with its imports. They are one fix, as the simple name `Nullable` changes its meaning.

import { bodiesOf } from "../../src/check/check.ts";
import { JSPECIFY } from "../../src/nullness/annotations.ts";
import { inOrder, insert, replace } from "../../src/rewrite/edits.ts";
import type { Fix } from "../../src/rewrite/fix.ts";
import { addImports } from "../../src/rewrite/imports.ts";
import { siblingSeparator } from "../../src/rewrite/layout.ts";
import { removeWithLine } from "../../src/rewrite/removal.ts";
import type { Edit } from "../../src/source/edit.ts";
import { placeOf } from "../../src/source/source-file.ts";
import { lastName, qualifierOf } from "../../src/symbols/imports.ts";
import type { CompilationUnit, Import } from "../../src/syntax/tree.ts";
import { commentsIn } from "../../src/syntax/trivia.ts";
import { distinct } from "../../src/util/collections.ts";
import type { Explainer, Explanation, ProgramContext, Why } from "../../src/codemod-api/api.ts";
import { movesIn, type Move } from "./moves.ts";
import { missingDependencies, nameAt } from "./names.ts";
import { insertInType } from "./placement.ts";

const SHARES_NAME: Why = {
  reason: "hidden-name",
  message: "an annotation that must stay as it is has the same simple name",
};

const isKept = (move: Move): move is Move & { to: Why } => typeof move.to === "object" && "reason" in move.to;

export function writeJSpecify(context: ProgramContext): Explainer {
  const { program, units } = context;
  const explanations: Explanation[] = [];
  const fixes = units.flatMap((unit) => {
    if (!/[Nn]ull/.test(unit.file.text)) return [];
    // A local class has its symbol once the body around it is checked.
    for (const body of bodiesOf(program, unit)) context.check(body);
    const all = movesIn(unit, context);
    const frozen = new Set(
      all
        .filter((move) => isKept(move) && move.to.reason === "public-api")
        .map(({ annotation }) => annotation.type.name),
    );
    const moves = all.map((move) => (!isKept(move) && frozen.has(move.name) ? { ...move, to: SHARES_NAME } : move));
    const made = moves.filter((move) => !isKept(move));
    for (const { annotation, to } of moves.filter(isKept)) context.skip(unit, annotation, to);
    for (const { annotation, oldName, name, to } of made) {
      const summary =
        to !== "in-place" && "length" in to && to.length === 0
          ? `\`${oldName}\` goes, as it adds nothing here.`
          : `\`${oldName}\` becomes \`${JSPECIFY}.${name}\`, at the place where that says the same.`;
      explanations.push({ place: placeOf(unit.file, annotation), summary, steps: [] });
    }
    return made.length === 0 ? [] : [fixOf(unit, made, moves.filter(isKept), context)];
  });
  fixes.forEach(context.add);
  missingDependencies(program, units, fixes, `${JSPECIFY}.Nullable`).forEach(context.warn);
  return (path) => explanations.filter(({ place }) => place.file.path === path);
}

function fixOf(unit: CompilationUnit, made: readonly Move[], kept: readonly Move[], { program }: ProgramContext): Fix {
  const { text } = unit.file;
  const isSimple = ({ annotation }: Move): boolean => annotation.type.qualifier === undefined;
  // A simple name that meant an old annotation is free for the new one. Those that stay get their package.
  const freed = new Set([...made, ...kept].filter(isSimple).map(({ annotation }) => annotation.type.name));
  const imports = new Set<string>();
  const nameOf = ({ name, annotation }: Move): string => {
    const qualifiedName = `${JSPECIFY}.${name}`;
    const written = freed.has(name)
      ? { text: `@${name}`, imports: [qualifiedName] }
      : nameAt(program, unit, annotation.start, qualifiedName);
    for (const each of written.imports) imports.add(each);
    return written.text;
  };
  const taken = new Set<string>();
  const edits = made.flatMap((move): Edit[] => {
    const { annotation, to, name } = move;
    if (to === "in-place") return [replace(annotation.start, annotation.end, nameOf(move))];
    // `@Nullable @CheckForNull` would become the same annotation twice.
    const positions = "reason" in to ? [] : to.filter(({ offset }) => taken.size < taken.add(`${name}${offset}`).size);
    const [first] = positions;
    if (positions.length === 1 && !first.isArray && /^[ \t]+$/.test(text.slice(annotation.end, first.offset)))
      return [replace(annotation.start, annotation.end, nameOf(move))];
    return [
      removeWithLine(text, annotation),
      ...positions.map((position) => insertInType(text, position, nameOf(move))),
    ];
  });
  const displaced = kept.filter((move) => isSimple(move) && imports.has(`${JSPECIFY}.${move.annotation.type.name}`));
  for (const { annotation, oldName } of displaced)
    edits.push(insert(annotation.type.start, `${qualifierOf(oldName)}.`));
  const gone = [...made, ...displaced];
  const own = withoutOverlaps(edits);
  return {
    unit,
    span: made[0].annotation,
    edits: [...importEdits(unit, [...imports], gone), ...own],
    imports: [],
    typesWritten: 0,
    annotationsWritten: made.length,
  };
}

/** Two removals on one line may both take the space between them. */
function withoutOverlaps(edits: readonly Edit[]): Edit[] {
  let reached = 0;
  return inOrder(edits).map(({ start, end, text }) => {
    const from = Math.max(start, reached);
    reached = Math.max(from, end);
    return { start: from, end: reached, text };
  });
}

function importEdits(unit: CompilationUnit, wanted: readonly string[], gone: readonly Move[]): Edit[] {
  const { text } = unit.file;
  const hidden = new Set(wanted.map(lastName));
  const comments = commentsIn(text, 0, text.length);
  const isStillNamed = (name: string): boolean =>
    [...text.matchAll(new RegExp(`(?<![\\w$.])${name}(?![\\w$])`, "g"))].some(({ index }) => {
      const covers = ({ start, end }: { start: number; end: number }): boolean => start <= index && index < end;
      if (gone.some(({ annotation }) => covers(annotation))) return false;
      return !comments.some(covers) || /@(?:link|linkplain|see)\s+$/.test(text.slice(Math.max(0, index - 20), index));
    });
  const candidates = new Set(
    gone.flatMap(({ oldName, annotation }) =>
      annotation.elements.length > 0 ? [oldName, "javax.annotation.meta.When"] : oldName,
    ),
  );
  const isOld = ({ name, onDemand }: Import): boolean =>
    !onDemand && candidates.has(name) && (hidden.has(lastName(name)) || !isStillNamed(lastName(name)));
  const [old, rest] = [unit.imports.filter(isOld), unit.imports.filter((each) => !isOld(each))];
  const added = distinct(wanted)
    .filter((name) => !rest.some((each) => each.name === name))
    .sort();
  // With no other import to go by, the new ones take the place of the first old one.
  const replaced = added.length > 0 && !rest.some(({ form }) => form === "type") ? old.shift() : undefined;
  const additions = replaced
    ? [
        replace(
          replaced.start,
          replaced.end,
          added.map((name) => `import ${name};`).join(siblingSeparator(text, replaced.start)),
        ),
      ]
    : addImports({ ...unit, imports: rest }, added);
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of old) {
    const last = runs.at(-1);
    if (last !== undefined && text.slice(last.end, start).trim() === "") last.end = end;
    else runs.push({ start, end });
  }
  return withoutOverlaps([...additions, ...runs.map((run) => removeWithLine(text, run))]);
}

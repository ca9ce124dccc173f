// A comment changes no type, so after one a draft's hints should be those of the whole run before it, in every file.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CODEMODS } from "../../codemods/index.ts";
import { openLibrary } from "../../src/classpath/open.ts";
import { baselineOf } from "../../src/engine/editor/baseline.ts";
import { draft } from "../../src/engine/editor/draft.ts";
import type { Hint } from "../../src/engine/editor/hints.ts";
import { Project } from "../../src/engine/project.ts";
import { positionAt } from "../../src/source/source-file.ts";
import { parse } from "../../src/syntax/parse.ts";
import { filesIn } from "../support/files.ts";
import type { Random } from "./edits.ts";

const COMMENT = "/* edited */";

export function drafts(folder: string, count: number, random: Random): void {
  const read = (path: string): string => readFileSync(join(folder, path), "utf8");
  const settings = JSON.parse(read(".typeinsertrc.json")) as { release?: number; classpath: string[] };
  const sources = filesIn(folder, /\.java?$/).map((path) => ({ path, text: read(path) }));
  const project = new Project({ sources, library: openLibrary(settings).library }, CODEMODS);
  const base = baselineOf(project.analyze({ options: { release: settings.release } }))!;
  // Bodies that no site bears on would flatter the figure.
  const bodies = [...base.keys].flatMap(([node, key]) =>
    node.kind === "method" && node.body && base.clustersByBody.has(key) ? { path: key.path, end: node.end - 1 } : [],
  );

  let [tried, declined, differing] = [0, 0, 0];
  for (; tried < count && bodies.length > 0; tried++) {
    const [{ path, end }] = bodies.splice(random(bodies.length), 1);
    const file = sources.find((each) => each.path === path)!;
    const drafted = draft(base, [
      parse({ path, text: file.text.slice(0, end) + COMMENT + file.text.slice(end) }).unit!,
    ]);
    if (drafted === undefined) {
      declined++;
      continue;
    }
    const differences = sources.flatMap((source) => {
      const shown = (hints: readonly Hint[], shift: number): string[] =>
        hints.map(({ offset, text }) => {
          const { line, column } = positionAt(source, source === file && offset > end ? offset - shift : offset);
          return `${source.path}:${line}:${column} ${text}`;
        });
      const [ours, whole] = [shown(drafted(source.path), COMMENT.length), shown(base.hints.get(source.path) ?? [], 0)];
      return [
        ...whole.filter((hint) => !ours.includes(hint)).map((hint) => `  - ${hint}`),
        ...ours.filter((hint) => !whole.includes(hint)).map((hint) => `  + ${hint}`),
      ];
    });
    if (differences.length === 0) continue;
    differing++;
    console.error([`After a comment at ${path}:${positionAt(file, end).line}`, ...differences].join("\n"));
  }
  console.log(`${tried} bodies: ${declined} take a whole run, and ${differing} drafts differ from it`);
}

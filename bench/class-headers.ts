// Sets the class headers that `parameterize` wrote beside those of a later, generic version of the same library.
//
//   npx tsx bench/class-headers.ts REWRITTEN GENERIC
//
// Top-level classes are matched by their simple name and that of their folder.

import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The number of type parameters of each file's own class. */
function headersIn(root: string): Map<string, number> {
  const headers = new Map<string, number>();
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".java"));
  for (const path of paths) {
    const name = basename(path, ".java");
    const header = new RegExp(`^[\\w ]*(?:class|interface) ${name}\\b(<[^{]*)?`, "m");
    const match = header.exec(readFileSync(join(root, path), "latin1"));
    // A new major version often has its number in the package's name.
    if (match !== null)
      headers.set(`${basename(dirname(path)).replace(/\d+$/, "")}/${name}`, countParameters(match[1] ?? ""));
  }
  return headers;
}

function countParameters(text: string): number {
  let [count, depth] = [Math.min(text.length, 1), 0];
  for (const character of text) {
    if (character === "<") depth++;
    else if (character === ">" && --depth === 0) break;
    else if (character === "," && depth === 1) count++;
  }
  return count;
}

const [ours, theirs] = process.argv.slice(2, 4).map(headersIn);
const shared = [...ours.keys()].filter((name) => theirs.has(name)).sort();
const differing = shared.filter((name) => ours.get(name) !== theirs.get(name));
for (const name of differing) console.log(`${name}: ${ours.get(name)}, the authors ${theirs.get(name)}`);
console.log(`${shared.length - differing.length} of ${shared.length} classes have as many type parameters`);

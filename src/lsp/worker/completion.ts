// Completion after a dot. Half-typed code does not parse, so the member is replaced by one that every value has, the
// statement is closed, and that text is inferred.
//
//     total += item.pri|        is read as        total += item.toString();

import { type Member, membersAt } from "../../engine/editor/names.ts";
import { parse } from "../../syntax/parse.ts";
import type { OpenFile } from "./open-file.ts";

/** What may be missing after the member, the likeliest first. `.concat` takes the arguments that stand there already. */
const ENDINGS = ["", ";", ".concat", ")", ");", "))", "));", ")));", ") {}", ") {} }", "; }", "; });"];

export function completionsAt(open: OpenFile, offset: number): Member[] {
  const { project, file } = open;
  const start = offset - /[\p{ID_Continue}$]*$/u.exec(file.text.slice(Math.max(offset - 200, 0), offset))![0].length;
  // A file that lacks no type has its Java server.
  if (!open.isBroken && !open.lacksTypes()) return [];
  const [head, tail] = [file.text.slice(0, start), file.text.slice(offset).replace(/^[\p{ID_Continue}$]*/u, "")];
  if (!head.trimEnd().endsWith(".")) return [];
  const texts = ENDINGS.map((ending) => `${head}toString()${ending}${tail}`);
  const text = texts.find((each) => parse({ path: file.path, text: each }).unit !== undefined);
  if (text === undefined) return [];
  const location = project.locationOf(file.path);
  project.update(location, text);
  try {
    return open.lacksTypes({ path: file.path, text }) ? membersAt(open.run().analysis.outcome, file.path, start) : [];
  } finally {
    project.update(location, file.text);
  }
}

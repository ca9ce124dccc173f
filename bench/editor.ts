// Measures the language server, and tries it in real editors. docs/benches.md describes the rows.
//
//   npx tsx bench/editor.ts latency xerces [--edits 21] [--seed 1]
//   npx tsx bench/editor.ts new-method xerces [--edits 21] [--seed 1]
//   npx tsx bench/editor.ts soak all/java.logging [--edits 1000] [--seed 1]
//   npx tsx bench/editor.ts drafts bsh [--edits 200] [--seed 1]
//   npx tsx bench/editor.ts neovim
//   npx tsx bench/editor.ts code-server

import { join } from "node:path";
import { parseArgs } from "node:util";
import { inCodeServer } from "./editor/code-server.ts";
import { drafts } from "./editor/drafts.ts";
import { editInBody, newMethod, seeded } from "./editor/edits.ts";
import { latency } from "./editor/latency.ts";
import { inNeovim } from "./editor/neovim.ts";
import { copyOfTree, Session } from "./editor/session.ts";
import { soak } from "./editor/soak.ts";
import { emptyFolder, resultsFolder } from "./support/files.ts";
import { Product } from "./support/product.ts";

const { values, positionals } = parseArgs({
  options: { edits: { type: "string" }, seed: { type: "string", default: "1" }, product: { type: "string" } },
  allowPositionals: true,
});
const [row, tree] = positionals;
const scratch = (): string => emptyFolder(join(resultsFolder("editor"), row));

if (row === "neovim") inNeovim(new Product(values.product).script, scratch());
else if (row === "code-server") await inCodeServer(scratch());
else if (row === "drafts" && tree !== undefined)
  drafts(copyOfTree(tree, scratch()), Number(values.edits ?? 200), seeded(Number(values.seed)));
else if ((row === "latency" || row === "new-method" || row === "soak") && tree !== undefined) {
  const session = await Session.start(new Product(values.product).script, tree, scratch());
  const count = Number(values.edits ?? (row === "soak" ? 1000 : 21));
  const random = seeded(Number(values.seed));
  const holds =
    row === "soak"
      ? soak(session, count, random)
      : latency(session, count, random, row === "latency" ? editInBody : newMethod);
  if (!(await holds)) process.exitCode = 1;
} else {
  console.error("Name a row: latency TREE, new-method TREE, soak TREE, drafts TREE, neovim or code-server.");
  process.exitCode = 2;
}

// Has an installed server write the types of one file. bench/install.sh uses it.
//
//   npx tsx bench/editor/fix-all.ts EXECUTABLE FILE

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { LspClient } from "../../test/support/lsp-client.ts";

const [executable, name] = process.argv.slice(2);
const client = new LspClient(resolve(executable), process.cwd());
await client.initialize();
client.open(name);
const [action] = await client.actions(name, "", { only: ["source.fixAll"] });
writeFileSync(name, client.textsAfter((await client.resolve(action)).edit!)[name]);
await client.shutDown();

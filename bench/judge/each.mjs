// Runs the package in the current folder on each file of IN/<n>/ alone. Writes what changed to OUT/<n>/, and findings to stdout.
import fs from "node:fs";
import { pathToFileURL } from "node:url";

const [from, to] = process.argv.slice(2);
const entry = JSON.parse(fs.readFileSync("package.json", "utf8")).exports["."];
const { insertTypes, openLibrary } = await import(pathToFileURL(entry.import ?? entry.default ?? entry));
const { library } = openLibrary({ classpath: [], release: 17 });
const codemods = ["raw-types", "parameterize", "explicit-var", "lambda-params", "type-arguments"];

for (const folder of fs.readdirSync(from)) {
  const [path] = fs.readdirSync(`${from}/${folder}`);
  const text = fs.readFileSync(`${from}/${folder}/${path}`, "utf8");
  try {
    const { files, diagnostics } = insertTypes({
      sources: [{ path, text }],
      library,
      options: { codemods, release: 17 },
    });
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) console.log(`false_errors ${folder}/${path}: ${error.message.split("\n")[0]}`);
    if (files[0].output === text) continue;
    fs.mkdirSync(`${to}/${folder}`, { recursive: true });
    fs.writeFileSync(`${to}/${folder}/${path}`, files[0].output);
  } catch (crash) {
    console.log(`crashes ${folder}/${path}: ${String(crash).split("\n")[0]}`);
  }
}

// Bundles the command line, the language server and the API.
//
//   node scripts/build.mjs [FOLDER] [--types]
//
// FOLDER is `dist` by default, and must lie directly in the project, as the bundles find `../data` from there.
// `--types` adds the API's declarations, which take far longer than the rest.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build, transform } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values, positionals } = parseArgs({ options: { types: { type: "boolean" } }, allowPositionals: true });
const folder = resolve(root, positionals[0] ?? "dist");

/** On loading, antlr4ng builds the automaton of its XPath lexer, which nothing here uses. */
const XPATH_AUTOMATON = /(?<=static decisionsToDFA = )_XPathLexer\._ATN\.decisionToState(?=\.map)/;

/** Read as TypeScript, antlr4ng's fields become plain assignments, which V8 runs much faster than initialisers. */
const antlrWithoutClassFields = {
  name: "antlr4ng",
  setup(bundler) {
    bundler.onLoad({ filter: /antlr4ng[\\/]dist[\\/]index\.mjs$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!XPATH_AUTOMATON.test(source)) return { errors: [{ text: "antlr4ng has changed: update XPATH_AUTOMATON" }] };
      return { contents: source.replace(XPATH_AUTOMATON, "[]"), loader: "ts" };
    });
  },
};

/** See src/cli/page-script.ts. The bundles hold what it returns, and so need no esbuild. */
const pageScriptAsText = {
  name: "page-script",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]page-script\.ts$/ }, async ({ path }) => {
      const define = { "import.meta.url": JSON.stringify(pathToFileURL(path).href) };
      const { code } = await transform(readFileSync(path, "utf8"), { loader: "ts", define });
      const { pageScript } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      return { contents: `export const pageScript = () => ${JSON.stringify(pageScript())};` };
    });
  },
};

const shared = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  plugins: [antlrWithoutClassFields, pageScriptAsText],
  logLevel: "warning",
  write: false,
};

const withOwnUrl = {
  format: "cjs",
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

const bundles = {
  "typeinsert.js": {
    ...withOwnUrl,
    entryPoints: ["src/cli/launcher.ts"],
    banner: { js: `#!/usr/bin/env node\n${withOwnUrl.banner.js}` },
  },
  "cli.bundle": { ...withOwnUrl, entryPoints: ["src/cli/main.ts"] },
  // The language server has bundles of its own, so that the command line loads none of it.
  "lsp.js": { ...withOwnUrl, entryPoints: ["src/lsp/main.ts"] },
  "lsp-worker.js": { ...withOwnUrl, entryPoints: ["src/lsp/worker/main.ts"] },
  "index.mjs": { format: "esm", entryPoints: ["src/index.ts"] },
};

/** Renames into place, so that a running copy never reads half a file. */
function write(name, contents, mode) {
  const beside = join(folder, `${name}.${process.pid}`);
  writeFileSync(beside, contents, { mode });
  renameSync(beside, join(folder, name));
}

function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = ["--project", "tsconfig.types.json", "--outDir", join(folder, "types")];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: "inherit" });
  write("types/package.json", '{ "type": "module" }\n');
}

try {
  mkdirSync(folder, { recursive: true });
  // Node starts a CommonJS program sooner than a module.
  write("package.json", '{ "type": "commonjs" }\n');
  await Promise.all(
    Object.entries(bundles).map(async ([name, options]) => {
      const { outputFiles } = await build({ ...shared, ...options });
      write(name, outputFiles[0].contents, name === "typeinsert.js" ? 0o755 : 0o644);
    }),
  );
  if (values.types) emitDeclarations();
} catch (error) {
  // esbuild has printed its own errors.
  if (!("errors" in error)) console.error(error.message);
  process.exitCode = 1;
}

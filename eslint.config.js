import { builtinModules } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

/** The stages of the pipeline. Each may import itself and those before it. */
const LAYERS = [
  "src/util",
  "src/source",
  "src/syntax",
  "src/classpath",
  "src/types",
  "src/symbols",
  "src/jdk",
  "src/check",
  "src/flow",
  "src/nullness",
  ...["model", "sites", "graph", "generate", "fallback", "resolve", "solve"].map((name) => `src/infer/${name}`),
  ...["type-parameters", "explain", "repair"].map((name) => `src/infer/${name}`),
  "src/infer",
  "src/rewrite",
  "src/codemod-api",
  "codemods",
  "src/engine",
  "src/index.ts",
  "src/report",
  "src/project",
  "src/lsp",
  "src/cli",
];

const LAYERS_WITH_IO = ["src/classpath", "src/project", "src/lsp", "src/cli"];
const PACKAGES_WITH_IO = [...builtinModules, "cosmiconfig", "tinyglobby"];

const projectPath = (file) => relative(import.meta.dirname, file).replaceAll(sep, "/");
const layerOf = (file) => LAYERS.find((layer) => `${projectPath(file)}/`.startsWith(`${layer}/`));

/** What is wrong with an import, if anything. */
function faultOf(importer, specifier) {
  const from = layerOf(importer);
  if (!specifier.startsWith(".")) {
    if (specifier.startsWith("antlr4ng") && from !== "src/syntax") return "ANTLR stays within src/syntax.";
    const hasIo = specifier.startsWith("node:") || PACKAGES_WITH_IO.includes(specifier);
    return hasIo && !LAYERS_WITH_IO.includes(from) ? `Only ${LAYERS_WITH_IO.join(", ")} do I/O.` : undefined;
  }
  const imported = resolve(dirname(importer), specifier);
  const to = layerOf(imported);
  if (projectPath(imported).startsWith("src/syntax/generated/") && from !== "src/syntax") {
    return "The generated parser stays within src/syntax.";
  }
  const [isFromInfer, isToInfer] = [from, to].map((layer) => layer?.startsWith("src/infer"));
  if (isToInfer && !isFromInfer && projectPath(imported) !== "src/infer/index.ts") {
    return "Other code reaches inference through src/infer/index.ts.";
  }
  if (to === "codemods" && from === "src/engine") return "The engine is handed its codemods, and knows none of them.";
  return LAYERS.indexOf(to) > LAYERS.indexOf(from) ? `Imports run one way: ${from} may not import ${to}.` : undefined;
}

const layers = {
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default defineConfig(
  globalIgnores(["coverage", "dist", "dist-*", "src/syntax/generated"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      // Binary formats and escapes of terminals are made of control characters.
      "no-control-regex": "off",
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: {
      globals: Object.fromEntries(["Buffer", "URL", "console", "performance", "process"].map((name) => [name, false])),
    },
  },
  {
    files: ["src/**", "codemods/**"],
    plugins: { architecture: { rules: { layers } } },
    rules: { "architecture/layers": "error", "no-console": "error" },
  },
  {
    files: ["src/**", "codemods/**"],
    ignores: LAYERS_WITH_IO.map((layer) => `${layer}/**`),
    rules: { "no-restricted-globals": ["error", "process", "fetch", "require"] },
  },
  {
    files: ["src/infer/repair/**", "src/infer/type-parameters/by-component/**"],
    ignores: ["src/infer/repair/log.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: [
            "AssignmentExpression > MemberExpression.left[object.type!='ThisExpression']",
            "CallExpression[callee.object.name='Object'][callee.property.name='assign'][arguments.0.type!='ThisExpression']",
          ].join(", "),
          message: "A repair changes nothing that it is shown. Propose an override.",
        },
      ],
    },
  },
);

// Generates src/syntax/generated from grammar/. With --check it only tells whether what is there is current.
// Needs Java, which the ANTLR tool runs on.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const target = join(root, "src/syntax/generated");
const BANNER = "// Generated from grammar/ by `npm run generate`. Do not edit.\n";
const UNCHECKED = `${BANNER}// @ts-nocheck\n`;

/** The names that the grammar gives to the one result of a rule. */
const RESULT_NAMES = ["node", "nodes", "name", "names", "pairs"];

function runAntlr(): (name: string) => string {
  const scratch = mkdtempSync(join(tmpdir(), "typeinsert-grammar-"));
  try {
    const tool = join(root, "node_modules/antlr4ng-cli/index.js");
    const options = ["-Dlanguage=TypeScript", "-Werror", "-no-listener", "-no-visitor", "-o", scratch];
    execFileSync(process.execPath, [tool, ...options, "JavaLexer.g4", "JavaParser.g4"], {
      cwd: join(root, "grammar"),
      stdio: "inherit",
    });
    const names = ["JavaLexer.ts", "JavaParser.ts", "JavaParser.tokens"];
    const texts = new Map(names.map((name) => [name, readFileSync(join(scratch, name), "utf8")]));
    return (name) => (texts.get(name) ?? "").replaceAll("\r\n", "\n");
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** The lines of a `.tokens` file: a name or a quoted spelling, and its number. */
function readTokens(text: string): Map<string, number> {
  return new Map([...text.matchAll(/^(.+)=(\d+)$/gm)].map((line) => [line[1], Number(line[2])]));
}

/** The token numbers as a module of their own, so that the scanner need not load a recognizer. */
function tokenTypes(tokens: ReadonlyMap<string, number>): string {
  const entries = [...tokens];
  const names = entries.filter(([key]) => !key.startsWith("'"));
  const spellings = entries.filter(([key]) => key.startsWith("'"));
  return [
    BANNER,
    "export const EOF = -1;",
    ...names.map(([name, type]) => `export const ${name} = ${type};`),
    `\nexport const TYPE_COUNT = ${Math.max(...tokens.values()) + 1};`,
    "\nexport const SPELLINGS: ReadonlyMap<number, string> = new Map([",
    ...spellings.map(([spelling, type]) => `  [${type}, "${spelling.slice(1, -1)}"],`),
    "]);\n",
  ].join("\n");
}

/**
 * ANTLR's template serves any grammar. Ours is LL(1), keeps no parse tree and stops at its first error, so what only
 * ATN simulation, parse trees or ANTLR's recovery would use is taken out. Every step must find its pattern.
 */
function specialise(parser: string, tokens: ReadonlyMap<string, number>): string {
  if (parser.includes("adaptivePredict")) throw new Error("A decision in grammar/JavaParser.g4 is not LL(1).");
  let text = parser;
  const step = (pattern: RegExp, replace: (match: string, group: string) => string = () => ""): void => {
    const before = text;
    text = text.replace(pattern, replace);
    if (text === before) throw new Error(`The generated parser no longer has ${pattern.source}`);
  };

  // The ATN, which would be deserialized at start-up, and the state numbers that index it.
  step(/^ *this\.interpreter = .*\n/m);
  step(/^ *public get serializedATN.*\n/m);
  step(/^ *public static readonly _serializedATN[^]*?return JavaParser\.__ATN;\n *}\n/m);
  step(/^ *private static readonly decisionsToDFA.*\n/m);
  step(/^ *this\.(state = \d+|enterOuterAlt\(.*\)|errorHandler\.(sync|reportMatch)\(this\));\n/gm);

  // Recovery in each rule.
  step(/^ {8}try \{\n/gm);
  step(/^ {8}\}\n {8}catch \(re\) \{[^]*?finally \{\n.*\n {8}\}\n/gm, () => "        this.exitRule();\n");
  step(/new antlr\.NoViableAltException\(this\)/g, () => "this.noAlternative()");
  step(/(?:localContext\.\w+ = )?this\.errorHandler\.recoverInline\(this\)/g, () => "throw this.noAlternative()");

  // Rule contexts. With no parse tree they only hold a rule's variables, which become local variables instead.
  const contexts = text.slice(text.search(/^export class \w+Context /m));
  step(/^export class \w+Context [^]*/m);
  step(/^ {4}public \w+\(.*\): (\w+Context) \{\n[^]*?^ {4}\}\n/gm, (rule, name) =>
    withoutContext(rule, name, contexts),
  );
  step(/constructor\(input: antlr\.TokenStream\)/, () => "constructor(input: TokenStream)");

  // V8 makes a jump table of a switch only if its cases are literals.
  step(/^ {4}public static readonly [A-Z_]+ = \d+;\n/gm);
  step(/JavaParser\.([A-Z_]+)\b/g, (_, name) => `${tokens.get(name) ?? -1} /* ${name} */`);
  return text;
}

/** Rewrites a rule's method to keep its variables in locals, and to return its result itself. */
function withoutContext(rule: string, context: string, contexts: string): string {
  const declaration = new RegExp(`^export class ${context} [^]*?public constructor.*`, "m").exec(contexts)?.[0] ?? "";
  const parameters = new Set(/\((.*)\)/.exec(rule)?.[1].match(/\w+(?=: )/g));
  const fields = [...declaration.matchAll(/^ {4}public (\w+)\??: ([^=;]+?)( = .*)?;$/gm)].filter(
    ([, name]) => !parameters.has(name),
  );
  const result = fields.find(([, name]) => RESULT_NAMES.includes(name));
  const locals = fields.map(([, name, , value = ""]) => `        let ${name}${value};\n`);
  return rule
    .replace(`): ${context} {`, `): ${result?.[2] ?? "void"} {`)
    .replace(/^ *let localContext = .*\n/m, locals.join(""))
    .replace(/this\.enterRule\(localContext, \d+, /, "this.enter(")
    .replace(/^ *return localContext;\n/m, result ? `        return ${result[1]};\n` : "")
    .replace(new RegExp(`(localContext[!?]?\\._\\w+)[!?]\\.(${RESULT_NAMES.join("|")})\\b`, "g"), "$1")
    .replace(/localContext[!?]?\./g, "");
}

const read = runAntlr();
const tokens = readTokens(read("JavaParser.tokens"));
const outputs = new Map([
  ["JavaLexer.ts", UNCHECKED + read("JavaLexer.ts")],
  ["JavaParser.ts", UNCHECKED + specialise(read("JavaParser.ts"), tokens)],
  ["token-types.ts", tokenTypes(tokens)],
]);

for (const [name, text] of outputs) {
  const path = join(target, name);
  if (!process.argv.includes("--check")) {
    mkdirSync(target, { recursive: true });
    writeFileSync(path, text);
  } else if (!existsSync(path) || readFileSync(path, "utf8").replaceAll("\r\n", "\n") !== text) {
    console.error(`src/syntax/generated/${name} is out of date: run \`npm run generate\`.`);
    process.exitCode = 1;
  }
}

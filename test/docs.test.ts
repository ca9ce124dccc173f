// Runs the examples of the README and the docs. docs/contributing.md says what each kind of block promises.

import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import * as api from "../src/index.ts";
import { Sandbox } from "./cli/sandbox.ts";

interface Block {
  readonly language: string;
  /** The words after the language. */
  readonly words: readonly string[];
  readonly lines: readonly string[];
}

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const SAME_EVERYWHERE = ["--jdk", "embedded"];
const BLOCK = /^```(.+)\n([^]*?)\n```$/gm;

function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
}

function blocksOf(page: string): Block[] {
  return [...read(page).matchAll(BLOCK)].map(([, head, body]) => {
    const [language, ...words] = head.split(" ");
    return { language, words, lines: body.split("\n") };
  });
}

function withExamples(): Sandbox {
  const sandbox = new Sandbox();
  cpSync(join(ROOT, "examples"), sandbox.path("examples"), { recursive: true });
  return sandbox;
}

/** The stretches between lines of `…` are in the text, in their order. */
function expectExcerpt(text: string, lines: readonly string[]): void {
  let rest = text;
  for (const stretch of lines.join("\n").split(/\n?^…$\n?/m)) {
    expect(rest).toContain(stretch);
    rest = rest.slice(rest.indexOf(stretch) + stretch.length);
  }
}

async function checkDiff({ words: [path, ...flags], lines }: Block): Promise<void> {
  const without = (sign: string): string[] =>
    lines.filter((line) => !line.startsWith(sign)).map((line) => (line === "…" ? line : line.slice(1)));
  const [before, after] = [without("+"), without("-")];
  const isExcerpt = path.startsWith("examples/");
  const sandbox = isExcerpt ? withExamples() : new Sandbox({ [path]: `${before.join("\n")}\n` });
  expectExcerpt(sandbox.read(path), before);
  const { code, stderr } = await sandbox.run(dirname(path), "--write", ...flags, ...SAME_EVERYWHERE);
  expect(code, stderr).toBe(0);
  if (isExcerpt) expectExcerpt(sandbox.read(path), after);
  else expect(sandbox.read(path)).toBe(`${after.join("\n")}\n`);
}

async function checkSession(blocks: readonly Block[]): Promise<void> {
  const sandbox = withExamples();
  const session = blocks.flatMap(({ lines }) => lines).join("\n");
  for (const step of session.split(/\n?^\$ typeinsert /m).slice(1)) {
    const [command, ...printed] = step.split("\n");
    const { stdout, stderr } = await sandbox.run(...command.split(" "), ...SAME_EVERYWHERE);
    expectExcerpt(stdout + stderr, printed);
  }
}

function checkScript({ lines }: Block): void {
  const printed: string[] = [];
  const script = lines.join("\n").replace(/^import (\{.*\}) from "typeinsert";$/m, "const $1 = api;");
  new Function("api", "console", script)(api, { log: (...values: unknown[]) => printed.push(values.join(" ")) });
  expect(printed).toEqual(lines.flatMap((line) => /^console\.log.*?; \/\/ (.*)/.exec(line)?.[1] ?? []));
}

function anchorsOf(page: string): string[] {
  return [
    ...read(page)
      .replace(BLOCK, "")
      .matchAll(/^#+ (.*)/gm),
  ].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

describe.each(PAGES)("%s", (page) => {
  const blocks = blocksOf(page);
  blocks.forEach((block, i) => {
    const { language, words, lines } = block;
    const name = `block ${i + 1} (${[language, ...words].join(" ")})`;
    if (language === "diff" && words.length > 0) test(name, () => checkDiff(block));
    if (language === "js" && words.length === 0 && page === "docs/api.md") test(name, () => checkScript(block));
    if (/^[jt]s$/.test(language) && words.length > 0)
      test(name, () => expect(`${lines.join("\n")}\n`).toBe(read(words[0])));
  });

  const session = blocks.filter(({ language }) => language === "console");
  if (session.length > 0) test("commands", () => checkSession(session));

  test("links", () => {
    const links = [
      ...read(page)
        .replace(BLOCK, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ];
    const broken = links.filter(([, path, anchor]) => {
      const target = path === "" ? page : join(dirname(page), path);
      return !existsSync(join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

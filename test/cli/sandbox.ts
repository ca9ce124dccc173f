// A temporary folder in which a test runs the command line and git.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { withSlashes } from "../../src/project/paths.ts";
import { writeFiles } from "../support/java.ts";

export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Finished {
  readonly code: number | string;
  readonly stdout: string;
  readonly stdoutBytes: Buffer;
  readonly stderr: string;
}

export const GIT_ENVIRONMENT = {
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

export const untyped = (name: string, head = ""): string => `${head}class ${name} {\n    count = 0;\n}\n`;
export const typed = (name: string, head = ""): string => `${head}class ${name} {\n    int count = 0;\n}\n`;

export class Sandbox {
  /** Has a space in it, as users' folders do. */
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "typeinsert test-")));

  constructor(files: Files = {}) {
    onTestFinished(() => rmSync(this.root, { recursive: true, force: true }));
    this.write(files);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(files: Files): void {
    writeFiles(this.root, files);
  }

  bytes(name: string): Buffer {
    return readFileSync(this.path(name));
  }

  read(name: string): string {
    return this.bytes(name).toString();
  }

  /** The files below a folder, hidden ones too. */
  list(folder = "."): string[] {
    return readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map((entry) => withSlashes(relative(this.path(folder), join(entry.parentPath, entry.name))))
      .sort();
  }

  git(...args: string[]): string {
    const env = { ...process.env, ...GIT_ENVIRONMENT };
    return execFileSync("git", args, { cwd: this.root, env, encoding: "utf8", stdio: "pipe" });
  }

  /** Makes the folder a repository, with all its files committed. */
  commitAll(): this {
    this.git("init", "--quiet");
    this.git("add", "--all");
    this.git("commit", "--quiet", "--allow-empty", "--message", "Start");
    return this;
  }

  run(...args: string[]): Promise<Finished> {
    return this.runIn(".", ...args);
  }

  async runIn(folder: string, ...args: string[]): Promise<Finished> {
    const { main } = await import("../../src/cli/main.ts");
    const [out, err]: Buffer[][] = [[], []];
    const pipe = (chunks: Buffer[]) => ({
      isTerminal: false,
      color: false,
      write: (data: string | Buffer) => void chunks.push(Buffer.from(data)),
    });
    const code = await main(args, { cwd: this.path(folder), stdout: pipe(out), stderr: pipe(err) });
    const stdoutBytes = Buffer.concat(out);
    return { code, stdout: stdoutBytes.toString(), stdoutBytes, stderr: Buffer.concat(err).toString() };
  }
}
